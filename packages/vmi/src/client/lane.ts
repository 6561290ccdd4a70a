import { abortable, deadline, HvacError, throwIfAborted, type Clock, type Deadline } from "@hvac/core";

const MAX_WAITING = 64;

/** Runs whole operations in turn, so that nothing comes between a read and the write that depends on it. */
export class Lane {
  readonly #clock: Clock;
  readonly #jobs = new Set<Deadline>();
  #last: Promise<unknown> = Promise.resolve();

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  /** An abort frees the caller at once, but the next turn waits for `work` to end: its reply may still come. */
  async run<T>(signal: AbortSignal | undefined, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    if (this.#jobs.size >= MAX_WAITING)
      throw new HvacError("QUEUE_FULL", `${MAX_WAITING} calls are already waiting for the unit; wait for some to end.`);
    const job = deadline(this.#clock, undefined, signal);
    this.#jobs.add(job);
    const result = this.#last.then(() => {
      throwIfAborted(job.signal);
      return work(job.signal);
    });
    this.#last = result.catch(() => undefined);
    try {
      return await abortable(result, job.signal);
    } finally {
      this.#jobs.delete(job);
      job.end();
    }
  }

  /** Aborts every operation, and resolves when the one that was running has ended. */
  async clear(): Promise<void> {
    for (const job of this.#jobs) job.end();
    await this.#last;
  }
}
