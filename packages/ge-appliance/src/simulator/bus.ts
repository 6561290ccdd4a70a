import type { Board } from "./board.js";

/** The boards and the wiring of one protocol. */
export interface Bus {
  /** How long the wires have carried bytes. */
  readonly busyMs: number;
  attach(board: Board): void;
  /** Takes the bytes that the client has sent. */
  fromHost(bytes: Uint8Array): void;
  /** Called when a fault or quirk was switched. */
  switched(): void;
}
