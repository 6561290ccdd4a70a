import { HvacError } from "@hvac/core";
import { ByteStream, type LineHandlers, type StreamEnvironment } from "../byte-stream.js";

export interface MemoryCableOptions extends StreamEnvironment {
  /** Default "memory". */
  name?: string;
  /** The `latencyMs` that both ends report. The cable itself delays nothing. Default 20, as for a serial port. */
  latencyMs?: number;
}

/** Two byte streams joined inside the process. What is written to an end that nobody has open is lost. */
export class MemoryCable {
  /** The end for the client. It is the one that notices `unplug()`. */
  readonly near: ByteStream;
  /** The end for a simulated device. */
  readonly far: ByteStream;
  readonly #ends: { near?: LineHandlers; far?: LineHandlers } = {};
  #plugged = true;

  constructor({ name = "memory", latencyMs = 20, ...environment }: MemoryCableOptions = {}) {
    const end = (own: "near" | "far", other: "near" | "far"): ByteStream =>
      new ByteStream({
        ...environment,
        name,
        latencyMs,
        dial: (handlers) => {
          if (own === "near" && !this.#plugged)
            return Promise.reject(new HvacError("PORT_NOT_FOUND", `${name} is unplugged`));
          this.#ends[own] = handlers;
          const write = (data: Uint8Array): void => {
            const [copy, receiver] = [new Uint8Array(data), this.#ends[other]];
            queueMicrotask(() => receiver?.onData(copy));
          };
          return Promise.resolve({ write, close: () => Promise.resolve() });
        },
      });
    this.near = end("near", "far");
    this.far = end("far", "near");
  }

  /** The near end loses its line, and cannot be opened until `plug()`. */
  unplug(): void {
    this.#plugged = false;
    this.#ends.near?.onLost(new HvacError("DISCONNECTED", `${this.near.name} was unplugged`));
  }

  plug(): void {
    this.#plugged = true;
  }
}
