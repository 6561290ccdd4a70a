import { readLines } from "./bytes.js";
import { takeDumps } from "./dumps.js";
import { datagramsIn } from "./json.js";
import { cleanLines, type Chunk, type Framing } from "./lines.js";
import type { Skipped } from "./skipped.js";

interface Datagram {
  line: number;
  text: string;
}

const [OPEN, CLOSE, QUOTE] = [0x7b, 0x7d, 0x22];
const AES_BLOCK_BYTES = 16;
const COMMENT = /^\s*(?:#(?!\d)|\/\/)/;

const GREE: Framing = {
  startsAt: (bytes, index) => bytes[index] === OPEN && [QUOTE, 0x20, 0x0a, 0x0d].includes(bytes[index + 1] ?? QUOTE),
  follow() {
    let depth = 0;
    return (bytes) => {
      for (const byte of bytes) depth = Math.max(0, depth + Number(byte === OPEN) - Number(byte === CLOSE));
      return depth > 0;
    };
  },
};

/** Gives a function that says which line an index of `text` is on. It must be asked in rising order. */
function lineCounter(text: string): (index: number) => number {
  let [at, line] = [0, 1];
  return (index) => {
    for (; at < index; at++) if (text[at] === "\n") line++;
    return line;
  };
}

/** The datagrams written as JSON, and the lines without them. */
function takeJson(lines: readonly string[]): { found: Datagram[]; rest: string[] } {
  const text = lines.join("\n");
  const lineAt = lineCounter(text);
  const found: Datagram[] = [];
  let [rest, at] = ["", 0];
  for (const { start, end, json } of datagramsIn(text)) {
    found.push({ line: lineAt(start), text: json });
    rest += text.slice(at, start) + text.slice(start, end).replace(/[^\n]+/g, " ");
    at = end;
  }
  return { found, rest: (rest + text.slice(at)).split("\n") };
}

/** A bare pack in an envelope, with the GCM tag that follows it, or a whole datagram in base64. */
function fromBase64(line: string): string | undefined {
  const words = line.replaceAll("\\/", "/").match(/[A-Za-z\d+/]{20,}={0,2}/g) ?? [];
  const [pack, tag] = words.filter((word) => /[g-z]/.test(word) && /[A-Z]/.test(word) && word.length % 4 !== 1);
  if (pack === undefined) return undefined;
  const bytes = Buffer.from(pack, "base64");
  if (pack.startsWith("eyJ")) return bytes.toString();
  if (tag?.length === 24) return JSON.stringify({ t: "pack", pack, tag });
  const isAlone = line.trim() === pack;
  const isLikely = bytes.length % AES_BLOCK_BYTES === 0 && /[\d+=]/.test(pack) && !/[a-z]{3}\/[a-z]{3,}\//.test(line);
  return isAlone || isLikely ? JSON.stringify({ t: "pack", pack }) : undefined;
}

/** The datagrams in bytes. What looks like the start of one but is not whole is given too, to be refused by name. */
function fromChunks(chunks: readonly Chunk[], skipped: Skipped): Datagram[] {
  const text = Buffer.from(chunks.flatMap(({ bytes }) => bytes)).toString("latin1");
  const lines = chunks.flatMap(({ bytes, line }) => bytes.map(() => line));
  const found: Datagram[] = [];
  let at = 0;
  const skipTo = (end: number): void => {
    const cut = text.slice(at, end).indexOf('{"');
    if (cut >= 0) found.push({ line: lines[at + cut] ?? 1, text: text.slice(at + cut, end) });
    else for (; at < end; at++) if (text.charCodeAt(at) > 0x20) skipped.add("stray", lines[at] ?? 1);
  };
  for (const { start, end, json } of datagramsIn(text)) {
    skipTo(start);
    found.push({ line: lines[start] ?? 1, text: Buffer.from(json, "latin1").toString() });
    at = end;
  }
  skipTo(text.length);
  return found;
}

function find(original: readonly string[], skipped: Skipped): { found: Datagram[]; isLog: boolean } {
  const lines = original.map((text, index) => {
    if (!COMMENT.test(text)) return text;
    skipped.add("comment", index + 1);
    return "";
  });
  const dumps = takeDumps(lines, GREE, skipped);
  const { found, rest } = takeJson(lines);
  for (const { line } of found) {
    if (/\w/.test(rest[line - 1] ?? "")) skipped.add("around", line);
    // Bytes beside a datagram are most likely the same datagram again.
    rest[line - 1] = "";
  }
  for (const [index, text] of rest.entries()) {
    const isCut = /\{\s*"(?:t|pack|cid|i)"\s*:/.test(text);
    const datagram = isCut ? text.slice(text.indexOf("{")) : text.includes("\\x") ? undefined : fromBase64(text);
    if (datagram === undefined) continue;
    found.push({ line: index + 1, text: datagram });
    if (!isCut && /\w\W*\s\W*\w/.test(text)) skipped.add("around", index + 1);
    rest[index] = "";
  }
  const all = found.concat(fromChunks(readLines(rest, dumps, GREE, skipped), skipped));
  const isList = all.every(({ line }) => /^\s*(?:\{.*\}\s*$|(?:0x)?7b)/i.test(original[line - 1] ?? ""));
  return { found: all, isLog: !isList || original.some((text) => /\d:\d\d:\d\d[\s.,\]]/.test(text)) };
}

/**
 * The datagrams in `text`, as JSON. A log's other lines are skipped. In a plain list of one datagram a line, every
 * line is meant as one, so a foreign line is given too, for the caller to refuse.
 */
export function readGree(text: string, skipped: Skipped): string[] {
  // The `base64` program breaks its output after 76 characters.
  const lines = cleanLines(
    text.replace(/^(?:[A-Za-z\d+/]{76}\n)+.*/gm, (block) =>
      /[g-z]/.test(block) ? block.replaceAll("\n", "") + block.replace(/[^\n]/g, "") : block,
    ),
  );
  const { found, isLog } = find(lines, skipped);
  const foreign = isLog || found.length === 0 ? [] : [...skipped.take("line"), ...skipped.take("stray")];
  const starts = new Set(found.map(({ line }) => line));
  for (const line of foreign) {
    if (starts.has(line)) skipped.add("stray", line);
    else found.push({ line, text: lines[line - 1] ?? "" });
  }
  return found.sort((a, b) => a.line - b.line).map((datagram) => datagram.text);
}
