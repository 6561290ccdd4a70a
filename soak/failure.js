/** A check that did not hold. */
export class CheckFailed extends Error {
  /**
   * @param {string} check
   * @param {string} detail
   */
  constructor(check, detail) {
    super(`${check}: ${detail}`);
  }
}

/** Collects what goes wrong inside listeners, where a throw would be swallowed. */
export class Failures {
  /** @type {CheckFailed | undefined} */
  #first;

  /**
   * @param {string} check
   * @param {string} detail
   */
  add(check, detail) {
    this.#first ??= new CheckFailed(check, detail);
  }

  throwIfAny() {
    if (this.#first) throw this.#first;
  }
}
