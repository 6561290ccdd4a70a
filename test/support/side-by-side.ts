import { beforeAll, describe, onTestFinished } from "vitest";

/** What waits to be undone at the end of the running `sideBySide` group. */
let pending: (() => unknown)[] | undefined;

/** As `onTestFinished`, for helpers that tests may also use inside `sideBySide`. */
export function cleanUp(work: () => unknown): void {
  if (pending) pending.push(work);
  else onTestFinished(async () => void (await work()));
}

/**
 * A group of tests that run at the same time, for those that mostly wait for a real timeout. Vitest cannot tell which
 * of them is calling, so they use `cleanUp`, which waits for the whole group, and `vi.waitFor` for `expect.poll`.
 */
export function sideBySide(name: string, defineTests: () => void): void {
  describe.concurrent(name, () => {
    beforeAll(() => {
      const works = (pending = []);
      return async () => {
        pending = undefined;
        const errors = [];
        for (const work of works.reverse()) await (async () => work())().catch((error) => errors.push(error));
        if (errors.length > 0) throw new AggregateError(errors, "Cleaning up failed");
      };
    });
    defineTests();
  });
}
