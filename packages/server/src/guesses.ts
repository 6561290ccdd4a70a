import { createHash } from "node:crypto";
import { LIMITS } from "./limits.js";
import type { Settings } from "./options.js";
import { Problem } from "./problems.js";

const MAX_TRACKED_ADDRESSES = 1024;

interface Failures {
  readonly endMs: number;
  /** Digests of the different wrong guesses. */
  readonly guesses: Set<string>;
  count: number;
}

export const digest = (text: string): Buffer => createHash("sha256").update(text).digest();

/** Gives `isRight` back, or throws when the address has to wait. */
export type GuessLimit = (address: string, guess: string, isRight: boolean) => boolean;

/**
 * Limits how many tokens an address may try. Once it has used up its guesses, even the right token is refused;
 * otherwise it could go on guessing until one got through. Only different guesses count towards that, so a client
 * that repeats one old token never locks out others at its address. Refusals do not prolong the wait.
 */
export function guessLimit({ clock, logger }: Settings): GuessLimit {
  const failuresByAddress = new Map<string, Failures>();
  const tooMany = ({ endMs }: Failures): Problem => {
    const waitS = String(Math.ceil((endMs - clock.nowMs()) / 1000));
    const detail = `Too many wrong tokens or codes came from this address. Try again in ${waitS} s.`;
    return new Problem(429, "TOO_MANY_ATTEMPTS", detail, { "retry-after": waitS });
  };
  return (address, guess, isRight) => {
    // Forget the windows that have ended. They all have one length, so the map's order is the order of their ends.
    for (const [other, { endMs }] of failuresByAddress) {
      if (endMs > clock.nowMs() && failuresByAddress.size <= MAX_TRACKED_ADDRESSES) break;
      failuresByAddress.delete(other);
    }
    let failures = failuresByAddress.get(address);
    if (failures && failures.guesses.size >= LIMITS.tokenFailures) throw tooMany(failures);
    if (isRight) return true;
    failures ??= { endMs: clock.nowMs() + LIMITS.tokenWindowMs, guesses: new Set(), count: 0 };
    failuresByAddress.set(address, failures);
    failures.guesses.add(digest(guess).toString("hex"));
    if (++failures.count === LIMITS.tokenFailures) logger.warn(`${address} keeps sending a wrong token`);
    if (failures.count > LIMITS.tokenFailures) throw tooMany(failures);
    return false;
  };
}
