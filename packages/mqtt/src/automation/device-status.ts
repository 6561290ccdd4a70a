import type { Automation, Plan } from "@hvac/automation";

/** What a plan does with a device: nothing, something, or something that a person's change can put on hold. */
export type Involvement = "none" | "ruled" | "resumable";

export function involvementIn({ devices, schedules, scenes, rules }: Plan, id: string): Involvement {
  const { roomSensor, window } = devices.get(id) ?? {};
  if (schedules.has(id) || roomSensor !== undefined || Object.hasOwn(scenes.get("away") ?? {}, id)) return "resumable";
  return window !== undefined || rules.some(({ set }) => Object.hasOwn(set ?? {}, id)) ? "ruled" : "none";
}

/** The payload of `<device>/automation`. It is empty for a device that only people change. */
export function statusPayload(automation: Automation, id: string): string {
  const status = automation.statusOf(id);
  const { ruling, timer, regulation } = status;
  if (!ruling && !timer && involvementIn(automation.plan, id) === "none") return "";
  return JSON.stringify({ ...status, why: ruling?.summary ?? regulation?.summary ?? "As it was last set" });
}
