import { InputError, matchName, quote } from "@hvac/core";
import type { DeviceSpec } from "@hvac/hub";
import { isMap, isNode, isScalar, Scalar, visit, YAMLMap, type Document, type Pair } from "yaml";
import { escapeReferences } from "./document.js";

const keyOf = ({ key }: Pair): string => String(isScalar(key) ? key.value : key);
const pairNamed = (map: YAMLMap, name: string): Pair | undefined =>
  map.items.find((pair) => matchName(keyOf(pair), [name]));
const joinComments = (comments: (string | null | undefined)[]): string | undefined =>
  comments.filter(Boolean).join("\n") || undefined;

function toNode(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(toNode);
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
  devices.items.push(yaml.createPair(id, Object.fromEntries(given.map(([key, value]) => [key, toNode(value)]))));
}

/** The device's comments stay: they may head a group, or be a neighbour that was commented out. */
export function removeDevice(yaml: Document, id: string): void {
  const devices = devicesOf(yaml);
  const index = devices.items.findIndex((pair) => keyOf(pair) === id);
  if (index < 0) return;
  const [removed] = devices.items.splice(index, 1);
  const comments: (string | null | undefined)[] = [];
  for (const node of [removed?.key, removed?.value]) {
    if (isNode(node))
      visit(node, { Node: (_, { commentBefore, comment }) => void comments.push(commentBefore, comment) });
  }
  const next = devices.items[index]?.key;
  if (isNode(next)) next.commentBefore = joinComments([...comments, next.commentBefore]);
  else devices.comment = joinComments([...comments, devices.comment]);
}

export function renameDevice(yaml: Document, id: string, name: string): void {
  const device = devicesOf(yaml).items.find((pair) => keyOf(pair) === id);
  if (!device) throw new Error(`it no longer has the device ${quote(id)}`);
  if (isScalar(device.value)) device.value = yaml.createNode({ url: device.value });
  if (!isMap(device.value)) throw new Error(`the device ${quote(id)} is an alias of another`);
  const old = pairNamed(device.value, "name");
  const comment = isNode(old?.value) ? old.value.comment : undefined;
  device.value.set(old?.key ?? "name", Object.assign(toNode(name) as Scalar, { comment }));
}
