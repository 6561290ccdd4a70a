import type { Gea2Message } from "./messages.js";
import type { Settings } from "./options.js";

/** A response, in the terms by which it is matched to a request. No ERDs means a refusal. */
export interface Response {
  readonly kind: "read" | "write";
  readonly src: number;
  readonly items: readonly { readonly erd: number; readonly data?: Uint8Array }[];
}

export function asResponse(src: number, message: Gea2Message): Response | undefined {
  if (message.type === "readResponse") return { kind: "read", src, items: message.values };
  if (message.type === "writeResponse") return { kind: "write", src, items: message.erds.map((erd) => ({ erd })) };
  return undefined;
}

// More responses than the bus can carry within `settleMs`.
const MAX_REMEMBERED = 64;

/**
 * A board that misses our ACK repeats its response, and nothing marks the copy as one. So a request waits
 * while a copy could still come that would pass for its answer: any refusal, or a response for the same ERD.
 */
export class SettleRule {
  readonly #settings: Settings;
  #recent: { response: Response; bytes: string; untilMs: number }[] = [];

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  /** Notes a response. Returns true if it is a repeat: the same board sent the same bytes within `settleMs`. */
  remember(response: Response, payload: Uint8Array): boolean {
    const nowMs = this.#settings.clock.nowMs();
    const bytes = `${response.src} ${payload.join()}`;
    const unsettled = this.#recent.filter(({ untilMs }) => untilMs > nowMs).slice(-MAX_REMEMBERED);
    this.#recent = [...unsettled, { response, bytes, untilMs: nowMs + this.#settings.settleMs }];
    return unsettled.some((other) => other.bytes === bytes);
  }

  /** The earliest time at which a request may be sent. `answers` says which responses it would take as its answer. */
  clearAtMs(answers: (response: Response) => boolean, isFast: boolean): number {
    const confusing = this.#recent.filter(
      // Writes are rare and their outcome matters most, so their responses settle even on a fast link.
      ({ response }) => (response.kind === "write" || !isFast) && (!response.items.length || answers(response)),
    );
    return confusing.at(-1)?.untilMs ?? -Infinity;
  }
}
