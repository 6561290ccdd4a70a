// Small steps on YAML's nodes, which every edit of the file needs.
import { matchName } from "@hvac/core";
import { isMap, isNode, isScalar, visit, YAMLMap, type Document, type Node, type Pair } from "yaml";
import { aliasTargets, keepingAnchors } from "./aliases.js";

export const keyOf = ({ key }: Pair): string => String(isScalar(key) ? key.value : key);

export const pairNamed = (map: YAMLMap, name: string): Pair | undefined =>
  map.items.find((pair) => matchName(keyOf(pair), [name]));

export const joinComments = (comments: (string | null | undefined)[]): string | undefined =>
  comments.filter(Boolean).join("\n") || undefined;

export const isShared = (yaml: Document, node: unknown): boolean =>
  [...aliasTargets(yaml).values()].includes(node as Node);

/** Every comment in and on these nodes, in order. */
export function commentsIn(...nodes: unknown[]): string[] {
  const comments: (string | null | undefined)[] = [];
  for (const node of nodes.filter(isNode))
    visit(node, { Node: (_, { commentBefore, comment }) => void comments.push(commentBefore, comment) });
  return comments.filter((comment): comment is string => Boolean(comment));
}

/** The top of the file, made if the file is empty. */
export function rootOf(yaml: Document): YAMLMap {
  if (!isMap(yaml.contents)) {
    yaml.commentBefore =
      joinComments([yaml.commentBefore, yaml.contents?.commentBefore, yaml.contents?.comment]) ?? null;
    yaml.contents = new YAMLMap();
  }
  return yaml.contents as YAMLMap;
}

/** A top-level section's map, made if the file lacks it or has only its heading. */
export function sectionOf(yaml: Document, name: string): YAMLMap {
  const root = rootOf(yaml);
  let pair = pairNamed(root, name);
  if (!pair) root.items.push((pair = yaml.createPair(name, "")));
  if (!isMap(pair.value)) {
    const empty = isNode(pair.value) ? pair.value : undefined;
    pair.value = Object.assign(new YAMLMap(), { commentBefore: joinComments([empty?.commentBefore, empty?.comment]) });
  }
  const section = pair.value as YAMLMap;
  if (section.items.length === 0) section.flow = false;
  return section;
}

/** Removes an entry but keeps its comments, which may be a heading, or another entry that was commented out. */
export function removePair(yaml: Document, map: YAMLMap, pair: Pair | undefined): void {
  if (!pair) return;
  keepingAnchors(yaml, () => {
    const index = map.items.indexOf(pair);
    map.items.splice(index, 1);
    const comments = commentsIn(pair.key, pair.value);
    const next = map.items[index]?.key;
    if (isNode(next)) next.commentBefore = joinComments([...comments, next.commentBefore]);
    else map.comment = joinComments([...comments, map.comment]);
  });
}
