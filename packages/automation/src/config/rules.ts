import { quote, requireName } from "@hvac/core";
import { convertTemperature, isTemperatureUnit, parseChanges, readQuantity, readTemperatureUnit } from "@hvac/hub";
import type { Property } from "@hvac/hub";
import type { Plan } from "../plan.js";
import type { Priority, Rule, RuleTest, Threshold } from "../rules/rule.js";
import { parseDuration } from "./durations.js";
import { checkName, withoutGaps, type Field } from "./field.js";
import type { Household } from "./household.js";
import { parseScene } from "./schedules.js";

const TESTS = ["above", "below", "equals", "rise"] as const;
const KEYS = ["when", ...TESTS, "clear", "for", "atMost", "rest", "priority", "enabled", "set", "alert"] as const;
const EXAMPLE = "{ when: bathroom.humidity, above: 70, alert: The bathroom is damp }";
const PRIORITIES: readonly Priority[] = [1, 2, 3, 4, 5];
const MAX_ALERT_LENGTH = 500;

type Keys = Record<(typeof KEYS)[number], Field>;

/** What a rule watches. `property` is `undefined` while the device has not said what it has. */
interface Watched {
  readonly property: Property | undefined;
  readonly household: Household;
}

function parseThreshold(field: Field, { property, household }: Watched, isDifference = false): Threshold {
  const quantity = readQuantity(field.value);
  if (!quantity) throw field.error(`${quote(field.value)} is not a number. Write it like 70 or 5 °C.`);
  const { amount: value, unit: typedUnit } = quantity;
  const unit = readTemperatureUnit(typedUnit);
  household.fit(field, () => {
    if (!property) return;
    const { name, unit: own } = property;
    if (property.type !== "number") throw field.error(`${name} is not a number. Test it with equals.`);
    const fits = isTemperatureUnit(own)
      ? unit !== undefined || /^[°º]?$/.test(typedUnit)
      : typedUnit === "" || typedUnit.toLowerCase() === own?.toLowerCase();
    if (!fits) throw field.error(`${name} ${own ? `is in ${own}` : "has no unit"}, not ${quote(typedUnit)}.`);
    // The limits of a setting bound what may be written, and a device can show more. So only shares are checked.
    if (own === "%" && !isDifference && (value < 0 || value > 100))
      throw field.error(`${name} is never ${value} %. Allowed: 0 to 100.`);
  });
  return unit ? { value, unit } : { value };
}

function parseClear(keys: Keys, kind: "above" | "below", threshold: Threshold, watched: Watched): Threshold {
  const clear = parseThreshold(keys.clear, watched);
  const checkSide = (clearValue: number): void => {
    if (kind === "above" ? clearValue < threshold.value : clearValue > threshold.value) return;
    const [side, start] = [kind === "above" ? "lower" : "higher", String(keys[kind].value)];
    throw keys.clear.error(`A rule that starts ${kind} ${start} must clear at a ${side} value than that.`);
  };
  if (clear.unit && threshold.unit) checkSide(convertTemperature(clear.value, clear.unit, threshold.unit));
  else if (clear.unit === threshold.unit) checkSide(clear.value);
  else {
    // Only one of the two has a unit, and the other is in the property's.
    watched.household.fit(keys.clear, () => {
      if (!watched.property) return;
      if (watched.property.unit === (clear.unit ?? threshold.unit)) checkSide(clear.value);
      else throw keys.clear.error(`Give the unit for both ${kind} and clear, or for neither.`);
    });
  }
  return clear;
}

function parseEquals(field: Field, { property, household }: Watched): boolean | number | string {
  const { value } = field;
  const typed = typeof value === "boolean" || typeof value === "number" ? value : field.text(MAX_ALERT_LENGTH);
  if (!property) return typed;
  const { name, label, type, unit, options } = property;
  const anyValue = { name, label, type, writable: true, ...(unit && { unit }), ...(options && { options }) };
  return household.fit(field, () => parseChanges([anyValue], [[name, typed]])[0]?.value) ?? typed;
}

function parseTest(field: Field, keys: Keys, watched: Watched): RuleTest {
  const [kind, second] = TESTS.filter((test) => keys[test].isGiven);
  if (!kind) throw field.error("A rule needs a test: above, below, equals or rise.");
  if (second) throw keys[second].error(`A rule has one test, and this one has ${kind} too. Make it two rules.`);
  if (kind === "above" || kind === "below") {
    const threshold = parseThreshold(keys[kind], watched);
    return withoutGaps({ kind, threshold, clear: keys.clear.ifGiven && parseClear(keys, kind, threshold, watched) });
  }
  if (keys.clear.isGiven) throw keys.clear.error(`clear goes with above or below, not with ${kind}.`);
  if (kind === "equals") return { kind, value: parseEquals(keys.equals, watched) };
  const threshold = parseThreshold(keys.rise, watched, true);
  if (threshold.value <= 0) throw keys.rise.error("A rise must be more than 0.");
  return { kind, threshold };
}

function parsePriority(field: Field): Priority {
  const priority = PRIORITIES.find((level) => String(level) === field.text());
  if (!priority) throw field.error(`The priority cannot be ${quote(field.value)}. Allowed: 1 (silent) to 5 (urgent).`);
  return priority;
}

export function parseRule(name: string, field: Field, household: Household, devices: Plan["devices"]): Rule {
  checkName(name, field);
  const keys = field.members(KEYS, EXAMPLE);
  const when = keys.when.required("when: bathroom.humidity").text(MAX_ALERT_LENGTH);
  const [, device, typedName] = /^([^.]+?) *\. *(.+)$/.exec(when) ?? [];
  if (device === undefined || typedName === undefined)
    throw keys.when.error("Name a device and its property with a dot between them, like bathroom.humidity.");
  const properties = household.propertiesOf(household.requireDevice(device, keys.when));
  const names = properties?.map((property) => property.name);
  const usualName = names && household.fit(keys.when, () => requireName("property", typedName, names));
  const property = properties?.find((candidate) => candidate.name === usualName);
  const test = parseTest(field, keys, { property, household });

  const set = parseScene(keys.set, household, { devices, mayGoCold: false });
  const hasChanges = Object.values(set).some((changes) => Object.keys(changes).length > 0);
  if (!hasChanges && !keys.alert.isGiven) throw field.error("This rule does nothing. Give it set, alert or both.");
  const atMostMs = keys.atMost.ifGiven?.read(parseDuration);
  if (atMostMs === 0) throw keys.atMost.error("This must be more than no time. Leave it out for no limit.");
  return withoutGaps({
    name,
    enabled: keys.enabled.ifGiven?.boolean() ?? true,
    device,
    property: usualName ?? typedName,
    test,
    forMs: keys.for.ifGiven?.read(parseDuration),
    atMostMs,
    restMs: keys.rest.ifGiven?.read(parseDuration),
    priority: keys.priority.ifGiven && parsePriority(keys.priority),
    set: hasChanges ? set : undefined,
    alert: keys.alert.ifGiven?.text(MAX_ALERT_LENGTH),
  });
}
