import { InputError, matchName, quote } from "@hvac/core";
import type { DeviceSpec, Pin } from "@hvac/hub";
import { isAlias, isMap, isNode, isScalar, Pair, Scalar, visit, YAMLMap, type Document, type Node } from "yaml";
import { aliasTargets, keepingAnchors } from "./aliases.js";
import { escapeReferences } from "./document.js";

const keyOf = ({ key }: Pair): string => String(isScalar(key) ? key.value : key);
const pairNamed = (map: YAMLMap, name: string): Pair | undefined =>
  map.items.find((pair) => matchName(keyOf(pair), [name]));
const joinComments = (comments: (string | null | undefined)[]): string | undefined =>
  comments.filter(Boolean).join("\n") || undefined;

function toNode(option: string, value: unknown): unknown {
  if (Array.isArray(value)) return value.map((item) => toNode(option, item));
  // Every value in the file is read as text, and this option reads text as hex, so decimal digits would change it.
  if (typeof value === "number" && matchName(option, ["extraErds"]))
    return new Scalar(`0x${value.toString(16).padStart(4, "0")}`);
  const scalar = new Scalar(escapeReferences(String(value)));
  // Quoted, so that a name such as "null" or "No" is text to every reader.
  if (typeof value === "string") scalar.type = Scalar.QUOTE_DOUBLE;
  return scalar;
}

/** The map of devices, made if the file is empty or has an empty `devices:`. */
function devicesOf(yaml: Document): YAMLMap {
  if (!isMap(yaml.contents)) {
    yaml.commentBefore =
      joinComments([yaml.commentBefore, yaml.contents?.commentBefore, yaml.contents?.comment]) ?? null;
    yaml.contents = new YAMLMap();
  }
  const root = yaml.contents as YAMLMap;
  let pair = pairNamed(root, "devices");
  if (!pair) root.items.push((pair = yaml.createPair("devices", "")));
  if (!isMap(pair.value)) {
    const empty = isNode(pair.value) ? pair.value : undefined;
    pair.value = Object.assign(new YAMLMap(), { commentBefore: joinComments([empty?.commentBefore, empty?.comment]) });
  }
  const devices = pair.value as YAMLMap;
  if (devices.items.length === 0) devices.flow = false;
  return devices;
}

export function addDevice(yaml: Document, id: string, spec: DeviceSpec): void {
  const devices = devicesOf(yaml);
  if (devices.has(id))
    throw new InputError(`The configuration file already has a device ${quote(id)}.`, { code: "DUPLICATE_DEVICE" });
  const given = Object.entries(spec).filter(([, value]) => value !== undefined && value !== null);
  devices.items.push(yaml.createPair(id, Object.fromEntries(given.map(([key, value]) => [key, toNode(key, value)]))));
}

/** Removes an entry but keeps its comments, which may be a heading, or another device that was commented out. */
export function removeDevice(yaml: Document, id: string): void {
  const devices = devicesOf(yaml);
  const index = devices.items.findIndex((pair) => keyOf(pair) === id);
  if (index < 0) return;
  keepingAnchors(yaml, () => {
    const [removed] = devices.items.splice(index, 1);
    const comments: (string | null | undefined)[] = [];
    for (const node of [removed?.key, removed?.value]) {
      if (isNode(node))
        visit(node, { Node: (_, { commentBefore, comment }) => void comments.push(commentBefore, comment) });
    }
    const next = devices.items[index]?.key;
    if (isNode(next)) next.commentBefore = joinComments([...comments, next.commentBefore]);
    else devices.comment = joinComments([...comments, devices.comment]);
  });
}

function entryOf(yaml: Document, id: string): Pair {
  const entry = devicesOf(yaml).items.find((pair) => keyOf(pair) === id);
  if (!entry) throw new Error(`it has no entry of its own for the device ${quote(id)}`);
  return entry;
}

const isShared = (yaml: Document, node: unknown): boolean => [...aliasTargets(yaml).values()].includes(node as Node);

/**
 * The device's options, as a map that can be changed without affecting another device. If the entry is a bare URL
 * or is shared through an anchor, it is wrapped in a new map first.
 */
function ownOptions(yaml: Document, id: string): YAMLMap {
  const entry = entryOf(yaml, id);
  const { value } = entry;
  if (isMap(value) && !isShared(yaml, value)) return value;
  const options = new YAMLMap();
  options.items.push(new Pair(new Scalar(isMap(isAlias(value) ? value.resolve(yaml) : value) ? "<<" : "url"), value));
  entry.value = options;
  return options;
}

function setOption(yaml: Document, id: string, option: string, value: string): void {
  const options = ownOptions(yaml, id);
  const old = pairNamed(options, option);
  const comment = isNode(old?.value) ? old.value.comment : undefined;
  const node = Object.assign(toNode(option, value) as Scalar, { comment });
  keepingAnchors(yaml, () => {
    if (old) old.value = node;
    else options.items.push(new Pair(new Scalar(option), node));
  });
}

export function renameDevice(yaml: Document, id: string, name: string): void {
  setOption(yaml, id, "name", name);
}

/** Replaces the pin where it stands, in the URL's query or as a key, or else adds the key. `spec` is the entry as read. */
export function setPin(yaml: Document, id: string, spec: DeviceSpec, { option, value }: Pin): void {
  const { value: entry } = entryOf(yaml, id);
  const url = isMap(entry) ? pairNamed(entry, "url")?.value : entry;
  const inQuery = new RegExp(`(?<=[?&]${option}=)[^&]*`, "gi");
  const isInOwnUrl = isScalar(url) && inQuery.test(String(url.value)) && !isShared(yaml, entry) && !isShared(yaml, url);
  if (isInOwnUrl) url.value = String(url.value).replace(inQuery, () => encodeURIComponent(value));
  // A key beside the URL overrides the query, so if there is one, it must change too.
  if (!isInOwnUrl || Object.keys(spec).some((key) => matchName(key, [option]))) setOption(yaml, id, option, value);
}
