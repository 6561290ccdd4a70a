import { randomInt, randomUUID, timingSafeEqual } from "node:crypto";
import type { Clock } from "@hvac/core";
import { digest } from "./guesses.js";
import { LIMITS } from "./limits.js";
import type { Session, Sessions } from "./sessions.js";

/** It leaves out 0, 1, I, L, O and U, which are easily misread. Eight of these hold 39 bits. */
const ALPHABET = "ABCDEFGHJKMNPQRSTVWXYZ23456789";

const fourSigns = (): string => Array.from({ length: 4 }, () => ALPHABET.charAt(randomInt(ALPHABET.length))).join("");

/** Capitals, spaces and dashes make no difference. */
const plain = (code: string): string =>
  code
    .normalize("NFKC")
    .toUpperCase()
    .replace(/[^\p{L}\p{N}]/gu, "");

/** An invitation for one phone. */
export interface Pairing {
  /** Names it in URLs, which proxies log. It is no secret. */
  readonly id: string;
  readonly code: string;
  /** What the QR code holds. The code is in its fragment, which browsers send to no server. */
  readonly url: string;
  /** What to call the phone. */
  readonly name: string | undefined;
  readonly askedBy: Session | undefined;
  readonly endMs: number;
  readonly endWallMs: number;
  isUsed: boolean;
}

/** The latest pairing codes. Spent ones stay, so that a refusal can say why. A restart forgets them all. */
export class PairingCodes {
  readonly #clock: Clock;
  readonly #sessions: Sessions;
  #latest: Pairing[] = [];

  constructor(clock: Clock, sessions: Sessions) {
    this.#clock = clock;
    this.#sessions = sessions;
  }

  create(pageUrl: string, name: string | undefined, askedBy: Session | undefined): Pairing {
    const code = `${fourSigns()}-${fourSigns()}`;
    const pairing = {
      id: randomUUID(),
      code,
      url: `${pageUrl}#/pair?code=${code}`,
      name,
      askedBy,
      endMs: this.#clock.nowMs() + LIMITS.pairingMs,
      endWallMs: this.#clock.wallMs() + LIMITS.pairingMs,
      isUsed: false,
    };
    this.#latest = [...this.#latest, pairing].slice(-LIMITS.pairingCodes);
    return pairing;
  }

  withId(id: string): Pairing | undefined {
    return this.#latest.find((pairing) => pairing.id === id);
  }

  find(typed: string): Pairing | undefined {
    const given = digest(plain(typed));
    return this.#latest.find(({ code }) => timingSafeEqual(digest(plain(code)), given));
  }

  stateOf({ isUsed, endMs, endWallMs, askedBy }: Pairing): "open" | "used" | "expired" {
    if (isUsed) return "used";
    // A phone that was signed out must not come back with a code that it asked for earlier.
    if (askedBy && !this.#sessions.find(askedBy.hash)) return "expired";
    // Both clocks count: the time of day can be set back, and the other stands still while the machine sleeps.
    return this.#clock.nowMs() < endMs && this.#clock.wallMs() < endWallMs ? "open" : "expired";
  }
}
