import { CaptureReader } from "../src/index.js";

/** Everything that a source gives, with the error that ended it, if any. */
export async function read(source) {
  const reader = new CaptureReader(source);
  const events = [];
  let error;
  try {
    for await (const batch of reader) events.push(...batch);
  } catch (thrown) {
    error = thrown;
  }
  const values = events.filter(({ kind }) => kind === "value");
  const hex = values.map(({ value }) => Buffer.from(value).toString("hex"));
  return { events, values, hex, error, logs: reader.logs, warnings: reader.warnings };
}

/** Reuses its buffer, as a source may. */
export async function* inPieces(bytes, size) {
  const piece = Buffer.alloc(size);
  for (let at = 0; at < bytes.length; at += size) yield piece.subarray(0, bytes.copy(piece, 0, at, at + size));
}
