import { InputError, matchName, quote } from "@hvac/core";
import type { DeviceSpec, DriverDeclaration, Pin } from "@hvac/hub";
import { isAlias, isMap, isNode, isScalar, Pair, Scalar, YAMLMap, type Document } from "yaml";
import { keepingAnchors } from "./aliases.js";
import { escapeReferences } from "./document.js";
import { isShared, keyOf, pairNamed, removePair, sectionOf } from "./nodes.js";

function toNode(value: unknown, isHex = false): unknown {
  if (Array.isArray(value)) return value.map((item) => toNode(item, isHex));
  if (typeof value === "object" && value !== null)
    return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, toNode(member)]));
  // Every value in the file is read as text, so decimal digits would change one whose text is read as hex.
  if (typeof value === "number" && isHex) return new Scalar(`0x${value.toString(16).padStart(4, "0")}`);
  const scalar = new Scalar(escapeReferences(String(value)));
  // Quoted, so that a name such as "null" or "No" is text to every reader.
  if (typeof value === "string") scalar.type = Scalar.QUOTE_DOUBLE;
  return scalar;
}

const devicesOf = (yaml: Document): YAMLMap => sectionOf(yaml, "devices");

export function addDevice(yaml: Document, id: string, spec: DeviceSpec, { hexOptions = [] }: DriverDeclaration): void {
  const devices = devicesOf(yaml);
  if (devices.has(id))
    throw new InputError(`The configuration file already has a device ${quote(id)}.`, { code: "DUPLICATE_DEVICE" });
  const given = Object.entries(spec).filter(([, value]) => value !== undefined && value !== null);
  const nodes = given.map(([key, value]) => [key, toNode(value, matchName(key, hexOptions) !== undefined)]);
  devices.items.push(yaml.createPair(id, Object.fromEntries(nodes)));
}

export function removeDevice(yaml: Document, id: string): void {
  const devices = devicesOf(yaml);
  removePair(
    yaml,
    devices,
    devices.items.find((pair) => keyOf(pair) === id),
  );
}

function entryOf(yaml: Document, id: string): Pair {
  const entry = devicesOf(yaml).items.find((pair) => keyOf(pair) === id);
  if (!entry) throw new Error(`it has no entry of its own for the device ${quote(id)}`);
  return entry;
}

/**
 * The device's options, as a map that can be changed without affecting another device. If the entry is a bare URL
 * or is shared through an anchor, it is wrapped in a new map first.
 */
export function ownOptions(yaml: Document, id: string): YAMLMap {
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
  const node = Object.assign(toNode(value) as Scalar, { comment });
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
