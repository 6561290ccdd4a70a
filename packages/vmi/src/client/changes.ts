import { InputError, quote, requireName } from "@hvac/core";
import { LIMITS, SPEEDS, type Command, type Speed } from "@hvac/vmi-codec";
import type { Fields } from "./channel.js";
import type { VmiState } from "./readings.js";

/** What `set` can change. */
export interface VmiChanges {
  fanSpeed?: Speed;
  boost?: boolean;
  nightBoost?: boolean;
  /** Switching it off also clears the target. */
  preheat?: boolean;
  /** 12 to 18 °C, which also starts the heater; 0 or `null` stops it. */
  preheatTemperature?: number | null;
  /** 22 to 37 °C. */
  summerLimit?: number;
  /** 0 to 255; 0 ends the holiday. */
  holidayDays?: number;
  /** Enabling the schedule can start the heater. */
  scheduleEnabled?: boolean;
}

/** One checked change. */
export interface Change {
  readonly name: keyof VmiChanges;
  readonly wanted: unknown;
  /** Absent for a value beyond the limits that the unit shows already. It is confirmed, and never sent. */
  readonly command?: Command;
  readonly actual: (state: Fields<"STATE">) => unknown;
}

// Changes are sent in this order. The schedule comes first: enabling it takes effect at once, and would undo a speed or
// a preheat setting that was sent before it.
const NAMES = [
  "scheduleEnabled",
  "holidayDays",
  "fanSpeed",
  "boost",
  "nightBoost",
  "preheat",
  "preheatTemperature",
  "summerLimit",
] as const;

export const checkSpeed = (value: unknown): Speed => requireName("speed", value, SPEEDS);

export function checkFlag(name: string, value: unknown): boolean {
  if (typeof value === "boolean") return value;
  throw new InputError(`${name} must be true or false, not ${quote(value)}.`);
}

export function checkWhole(name: string, value: unknown, { min, max }: { min: number; max: number }): number {
  if (typeof value === "number" && Number.isInteger(value) && value >= min && value <= max) return value;
  throw new InputError(`${name} must be a whole number from ${min} to ${max}, not ${quote(value)}.`);
}

/** Checks that an object has no members but `names`, and gives them under those names, however they were spelt. */
export function checkMembers<const Name extends string>(
  what: string,
  value: unknown,
  names: readonly Name[],
): Partial<Record<Name, unknown>> {
  if (typeof value !== "object" || value === null || Array.isArray(value))
    throw new InputError(`${what} must be an object, not ${quote(value)}.`);
  const members: Partial<Record<Name, unknown>> = {};
  for (const [typed, member] of Object.entries(value as Record<string, unknown>)) {
    const name = requireName("name", typed, names);
    if (name in members) throw new InputError(`${name} is given twice.`);
    members[name] = member;
  }
  return members;
}

export function toChange(name: keyof VmiChanges, value: unknown): Change {
  const change = (wanted: unknown, command: Command, actual: Change["actual"]): Change => ({
    name,
    wanted,
    command,
    actual,
  });
  switch (name) {
    case "fanSpeed": {
      const speed = checkSpeed(value);
      return change(speed, { name, speed }, (state) => state.speed);
    }
    case "boost":
      return change(value, { name, on: checkFlag(name, value) }, (state) => state.boost);
    case "nightBoost":
      return change(checkFlag(name, value), { name: "toggleNightBoost" }, (state) => state.nightBoost);
    case "preheat":
      return change(value, { name, on: checkFlag(name, value) }, (state) => state.preheatOn);
    case "preheatTemperature": {
      const celsius = value === null || value === 0 ? 0 : checkWhole(name, value, LIMITS.preheatC);
      return change(celsius, { name: "preheatTarget", celsius }, (state) => state.preheatTargetC);
    }
    case "summerLimit":
      return change(
        value,
        { name, celsius: checkWhole(name, value, LIMITS.summerLimitC) },
        (state) => state.summerLimitC,
      );
    case "holidayDays":
      return change(
        value,
        { name: "holiday", days: checkWhole(name, value, LIMITS.holidayDays) },
        (state) => state.holidayDays,
      );
    case "scheduleEnabled":
      return change(value, { name: "timeSlots", on: checkFlag(name, value) }, (state) => state.scheduleEnabled);
  }
}

/** The settings that a unit can report beyond the limits of what may be sent. */
const UNBOUNDED: Partial<Record<keyof VmiChanges, Change["actual"]>> = {
  preheatTemperature: (state) => state.preheatTargetC,
  summerLimit: (state) => state.summerLimitC,
};

function toChangeOrKeep(name: keyof VmiChanges, value: unknown, shown: VmiState | null): Change {
  try {
    return toChange(name, value);
  } catch (refusal) {
    const actual = UNBOUNDED[name];
    if (!actual || value !== shown?.[name]) throw refusal;
    return { name, wanted: value, actual };
  }
}

/** Checks everything before anything is sent. A value in `shown` passes whatever the limits. */
export function checkChanges(input: unknown, shown: VmiState | null = null): Change[] {
  const given = checkMembers("The changes", input, NAMES);
  const changes = NAMES.filter((name) => given[name] !== undefined).map((name) =>
    toChangeOrKeep(name, given[name], shown),
  );
  if (changes.length === 0) throw new InputError('Name at least one change, such as { fanSpeed: "high" }.');
  const { preheat, preheatTemperature } = given;
  const sendsTarget = changes.some(({ name, command }) => name === "preheatTemperature" && command);
  if (preheat !== undefined && sendsTarget && preheat !== Boolean(preheatTemperature))
    throw new InputError("preheat and preheatTemperature disagree: a target starts the heater, and none stops it.");
  return changes;
}
