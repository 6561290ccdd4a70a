import { InputError, matchName, quote, requireName } from "@hvac/core";
import { formatErd } from "@hvac/gea2-framing";
import { presentMode, resolveProperties, type Resolved } from "./describe.js";
import { encodeField, fits } from "./field.js";
import { describeBounds, statusField, writtenField } from "./limits.js";
import { writtenErd, type Row } from "./tables/row.js";
import type { ErdValues, GeProperty, ProtocolOption } from "./types.js";

type Setting = boolean | number | string;

/** One write. It is confirmed when the property shows `value` after `statusErd` is read again. */
export interface PlannedChange {
  readonly name: string;
  readonly value: Setting;
  /** The ERD to write. */
  readonly erd: number;
  readonly statusErd: number;
  /** The ERD holds other things too, so `apply` must be given a fresh reading of it. */
  readonly partial: boolean;
  /** The appliance shows this value, but it must not be sent. So it is only confirmed. */
  readonly isKept: boolean;
  /** The bytes to write. */
  apply(current: Uint8Array | undefined): Uint8Array;
}

const TOLERANCE = 1e-6;

function checkValue(
  { name, type, options = [], min = 0, max = 0, step = 1, unit }: GeProperty,
  input: unknown,
): Setting {
  if (type === "enum") return requireName(name, input, options);
  if (type === "boolean") {
    if (typeof input === "boolean") return input;
    throw new InputError(`${name} cannot be ${quote(input)}. Allowed: true, false.`);
  }
  if (typeof input === "number") {
    const onStep = Number((min + Math.round((input - min) / step) * step).toFixed(6));
    if (Math.abs(onStep - input) < TOLERANCE && onStep >= min && onStep <= max) return onStep;
  }
  throw new InputError(
    `${name} cannot be ${quote(input)}. Allowed: ${describeBounds({ min, max, step }, unit)} in steps of ${step}.`,
  );
}

/** The value that the appliance shows, if `input` names it. An enum value without a name may be typed as text. */
function shownAs({ property, value }: Resolved, input: unknown): Setting | undefined {
  const isNamed = property.type === "enum" && typeof input === "string" && matchName(input, [String(value)]);
  return value !== null && (input === value || isNamed) ? value : undefined;
}

function checkChange(target: Resolved, input: unknown, mode: string): Setting {
  const shown = shownAs(target, input);
  if (shown !== undefined) return shown;
  if (target.property.blockedInModes?.includes(mode))
    throw new InputError(`${target.row.name} cannot be changed in ${mode} mode.`);
  return checkValue(target.property, input);
}

/** A shown value between the steps is written. One beyond the limits, or a service mode, could do harm. */
function maySend(
  { type, options = [], min = 0, max = 0, blockedInModes }: GeProperty,
  value: Setting,
  mode: string,
): boolean {
  if (blockedInModes?.includes(mode)) return false;
  if (type === "enum") return typeof value === "string" && options.includes(value);
  return typeof value !== "number" || (value >= min && value <= max);
}

function findWritable(typed: string, properties: ReadonlyMap<string, Resolved>): Resolved {
  const writable = [...properties.values()].filter(({ property }) => property.writable).map(({ row }) => row.name);
  const name = matchName(typed, [...properties.keys()]) ?? requireName("property", typed, writable);
  const found = properties.get(name);
  if (!found?.property.writable)
    throw new InputError(`${name} is read-only. Allowed: ${writable.join(", ") || "none"}.`);
  return found;
}

function planWrite({ row, property }: Resolved, value: Setting, values: ErdValues, mode: string): PlannedChange {
  const erd = writtenErd(row) ?? row.erd;
  const field = writtenField(row);
  const partial = (values.get(erd)?.length ?? 0) > field.size;
  const apply = (current: Uint8Array | undefined): Uint8Array => {
    const data = current ?? (partial ? undefined : new Uint8Array(field.size));
    // Guessing the other bytes would change settings that nobody asked for.
    if (!data || !fits(field, data))
      throw new InputError(`${row.name} cannot be changed without a whole reading of ERD ${formatErd(erd)}.`);
    return encodeField(field, value, data);
  };
  return { name: row.name, value, erd, statusErd: row.erd, partial, isKept: !maySend(property, value, mode), apply };
}

/** A key for the place that holds a row's value. Rows with the same key are one setting under two names. */
export function settingKey(row: Row): string {
  const { at, mask } = statusField(row);
  return `${formatErd(row.erd)} byte ${at}${mask === undefined ? "" : ` bits ${mask}`}`;
}

function checkDistinct(chosen: ReadonlyMap<Resolved, Setting>, target: Resolved, value: Setting): void {
  const { name } = target.row;
  if (chosen.has(target)) throw new InputError(`${name} is given twice; give it once.`);
  for (const [{ row }, other] of chosen) {
    if (settingKey(row) === settingKey(target.row) && other !== value)
      throw new InputError(`${row.name} and ${name} are the same setting in this mode; give one of them.`);
  }
}

/**
 * Checks every change and turns it into a write, or throws an `InputError`. The order is power, the mode, the rest.
 * Switching off must not depend on another step, a unit that is off may ignore changes, and the mode decides which
 * setpoint is meant and its limits.
 */
export function planChanges(
  changes: Readonly<Record<string, unknown>>,
  values: ErdValues,
  { protocol }: ProtocolOption,
): PlannedChange[] {
  const entries = Object.entries(changes);
  const modeEntry = entries.find(([typed]) => matchName(typed, ["mode"]));
  const present = presentMode(values);
  const mode = modeEntry
    ? String(checkChange(findWritable(modeEntry[0], resolveProperties(values, { protocol })), modeEntry[1], present))
    : present;
  const properties = resolveProperties(values, { protocol, mode });

  const chosen = new Map<Resolved, Setting>();
  for (const [typed, input] of entries) {
    const target = findWritable(typed, properties);
    const value = checkChange(target, input, mode);
    checkDistinct(chosen, target, value);
    chosen.set(target, value);
  }
  if (chosen.size === 0) throw new InputError("Nothing to change.");
  for (const { row } of [...chosen.keys()]) {
    const override = row.switchesOff === undefined ? undefined : properties.get(row.switchesOff);
    if (override?.value === true && override.property.writable && !chosen.has(override)) chosen.set(override, false);
  }

  const listed = [...properties.values()];
  const rank = ([target]: [Resolved, Setting]): number => (target.row.role === "power" ? -1 : listed.indexOf(target));
  return [...chosen].sort((a, b) => rank(a) - rank(b)).map(([target, value]) => planWrite(target, value, values, mode));
}
