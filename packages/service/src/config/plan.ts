import { PLAN_SECTIONS, PlanError, reviewPlan, type PlanSections } from "@hvac/automation";
import { HvacError, quote } from "@hvac/core";
import type { ConfigDocument } from "./document.js";
import type { AutomationConfig, ListedDevice } from "./plan-types.js";

export type { AutomationConfig, ListedDevice };

/** A further check of a plan, against the running devices. It throws a `PlanError`. */
export type PlanCheck = (config: AutomationConfig) => void;

/** Turns the document's `Map`s into objects. */
export function toPlain(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(toPlain);
  if (!(value instanceof Map)) return value;
  return Object.fromEntries([...(value as Map<unknown, unknown>)].map(([key, item]) => [String(key), toPlain(item)]));
}

/** The members of a section that holds settings by name. */
export const membersOf = (section: unknown): Readonly<Record<string, unknown>> => ({ ...(section as object | null) });

/** `members` with `name` set to `value`, or left out if that is `undefined`. */
export function withMember(members: unknown, name: string, value: unknown): Record<string, unknown> {
  const entries = Object.entries({ ...membersOf(members), [name]: value });
  return Object.fromEntries(entries.filter(([, member]) => member !== undefined));
}

/** Throws `CONFIG_CONFLICT` if what would remain without the device or scene `name` still refers to it. */
export function refuseIfUsed(name: string, sections: PlanSections, devices: AutomationConfig["devices"]): void {
  try {
    reviewPlan(sections, devices);
  } catch (thrown) {
    if (!(thrown instanceof PlanError)) throw thrown;
    const [section = "", member] = thrown.path;
    const user = { devices: "settings of", schedules: "schedule of", scenes: "scene", rules: "rule" }[section];
    const fault = `${quote(name)} is still used by the ${user ?? section} ${quote(member)}`;
    throw new HvacError("CONFIG_CONFLICT", `${fault}. Take it out of there first.`);
  }
}

/** Checks automation's sections against the drivers' catalogs, and then with `check`. Errors name the line. */
export function parseAutomation(
  document: ConfigDocument,
  valueOf: (section: string) => unknown,
  listed: { devices: ReadonlyMap<string, ListedDevice>; settings: Record<string, unknown> },
  check: PlanCheck | undefined,
): { automation: AutomationConfig; warnings: string[] } {
  const { devices, settings } = listed;
  const sections = {
    ...Object.fromEntries(PLAN_SECTIONS.map((section) => [section, toPlain(valueOf(section))])),
    devices: settings,
  };
  try {
    const { plan, misfits, warnings } = reviewPlan(sections, devices);
    if (misfits[0]) throw misfits[0];
    const automation = { plan, sections, devices };
    check?.(automation);
    return { automation, warnings: warnings.map(({ path, reason }) => document.error(path, reason).message) };
  } catch (thrown) {
    throw thrown instanceof PlanError ? document.error(thrown.path, thrown.reason) : thrown;
  }
}
