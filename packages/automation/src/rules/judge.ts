import { convertTemperature, isTemperatureUnit, parseChanges, type Property } from "@hvac/hub";
import { FROST } from "../alerts/checks.js";
import { isFrostRule } from "./defaults.js";
import type { KnownReading } from "./reading.js";
import type { Rule, Threshold } from "./rule.js";

const HUMIDITY_BAND_POINTS = 6;
const OTHER_BAND_SHARE = 0.05;

/** Between a threshold and its clearing value, a reading neither starts a rule nor ends it. */
export type Verdict = "starts" | "between" | "ends";

/** A conversion leaves a tiny rounding error, which must not put 41 °F under 5 °C. */
const rounded = (value: number): number => Number(value.toFixed(6));

function levelIn({ unit }: Property, threshold: Threshold): number {
  const from = threshold.unit;
  return rounded(from && isTemperatureUnit(unit) ? convertTemperature(threshold.value, from, unit) : threshold.value);
}

/** A difference converts without the 32. */
function differenceIn(property: Property, threshold: Threshold): number {
  return rounded(levelIn(property, threshold) - levelIn(property, { ...threshold, value: 0 }));
}

/** How far back from its threshold a rule with no `clear` ends. */
function defaultBand(rule: Rule, property: Property, level: number): number {
  if (isTemperatureUnit(property.unit)) {
    return differenceIn(property, { value: isFrostRule(rule, property) ? FROST.endC - FROST.startC : 1, unit: "°C" });
  }
  if (property.unit !== "%") return Math.abs(level) * OTHER_BAND_SHARE;
  const room = rule.test.kind === "above" ? level : 100 - level;
  return Math.max(0, Math.min(HUMIDITY_BAND_POINTS, room / 2));
}

/** Reads `on`, `Heat` or `72F` as a command would. */
function isEqual({ property, value }: KnownReading, typed: boolean | number | string): boolean {
  if (value === typed) return true;
  try {
    return parseChanges([{ ...property, writable: true }], { [property.name]: typed })[0]?.value === value;
  } catch {
    return false;
  }
}

/** `lowest` is what a `rise` is measured from. */
export function judge(rule: Rule, reading: KnownReading, lowest: number): Verdict {
  const { test } = rule;
  const { property, value } = reading;
  if (test.kind === "equals") return isEqual(reading, test.value) ? "starts" : "ends";
  if (typeof value !== "number") return "ends";
  if (test.kind === "rise")
    return rounded(value - lowest) >= differenceIn(property, test.threshold) ? "starts" : "ends";
  const sign = test.kind === "above" ? 1 : -1;
  const level = levelIn(property, test.threshold);
  if (sign * (value - level) > 0) return "starts";
  const clear = test.clear ? levelIn(property, test.clear) : rounded(level - sign * defaultBand(rule, property, level));
  // Watts and flows stop at 0, so there reaching the clearing value must be enough.
  const isReached = value === clear && (clear === level || clear === 0);
  return sign * (value - clear) < 0 || isReached ? "ends" : "between";
}
