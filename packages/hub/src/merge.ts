/** Yields from every source as its items come. The first failure ends it; the caller then stops the sources. */
export async function* merge<Item>(sources: readonly AsyncIterable<Item>[]): AsyncGenerator<Item> {
  const waiting = new Map<AsyncIterator<Item>, Promise<[AsyncIterator<Item>, IteratorResult<Item>]>>();
  const ask = (iterator: AsyncIterator<Item>): void => {
    const next = iterator.next().then((result) => [iterator, result] as [AsyncIterator<Item>, IteratorResult<Item>]);
    // A source may fail while nothing awaits it, which must not count as an unhandled rejection.
    next.catch(() => undefined);
    waiting.set(iterator, next);
  };
  for (const source of sources) ask(source[Symbol.asyncIterator]());
  try {
    while (waiting.size > 0) {
      const [iterator, result] = await Promise.race(waiting.values());
      waiting.delete(iterator);
      if (result.done) continue;
      ask(iterator);
      yield result.value;
    }
  } finally {
    for (const iterator of waiting.keys()) iterator.return?.().catch(() => undefined);
  }
}
