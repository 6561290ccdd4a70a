import { convertTemperature, isTemperatureUnit, type Property } from "@hvac/hub";
import { FROST } from "../alerts/checks.js";
import { HOUR_MS } from "../calendar/zone.js";
import type { Priority, Rule } from "./rule.js";

/** How a rule behaves, with the defaults for what it watches filled in. */
export interface Manner {
  /** `problem` and `frost` rules are the protection layer. */
  readonly purpose: "problem" | "frost" | "ordinary";
  readonly forMs: number;
  readonly atMostMs: number | undefined;
  readonly priority: Priority;
}

export const DEFAULT_REST_MS = HOUR_MS;

/**
 * How long a rule's changes outlast its reading. Frozen pipes cost more than a day of heating, and a problem is never
 * taken to be over.
 */
export const BLIND_LIMITS_MS = { ordinary: HOUR_MS, frost: 24 * HOUR_MS, problem: Infinity };

export function isFrostRule({ test }: Rule, { unit }: Property): boolean {
  if (test.kind !== "below" || !isTemperatureUnit(unit)) return false;
  return convertTemperature(test.threshold.value, test.threshold.unit ?? unit, "°C") <= FROST.endC + 1e-6;
}

/** On a humid day no amount of ventilation dries a room, so a boost for damp needs an end. */
function isDampRule({ test, set = {} }: Rule, { unit }: Property): boolean {
  return test.kind === "above" && unit === "%" && Object.values(set).some((changes) => "boost" in changes);
}

/** `value` is one that meets the rule's test. */
export function mannerOf(rule: Rule, property: Property, value: unknown): Manner {
  const isProblem = property.role === "problem" && Boolean(value);
  const isFrost = isFrostRule(rule, property);
  const isUrgent = isFrost || (isProblem && /leak/i.test(property.name));
  const isLimited = rule.test.kind === "rise" || isDampRule(rule, property);
  return {
    purpose: isProblem ? "problem" : isFrost ? "frost" : "ordinary",
    forMs: rule.forMs ?? (isFrost ? FROST.forMs : 0),
    atMostMs: rule.atMostMs ?? (isLimited ? 2 * HOUR_MS : undefined),
    priority: rule.priority ?? (isUrgent ? 5 : 3),
  };
}
