import type { HvacError } from "@hvac/core";

/** An IPv4 address and a port. */
export interface Endpoint {
  readonly address: string;
  readonly port: number;
}

export interface DatagramSocketOptions {
  /** Default: every address. */
  localAddress?: string;
  /** Default: any free port. */
  localPort?: number;
  /** Talk to this endpoint alone. Only such a socket learns that the peer's port is closed. */
  peer?: Endpoint;
  /** Allow sending to broadcast addresses. Default false. */
  broadcast?: boolean;
  onMessage: (data: Uint8Array, from: Endpoint) => void;
  /** A send failed, with the code `PORT_REFUSED`, `UNREACHABLE` or `SOCKET_FAILED`. The socket stays usable. */
  onError?: (error: HvacError) => void;
}

/** An open UDP socket. */
export interface DatagramSocket {
  readonly local: Endpoint;
  /** Never throws; failures go to `onError`. A socket with a `peer` ignores `to`. */
  send(data: Uint8Array, to: Endpoint): void;
  /**
   * A cheaper `send`, whose failure may go unreported. It is for a first try that `send` will repeat if no answer comes.
   * Where it is missing, use `send`.
   */
  sendUnchecked?(data: Uint8Array, to: Endpoint): void;
  close(): Promise<void>;
}

/** UDP over IPv4, or a stand-in for it. */
export interface DatagramNetwork {
  /** Rejects with the code `ADDRESS_IN_USE`, `UNREACHABLE` or `SOCKET_FAILED`. */
  open(options: DatagramSocketOptions): Promise<DatagramSocket>;
  /** A host name's IPv4 address. Rejects with the code `HOST_NOT_FOUND`. */
  resolve(host: string): Promise<string>;
  /** The directed broadcast address of each interface but loopback. */
  broadcastAddresses(): string[];
}
