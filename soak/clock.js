import { nextTick } from "node:process";
import { setImmediate as nextTurn } from "node:timers/promises";

/** @typedef {{ dueMs: number, callback: () => void }} Pending */

/** The kinds of resource that stand for work under way: a `setImmediate`, or a request to the file system. */
const isWork = (/** @type {string} */ kind) => kind === "Immediate" || kind.includes("Req");

/** Resolves once the process has nothing left to do but wait for time to pass. */
async function idle() {
  await new Promise(nextTick);
  while (process.getActiveResourcesInfo().some(isWork)) await nextTurn();
}

/**
 * Simulated time. `FakeClock` fires a timer at each turn of the event loop, but an MQTT exchange or a reload takes many
 * turns, and more on a busy machine. This clock stands still until they are over, so that a seed repeats its run.
 */
export class SoakClock {
  /**
   * Latest first, so that the next timer pops off the end.
   * @type {Pending[]}
   */
  #pending = [];
  #nowMs = 0;
  #wallOffsetMs = Date.UTC(2026, 0, 15, 12);

  nowMs() {
    return this.#nowMs;
  }

  wallMs() {
    return Math.floor(this.#nowMs + this.#wallOffsetMs);
  }

  /**
   * @param {number} delayMs
   * @param {() => void} callback
   */
  after(delayMs, callback) {
    const pending = this.#pending;
    const entry = { dueMs: this.#nowMs + Math.max(0, delayMs), callback };
    let at = pending.length;
    for (; at > 0 && pending[at - 1].dueMs <= entry.dueMs; at--) pending[at] = pending[at - 1];
    pending[at] = entry;
    return {
      cancel() {
        const index = pending.lastIndexOf(entry);
        if (index >= 0) pending.splice(index, 1);
      },
    };
  }

  get timerCount() {
    return this.#pending.length;
  }

  /** @param {number} byMs */
  jumpWall(byMs) {
    this.#wallOffsetMs += byMs;
  }

  /** @param {number} byMs */
  advance(byMs) {
    return this.until(() => false, byMs);
  }

  /**
   * Advances until `isReached` says so, or by `limitMs`. Gives whether it was reached.
   * @param {() => boolean} isReached
   * @param {number} limitMs
   */
  async until(isReached, limitMs) {
    const endMs = this.#nowMs + limitMs;
    await nextTurn();
    for (;;) {
      await idle();
      if (isReached()) return true;
      const next = this.#pending.at(-1);
      if (!next || next.dueMs > endMs) break;
      this.#pending.pop();
      this.#nowMs = next.dueMs;
      next.callback();
    }
    this.#nowMs = endMs;
    return false;
  }

  /**
   * Advances until `promise` settles, and gives its result.
   * @template T
   * @param {Promise<T>} promise
   */
  async run(promise) {
    let isSettled = false;
    const settle = () => (isSettled = true);
    promise.then(settle, settle);
    if (!(await this.until(() => isSettled, 3_600_000))) throw new Error("A call did not end in a simulated hour");
    return promise;
  }
}
