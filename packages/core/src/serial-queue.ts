/** Runs jobs one at a time, in the order given. A job that fails does not stop those after it. */
export class SerialQueue {
  #last: Promise<unknown> = Promise.resolve();
  #size = 0;

  /** How many jobs are running or waiting. */
  get size(): number {
    return this.#size;
  }

  /** Starts `job` once all earlier jobs have ended, and settles as it does. */
  run<Result>(job: () => Result | Promise<Result>): Promise<Result> {
    this.#size++;
    const result = this.#last.then(job).finally(() => this.#size--);
    this.#last = result.catch(() => undefined);
    return result;
  }

  /** Resolves when the jobs given so far have ended. */
  async idle(): Promise<void> {
    await this.#last;
  }
}
