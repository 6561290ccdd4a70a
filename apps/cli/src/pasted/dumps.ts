// Hex dumps: rows of bytes with an offset before them, a text column after them, or both.
import type { Chunk, Framing } from "./lines.js";
import type { Skipped } from "./skipped.js";

/** A `*` row stands for repeats. This bounds what a wrong offset after it can cost. */
const MAX_REPEATED_BYTES = 65_536;
const MAX_ROW_CHARACTERS = 1200;
const HEX_GROUP = /^(?:[\da-f]{2})+$/i;
const OFFSET = /^\s*(?:0x)?([\da-f]{4,16})h?(:\s+|\s*\|\s+|\s+|$)(.*)$/i;
const PREFIXED_ROW = /^.*?[:\]]\s+((?:0x)?[\da-f]{4,8}(?::\s|\s\s)\s*[\da-f]{2}.*)$/i;

type RowReader = (row: string) => number[];

const bytesOf = (group: string): number[] => [...Buffer.from(group, "hex")];
const swapped = (group: string): number[] => bytesOf(group).reverse();

/** Whether `text` is these bytes as a text column shows them. Tools differ in how they show a space. */
function isColumnOf(bytes: readonly number[], text: string): boolean {
  const shows = (column: string, space: string): boolean =>
    column ===
    bytes.map((byte) => (byte === 32 ? space : byte > 32 && byte < 127 ? String.fromCharCode(byte) : ".")).join("");
  const column = text.replace(/\s/g, "").replace(/[^!-~]/g, ".");
  return [column, column.replace(/^[|>](.*)[|<]$/, "$1")].some((form) => shows(form, "") || shows(form, "."));
}

/** The bytes of a row that ends in their own text column. Comparing the two keeps text such as "12" out of the data. */
function beforeColumn(row: string, read = bytesOf): number[] | undefined {
  const bytes: number[] = [];
  for (const { 0: group, index } of row.matchAll(/\S+/g)) {
    if (group === "-") continue;
    if (!/^(?:[\da-f]{2}-?)+$/i.test(group)) return undefined;
    bytes.push(...read(group.replaceAll("-", "")));
    const rest = row.slice(index + group.length);
    if (/^\s\s+\S|^\s[|>.]/.test(rest) && isColumnOf(bytes, rest)) return bytes;
  }
  return undefined;
}

const groupsOf = (row: string): string[] => (row.split(/\s{3,}(?=\S*[^\da-f\s])|\s[|>]/i)[0] ?? "").trim().split(/\s+/);

function hexRow(row: string): number[] {
  const groups = groupsOf(row).map((group) => group.replace(/^0x|,$/gi, ""));
  const end = groups.findIndex((group) => !HEX_GROUP.test(group));
  return beforeColumn(row) ?? groups.slice(0, end < 0 ? undefined : end).flatMap(bytesOf);
}

/** How to read a dump's rows, judged by its first. `od`, `hexdump` and `xxd -e` print little-endian words. */
function rowReader(first: string, offset: string, gap: string, framing: Framing): RowReader {
  const groups = groupsOf(first);
  const all = (pattern: RegExp): boolean => groups.every((group) => pattern.test(group));
  const each =
    (pattern: RegExp, read: (group: string) => number[]): RowReader =>
    (row) =>
      groupsOf(row).every((group) => pattern.test(group)) ? groupsOf(row).flatMap(read) : [];
  const starts = (bytes: number[]): boolean => framing.startsAt(bytes, 0);
  const [word = ""] = groups;
  // Only `od` and `hexdump` have offsets of 6 or 7 digits with no colon.
  if ((offset.length === 6 || offset.length === 7) && !gap.includes(":")) {
    if (all(/^[01][0-7]{5}$/))
      return each(/^[0-7]{6}$/, (octal) => [parseInt(octal, 8) & 0xff, parseInt(octal, 8) >> 8]);
    if (all(/^[0-3][0-7]{2}$/)) return each(/^[0-7]{3}$/, (octal) => [parseInt(octal, 8)]);
    if (all(/^[\da-f]{4}$/i) && !starts(bytesOf(word))) return each(HEX_GROUP, swapped);
    if (all(/^\d{1,3}$/) && !all(/^\d\d$/)) return each(/^\d{1,3}$/, (decimal) => [Number(decimal)]);
  }
  const isSwapped = word.length > 2 && HEX_GROUP.test(word) && starts(swapped(word)) && !starts(bytesOf(word));
  return isSwapped ? (row) => beforeColumn(row, swapped) ?? hexRow(row) : hexRow;
}

/** Whether a number that follows no earlier row is an offset, and not a group of bytes or a time. */
function startsDump(offset: string, gap: string, row: string): boolean {
  if (/^\d+$/.test(offset) && !offset.startsWith("0")) return false;
  if (!offset.startsWith("0")) return beforeColumn(row) !== undefined;
  const firstGroup = /^\S*/.exec(row)?.[0] ?? "";
  return gap !== " " || offset.length === 7 || (/^00.*0$/.test(offset) && firstGroup.length < offset.length);
}

/** What a UDP or TCP packet carries, if these bytes are one: bare, or behind a loopback, Ethernet or Linux header. */
function ipPayload(bytes: readonly number[]): number[] | undefined {
  const at = (index: number): number => bytes[index] ?? 0;
  for (const start of [0, 4, 14, 16, 18, 20]) {
    const end = start + ((at(start + 2) << 8) | at(start + 3));
    const protocol = at(start + 9);
    const fits = end === bytes.length || (end < bytes.length && end >= start + 28 && bytes.length === 60);
    if (at(start) !== 0x45 || !fits || (protocol !== 6 && protocol !== 17)) continue;
    return bytes.slice(start + 20 + (protocol === 17 ? 8 : (at(start + 32) >> 4) * 4), end);
  }
  return undefined;
}

interface Dump {
  chunk: Chunk;
  read: RowReader;
  firstOffset: string;
  /** The bases that its offsets have agreed with so far. */
  radixes: number[];
  lastRow: number[];
  repeats: boolean;
}

/** Whether `offset` is this dump's next one. If so, fills in repeated rows, or drops the byte that padded a last word. */
function advance(dump: Dump, offset: string, isLast: boolean): boolean {
  const { chunk, firstOffset, lastRow, repeats } = dump;
  const missing = (radix: number): number =>
    parseInt(offset, radix) - parseInt(firstOffset, radix) - chunk.bytes.length;
  const radixes = dump.radixes.filter((radix) =>
    repeats
      ? missing(radix) >= 0 && missing(radix) <= MAX_REPEATED_BYTES
      : missing(radix) === 0 || (isLast && missing(radix) === -1),
  );
  if (radixes[0] === undefined || offset.length !== firstOffset.length) return false;
  const count = missing(radixes[0]);
  if (count < 0) chunk.bytes.pop();
  for (let at = 0; at < count; at++) chunk.bytes.push(lastRow[at % lastRow.length] ?? 0);
  Object.assign(dump, { radixes, repeats: false });
  return true;
}

/** The dumps among `lines`, by the line that each starts on. Their rows are blanked in `lines`. */
export function takeDumps(lines: string[], framing: Framing, skipped: Skipped): Map<number, Chunk> {
  const chunks = new Map<number, Chunk>();
  let dump: Dump | undefined;
  const start = (line: number, bytes: number[]): Chunk => {
    const chunk = { line, bytes, direction: "" };
    chunks.set(line, chunk);
    return chunk;
  };
  const take = (text: string, line: number): boolean => {
    if (dump && text.trim() === "*") return (dump.repeats = true);
    const bare = beforeColumn(text);
    const match = OFFSET.exec(text) ?? OFFSET.exec(PREFIXED_ROW.exec(text)?.[1] ?? "");
    if (bare) {
      start(line, bare);
      dump = undefined;
      return true;
    }
    if (!match) return false;
    const [, offset = "", gap = "", row = ""] = match;
    const next = dump?.read(row) ?? [];
    if (dump && (next.length > 0 || row === "") && advance(dump, offset, row === "")) {
      dump.chunk.bytes.push(...next);
      dump.lastRow = next;
      return true;
    }
    const read = rowReader(row, offset, gap, framing);
    const bytes = read(row);
    if (bytes.length === 0 || !startsDump(offset, gap, row)) return false;
    dump = {
      chunk: start(line, [...bytes]),
      read,
      firstOffset: offset,
      radixes: [16, 8, 10],
      lastRow: bytes,
      repeats: false,
    };
    return true;
  };
  lines.forEach((text, index) => {
    if (text.length > MAX_ROW_CHARACTERS || !take(text, index + 1)) return;
    lines[index] = "";
    skipped.add("columns", index + 1);
  });
  for (const chunk of chunks.values()) {
    const payload = ipPayload(chunk.bytes);
    if (!payload) continue;
    chunk.bytes = payload;
    skipped.add("headers", chunk.line);
  }
  return chunks;
}
