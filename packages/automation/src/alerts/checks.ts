import { convertTemperature, isTemperatureUnit } from "@hvac/hub";
import type { Device, DeviceType, Property, State, Value } from "@hvac/hub";
import { MINUTE_MS } from "../calendar/zone.js";
import type { Priority } from "../rules/rule.js";

const FILTER_WARNING_DAYS = 14;
export const FROST = { startC: 5, endC: 8, forMs: 10 * MINUTE_MS };

/** Their `currentTemperature` is a room's. A fridge's is not, and a sensor may hang out of doors. */
const ROOM_DEVICES: readonly DeviceType[] = ["airConditioner", "dehumidifier", "ventilation"];

interface Timing {
  readonly priority: Priority;
  readonly startAfterMs: number;
  readonly endAfterMs: number;
  readonly remindEveryMs?: number;
  readonly needsAcknowledging?: boolean;
}

const FAULT: Timing = { priority: 3, startAfterMs: MINUTE_MS, endAfterMs: 5 * MINUTE_MS };
const UPKEEP: Timing = { priority: 2, startAfterMs: 0, endAfterMs: 0, remindEveryMs: 7 * 24 * 60 * MINUTE_MS };

export const TIMINGS = {
  leak: { priority: 5, startAfterMs: 0, endAfterMs: 0, remindEveryMs: 30 * MINUTE_MS, needsAcknowledging: true },
  frost: { priority: 5, startAfterMs: FROST.forMs, endAfterMs: 0 },
  leftOff: { priority: 5, startAfterMs: 0, endAfterMs: 0, remindEveryMs: 30 * MINUTE_MS },
  full: FAULT,
  fault: FAULT,
  supply: { ...FAULT, priority: 2 },
  filter: UPKEEP,
  anode: UPKEEP,
} satisfies Record<string, Timing>;

/** An alert that needs no set-up, on one property. */
export interface Check {
  readonly kind: keyof typeof TIMINGS;
  readonly property: Property;
  /** Whether a known value shows the problem. `isOpen` says whether its alert is open. */
  isBad(value: NonNullable<Value>, isOpen: boolean, state: State): boolean;
  /** These two follow the device's name. */
  problem(value: Value): string;
  readonly end: string;
}

type Wording = readonly [kind: Check["kind"], problem: string, end: string];

const FLAGS: readonly (readonly [RegExp, ...Wording])[] = [
  [/leak/i, "leak", "has found a water leak.", "no longer reports a leak."],
  [/^leftOff$/, "leftOff", "may be off after a failed change of mode. Switch it on.", "is no longer left off."],
  [/^bucketFull$/, "full", "has a full bucket. Empty it.", "no longer has a full bucket."],
  [/^tankFull$/, "full", "has a full water tank. Empty it.", "no longer has a full tank."],
  [/^replace.*filter/i, "filter", "needs a new filter.", "no longer needs a new filter."],
  [/filter/i, "filter", "needs its filter cleaned.", "no longer needs its filter cleaned."],
  [/anode/i, "anode", "needs a new anode rod, which keeps the tank from rusting.", "no longer needs an anode rod."],
  [/^addRinseAid$/, "supply", "needs more rinse aid.", "has enough rinse aid again."],
  [/^addSalt$/, "supply", "needs more salt.", "has enough salt again."],
  [/batteryLow/i, "supply", "reports a low battery.", "no longer reports a low battery."],
  [/^pumpFault$/, "fault", "has a fault in its pump.", "no longer reports a fault in its pump."],
  [/^compressorFault$/, "fault", "has a fault in its compressor.", "no longer reports a fault in its compressor."],
  [/^selfTestFailed$/, "fault", "has failed its self-test.", "passes its self-test again."],
];

function flagCheck(property: Property): Check {
  const { name, label } = property;
  const general: Wording = ["fault", `reports a problem: ${label}.`, `no longer reports this problem: ${label}.`];
  const row = FLAGS.find(([pattern]) => pattern.test(name));
  const [kind, problem, end] = row ? ([row[1], row[2], row[3]] as const) : general;
  return { kind, property, isBad: (value) => Boolean(value), problem: () => problem, end };
}

function checkOf(property: Property, isInRoom: boolean): Check | undefined {
  const { name, role, type, unit } = property;
  if (role === "problem" && (type === "boolean" || type === "number")) return flagCheck(property);
  if (type !== "number") return undefined;
  if (name === "filterDaysLeft") {
    return {
      kind: "filter",
      property,
      isBad: (days) => Number(days) < FILTER_WARNING_DAYS,
      problem: (days) => `needs a new filter${Number(days) > 0 ? " within two weeks" : ""}.`,
      end: "no longer needs a new filter.",
    };
  }
  if (name === "fault" || name === "faultDisplay") {
    return {
      kind: "fault",
      property,
      // A unit may give one fault under both names.
      isBad: (code, isOpen, state) => code !== 0 && (name === "fault" || isOpen || !state.fault),
      problem: (code) => `reports a fault (number ${String(code)}). Look at its display.`,
      end: "no longer reports a fault.",
    };
  }
  if (role !== "currentTemperature" || !isInRoom || !isTemperatureUnit(unit)) return undefined;
  return {
    kind: "frost",
    property,
    isBad(degrees, isOpen) {
      const celsius = Number(convertTemperature(Number(degrees), unit, "°C").toFixed(3));
      return isOpen ? celsius <= FROST.endC : celsius < FROST.startC;
    },
    problem: (degrees) => `is in a room that is near freezing: ${String(degrees)} ${unit}.`,
    end: "is no longer near freezing.",
  };
}

/** Devices of one model share their list of properties, and so share their checks. */
const cache = new WeakMap<readonly Property[], { isInRoom: boolean; checks: readonly Check[] }>();

export function checksOf({ properties, info, capabilities }: Device): readonly Check[] {
  const isInRoom = ROOM_DEVICES.includes(info.type) || capabilities.class === "heatPump";
  const cached = cache.get(properties);
  if (cached?.isInRoom === isInRoom) return cached.checks;
  const checks = properties.flatMap((property) => checkOf(property, isInRoom) ?? []);
  cache.set(properties, { isInRoom, checks });
  return checks;
}
