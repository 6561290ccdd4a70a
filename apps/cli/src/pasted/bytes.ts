// The one reader behind `decode`: it finds a protocol's bytes in whatever text people paste.
import { fromHex, InputError } from "@hvac/core";
import { takeDumps } from "./dumps.js";
import { cleanLines, commentRemover, plainLiterals, type Chunk, type Framing } from "./lines.js";
import { runsOf, wordsOf, type Notation, type Run } from "./runs.js";
import type { Skipped } from "./skipped.js";

/** One direction of a log, and how its latest frame was written. */
interface Stream {
  push(bytes: readonly number[]): boolean;
  isInFrame: boolean;
  notation?: Notation;
  label?: string;
  /** How many bytes the latest run had. */
  byteCount?: number;
  /** How many numbers, such as a count of milliseconds, stood right before that frame. */
  counters: number;
}

const MIN_CONVINCING_BYTES = 4;
const TIME = /^[0-2]\d:[0-5]\d:[0-5]\d$/;
const bytesIn = (words: Run["words"]): number[] => words.flatMap(({ bytes }) => bytes);
const isNumber = ({ text }: Run["words"][number]): boolean => /^\d+$/.test(text);
const isJoined = ({ notation }: Run): boolean => notation.length === 1;

function directionIn(line: string): string | undefined {
  const mark = /<<<|>>>|\b[rt]x\b|^[<>](?= \d{4}\/)/i.exec(line)?.[0];
  return mark === undefined ? undefined : /^[<r]/i.test(mark) ? "in" : "out";
}

/** Whether a run is more likely a Bluetooth address, or a number in a sentence such as "Error E2 on the display". */
function isProse({ notation, label, words, after = "" }: Run, byteCount: number): boolean {
  if (notation === ":" && byteCount === 6)
    return /(?:from|to|address|addr|mac|device)$/i.test(label) || !["", "~"].includes(after);
  if (label === "" || words.length >= MIN_CONVINCING_BYTES) return false;
  return notation === "decimal" || (byteCount === 1 && /^[a-z]/i.test(after));
}

/** The index of the word with which a frame starts, or -1. */
function startIn(run: Run, framing: Framing): number {
  const bytes = bytesIn(run.words);
  if (isProse(run, bytes.length)) return -1;
  let at = 0;
  return run.words.findIndex((word) => {
    const first = at;
    at += word.bytes.length;
    const index = word.bytes.findIndex((_, inWord) => framing.startsAt(bytes, first + inWord));
    // An id or a hash may hold the same bytes by chance, so a frame that starts inside a word must also end there.
    return index === 0 || (index > 0 && word.bytes.length > 8 && !framing.follow()(word.bytes));
  });
}

/** The run that carries on the frame which an earlier line left open. */
function continuation(runs: readonly Run[], words: readonly string[], stream: Stream): Run | undefined {
  const candidates = runs.filter((run) => {
    const first = run.words[0]?.text ?? "";
    const { after } = run;
    if (TIME.test(first) && after !== undefined && after !== "~") return false;
    // A lone number before more text is that line's time or count.
    if (run.words.length === 1 && /^[\d.]+$/.test(first) && /\w/.test(after ?? "") && !/^0x/.test(first)) return false;
    if (run.notation === stream.notation) return true;
    if (run.notation === "hex") return stream.notation !== "decimal" && !/\w/.test(after ?? "") && run === runs.at(-1);
    // One byte alone does not show how bytes are joined.
    return isJoined(run) && stream.notation === "hex" && stream.byteCount === 1;
  });
  const isMac = (run: Run): boolean => isJoined(run) && bytesIn(run.words).length === 6;
  const longest = (some: Run[]): Run | undefined =>
    some.reduce<Run | undefined>((best, run) => (best && best.words.length > run.words.length ? best : run), undefined);
  return (
    longest(candidates.filter(({ label }) => label === stream.label)) ??
    candidates.findLast((run) =>
      run.label === ""
        ? run === runs.at(-1) &&
          run.index <= 1 &&
          words.length - run.words.length <= 4 &&
          run.notation === stream.notation
        : run.words.length + (isJoined(run) ? bytesIn(run.words).length : 0) >= MIN_CONVINCING_BYTES && !isMac(run),
    )
  );
}

/** The data of one line, and how many of its words that is. */
function readLine(words: string[], stream: Stream, framing: Framing): { pieces: number[][]; used: number } {
  const hex = runsOf(words, false);
  const decimal = runsOf(words, true);
  const longestStart = (runs: Run[]): number =>
    runs.reduce((most, run) => (startIn(run, framing) >= 0 ? Math.max(most, run.words.length) : most), 0);
  const [inHex, inDecimal] = [longestStart(hex), longestStart(decimal)];
  const isDecimal = inDecimal > inHex || (stream.notation === "decimal" && (inHex === 0 || inHex === inDecimal));
  const runs = isDecimal ? decimal : hex;
  const carriedOn = stream.isInFrame ? continuation(runs, words, stream) : undefined;
  const pieces: number[][] = [];
  let used = 0;
  let previous: Run | undefined;
  for (const run of runs) {
    const start = startIn(run, framing);
    const isWholeLine = run.words.length === words.length;
    // A counter with an odd number of digits is not hex, and so stands outside the run.
    const outside = Number(/^\d+$/.test(words[run.index - 1] ?? ""));
    let from: number;
    if (run === carriedOn) {
      from = 0;
      while (from + outside < stream.counters && run.words[from + 1] && run.words.slice(0, from + 1).every(isNumber))
        from++;
    } else if (stream.isInFrame && previous?.label === run.label && previous.notation === run.notation) from = 0;
    else if (start >= 0) {
      const before = run.words.slice(0, start);
      const areCounters = before.every((word) => isNumber(word) && (word.text.length !== 2 || run.label !== ""));
      from = areCounters ? start : 0;
      stream.counters = from + outside;
    } else if (
      isWholeLine &&
      stream.counters === 0 &&
      run.words.every(({ text }) => text.length > 1 && !TIME.test(text))
    )
      from = 0;
    else continue;
    const bytes = bytesIn(run.words.slice(from));
    pieces.push(bytes);
    used += run.words.length - from;
    stream.isInFrame = stream.push(bytes);
    if (run !== carriedOn || isJoined(run)) stream.notation = run.notation;
    stream.byteCount = bytes.length;
    if (!previous) stream.label = run.label;
    previous = run;
  }
  return { pieces, used };
}

/** Reads `lines`, from which `dumps` were taken, and gives the bytes of both in their order. */
export function readLines(
  lines: readonly string[],
  dumps: Map<number, Chunk>,
  framing: Framing,
  skipped: Skipped,
): Chunk[] {
  const chunks: Chunk[] = [];
  const streams = new Map<string, Stream>();
  const uncommented = commentRemover();
  let direction = "";
  for (const [index, raw] of lines.entries()) {
    const line = index + 1;
    const literal = plainLiterals(raw);
    const text = uncommented(literal);
    if (text !== literal) skipped.add("comment", line);
    direction = directionIn(text) ?? direction;
    const stream = streams.get(direction) ?? { push: framing.follow(), isInFrame: false, counters: 0 };
    streams.set(direction, stream);
    const dump = dumps.get(line);
    if (dump) {
      chunks.push({ ...dump, direction });
      Object.assign(stream, { isInFrame: stream.push(dump.bytes), notation: "hex", label: "" });
    }
    const words = wordsOf(text);
    const { pieces, used } = readLine(words, stream, framing);
    for (const bytes of pieces) chunks.push({ line, bytes, direction });
    if (used === 0) {
      if (/\w/.test(text)) skipped.add("line", line);
    } else if (stream.isInFrame && /\b[\da-f]{2} (?![\da-f]{1,2} )\w{1,3} [\da-f]{2} [\da-f]{2}\b/i.test(text))
      skipped.add("typo", line);
    else if (words.filter((word) => /[\w~]/.test(word)).length > used) skipped.add("around", line);
  }
  return chunks;
}

/** Each line as nothing but hex, or `undefined` if one is not. */
function plainHex(lines: readonly string[]): Chunk[] | undefined {
  try {
    return lines.map((text, index) => ({ line: index + 1, bytes: [...fromHex(text)], direction: "" }));
  } catch (thrown) {
    if (thrown instanceof InputError) return undefined;
    throw thrown;
  }
}

/**
 * The protocol's bytes in `text`. Hex that `isSound` as it stands is taken whole, however it is grouped, since a group
 * can look like an offset or a time.
 */
export function readBytes(
  text: string,
  framing: Framing,
  isSound: (chunks: Chunk[]) => boolean,
  skipped: Skipped,
): Chunk[] {
  const lines = cleanLines(text);
  const plain = plainHex(lines);
  if (plain && isSound(plain)) return plain;
  const chunks = readLines(lines, takeDumps(lines, framing, skipped), framing, skipped);
  // In one typed line that gave no whole frame, a slip of the finger is the likely cause. This names it.
  const typed = text.trim();
  const isCut = chunks.length === 0 || framing.follow()(chunks.flatMap(({ bytes }) => bytes));
  if (isCut && /^(?:0x)?(?:[a-f][\da-f]|\d[a-f])[\w ]*$/i.test(typed)) fromHex(typed);
  return chunks;
}
