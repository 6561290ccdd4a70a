import { decodeRequest, type GreeRequest, type Ignored, type PackKey } from "../protocol/index.js";

type StatusRequest = Extract<GreeRequest, { kind: "status" }>;

/** Enough for the polls of a full gateway's units, and their reads of the optional columns. */
const MAX_REQUESTS = 200;

/**
 * Saves decrypting a status request that has come before, and encrypting its reply again while that is unchanged.
 * Clients send the same few requests over and over, and those two steps are most of the work of answering one.
 */
export class PollCache {
  readonly #requests = new Map<string, StatusRequest>();
  readonly #replies = new WeakMap<StatusRequest["cols"], { inputs: readonly unknown[]; data: Uint8Array }>();

  /** As `decodeRequest`. Call `clear` before passing another key. */
  decode(data: Uint8Array, key: PackKey): GreeRequest | Ignored {
    const bytes = Buffer.from(data.buffer, data.byteOffset, data.length).toString("latin1");
    const known = this.#requests.get(bytes);
    // Listeners get each request as an object of its own.
    if (known) return { ...known };
    const request = decodeRequest(data, key);
    if (request.kind !== "status") return request;
    if (this.#requests.size >= MAX_REQUESTS) this.clear();
    this.#requests.set(bytes, request);
    return request;
  }

  /** The last reply to this request, or else a new one from `seal` if any of the `inputs` that it is made from differs. */
  reply({ cols }: StatusRequest, inputs: readonly unknown[], seal: () => Uint8Array): Uint8Array {
    const last = this.#replies.get(cols);
    if (last?.inputs.length === inputs.length && last.inputs.every((input, at) => input === inputs[at]))
      return last.data;
    // It is copied because a small Buffer is a slice of an 8 KB pool, and would keep all of that alive.
    const data = new Uint8Array(seal());
    this.#replies.set(cols, { inputs, data });
    return data;
  }

  clear(): void {
    this.#requests.clear();
  }
}
