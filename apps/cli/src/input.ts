import { InputError, quote } from "@hvac/core";

const MAX_INPUT_BYTES = 16 * 1024 * 1024;

/** Splits each `name=value` at its first "=". */
export function parsePairs(pairs: readonly string[]): [string, string][] {
  return pairs.map((pair) => {
    const at = pair.indexOf("=");
    if (at < 1)
      throw new InputError(`${quote(pair)} is not name=value. Write it like power=on, with no spaces around "=".`);
    return [pair.slice(0, at).trim(), pair.slice(at + 1).trim()];
  });
}

/** The argument itself, or the lines of standard input that are not blank when it is "-". */
export async function inputLines(argument: string): Promise<string[]> {
  if (argument !== "-") return [argument];
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > MAX_INPUT_BYTES)
      throw new InputError(`Standard input is over the limit of ${MAX_INPUT_BYTES >> 20} MiB.`);
    chunks.push(chunk);
  }
  const lines = new TextDecoder()
    .decode(Buffer.concat(chunks))
    .split(/[\r\n]+/)
    .filter((line) => line.trim() !== "");
  if (lines.length === 0) throw new InputError("Standard input is empty.");
  return lines;
}
