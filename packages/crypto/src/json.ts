/** A JSON object, with the text that it was read from. */
export interface JsonObject {
  readonly text: string;
  readonly value: Record<string, unknown>;
}

function parse(text: string): JsonObject | undefined {
  try {
    return { text, value: JSON.parse(text) as Record<string, unknown> };
  } catch {
    return undefined;
  }
}

/** Where the object that opens `text` ends, or 0 if it never does. */
function objectEnd(text: string): number {
  let depth = 0;
  let inString = false;
  for (let at = 0; at < text.length; at++) {
    const char = text[at];
    if (inString) {
      if (char === "\\") at++;
      else if (char === '"') inString = false;
    } else if (char === '"') inString = true;
    else if (char === "{") depth++;
    else if (char === "}" && --depth === 0) return at + 1;
  }
  return 0;
}

/** The JSON object that `text` starts with. What follows it, such as padding or stray bytes, is ignored. */
export function firstJsonObject(text: string): JsonObject | undefined {
  const trimmed = text.trimStart();
  if (!trimmed.startsWith("{")) return undefined;
  // The object nearly always ends at the last closing brace. Trying that first saves scanning the text for its end.
  return parse(trimmed.slice(0, trimmed.lastIndexOf("}") + 1)) ?? parse(trimmed.slice(0, objectEnd(trimmed)));
}
