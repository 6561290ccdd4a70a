import { InputError, quote, type State } from "@hvac/core";
import { parseProfileChanges, PROFILES, type Profile } from "../../profiles/index.js";
import { GREE_PROPERTIES, parseChanges, validate, type GreeChanges } from "../../properties/index.js";
import type { Columns } from "../../protocol/index.js";
import { rawOnly } from "../errors.js";
import type { Settings } from "../options.js";
import type { Unit } from "./unit.js";
import { profileWrite, propertyWrite, type Write } from "./writes.js";

/** Checked changes, and how to send them. */
export interface Plan {
  readonly parsed: State;
  readonly warnings: string[];
  /** Gives the columns, from those that the unit will have by then. Throws an `InputError` if they cannot be sent. */
  readonly prepare: (base: Columns) => Write;
}

/** Applies the `validation` option: returns the warnings, or throws for a violation if it is strict. */
function enforce(changes: GreeChanges, unit: Unit, settings: Settings): string[] {
  if (settings.validation === "none") return [];
  const { violations, warnings } = validate(changes, unit.state.shown, settings);
  const messages = violations.map(({ message }) => message);
  if (settings.validation === "strict" && messages.length > 0) {
    throw new InputError(`Nothing was sent: ${messages.join("; ")}.`, { code: "VALIDATION_FAILED" });
  }
  return [...messages, ...warnings];
}

function planAirConditioner(changes: unknown, unit: Unit, settings: Settings): Plan {
  const parsed = parseChanges(changes, settings, unit.state.shown);
  const prepare = (base: Columns): Write => {
    const known = unit.session?.traits?.fineSetpoint ? { HalfTemEn: 1, ...base } : base;
    return propertyWrite(parsed, known, unit.readOptions);
  };
  return { parsed: { ...parsed }, warnings: enforce(parsed, unit, settings), prepare };
}

/** Release 0.1.0 took a dehumidifier for an air conditioner, so programs call its `mute` by the name `quiet`. */
function withReleasedNames(changes: unknown, { name }: Profile): unknown {
  if (name !== "dehumidifier" || typeof changes !== "object" || !changes || !("quiet" in changes)) return changes;
  const { quiet, ...rest } = changes;
  return { mute: quiet, ...rest };
}

function planProfile(changes: unknown, unit: Unit, profile: Profile): Plan {
  if (profile.name === "raw") throw rawOnly();
  const { properties, values } = unit.product;
  const parsed = parseProfileChanges(properties, withReleasedNames(changes, profile), values);
  const prepare = (base: Columns): Write => {
    const refusals = profile.object?.(parsed, base).refusals ?? [];
    if (refusals.length > 0)
      throw new InputError(`Nothing was sent. ${refusals.join(" ")}`, { code: "VALIDATION_FAILED" });
    return profileWrite(profile, parsed, base, unit.readOptions);
  };
  return { parsed, warnings: [...(profile.object?.(parsed, unit.intendedColumns).warnings ?? [])], prepare };
}

/** Whether the changes name a property that some product has, and an air conditioner has not. */
export function namesOtherProduct(changes: unknown): boolean {
  const fields = Object.values(PROFILES).flatMap((profile) => profile.fields);
  return Object.keys(changes ?? {}).some((typed) =>
    fields.some(({ name }) => name === typed && !GREE_PROPERTIES.some((property) => property.name === name)),
  );
}

/** Parses and validates changes for whichever product the unit is. Throws an `InputError` for bad ones. */
export function planChanges(changes: unknown, unit: Unit, settings: Settings): Plan {
  const { name, profile } = unit.product;
  const plan = profile ? planProfile(changes, unit, profile) : planAirConditioner(changes, unit, settings);
  if (Object.keys(plan.parsed).length === 0) throw new InputError("Name at least one change, such as { power: true }.");
  const prepare = (base: Columns): Write => {
    if (unit.product.name === name) return plan.prepare(base);
    const message = "Nothing was sent, as the unit has turned out to be another product than this change was for.";
    throw new InputError(message, { code: "RAW_ONLY" });
  };
  return { ...plan, prepare };
}

/** What to tell the caller about a write that is about to be sent to a unit with these columns. */
export function remarksOn({ parsed }: Plan, { columns, checks }: Write, base: Columns): string[] {
  const remarks = checks
    .filter(({ name, wanted, implied }) => !implied && wanted !== parsed[name])
    .map(({ name, wanted }) => `${name} ${quote(parsed[name])} becomes ${quote(wanted)} on this unit`);
  if ("mode" in parsed && base.Pow === 0 && columns.Pow === undefined) {
    remarks.push("The unit is off, and setting its mode does not switch it on. Set power too.");
  }
  return remarks;
}
