// Finds GREE's JSON objects in text, however a log or a language has quoted them.

const MAX_OBJECT_CHARACTERS = 32_768;
/** Bounds the search in text that is full of objects which never close. */
const MAX_DEPTH = 8;
const PYTHON_WORDS: Record<string, string> = { True: "true", False: "false", None: "null" };

/** The index after the brace that closes the one at `start`. */
function endOf(text: string, start: number, heedsQuotes: boolean): number | undefined {
  let depth = 0;
  let quote = "";
  for (let at = start; at < Math.min(text.length, start + MAX_OBJECT_CHARACTERS) && depth <= MAX_DEPTH; at++) {
    const sign = text.charAt(at);
    if (sign === "\\") at++;
    else if (quote) quote = sign === quote ? "" : quote;
    else if (heedsQuotes && (sign === '"' || sign === "'")) quote = sign;
    else if (sign === "{") depth++;
    else if (sign === "}" && --depth === 0) return at + 1;
  }
  return undefined;
}

/** A Python dict or JavaScript object as JSON. */
const fromLiteral = (text: string): string =>
  text.replace(/"(?:[^"\\]|\\.)*"|b?'((?:[^'\\]|\\.)*)'|\b[a-z_]\w*|,(?=\s*[}\]])/gi, (word, quoted?: string) => {
    if (quoted !== undefined) return JSON.stringify(quoted.replace(/\\(['\\])/g, "$1"));
    if (word === ",") return "";
    return /^(?:"|true$|false$|null$)/.test(word) ? word : (PYTHON_WORDS[word] ?? `"${word}"`);
  });

/** The inside of a string literal, such as Python's `b'{"name":"caf\xc3\xa9"}'`. */
const unescaped = (text: string): string =>
  text.replace(/(?:\\x[\da-f]{2})+|\\(.)/gi, (all, sign?: string) =>
    sign === undefined ? Buffer.from(all.replaceAll("\\x", ""), "hex").toString() : "nrt".includes(sign) ? " " : sign,
  );

function asDatagram(text: string): string | undefined {
  // A terminal breaks a long line anywhere, and a logger may put its prefix on every line.
  const joined = [text.replaceAll("\n", ""), text.replace(/\n(?:.*?\]:? )?/g, "")];
  const repairs = [String, unescaped, fromLiteral, (form: string) => form.replaceAll('""', '"').replace(/[“”]/g, '"')];
  for (const form of joined)
    for (const repair of repairs) {
      try {
        const json = repair(form);
        const value = JSON.parse(json) as object;
        return "t" in value || "pack" in value ? json : undefined;
      } catch {
        // The next repair may fit.
      }
    }
  return undefined;
}

/** Each object with a `t` or a `pack`, as JSON. Any other object, such as a log record, is searched for one. */
export function* datagramsIn(text: string): Generator<{ start: number; end: number; json: string }> {
  const opening = /\{(?=\s*(?:\\[nrt]\s*)*(?:\\?["'“]|\w+:)|[ \t]*\n)/g;
  for (let match = opening.exec(text); match; match = opening.exec(text)) {
    for (const heedsQuotes of [true, false]) {
      const end = endOf(text, match.index, heedsQuotes);
      const json = end === undefined ? undefined : asDatagram(text.slice(match.index, end));
      if (end === undefined || json === undefined) continue;
      yield { start: match.index, end, json };
      opening.lastIndex = end;
      break;
    }
  }
}
