import { stripVTControlCharacters } from "node:util";

/** Bytes that stood together in the text. */
export interface Chunk {
  /** Where they begin, counted from 1. */
  line: number;
  bytes: number[];
  /** The direction that the log gave them, or "". Frames of two directions may interleave. */
  direction: string;
}

/** What the reader must know of a protocol to tell its bytes from the other numbers on a line. */
export interface Framing {
  /** Whether a frame may start at this index. The bytes may end before its whole header. */
  startsAt(bytes: readonly number[], index: number): boolean;
  /** Gives a function that takes a stream's bytes piece by piece, and says whether it is then inside a frame. */
  follow(): (bytes: readonly number[]) => boolean;
}

/** A colour code whose escape character a logger or pager has spelled out. */
const SPELLED_COLOUR = /(?:\\033|\\x1b|\\u001b|\\e|#033|\^\[|␛)\[(?:\d{1,3}(?:;\d{1,3})*)?m/gi;

/** The lines, without colour codes and without the spaces, quotes and dashes that web pages put in. */
export function cleanLines(text: string): string[] {
  return text.split(/\r\n?|\n/).map((line) =>
    stripVTControlCharacters(line)
      .replace(SPELLED_COLOUR, "")
      .replace(/[\u200b\ufeff]/g, "")
      .replace(/[\u00a0\u2009\u202f]/g, " ")
      .replace(/[\u2010-\u2013\u2212](?=[\da-f])/gi, "-"),
  );
}

const ESCAPES: Record<string, number> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27 };

function stringAsHex(body: string): string {
  // JSON doubles the backslashes of a string that it holds.
  const single = /(?<!\\)\\x/.test(body) ? body : body.replace(/\\\\(?=x)/g, "\\");
  const hex = [...single.matchAll(/\\x([\da-fA-F]{1,2})|\\([0-3]?[0-7]{1,2})|\\(.)|./g)].map(
    ([all, x, octal, letter]) => {
      const byte = x
        ? parseInt(x, 16)
        : octal
          ? parseInt(octal, 8)
          : (ESCAPES[letter ?? ""] ?? (letter ?? all).charCodeAt(0));
      return (byte & 0xff).toString(16).padStart(2, "0");
    },
  );
  return ` ${hex.join(" ")} `;
}

/** Rewrites byte strings such as `b'\xa5\n'` as hex, and takes casts and type suffixes off numbers. */
export function plainLiterals(line: string): string {
  return line
    .replace(
      /(\bb)?("(?:[^"\\]|\\.)*"|(?<![ac-zA-Z])'(?:[^'\\]|\\.)*')/g,
      (all, prefix: string | undefined, quoted: string) => {
        const body = quoted.slice(1, -1);
        const isHexText = /^(?:[\da-f]{2}[ :]?){5,}$/i.test(body);
        if (!/\\x[\da-f]|\\[0-3][0-7]{2}/i.test(body) && (!prefix || isHexText)) return quoted;
        const inner = /\bb'.*'/.exec(body);
        return inner ? plainLiterals(inner[0].replaceAll("\\\\", "\\")) : stringAsHex(body);
      },
    )
    .replace(/\\x(?=[\da-f]{2})/gi, " ")
    .replace(/\((?:s?byte|u?int8_t|(?:unsigned )?char)\)|\.toU?Byte\(\)/g, " ")
    .replace(/\b(?:byte|u?int8)\((-?\w+)\)/gi, "$1")
    .replace(/\b(0x[\da-f]{1,2}|\d{1,3})(?:_?[ui]8|u)\b/gi, "$1")
    .replace(/\$([\da-f]{2})\b|\b([\da-f]{2})h\b/gi, "$1$2");
}

/** Gives a function that takes the comments off each line in turn. `#12` is a packet's number, not a comment. */
export function commentRemover(): (line: string) => string {
  let isInBlock = false;
  return (line) => {
    const rest = (isInBlock ? `/*${line}` : line).replace(/\/\*.*?\*\//g, " ");
    const at = rest.search(/(?<![\w/])\/\*|(?<!:)\/\/|(?<![^\s,\da-f])#(?!\d)|^\s*(?:;|-- )|(?<=\s);\s+[a-z]{3}/i);
    isInBlock = at >= 0 && rest.startsWith("/*", at);
    return at < 0 ? rest : rest.slice(0, at);
  };
}
