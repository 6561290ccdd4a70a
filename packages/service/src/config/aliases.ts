import { isAlias, isCollection, isPair, visit, type Alias, type Document, type Node } from "yaml";

/**
 * How many keys and values aliases may add in all. It lets thousands of devices share one anchor, and stops aliases
 * of aliases, which can fill the memory in a few lines.
 */
const MAX_ALIASED_NODES = 200_000;

/** Every alias, in the file's order, with the node that it stands for, if there is one. */
export function aliasTargets(yaml: Document): Map<Alias, Node | undefined> {
  const anchored = new Map<string, Node>();
  const targets = new Map<Alias, Node | undefined>();
  visit(yaml, {
    Node(_, node) {
      if (isAlias(node)) targets.set(node, anchored.get(node.source));
      else if (node.anchor) anchored.set(node.anchor, node);
    },
  });
  return targets;
}

/** The alias at which the content grows out of bounds, or comes to contain itself. */
export function findExcessiveAlias(targets: ReadonlyMap<Alias, Node | undefined>): Alias | undefined {
  const sizes = new Map<unknown, number>();
  function sizeOf(node: unknown): number {
    if (isAlias(node)) return sizeOf(targets.get(node));
    if (isPair(node)) return sizeOf(node.key) + sizeOf(node.value);
    if (!isCollection(node)) return 1;
    let size = sizes.get(node);
    if (size === undefined) {
      // Only a node that contains itself is met again before its size is known.
      sizes.set(node, Infinity);
      size = (node.items as unknown[]).reduce<number>((sum, item) => sum + sizeOf(item), 1);
      sizes.set(node, size);
    }
    return size;
  }
  let total = 0;
  return [...targets.keys()].find((alias) => (total += sizeOf(alias)) > MAX_ALIASED_NODES);
}

/** Runs `edit`. If that removes a node with an anchor, the node takes the place of the first alias that refers to it. */
export function keepingAnchors(yaml: Document, edit: () => void): void {
  const targets = aliasTargets(yaml);
  edit();
  const present = new Set<Node>();
  visit(yaml, {
    Node(_, node) {
      present.add(node);
      const target = isAlias(node) ? targets.get(node) : undefined;
      if (!target || present.has(target)) return undefined;
      return Object.assign(target, { comment: node.comment, commentBefore: node.commentBefore });
    },
  });
}
