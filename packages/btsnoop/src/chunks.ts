import { open } from "node:fs/promises";
import { HvacError, InputError, plainReason, toError } from "@hvac/core";
import type { CaptureSource } from "./types.js";

const READ_BYTES = 512 * 1024;
// With small chunks, each batch of events is garbage before V8 moves it to the old generation, so the heap stays small.
const CHUNK_BYTES = 64 * 1024;
const HEAD_BYTES = 64;

async function* fileChunks(path: string): AsyncGenerator<Buffer> {
  try {
    const file = await open(path);
    try {
      const buffer = Buffer.allocUnsafe(READ_BYTES);
      for (let size; (size = (await file.read(buffer, 0, READ_BYTES, null)).bytesRead) > 0;)
        yield buffer.subarray(0, size);
    } finally {
      await file.close();
    }
  } catch (cause) {
    const { code }: NodeJS.ErrnoException = toError(cause);
    if (code === "ENOENT" || code === "ENOTDIR") throw new InputError("There is no such file.", { cause });
    if (code === "EISDIR") throw new InputError("This is a folder, not a file.", { cause });
    throw new HvacError("READ_FAILED", `The file cannot be read: ${plainReason(cause)}.`, { cause });
  }
}

/** The source in pieces of a bounded size. Each is valid only until the next is asked for. */
export async function* chunksOf(source: CaptureSource): AsyncGenerator<Buffer> {
  const pieces = typeof source === "string" ? fileChunks(source) : source instanceof Uint8Array ? [source] : source;
  for await (const piece of pieces) {
    if (!(piece instanceof Uint8Array))
      throw new InputError("A capture stream must give bytes; set no encoding on it.");
    for (let at = 0; at < piece.length; at += CHUNK_BYTES)
      yield Buffer.from(piece.buffer, piece.byteOffset + at, Math.min(CHUNK_BYTES, piece.length - at));
  }
}

/**
 * Gives the first bytes, from which to tell the format, and a stream of all the chunks from the start. The caller still
 * has to end `chunks`.
 */
export async function peek(chunks: AsyncGenerator<Buffer>): Promise<{ head: Buffer; all: AsyncIterable<Buffer> }> {
  let start = Buffer.alloc(0);
  while (start.length < HEAD_BYTES) {
    const next = await chunks.next();
    if (next.done) break;
    start = Buffer.concat([start, next.value]);
  }
  async function* all(): AsyncGenerator<Buffer> {
    yield start;
    yield* chunks;
  }
  return { head: start.subarray(0, HEAD_BYTES), all: all() };
}

export async function collect(chunks: AsyncIterable<Buffer>, maxBytes: number, tooLarge: () => Error): Promise<Buffer> {
  const copies: Buffer[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    if ((size += chunk.length) > maxBytes) throw tooLarge();
    copies.push(Buffer.from(chunk));
  }
  return Buffer.concat(copies);
}
