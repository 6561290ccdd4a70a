import type { LinkStats } from "@hvac/core";
import type { BroadcastReadOptions, BroadcastResponse, ErdCallOptions } from "@hvac/gea2-framing";
import type { Gea3ErdClient } from "@hvac/gea3-erd-client";

/** What the GEA2 and GEA3 clients have in common. The optional parts are those that only one protocol has. */
export interface ErdClient {
  readonly stats: LinkStats;
  statsFor(address: number): LinkStats;
  on(event: "value", listener: (address: number, erd: number, data: Uint8Array) => void): () => void;
  broadcastRead(erd: number, options?: BroadcastReadOptions): Promise<BroadcastResponse[]>;
  read(address: number, erd: number, options?: ErdCallOptions): Promise<Uint8Array>;
  write(address: number, erd: number, data: Uint8Array, options?: ErdCallOptions): Promise<void>;
  readMany?(address: number, erds: readonly number[], options?: ErdCallOptions): Promise<unknown>;
  subscribe?(address: number, options?: ErdCallOptions): Promise<void>;
  close(): void;
}

/** A client through which the appliance can be asked to send its changes. */
export type SubscribingClient = ErdClient & Pick<Gea3ErdClient, "on" | "subscribe" | "retain">;

export const canSubscribe = (client: ErdClient): client is SubscribingClient => client.subscribe !== undefined;
