import { open } from "node:fs/promises";
import { InputError, plainReason, toError } from "@hvac/core";

const MAX_TEXT_FILE_BYTES = 1024 * 1024;

/** Without a byte-order mark, UTF-16 shows in the zero half of its first, ASCII, character. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  return (first === 0xfe && second === 0xff) || (first === 0 && second !== 0) ? "utf-16be" : "utf-8";
}

/** Text as editors save it: UTF-8 or UTF-16, with or without a byte-order mark. Every line end becomes "\n". */
export function decodeText(bytes: Uint8Array, name: string): string {
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes).replace(/\r\n?/g, "\n");
  } catch {
    // A legacy code page cannot be told from another, and a guess would garble names silently.
    const line = new TextDecoder(encoding).decode(bytes).split("\ufffd")[0]?.split("\n").length ?? 1;
    throw new InputError(`${name}:${line}: this line is not valid ${encoding.toUpperCase()}. Save the file as UTF-8.`);
  }
}

/** A small file that a user wrote. Any failure is an `InputError`, with the system's error as its cause. */
export async function readUserFile(path: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  try {
    const file = await open(path);
    for await (const chunk of file.createReadStream({ end: MAX_TEXT_FILE_BYTES })) chunks.push(chunk as Buffer);
  } catch (thrown) {
    const cause: NodeJS.ErrnoException = toError(thrown);
    throw new InputError(
      cause.code === "ENOENT" ? `There is no file ${path}` : `${path} cannot be read: ${plainReason(cause)}`,
      { cause },
    );
  }
  const bytes = Buffer.concat(chunks);
  if (bytes.length > MAX_TEXT_FILE_BYTES) throw new InputError(`${path} is over the limit of 1 MiB.`);
  return bytes;
}
