import { InputError, quote } from "@hvac/core";
import { decodeText } from "@hvac/service/files";

const MAX_INPUT_BYTES = 16 * 1024 * 1024;

/** Splits each `name=value` at its first "=". */
export function parsePairs(pairs: readonly string[], example = "power=on"): [string, string][] {
  const names = new Set<string>();
  return pairs.map((pair) => {
    const at = pair.indexOf("=");
    if (at < 1)
      throw new InputError(`${quote(pair)} is not name=value. Write it like ${example}, with no spaces around "=".`);
    const name = pair.slice(0, at).trim();
    if (names.has(name)) throw new InputError(`${quote(name)} is given twice; give it once.`);
    names.add(name);
    return [name, pair.slice(at + 1).trim()];
  });
}

async function standardInput(): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > MAX_INPUT_BYTES)
      throw new InputError(`Standard input is over the limit of ${MAX_INPUT_BYTES >> 20} MiB.`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/**
 * The text to decode: the argument itself, or standard input when it is "-". Only ASCII matters in it, so a log in any
 * code page will do. Raw bytes, as saved from a serial port, are given as hex.
 */
export async function pastedText(argument: string): Promise<string> {
  if (argument !== "-") return argument;
  const bytes = await standardInput();
  let text: string;
  try {
    text = decodeText(bytes, "Standard input");
    // Raw bytes with many zeros can pass for UTF-16, but then give next to no ASCII.
    if (/\S/.test(text) && !/\w/.test(text)) text = bytes.toString("hex");
  } catch (thrown) {
    if (!(thrown instanceof InputError)) throw thrown;
    const controls = bytes.filter((byte) => byte < 9).length;
    text = bytes.toString(controls * 50 > bytes.length ? "hex" : "latin1");
  }
  if (text.trim() === "") throw new InputError("Standard input is empty.");
  return text;
}

/** The argument itself, or the lines of standard input that are not blank when it is "-". */
export async function inputLines(argument: string): Promise<string[]> {
  if (argument !== "-") return [argument];
  const lines = decodeText(await standardInput(), "Standard input")
    .split("\n")
    .filter((line) => line.trim() !== "");
  if (lines.length === 0) throw new InputError("Standard input is empty.");
  return lines;
}
