// YAML gives some characters a meaning that swallows what a person meant as a password or a name.
// No message here quotes the file, since what was swallowed may be a secret.
import { matchName } from "@hvac/core";
import { isAlias, isMap, isPair, isScalar, visit, type Document, type Node, type Pair, type Scalar } from "yaml";
import { aliasTargets, findExcessiveAlias } from "./aliases.js";
import { keyOf } from "./nodes.js";

export interface Misreading {
  readonly offset: number;
  readonly message: string;
  /** It may be just what was meant, so the file still opens. */
  readonly isDoubtful?: boolean;
}

type Verdict = Omit<Misreading, "offset">;

/** What a node is the value of. */
interface Place {
  /** Its value may be any text, so one may well start with # or &. */
  readonly takesAnyText: boolean;
  readonly isSecret: boolean;
  /** It is a heading such as `devices:`. */
  readonly isSection: boolean;
}

/** The keys whose values may be any text, in one top-level section or at the top itself (`undefined`). */
export interface TextKeys {
  readonly section: string | undefined;
  readonly secret?: readonly string[] | undefined;
  readonly other?: readonly string[] | undefined;
}

const STANDARD_TAG = /^tag:yaml\.org,2002:(str|int|float|bool|null|map|seq|merge)$/;
const QUOTE_IT = "Put the whole value in single quotes, like 'this'.";

const isEmpty = (node: Node): boolean => isScalar(node) && node.type === "PLAIN" && node.source === "";
const startOf = (node: unknown): number => (node as Node | null)?.range?.[0] ?? 0;

function placeOf(role: unknown, ancestors: readonly unknown[], textKeys: readonly TextKeys[]): Place {
  const keys = ancestors.filter(isPair).map(({ key }) => (isScalar(key) ? String(key.value) : ""));
  const [heading = "", key = ""] = [keys[0], keys.at(-1)];
  const isDeviceId = keys.length === 2 && matchName(heading, ["devices"]) !== undefined;
  const here = textKeys.filter(({ section }) =>
    section === undefined ? keys.length === 1 : keys.length > 1 && matchName(heading, [section]),
  );
  const isOneOf = (kind: "secret" | "other"): boolean =>
    role === "value" && !isDeviceId && here.some((names) => matchName(key, names[kind] ?? []));
  const isSecret = isOneOf("secret");
  const takesAnyText = isSecret || isOneOf("other");
  return { takesAnyText, isSecret, isSection: keys.length <= 1 && !takesAnyText };
}

function checkTag(node: Node): Verdict | undefined {
  const { tag } = node;
  if (tag === undefined) return undefined;
  if (STANDARD_TAG.test(tag) && (!isEmpty(node) || tag.endsWith(":null"))) return undefined;
  if (tag === "!" && !(isScalar(node) && node.type === "PLAIN")) return undefined;
  if (["!secret", "!env_var", "!include"].includes(tag) && !isEmpty(node)) {
    const advice = "Write the value here in single quotes, or write ${NAME} and set that environment variable.";
    return { message: `Home Assistant's tags, which start with !, do not work in this file. ${advice}` };
  }
  return { message: `YAML takes a word that starts with ! for a tag, and drops it. ${QUOTE_IT}` };
}

function checkAnchor(node: Scalar, place: Place, isUsed: boolean): Verdict | undefined {
  if (node.anchor === undefined) return undefined;
  const message = `YAML takes a word that starts with & for an anchor, and drops it. ${QUOTE_IT}`;
  if (isEmpty(node)) return place.isSecret || !(isUsed || place.isSection) ? { message } : undefined;
  return place.takesAnyText && !isUsed && node.type === "PLAIN" ? { message, isDoubtful: true } : undefined;
}

/** People put a space after the # of a comment. So `password: #abc` is more likely a value than a comment. */
function checkComment(node: Scalar, place: Place, text: string): Verdict | undefined {
  if (!place.takesAnyText || node.type !== "PLAIN") return undefined;
  const hashWord = /[ \t]*#+[^\s#]/y;
  hashWord.lastIndex = node.range?.[1] ?? 0;
  if (!hashWord.test(text)) return undefined;
  const message = `YAML takes # for the start of a comment, and drops the rest of the line. ${QUOTE_IT} If it is a comment, put a space after the #.`;
  return { message, isDoubtful: !isEmpty(node) };
}

function checkQuotes({ type, source = "" }: Scalar, { isSecret }: Place): Verdict | undefined {
  const curly = isSecret ? /^[“”„‘’‚«»]/ : /^[“”„‘’‚][^“”„]*[“”‘’"']$/;
  if (type !== "PLAIN" || !curly.test(source)) return undefined;
  return { message: `These curly quotes would become part of the value. Type straight ones, like 'this'.` };
}

/** Finds a value that YAML took for a key. The error for an unknown key would print it, and it may be a secret. */
function checkKey({ key, value }: Pair, ancestors: readonly unknown[]): Verdict | undefined {
  const [parent, headings] = [ancestors.at(-1), ancestors.filter(isPair).map(keyOf)];
  // The name of a scene or rule may be any text.
  const isName = headings.length === 1 && matchName(headings[0] ?? "", ["scenes", "rules"]) !== undefined;
  if (isScalar(key) && !(isName && key.type !== "PLAIN") && /[:=]/.test(key.source ?? ""))
    return { message: 'Write each setting as "key: value", with a space after the colon.' };
  if (value === null && isMap(parent) && parent.flow)
    return { message: `Inside { }, a comma ends a value, and each key needs a colon and a space. ${QUOTE_IT}` };
  return undefined;
}

/** Where `yaml`, which was parsed from `text`, does not say what its writer is likely to have meant. */
export function findMisreadings(yaml: Document, text: string, textKeys: readonly TextKeys[]): Misreading[] {
  const targets = aliasTargets(yaml);
  const used = new Set(targets.values());
  const found: Misreading[] = [];
  const note = (node: unknown, verdict: Verdict | undefined): void => {
    if (verdict) found.push({ ...verdict, offset: startOf(node) });
  };
  visit(yaml, {
    Pair: (_, pair, ancestors) => note(pair.key, checkKey(pair, ancestors)),
    Node(role, node, ancestors) {
      if (isAlias(node)) {
        const message = `YAML takes a word that starts with * for an alias, and no anchor above has that name. ${QUOTE_IT}`;
        if (!targets.get(node)) note(node, { message });
        return;
      }
      note(node, checkTag(node));
      if (!isScalar(node)) return;
      const place = placeOf(role, ancestors, textKeys);
      note(node, checkAnchor(node, place, used.has(node)));
      note(node, checkComment(node, place, text));
      note(node, checkQuotes(node, place));
    },
  });
  const excessive = findExcessiveAlias(targets);
  const message = "The alias count is too high here: aliases repeat each other, or one contains itself. Write it out.";
  if (excessive) note(excessive, { message });
  return found;
}
