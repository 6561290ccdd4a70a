// Finds the stretches of a line that could be bytes. Which of them are is decided in bytes.ts.

/** How bytes are written: bare hex, with `0x`, joined by a sign, or in decimal. */
export type Notation = "hex" | "0x" | ":" | "." | "-" | "decimal";

/** Neighbouring words of one notation. */
export interface Run {
  notation: Notation;
  words: { text: string; bytes: number[] }[];
  /** The letters of the other words before it. A log repeats them on each line of a frame. */
  label: string;
  /** Its first word's place among the line's words. */
  index: number;
  /** The word that follows it. */
  after?: string | undefined;
}

const NEVER_DATA = new RegExp(
  [
    /(?<![\w:])\d\d?:\d\d:\d\d(?:\.\d+|,\d{3}(?![\w,]))/,
    /\b\d{1,5} (?:more )?(?:bytes?|items|ms)\b(?!\s*=)/,
    /\b\d{1,4}\/\d\d?\/\d{1,4}\b/,
    /\(\d+\)|#\d+/,
    /\b(?:len|length|size|handle)\s*[=:]?\s*(?:0x[\da-f]{1,4}|\d+)\b/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "gi",
);

/** Commas and quotes only separate words. Any other sign is a word of its own, and so ends a run. */
export function wordsOf(line: string): string[] {
  const spaced = line
    .replace(NEVER_DATA, " ~ ")
    .replace(/(?<=0x[\da-f]{1,2})[:.-](?=0x)/gi, " ")
    .replace(/(?<=[g-z_]\w{0,20}:)(?=\w)/gi, " ")
    .replace(/(?<=[\da-f]{2})[.-](?=\s|$)|(?<=[\da-f]{2}:[\da-f]{2}):$/gi, " ");
  return spaced.match(/[\w.:-]+|[^\s,"'`“”‘’\\+]/g) ?? [];
}

function readHex(word: string): [Notation, string] | undefined {
  if (/^0x[\da-f]{1,2}$/i.test(word)) return ["0x", word.slice(2).padStart(2, "0")];
  const digits = word.replace(/^0x/i, "");
  // Arduino and Rust print a byte without its leading zero.
  if (/^[\da-f]+$/i.test(digits))
    return digits.length === 1 || digits.length % 2 === 0 ? ["hex", digits.padStart(2, "0")] : undefined;
  const sign = /^[\da-f]{2}([:.-])[\da-f]{2}(?:\1[\da-f]{2})*$/i.exec(digits)?.[1];
  return sign ? [sign as Notation, digits.replaceAll(sign, "")] : undefined;
}

function readWord(word: string, isDecimal: boolean): [Notation, number[]] | undefined {
  if (isDecimal && /^-?\d{1,3}$/.test(word))
    return Number(word) >= -128 && Number(word) <= 255 ? ["decimal", [Number(word) & 0xff]] : undefined;
  const hex = readHex(word);
  if (!hex || (isDecimal && hex[0] !== "0x")) return undefined;
  // Java mixes the two: `{-91, 0x10}`.
  return [isDecimal ? "decimal" : hex[0], [...Buffer.from(hex[1], "hex")]];
}

const MAX_LABEL_LETTERS = 200;

export function runsOf(words: readonly string[], isDecimal: boolean): Run[] {
  const runs: Run[] = [];
  let label = "";
  let run: Run | undefined;
  for (const [index, text] of words.entries()) {
    const read = readWord(text, isDecimal);
    if (!read) {
      run = undefined;
      label = (label + text.replace(/[^a-z]/gi, "")).slice(-MAX_LABEL_LETTERS);
      continue;
    }
    const [notation, bytes] = read;
    // C allows `{0xa5, 0xb6, 0, 0}`.
    const continues = run?.notation === notation ? notation.length > 1 : run?.notation === "0x" && /^\d$/.test(text);
    if (!run || !continues) runs.push((run = { notation, words: [], label, index }));
    run.words.push({ text, bytes });
    run.after = words[index + 1];
  }
  return runs;
}
