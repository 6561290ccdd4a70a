import type { Device } from "@hvac/hub";
import { parseTimeZone } from "../calendar/zone.js";
import { SAFE_WATER_F } from "../control/safety.js";
import type { DeviceSettings, Plan } from "../plan.js";
import { parseAlerts } from "./alerts.js";
import { parseDeviceSettings } from "./device-settings.js";
import { Field, PlanError, withoutGaps } from "./field.js";
import { Household, MIXING_VALVE_ADVICE, type KnownDevice } from "./household.js";
import { parseRule } from "./rules.js";
import { parseSchedule, parseScenes } from "./schedules.js";
import { parseTariff } from "./tariff.js";

/** The sections of the configuration that are automation's alone. */
export const PLAN_SECTIONS = ["timeZone", "scenes", "schedules", "rules", "alerts", "tariff"] as const;

/**
 * The plan as `hvac.yaml` writes it, in plain objects and lists. Under `devices`, each device has only `room`,
 * `roomSensor`, `window`, `sensorStaleAfter` and `ceiling`.
 */
export type PlanSections = { readonly [Section in (typeof PLAN_SECTIONS)[number] | "devices"]?: unknown };

/** The devices that a plan may name: a hub, or what is known of each by its id. */
export type PlanDevices = { readonly devices: readonly Device[] } | ReadonlyMap<string, KnownDevice>;

export interface PlanReview {
  readonly plan: Plan;
  /** What the devices cannot do, or automation may not do to them. The plan has these values as they were typed. */
  readonly misfits: readonly PlanError[];
  /** What is allowed, but calls for care. */
  readonly warnings: readonly PlanError[];
}

function ceilingWarnings(devices: Plan["devices"]): PlanError[] {
  return [...devices].flatMap(([id, { ceilingF = SAFE_WATER_F }]) => {
    const warning = `Automation may heat this water to ${ceilingF} °F. ${MIXING_VALVE_ADVICE}`;
    return ceilingF > SAFE_WATER_F ? [new PlanError(["devices", id, "ceiling"], warning)] : [];
  });
}

/** As `parsePlan`, but it lists what does not fit the devices, and throws only for what is wrong whatever they are. */
export function reviewPlan(sections: PlanSections, known: PlanDevices): PlanReview {
  const household = new Household(
    "devices" in known ? new Map(known.devices.map((device) => [device.id, { device }])) : known,
  );
  const keys = new Field([], sections).members([...PLAN_SECTIONS, "devices"], "{ schedules: { bedroom: [] } }");
  const timeZone = keys.timeZone.ifGiven?.read(parseTimeZone);
  const devices = new Map<string, DeviceSettings>();
  for (const [id, field] of keys.devices.entries("bedroom: { room: Bedroom }")) {
    const settings = parseDeviceSettings(household.requireDevice(id, field), field, household);
    if (Object.keys(settings).length > 0) devices.set(id, settings);
  }
  const scenes = parseScenes(keys.scenes, household, devices);
  const schedules = keys.schedules
    .entries('bedroom: [{ at: "22:00", set: { temperature: 18 } }]')
    .map(([id, field]) => [id, parseSchedule(id, field, household, { devices, scenes })] as const);
  const rules = keys.rules
    .entries("damp: { when: bathroom.humidity, above: 70, alert: It is damp }")
    .map(([name, field]) => parseRule(name, field, household, devices));
  const [alerts, tariff] = [parseAlerts(keys.alerts), keys.tariff.ifGiven && parseTariff(keys.tariff)];
  const plan = withoutGaps({ timeZone, devices, scenes, schedules: new Map(schedules), rules, alerts, tariff });
  return { plan, misfits: household.misfits, warnings: ceilingWarnings(devices) };
}

/**
 * Checks schedules, scenes, rules and the rest as people type them, or throws a `PlanError` that says where the fault
 * is. A device that has not said what it can do is taken on trust.
 *
 * @example parsePlan({ schedules: { bedroom: [{ at: "10 pm", set: { temperature: 18 } }] } }, hub)
 */
export function parsePlan(sections: PlanSections, devices: PlanDevices): Plan {
  const { plan, misfits } = reviewPlan(sections, devices);
  if (misfits[0]) throw misfits[0];
  return plan;
}
