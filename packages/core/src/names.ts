import { distance } from "fastest-levenshtein";
import { InputError } from "./errors.js";

const MAX_QUOTED_LENGTH = 60;

/** A value made fit for a one-line message: quoted, control characters escaped, and cut when long. */
export function quote(value: unknown): string {
  if (typeof value === "object" && value !== null) return Array.isArray(value) ? "a list" : "an object";
  if (typeof value !== "string") return String(value);
  return JSON.stringify(value.length > MAX_QUOTED_LENGTH ? `${value.slice(0, MAX_QUOTED_LENGTH)}…` : value);
}

const fold = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, "");

/** The one of `names` that `typed` spells, ignoring case, spaces, dashes and underscores. */
export function matchName<Name extends string>(typed: string, names: readonly Name[]): Name | undefined {
  const folded = fold(typed);
  return names.find((name) => name === typed) ?? names.find((name) => fold(name) === folded);
}

const letters = (text: string): string => text.split("").sort().join("");

/** The edit distance, but lower for swapped letters and for a name cut short, as those are common typing mistakes. */
function editsBetween(typed: string, name: string): number {
  if (letters(typed) === letters(name)) return 1;
  return Math.min(distance(typed, name), typed.length >= 3 && name.startsWith(typed) ? 1.5 : Infinity);
}

/** The one of `names` that `typed` was probably meant to be, if any is close. */
export function nearestName<Name extends string>(typed: string, names: readonly Name[]): Name | undefined {
  const folded = fold(typed.slice(0, MAX_QUOTED_LENGTH));
  let nearest: Name | undefined;
  let fewestEdits = Math.max(2, folded.length / 3) + 0.5;
  for (const name of names) {
    const edits = editsBetween(folded, fold(name));
    if (edits < fewestEdits && edits < folded.length) [nearest, fewestEdits] = [name, edits];
  }
  return nearest;
}

/** A sentence to append to a message, such as ` Did you mean "heat"?`, with its leading space. Empty if no name is close. */
export function didYouMean(typed: string, names: readonly string[]): string {
  const nearest = nearestName(typed, names);
  return nearest === undefined ? "" : ` Did you mean ${JSON.stringify(nearest)}?`;
}

/** As `matchName`, but throws an `InputError` with the nearest name and the allowed ones. `what` is like "mode". */
export function requireName<const Name extends string>(what: string, typed: unknown, names: readonly Name[]): Name {
  const text = typeof typed === "string" || typeof typed === "number" ? String(typed) : "";
  const name = matchName(text, names);
  if (name !== undefined) return name;
  const hint = didYouMean(text, names);
  throw new InputError(`Unknown ${what} ${quote(typed)}.${hint} Allowed: ${names.join(", ") || "none"}.`);
}
