// The one form in which editors get each part of a plan. `parsePlan` reads every one of these back unchanged.
import type { DeviceSchedule, DeviceSettings, Plan } from "../plan.js";
import type { Rule, RuleTest, Threshold } from "../rules/rule.js";
import { formatDuration } from "./durations.js";
import { withoutGaps } from "./field.js";
import { sceneKey } from "./schedules.js";
import { usualTariff } from "./tariff.js";
import { formatTimeOfDay, shortDayNames } from "./times.js";

/** One part of a plan that is edited as a whole. */
export type PlanPart =
  readonly ["schedules" | "scenes" | "rules" | "devices", string] | readonly ["alerts" | "tariff" | "timeZone"];

const duration = (lengthMs: number | undefined): string | undefined =>
  lengthMs === undefined ? undefined : formatDuration(lengthMs);

const threshold = ({ value, unit }: Threshold): number | string => (unit ? `${value} ${unit}` : value);

function usualSchedule({ enabled, hold, entries }: DeviceSchedule): object {
  return {
    enabled,
    hold: typeof hold === "number" ? formatDuration(hold) : hold,
    entries: entries.map(({ days, minute, set, scene }) => ({
      days: shortDayNames(days),
      at: formatTimeOfDay(minute),
      ...(scene === undefined ? { set } : { scene }),
    })),
  };
}

function usualTest(test: RuleTest): object {
  if (test.kind === "equals") return { equals: test.value };
  const clear = test.kind === "rise" ? undefined : test.clear;
  return { [test.kind]: threshold(test.threshold), clear: clear && threshold(clear) };
}

function usualRule(rule: Rule): object {
  return withoutGaps({
    when: `${rule.device}.${rule.property}`,
    ...usualTest(rule.test),
    for: duration(rule.forMs),
    atMost: duration(rule.atMostMs),
    rest: duration(rule.restMs),
    priority: rule.priority,
    enabled: rule.enabled ? undefined : false,
    set: rule.set,
    alert: rule.alert,
  });
}

function usualDevice({ room, roomSensor, window, sensorStaleMs, ceilingF }: DeviceSettings): object {
  const ceiling = ceilingF === undefined ? undefined : `${ceilingF} °F`;
  return withoutGaps({ room, roomSensor, window, sensorStaleAfter: duration(sensorStaleMs), ceiling });
}

/** A part of `plan` as plain JSON, or `undefined` if it has none. That of `alerts` holds secrets. */
export function usualForm(plan: Plan, part: PlanPart): unknown {
  switch (part[0]) {
    case "schedules": {
      const schedule = plan.schedules.get(part[1]);
      return schedule && usualSchedule(schedule);
    }
    case "scenes":
      return plan.scenes.get(sceneKey(part[1]));
    case "rules": {
      const rule = plan.rules.find(({ name }) => name === part[1]);
      return rule && usualRule(rule);
    }
    case "devices": {
      const settings = plan.devices.get(part[1]);
      return settings && usualDevice(settings);
    }
    case "tariff":
      return plan.tariff && usualTariff(plan.tariff);
    case "alerts":
    case "timeZone":
      return plan[part[0]];
  }
}
