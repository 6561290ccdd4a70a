import { createGunzip } from "node:zlib";
import { peek } from "./chunks.js";
import { damaged, notACapture } from "./limits.js";

/** A download is sometimes packed twice. There has to be a limit, because a gzip file can hold itself. */
const MAX_LAYERS = 3;

const isGzip = (head: Buffer): boolean => head[0] === 0x1f && head[1] === 0x8b;

/**
 * Inflates one chunk at a time, and no faster than the output is taken. A pipeline would not do: when a file is cut
 * short, it throws away the output that has not been taken yet.
 */
async function* gunzip(chunks: AsyncIterable<Buffer>, warn: (message: string) => void): AsyncGenerator<Buffer> {
  const stream = createGunzip();
  let wake = (): void => undefined;
  for (const event of ["readable", "end", "error"]) stream.on(event, () => wake());

  async function* outputUntil(isDone: () => boolean): AsyncGenerator<Buffer> {
    for (;;) {
      const output = stream.read() as Buffer | null;
      if (output) yield output;
      else if (isDone() || stream.errored || stream.readableEnded) return;
      else await new Promise<void>((resolve) => (wake = resolve));
    }
  }

  try {
    for await (const chunk of chunks) {
      let isUsed = false;
      stream.write(chunk, () => {
        isUsed = true;
        wake();
      });
      yield* outputUntil(() => isUsed);
      if (stream.errored || stream.readableEnded) break;
    }
    stream.end();
    yield* outputUntil(() => false);
    const fault: NodeJS.ErrnoException | null = stream.errored;
    if (fault?.code === "Z_BUF_ERROR") warn("The gzip file is cut short. What is there was read.");
    else if (fault) throw damaged(`The gzip file is damaged (${fault.message}).`, fault);
  } finally {
    stream.destroy();
  }
}

export interface Content {
  /** The first bytes, from which to tell the format. */
  head: Buffer;
  all: AsyncIterable<Buffer>;
  wasPacked: boolean;
}

/** Runs `read` on what `chunks` hold once any gzip is undone, and then ends them. */
export async function* withContent<Result>(
  chunks: AsyncGenerator<Buffer>,
  warn: (message: string) => void,
  read: (content: Content) => AsyncIterable<Result> | Iterable<Result>,
  layers = 0,
): AsyncGenerator<Result> {
  try {
    const { head, all } = await peek(chunks);
    if (!isGzip(head)) yield* read({ head, all, wasPacked: layers > 0 });
    else if (layers < MAX_LAYERS) yield* withContent(gunzip(all, warn), warn, read, layers + 1);
    else throw notACapture(`This file was packed with gzip more than ${MAX_LAYERS} times. Unpack it first.`);
  } finally {
    await chunks.return(undefined);
  }
}
