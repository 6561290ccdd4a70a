/** A check that did not hold. */
export class CheckFailed extends Error {
  constructor(check, detail) {
    super(`${check}: ${detail}`);
  }
}

/** Collects what goes wrong inside listeners, where a throw would be swallowed. */
export class Failures {
  #first;

  add(check, detail) {
    this.#first ??= new CheckFailed(check, detail);
  }

  throwIfAny() {
    if (this.#first) throw this.#first;
  }
}
