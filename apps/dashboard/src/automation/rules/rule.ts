import type { Scene } from "@hvac/automation";
import type { DeviceSnapshot, Property } from "@hvac/hub";
import { formatNumber, formatValue, isTemperature, shownUnit, toShown, words } from "../../format.js";
import { describeChanges, propertyNamed, readQuantity, readValue, type Typed } from "../changes/values.js";
import { deviceById, nameOf } from "../devices.js";

/** A rule as the configuration has it. */
export interface WrittenRule {
  /** `device.property` */
  readonly when: string;
  readonly above?: Typed;
  readonly below?: Typed;
  readonly rise?: Typed;
  readonly equals?: Typed;
  readonly clear?: Typed;
  readonly for?: string;
  readonly atMost?: string;
  readonly rest?: string;
  readonly priority?: number;
  readonly enabled?: boolean;
  readonly set?: Scene;
  readonly alert?: string;
}

export type ThresholdKey = "above" | "below" | "rise" | "clear";

export interface Watched {
  readonly id: string;
  readonly name: string;
  readonly device: DeviceSnapshot | undefined;
  /** Unset if the device has not shown it, as a sensor that has yet to report. */
  readonly property: Property | undefined;
}

export function watchedBy({ when }: Pick<WrittenRule, "when">): Watched {
  const dot = when.lastIndexOf(".");
  const [id, name] = [when.slice(0, dot), when.slice(dot + 1)];
  const device = deviceById(id);
  return { id, name, device, property: propertyNamed(device, name) };
}

/** A threshold in the viewer's unit. A rise is a difference, so it converts without the 32 degrees. */
export function shownThreshold(rule: WrittenRule, key: ThresholdKey): number | undefined {
  const [{ property }, quantity] = [watchedBy(rule), readQuantity(rule[key])];
  if (!quantity || !property) return undefined;
  if (!isTemperature(property)) return quantity.amount;
  const given = { ...property, unit: quantity.unit ?? property.unit };
  return Number((toShown(given, quantity.amount) - (key === "rise" ? toShown(given, 0) : 0)).toFixed(2));
}

function thresholdInWords(rule: WrittenRule, key: ThresholdKey): string {
  const [{ property }, amount] = [watchedBy(rule), shownThreshold(rule, key)];
  return property && amount !== undefined ? `${formatNumber(amount)} ${shownUnit(property)}`.trim() : String(rule[key]);
}

/** `1h30m` becomes "1 h 30 min". */
export const durationInWords = (duration: string): string =>
  duration
    .replace(/(\d)([dhms])(?![a-z])/g, (_, digit: string, unit: string) => `${digit} ${unit === "m" ? "min" : unit} `)
    .trim();

function conditionOf(rule: WrittenRule): string {
  const { id, name, property } = watchedBy(rule);
  const label = (property?.label ?? words(name)).toLowerCase();
  const subject = `the ${label} at ${nameOf(id)}`;
  if (rule.above !== undefined) return `${subject} is above ${thresholdInWords(rule, "above")}`;
  if (rule.below !== undefined) return `${subject} is below ${thresholdInWords(rule, "below")}`;
  if (rule.rise !== undefined) return `${subject} rises by ${thresholdInWords(rule, "rise")} within 15 min`;
  const value = property && rule.equals !== undefined ? readValue(property, rule.equals) : undefined;
  if (!property || value === undefined) return `${subject} is ${String(rule.equals)}`;
  if (property.name === "open") return `${nameOf(id)} is ${value ? "open" : "closed"}`;
  if (property.name === "leak" && value) return `${nameOf(id)} finds a leak`;
  if (typeof value === "boolean" && !property.writable)
    return `${nameOf(id)} ${value ? "reports" : "does not report"} “${label}”`;
  return `${subject} is ${typeof value === "number" ? formatValue(property, value) : formatValue(property, value).toLowerCase()}`;
}

/** Any rule in plain sentences, whether it came from a form or was written by hand. */
export function describeRule(rule: WrittenRule): string[] {
  const actions = Object.entries(rule.set ?? {}).map(
    ([id, changes]) => `set ${nameOf(id)} to “${describeChanges(deviceById(id), changes)}”`,
  );
  if (rule.alert !== undefined) actions.push(`send the alert “${rule.alert}”`);
  const wait = rule.for === undefined || parseFloat(rule.for) === 0 ? "" : ` for ${durationInWords(rule.for)}`;
  const ends = [
    rule.clear !== undefined && `${rule.below === undefined ? "below" : "above"} ${thresholdInWords(rule, "clear")}`,
    rule.atMost !== undefined && `after ${durationInWords(rule.atMost)} at most`,
  ].filter(Boolean);
  const rest = rule.rest === undefined ? "" : `, and then rests for ${durationInWords(rule.rest)}`;
  return [
    `When ${conditionOf(rule)}${wait}, ${actions.join(" and ")}.`,
    ...(ends.length > 0 ? [`It ends ${ends.join(", or ")}${rest}.`] : []),
    ...(rule.enabled === false ? ["This rule is switched off."] : []),
  ];
}
