import { InputError, matchName, quote } from "@hvac/core";
import { isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, visit, type Document } from "yaml";
import type { Pair, YAMLError } from "yaml";
import { findMisreadings, type TextKeys } from "./misreadings.js";
import { OWN_TEXT_KEYS } from "./schema.js";

/** The parser's messages for these faults never quote the file. Its other messages may, and so may hold a secret. */
const SAFE_MESSAGES = [
  "BAD_INDENT",
  "BLOCK_AS_IMPLICIT_KEY",
  "BLOCK_IN_FLOW",
  "MISSING_CHAR",
  "MULTILINE_IMPLICIT_KEY",
];

/** A configuration file's YAML, with the means to say where in it something is wrong. */
export class ConfigDocument {
  readonly path: string;
  readonly yaml: Document;
  readonly #text: string;
  readonly #lines = new LineCounter();

  /** Throws an `InputError` with the line if `text` is not YAML, or if YAML would drop or garble a value. */
  constructor(path: string, text: string) {
    this.path = path;
    this.#text = text;
    // YAML takes a no-break space for part of a word, and then fails on some other line or not at all.
    const noBreak = text.search(/^ *\u00a0|^[^#\n:]*:\u00a0/m);
    // Every scalar stays text until its option says what it is, so that a password 0123 or a MAC keeps its zeros.
    this.yaml = parseDocument(text, { schema: "failsafe", merge: true, lineCounter: this.#lines, prettyErrors: false });
    if (noBreak >= 0)
      throw this.errorAt(noBreak, "This line has a no-break space, as pasted text can. Type a plain one.");
    const [error] = this.yaml.errors;
    if (error) throw this.errorAt(error.pos[0], this.#explain(error, text));
    this.checkTexts([]);
  }

  /**
   * Throws if YAML would drop or garble a value. Gives the lines that may not say what was meant, each with its place.
   * `added` are the keys of drivers and outlets, which are known only once the file has been read.
   */
  checkTexts(added: readonly TextKeys[]): string[] {
    const misreadings = findMisreadings(this.yaml, this.#text, [...OWN_TEXT_KEYS, ...added]);
    const certain = misreadings.find(({ isDoubtful }) => !isDoubtful);
    if (certain) throw this.errorAt(certain.offset, certain.message);
    return misreadings.map(({ offset, message }) => this.errorAt(offset, message).message);
  }

  /**
   * An error for the value that `keys` lead to from the top of the file; a number is a position in a list. It gives
   * the line of the deepest key that exists.
   */
  error(keys: readonly (string | number)[], message: string): InputError {
    let node: unknown = this.yaml.contents;
    let offset = 0;
    for (const key of keys) {
      const pairs = isMap(node) ? node.items : [];
      const keyed = (test: (typed: string) => unknown): Pair | undefined =>
        pairs.find((item) => isScalar(item.key) && test(String(item.key.value)));
      const pair = keyed((typed) => typed === key) ?? keyed((typed) => matchName(typed, [String(key)]));
      const item: unknown = isSeq(node) && typeof key === "number" ? node.items[key] : undefined;
      const start = item ?? pair?.key;
      if (isNode(start)) offset = start.range?.[0] ?? offset;
      node = item ?? pair?.value;
    }
    const names = keys.filter((key) => typeof key === "string");
    return this.errorAt(offset, names.length > 0 ? `${names.join(".")}: ${message}` : message);
  }

  errorAt(offset: number, message: string): InputError {
    return new InputError(`${this.path}:${this.#lines.linePos(offset).line}: ${message}`, { code: "INVALID_CONFIG" });
  }

  /** The content as nested `Map`s, lists, text and `null`, with each `${NAME}` replaced: in `onlySection`, if given. */
  resolve(environment: NodeJS.ProcessEnv, onlySection?: string): unknown {
    const copy = this.yaml.clone();
    visit(copy, {
      Scalar: (role, node, ancestors) => {
        if (role === "key" || typeof node.value !== "string") return;
        const isEmpty = node.type === "PLAIN" && /^(~|null)?$/i.test(node.value);
        const keys = ancestors.flatMap((parent) =>
          "key" in parent && isScalar(parent.key) ? [String(parent.key.value)] : [],
        );
        if (onlySection !== undefined && !matchName(keys[0] ?? "", [onlySection])) return;
        node.value = isEmpty ? null : this.#expand(node.value, keys, environment);
      },
    });
    try {
      // The library's limit on aliases is off, because it would refuse many devices that share one anchor. The
      // constructor has already limited how much aliases may add.
      return copy.toJS({ mapAsMap: true, maxAliasCount: -1 });
    } catch (thrown) {
      throw this.error([], thrown instanceof Error ? thrown.message : "it cannot be read");
    }
  }

  #expand(text: string, keys: string[], environment: NodeJS.ProcessEnv): string {
    return text.replace(/\$\$\{|\$\{([A-Za-z_]\w*)(?::-([^}]*))?\}/g, (_, name?: string, fallback?: string) => {
      if (name === undefined) return "${";
      const value = (Object.hasOwn(environment, name) && environment[name]) || fallback;
      if (value === undefined) throw this.error(keys, `The environment variable ${name} is not set, or is empty.`);
      return value;
    });
  }

  // No message quotes the line, which may hold a secret.
  #explain({ code, message, pos: [offset] }: YAMLError, text: string): string {
    const line = text.split("\n")[this.#lines.linePos(offset).line - 1] ?? "";
    if (code === "TAB_AS_INDENT" || /^ *\t/.test(line))
      return "This line is indented with a tab. YAML takes spaces only.";
    const key = /^["']?([\p{L}\p{N}_<-]+)["']? *:(\s|$)/u.exec(text.slice(offset))?.[1];
    if (code === "DUPLICATE_KEY" && key) return `Duplicate key ${quote(key)}: it is given twice. Keep one.`;
    if (code === "MULTIPLE_DOCS") return "A second YAML document starts here. Remove the --- line.";
    if (/[{[].*\$\{/.test(line)) return 'Inside { } or [ ], a reference needs quotes: "${NAME}".';
    const detail = SAFE_MESSAGES.includes(code) ? `: ${message}` : "";
    return `This is not valid YAML${detail}. Check the indentation, and put a value that has symbols in single quotes.`;
  }
}

/** Makes text safe to write to the file, where `${` would start a reference. */
export const escapeReferences = (text: string): string => text.replaceAll("${", () => "$${");
