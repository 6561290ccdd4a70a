// Writes one of automation's settings into the file. What stays the same keeps its spelling, comments and references.
import { isDeepStrictEqual } from "node:util";
import type { PlanPart } from "@hvac/automation";
import { isMap, isSeq, Pair, Scalar, YAMLMap, YAMLSeq, type Document, type Node } from "yaml";
import { keepingAnchors } from "./aliases.js";
import { escapeReferences } from "./document.js";
import { ownOptions } from "./edit.js";
import { commentsIn, isShared, joinComments, keyOf, pairNamed, removePair, rootOf, sectionOf } from "./nodes.js";
import { membersOf } from "./plan.js";

/** Text that every YAML reader takes for text when it has no quotes. */
const isPlainWord = (text: string): boolean =>
  /^\p{L}[\p{L}\p{N}_./-]*$/u.test(text) && !/^(null|true|false|yes|no|on|off|y|n)$/i.test(text);

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

function keyNode(key: string): Scalar {
  return Object.assign(new Scalar(key), isPlainWord(key) ? {} : { type: Scalar.QUOTE_DOUBLE });
}

/** The setting itself (`depth` 0) takes a line for each member. Below that, only a list of maps does. */
function toNode(value: unknown, depth: number): Node {
  if (Array.isArray(value)) {
    const items = value.map((item) => toNode(item, depth + 1));
    return Object.assign(new YAMLSeq(), { items, flow: !value.some(isRecord) });
  }
  if (isRecord(value)) {
    const items = Object.entries(value).map(([key, member]) => new Pair(keyNode(key), toNode(member, depth + 1)));
    return Object.assign(new YAMLMap(), { items, flow: depth > 0 });
  }
  return typeof value === "string" ? keyNode(escapeReferences(value)) : new Scalar(String(value));
}

const hasMergeKey = (map: YAMLMap): boolean => map.items.some((pair) => /^(<<|Symbol\(<<\))$/.test(keyOf(pair)));

/** Sets the members of `map` that differ between `before` and `after`. */
function patchMembers(yaml: Document, map: YAMLMap, before: unknown, after: unknown, depth: number): void {
  const [old, wanted] = [new Map(Object.entries(membersOf(before))), new Map(Object.entries(membersOf(after)))];
  for (const key of new Set([...old.keys(), ...wanted.keys()])) {
    if (isDeepStrictEqual(old.get(key), wanted.get(key))) continue;
    const pair = map.items.find((item) => keyOf(item) === key) ?? (depth === 0 ? pairNamed(map, key) : undefined);
    // A key that the map inherits can only be set to nothing.
    const value = wanted.get(key) ?? (hasMergeKey(map) ? null : undefined);
    if (value === undefined) removePair(yaml, map, pair);
    else if (pair) patch(yaml, pair, old.get(key), value, depth + 1);
    else map.items.push(new Pair(keyNode(key), toNode(value, depth + 1)));
  }
}

/** Makes the value of `pair`, which means `before`, mean `after`. */
function patch(yaml: Document, pair: Pair, before: unknown, after: unknown, depth: number): void {
  const node = pair.value;
  const isOwn = !isShared(yaml, node);
  const spellsEachKey = (map: YAMLMap): boolean =>
    Object.keys(membersOf(before)).every((key) => map.items.some((item) => keyOf(item) === key));
  if (isOwn && isMap(node) && isRecord(before) && isRecord(after) && !hasMergeKey(node) && spellsEachKey(node)) {
    patchMembers(yaml, node, before, after, depth);
    return;
  }
  const replacement = toNode(after, depth);
  if (isOwn && isSeq(node) && isSeq(replacement) && Array.isArray(before) && Array.isArray(after)) {
    after.forEach((item, index) => {
      const kept = node.items[before.findIndex((other) => isDeepStrictEqual(other, item))];
      if (kept && !replacement.items.includes(kept)) replacement.items[index] = kept;
    });
  }
  const kept = commentsIn(replacement);
  const orphans = joinComments(isOwn ? commentsIn(node).filter((comment) => !kept.includes(comment)) : []);
  if (isMap(replacement) || isSeq(replacement)) replacement.commentBefore = orphans;
  else replacement.comment = orphans;
  keepingAnchors(yaml, () => (pair.value = replacement));
}

/** Both values are in the form that the file takes. `undefined` is a setting that is not there. */
export function setSetting(yaml: Document, [section, name]: PlanPart, before: unknown, after: unknown): void {
  if (section === "devices") return patchMembers(yaml, ownOptions(yaml, name), before, after, 0);
  // Each secret is changed alone, so that one which comes from the environment is never written into the file.
  if (section === "alerts" && after !== undefined)
    return patchMembers(yaml, sectionOf(yaml, section), before, after, 0);
  const map = name === undefined ? rootOf(yaml) : sectionOf(yaml, section);
  const pair = name === undefined ? pairNamed(map, section) : map.items.find((item) => keyOf(item) === name);
  if (!pair && before !== undefined) throw new Error(`${name ?? section} comes from an anchor, and has no entry there`);
  if (after === undefined) removePair(yaml, map, pair);
  else if (pair) patch(yaml, pair, before, after, 0);
  else map.items.push(new Pair(keyNode(name ?? section), toNode(after, 0)));
  const isBare = map.items.length === 0 && commentsIn(map).length === 0;
  if (name !== undefined && isBare) removePair(yaml, rootOf(yaml), pairNamed(rootOf(yaml), section));
}
