import { abortable, deadline, HvacError, SerialQueue, throwIfAborted, type Clock, type Deadline } from "@hvac/core";

const MAX_WAITING = 64;

/**
 * Runs whole operations one at a time, so that nothing comes between a read and the write that depends on it. To a
 * `SerialQueue` it adds aborting, and a limit on how many may wait.
 */
export class OperationQueue {
  readonly #clock: Clock;
  readonly #jobs = new Set<Deadline>();
  readonly #queue = new SerialQueue();

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  /**
   * An abort frees the caller at once. The next operation still waits for `work` to end, as a reply may be on its way.
   */
  async run<T>(signal: AbortSignal | undefined, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    if (this.#jobs.size >= MAX_WAITING)
      throw new HvacError("QUEUE_FULL", `${MAX_WAITING} calls are already waiting for the unit; wait for some to end.`);
    const job = deadline(this.#clock, undefined, signal);
    this.#jobs.add(job);
    const result = this.#queue.run(() => {
      throwIfAborted(job.signal);
      return work(job.signal);
    });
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
    await this.#queue.idle();
  }
}
