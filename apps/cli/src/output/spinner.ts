/** Runs `work` with a spinner on standard error, if that is a terminal. `work` may change its text. */
export async function withSpinner<Result>(
  text: string,
  work: (say: (text: string) => void) => Promise<Result>,
): Promise<Result> {
  if (!process.stderr.isTTY) return work(() => undefined);
  const { default: createSpinner } = await import("yocto-spinner");
  const spinner = createSpinner({ text }).start();
  try {
    return await work((next) => (spinner.text = next));
  } finally {
    spinner.stop();
  }
}

/** Yields what `source` does, with a spinner while it waits for each item. */
export async function* spinBetween<Item>(
  text: string | (() => string),
  source: AsyncIterable<Item>,
): AsyncGenerator<Item> {
  const iterator = source[Symbol.asyncIterator]();
  try {
    for (;;) {
      const next = await withSpinner(typeof text === "string" ? text : text(), () => iterator.next());
      if (next.done) return;
      yield next.value;
    }
  } finally {
    await iterator.return?.();
  }
}

const BAR_WIDTH = 24;

export function progressBar({ done, total, found }: { done: number; total: number; found: number }): string {
  const filled = Math.round((BAR_WIDTH * done) / Math.max(1, total));
  return `${"█".repeat(filled).padEnd(BAR_WIDTH, "░")} ${done}/${total}, ${found} found`;
}
