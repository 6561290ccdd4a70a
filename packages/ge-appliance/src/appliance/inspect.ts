// Tools that look at a port once, and never write.

import { NoReplyError, throwIfAborted, type CallOptions } from "@hvac/core";
import type { ByteStream } from "@hvac/transports";
import { readIdentity, type GeIdentity } from "../erds/index.js";
import { Board } from "./board.js";
import { Bus, type ErdClient } from "./bus.js";
import { identify, MODEL_ERD, SERIAL_ERD, TYPE_ERD, type Responder } from "./identify.js";
import { toSettings, type GeEnvironment, type GeProtocol, type Settings } from "./options.js";

/** The port that `detectProtocol` should try. */
export interface DetectOptions extends GeEnvironment, CallOptions {
  /** Gives the port, unopened, at the protocol's rate in `BAUD_RATES`. */
  openStream: (protocol: GeProtocol) => ByteStream;
}

/** A board that answered `detectProtocol`. */
export interface DetectedAppliance {
  readonly protocol: GeProtocol;
  readonly address: number;
  readonly identity: GeIdentity;
}

/** Reads a board's model and serial number. Rejects if the board has gone silent. */
export async function identityOf(
  client: ErdClient,
  { address, data }: Responder,
  settings: Settings,
  signal: AbortSignal | undefined,
): Promise<GeIdentity> {
  const board = new Board(client, address, settings);
  board.accept(TYPE_ERD, data);
  try {
    await board.ask(MODEL_ERD, signal);
    await board.ask(SERIAL_ERD, signal);
    // Neither came. This read tells a board that lacks both from one that has stopped answering.
    if (board.values.size === 1) await board.read(TYPE_ERD, signal);
    return readIdentity(board.values);
  } finally {
    board.release();
  }
}

/** Tries GEA3, then GEA2, and lists the boards that answer. Empty if none does; rejects if the port fails. */
export async function detectProtocol(options: DetectOptions): Promise<DetectedAppliance[]> {
  const { openStream, signal, clock, logger } = options;
  const found: DetectedAppliance[] = [];
  for (const protocol of ["gea3", "gea2"] as const) {
    throwIfAborted(signal);
    const settings = toSettings({ protocol, stream: openStream(protocol), clock, logger }, []);
    const bus = Bus.of(settings);
    const client = bus.join(settings);
    try {
      await settings.stream.open({ signal });
      for (const responder of await identify(client, settings, signal, true)) {
        const identity = await identityOf(client, responder, settings, signal).catch((error: unknown) => {
          if (error instanceof NoReplyError) return readIdentity(new Map([[TYPE_ERD, responder.data]]));
          throw error;
        });
        found.push({ protocol, address: responder.address, identity });
      }
    } finally {
      await bus.leave(settings);
    }
    if (found.length) break;
  }
  return found;
}
