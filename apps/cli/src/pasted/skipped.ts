const MAX_RANGES_SHOWN = 8;

const WORDING = {
  columns: "the dump's offsets or text column",
  headers: "packet headers",
  comment: "comments",
  around: "times, prefixes or other text beside the data",
  line: "text with no data",
  stray: "bytes that belong to no frame",
  typo: "a word among the bytes that is not a byte",
};

function rangesText(lines: readonly number[]): string {
  const ranges: [from: number, to: number][] = [];
  for (const line of lines) {
    const last = ranges.at(-1);
    if (last?.[1] === line - 1) last[1] = line;
    else ranges.push([line, line]);
  }
  const shown = ranges.slice(0, MAX_RANGES_SHOWN).map(([from, to]) => (from === to ? `${from}` : `${from}-${to}`));
  const more = ranges.length > MAX_RANGES_SHOWN ? ` and others (${lines.length} in all)` : "";
  return `${lines.length === 1 ? "line" : "lines"} ${shown.join(", ")}${more}`;
}

/** What was not taken for data. It is named by line and never quoted, since it may hold a password or serial number. */
export class Skipped {
  readonly #lines = new Map<keyof typeof WORDING, Set<number>>();

  add(kind: keyof typeof WORDING, line: number): void {
    this.#lines.set(kind, (this.#lines.get(kind) ?? new Set<number>()).add(line));
  }

  /** Gives the lines of one kind, and leaves them out of the notes. */
  take(kind: keyof typeof WORDING): number[] {
    const lines = this.#linesOf(kind);
    this.#lines.delete(kind);
    return lines;
  }

  #linesOf(kind: keyof typeof WORDING): number[] {
    return [...(this.#lines.get(kind) ?? [])].sort((a, b) => a - b);
  }

  /** A sentence for each kind. */
  notes(): string[] {
    return [...this.#lines.keys()].map((kind) => `Skipped ${WORDING[kind]} on ${rangesText(this.#linesOf(kind))}.`);
  }
}
