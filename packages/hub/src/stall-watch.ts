import type { Clock, Timer } from "@hvac/core";

const BEAT_MS = 5000;
/** A beat that is this late means a stall. So a stall of 10 s is always noticed, and one under 5 s never. */
const LATE_MS = 5000;
/** How long after a stall the sockets may still hand over messages that came during it. */
const BACKLOG_MS = 1000;

/** Notices that the process did not run for a while: it was stopped, swapped out, or its machine was paused. */
export class StallWatch {
  readonly #clock: Clock;
  readonly #onStall: (durationMs: number) => void;
  #beat: Timer | undefined;
  #backlog: Timer | undefined;
  #lastBeatMs = 0;

  constructor(clock: Clock, onStall: (durationMs: number) => void) {
    this.#clock = clock;
    this.#onStall = onStall;
  }

  /** Whether a command that arrives now may have lain in a socket through a stall. */
  get hasJustEnded(): boolean {
    this.check();
    return this.#backlog !== undefined;
  }

  start(): void {
    if (!this.#beat) this.#scheduleBeat();
  }

  stop(): void {
    this.#beat?.cancel();
    this.#backlog?.cancel();
    this.#beat = this.#backlog = undefined;
  }

  /** After a stall, other timers and sockets may run before the beat does. So those that must know ask first. */
  check(): void {
    const sinceBeatMs = this.#clock.nowMs() - this.#lastBeatMs;
    if (!this.#beat || sinceBeatMs < BEAT_MS + LATE_MS) return;
    this.stop();
    this.#scheduleBeat();
    this.#backlog = this.#clock.after(BACKLOG_MS, () => (this.#backlog = undefined));
    this.#onStall(sinceBeatMs);
  }

  #scheduleBeat(): void {
    this.#beat?.cancel();
    this.#lastBeatMs = this.#clock.nowMs();
    this.#beat = this.#clock.after(BEAT_MS, () => {
      this.check();
      if (this.#beat) this.#scheduleBeat();
    });
  }
}
