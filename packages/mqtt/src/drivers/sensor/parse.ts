import { convertTemperature, readBoolean, readTemperatureUnit, type Property, type Value } from "@hvac/hub";
import { hasWildcard, type BrokerMessage } from "../shared-broker.js";
import { layoutOfObject, propertyOfBare, valueAt } from "./layouts.js";
import { isObject, type Mapping, type SensorSettings } from "./options.js";

const MAX_PAYLOAD_LENGTH = 16_384;
const MAX_TEXT_LENGTH = 255;
const RANGES = new Map([
  ["currentTemperature", { min: -40, max: 60 }],
  ["humidity", { min: 0, max: 100 }],
  ["battery", { min: 0, max: 100 }],
]);

export type KnownValue = NonNullable<Value>;

export interface Parsed {
  /** The valid readings, by property. */
  readonly values: ReadonlyMap<string, KnownValue>;
  /** Why some or all of the message was ignored. */
  readonly fault?: string | undefined;
  /** Which sensor sent it, where a gateway says so. */
  readonly sender?: string | undefined;
}

function readNumber(raw: unknown): number | undefined {
  // `Number` alone would read "" and null as 0.
  const isDecimal = typeof raw === "string" && /^[+-]?\d+([.,]\d+)?$/.test(raw.trim());
  const amount = isDecimal ? Number(raw.replace(",", ".")) : raw;
  return typeof amount === "number" && Number.isFinite(amount) ? amount : undefined;
}

function readFlag(raw: unknown): boolean | undefined {
  if (typeof raw === "string" && /^(open|closed?)$/i.test(raw)) return raw.toLowerCase() === "open";
  return readBoolean(raw);
}

function readValue(raw: unknown, { name, type }: Property, mapping: Mapping, unit: unknown): KnownValue | undefined {
  if (type === "boolean") {
    const flag = readFlag(raw);
    return flag === undefined ? undefined : flag !== (mapping.invert ?? false);
  }
  if (type === "text") {
    const text = typeof raw === "number" || typeof raw === "boolean" ? String(raw) : raw;
    return typeof text === "string" && text !== "" && text.length <= MAX_TEXT_LENGTH ? text : undefined;
  }
  let amount = readNumber(raw);
  if (amount === undefined) return undefined;
  if (name === "currentTemperature") {
    const from = typeof unit === "string" ? readTemperatureUnit(unit) : undefined;
    if (!from) return undefined;
    amount = Math.round(convertTemperature(amount, from, "°C") * 100) / 100;
  }
  const { min = -Infinity, max = Infinity } = RANGES.get(name) ?? {};
  return amount >= min && amount <= max ? amount : undefined;
}

/** Text that is not JSON, such as `nan` or `ON`, is a bare value. `undefined` is JSON that is broken. */
function readPayload(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return /^[{[]/.test(text) ? undefined : text;
  }
}

function layoutOf(root: unknown, topic: string, { filter, values }: SensorSettings): Map<string, Mapping> {
  const isBare = typeof root !== "object" || root === null;
  const mapped = [...values].filter(([, { path }]) => (path.length === 0) === isBare);
  const usual = isObject(root) ? layoutOfObject(root) : new Map<string, Mapping>();
  const text = typeof root === "string" ? root : isBare && JSON.stringify(root);
  const bareName = text !== false && mapped.length === 0 && propertyOfBare(topic, text, !hasWildcard(filter));
  if (bareName) usual.set(bareName, { path: [] });
  return new Map([...[...usual].filter(([name]) => !values.has(name)), ...mapped]);
}

function textAt(root: unknown, field: string): string | undefined {
  const value = valueAt(root, [field]);
  return typeof value === "string" || typeof value === "number" || typeof value === "boolean"
    ? String(value)
    : undefined;
}

/** The readings in a message, or `undefined` if it is another sensor's. It never throws. */
export function parseMessage(
  { topic, payload }: BrokerMessage,
  settings: SensorSettings,
  properties: ReadonlyMap<string, Property>,
): Parsed | undefined {
  const values = new Map<string, KnownValue>();
  if (payload.length > MAX_PAYLOAD_LENGTH) return { values, fault: `it is over ${MAX_PAYLOAD_LENGTH} characters long` };
  const root = readPayload(payload.trim());
  if (root === undefined) return { values, fault: "its JSON is broken" };
  if (!settings.match.every(([field, value]) => textAt(root, field) === value)) return undefined;
  let fault: string | undefined;
  for (const [name, mapping] of layoutOf(root, topic, settings)) {
    const raw = valueAt(root, mapping.path);
    const property = properties.get(name);
    if (raw === undefined || !property) continue;
    const value = readValue(raw, property, mapping, mapping.unit ?? valueAt(root, ["TempUnit"]) ?? settings.unit);
    if (value === undefined) fault = `its ${name} is not a valid reading`;
    else values.set(name, value);
  }
  // With Shelly, `id` numbers the parts of one sensor, and there is no `model`.
  const sender = textAt(root, "model") === undefined ? undefined : textAt(root, "id");
  return { values, fault, sender };
}
