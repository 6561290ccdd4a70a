// Where the usual senders put their values.
import { isObject, type Mapping } from "./options.js";

type Path = Mapping["path"];

/** The value at `path`, or `undefined` if a key is missing. */
export function valueAt(root: unknown, path: Path): unknown {
  let value = root;
  for (const key of path) {
    if (typeof value !== "object" || value === null || !Object.hasOwn(value, key)) return undefined;
    value = (value as Record<string | number, unknown>)[key];
  }
  return value;
}

/** By property, the keys of zigbee2mqtt, Tasmota, Shelly, Theengs and rtl_433. The first that a message has counts. */
const KEYS: Readonly<Record<string, readonly Mapping[]>> = {
  currentTemperature: [
    ...["tC", "tempc", "temperature_C"].map((key) => ({ path: [key], unit: "°C" })),
    ...["tF", "tempf", "temperature_F"].map((key) => ({ path: [key], unit: "°F" })),
    { path: ["temperature"] },
    { path: ["Temperature"] },
  ],
  humidity: ["humidity", "Humidity", "rh", "hum"].map((key) => ({ path: [key] })),
  // To zigbee2mqtt, a contact that is made is a window that is closed.
  open: [{ path: ["contact"], invert: true }, { path: ["open"] }],
  battery: [{ path: ["battery", "percent"] }, { path: ["battery"] }, { path: ["batt"] }],
};

/** The objects of a message that may hold readings. Those for the heat of the sender's own circuits are left out. */
function placesIn(message: Record<string, unknown>): Path[] {
  if (isObject(message.params)) {
    const components = Object.keys(message.params).filter((key) => /^(temperature|humidity|devicepower):/.test(key));
    return components.map((key) => ["params", key]);
  }
  const isTasmota = "TempUnit" in message || "Time" in message;
  const chips = isTasmota ? Object.keys(message).filter((key) => !key.startsWith("ESP32")) : [];
  return [[], ...chips.map((chip) => [chip])];
}

/** Where this JSON message has the usual properties. */
export function layoutOfObject(message: Record<string, unknown>): Map<string, Mapping> {
  const layout = new Map<string, Mapping>();
  for (const place of placesIn(message)) {
    for (const [name, keys] of Object.entries(KEYS)) {
      const key = keys.find(({ path }) => valueAt(message, [...place, ...path]) !== undefined);
      if (key && !layout.has(name)) layout.set(name, { ...key, path: [...place, ...key.path] });
    }
  }
  return layout;
}

const WORDS = [
  ["battery", /batt/i],
  ["humidity", /(humid(?!.*temp)|(^|[^a-z])(hum|rh)$)/i],
  ["currentTemperature", /temp/i],
] as const;

/**
 * Which property a bare payload is. The topic's last level tells, or with ESPHome the one before `state`. Failing
 * that it is a temperature, unless a wildcard let it in: the sender's other topics hold all sorts of numbers.
 */
export function propertyOfBare(topic: string, payload: string, isExactTopic: boolean): string | undefined {
  const level =
    topic
      .replace(/\/state$/, "")
      .split("/")
      .at(-1) ?? "";
  if (/^(open|closed?)$/i.test(payload)) return "open";
  if (/^(on|off|true|false)$/i.test(payload)) return isExactTopic || /window|door/i.test(level) ? "open" : undefined;
  return WORDS.find(([, word]) => word.test(level))?.[0] ?? (isExactTopic ? "currentTemperature" : undefined);
}
