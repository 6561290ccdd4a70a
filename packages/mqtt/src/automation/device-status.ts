import type { Automation, Plan } from "@hvac/automation";

/** What a plan does with a device: nothing, something, or something that a person's change can put on hold. */
export type Involvement = "none" | "ruled" | "resumable";

/** Worked out once for each plan, since every device asks at each of its changes. */
const ruledByPlan = new WeakMap<Plan, ReadonlySet<string>>();

function ruledIds(plan: Plan): ReadonlySet<string> {
  const ids = ruledByPlan.get(plan) ?? new Set(plan.rules.flatMap(({ set = {} }) => Object.keys(set)));
  ruledByPlan.set(plan, ids);
  return ids;
}

export function involvementIn(plan: Plan, id: string): Involvement {
  const { devices, schedules, scenes } = plan;
  const { roomSensor, window } = devices.get(id) ?? {};
  if (schedules.has(id) || roomSensor !== undefined || Object.hasOwn(scenes.get("away") ?? {}, id)) return "resumable";
  return window !== undefined || ruledIds(plan).has(id) ? "ruled" : "none";
}

/** The payload of `<device>/automation`. It is empty for a device that only people change. */
export function statusPayload(automation: Automation, id: string): string {
  const status = automation.statusOf(id);
  const { ruling, timer, regulation } = status;
  if (!ruling && !timer && involvementIn(automation.plan, id) === "none") return "";
  return JSON.stringify({ ...status, why: ruling?.summary ?? regulation?.summary ?? "As it was last set" });
}
