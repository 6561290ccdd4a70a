import { createHash, createHmac, randomBytes } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import { usualForm, type Plan, type PlanPart, type PlanSections } from "@hvac/automation";
import { HvacError, InputError, matchName } from "@hvac/core";
import type { Hub } from "@hvac/hub";
import type { Setting, SettingsEditor } from "@hvac/server";
import { setSetting } from "./config/edit-settings.js";
import { membersOf, refuseIfUsed, withMember, type AutomationConfig } from "./config/plan.js";
import type { ConfiguredPlan } from "./reload/configured-plan.js";
import type { ConfigEditor } from "./reload/editor.js";

/** A plain digest of the alerts would let a reader test guesses at the topic, so theirs has a key. */
const ALERTS_KEY = randomBytes(32);

const DAY_GROUPS = new Map([
  ["mon,tue,wed,thu,fri,sat,sun", undefined],
  ["mon,tue,wed,thu,fri", "mon-fri"],
  ["sat,sun", "weekends"],
]);

/** It is taken from the plan, so that neither a respelling nor a device coming online changes it. */
function versionOf({ plan }: AutomationConfig, part: PlanPart): string {
  const digest = part[0] === "alerts" ? createHmac("sha256", ALERTS_KEY) : createHash("sha256");
  return digest
    .update(JSON.stringify(usualForm(plan, part) ?? null))
    .digest("hex")
    .slice(0, 16);
}

/** A setting as it is written into the file: in the usual form, but a schedule leaves out its defaults. */
function fileForm(plan: Plan, part: PlanPart): unknown {
  const value = usualForm(plan, part);
  if (part[0] !== "schedules" || value === undefined) return value;
  const { enabled, hold, entries } = value as { enabled: boolean; hold: string; entries: { days: string[] }[] };
  const brief = entries.map((entry) => {
    const group = entry.days.join();
    return withMember(entry, "days", DAY_GROUPS.has(group) ? DAY_GROUPS.get(group) : entry.days);
  });
  if (enabled && hold === "nextEntry") return brief;
  return { ...(!enabled && { enabled }), ...(hold !== "nextEntry" && { hold }), entries: brief };
}

/** Alerts cannot be read back, so a write names only what changes. A token goes with its topic. */
function mergeAlerts({ alerts }: Plan, value: unknown): unknown {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  const given = Object.entries(value).map(([key, item]): [string, unknown] => [
    matchName(key, ["ntfy", "ntfyToken", "webhook"]) ?? key,
    item === "" ? null : item,
  ]);
  const { ntfy = alerts?.ntfy } = Object.fromEntries(given);
  const serverOf = (url: unknown): string | undefined =>
    typeof url === "string" && URL.canParse(url) ? new URL(url).origin : undefined;
  // The stored token must not be sent to another server.
  const ntfyToken = serverOf(ntfy) === serverOf(alerts?.ntfy) ? alerts?.ntfyToken : undefined;
  return { ...alerts, ntfyToken, ...Object.fromEntries(given) };
}

function withSetting({ sections, plan }: AutomationConfig, [section, name]: PlanPart, value: unknown): PlanSections {
  if (name !== undefined) return { ...sections, [section]: withMember(sections[section], name, value ?? undefined) };
  return { ...sections, [section]: section === "alerts" ? mergeAlerts(plan, value) : value };
}

/** Edits automation's settings in the file, and then applies them, one change at a time. */
export function fileSettings(hub: Hub, editor: ConfigEditor, configured: ConfiguredPlan): SettingsEditor {
  const { file, queue } = editor;
  let cached: { stamp: string; config: AutomationConfig } | undefined;

  /** What the file says now. While it is broken, that is what is in effect, and a write is refused with the reason. */
  async function inFile(): Promise<AutomationConfig> {
    const stamp = await file.stamp();
    try {
      if (cached?.stamp !== stamp) cached = { stamp, config: (await file.reload()).automation };
      return cached.config;
    } catch (thrown) {
      if (thrown instanceof InputError) return configured.current;
      throw thrown;
    }
  }

  function settingIn(config: AutomationConfig, part: PlanPart): Setting {
    const { alerts } = config.plan;
    const value =
      part[0] === "alerts"
        ? { ntfy: alerts?.ntfy !== undefined, webhook: alerts?.webhook !== undefined }
        : usualForm(configured.review(config).plan, part);
    return { value: value ?? null, version: versionOf(config, part) };
  }

  async function write(part: PlanPart, value: unknown, version: string | undefined): Promise<Setting> {
    const [section, name] = part;
    // This throws for an unknown id, before the file is touched.
    if (section === "devices" || section === "schedules") hub.get(name);
    const config = await editor.edit(section, name, (yaml, { automation: before }) => {
      if (version !== undefined && version !== versionOf(before, part))
        throw new HvacError(
          "CONFIG_CONFLICT",
          "This was changed elsewhere meanwhile. Load it again, and redo your edit.",
        );
      const sections = withSetting(before, part, value);
      if (section === "scenes" && value === null) refuseIfUsed(name, sections, before.devices);
      const wanted = fileForm(configured.check(before, sections), part);
      const old = fileForm(configured.review(before).plan, part);
      if (!isDeepStrictEqual(old, wanted)) setSetting(yaml, part, old, wanted);
    });
    cached = undefined;
    await configured.apply(config);
    return settingIn(config.automation, part);
  }

  return {
    read: async (part) => settingIn(await inFile(), part),
    names: async (section) => Object.keys(membersOf((await inFile()).sections[section])),
    write: (part, value, version) => queue.run(() => write(part, value, version)),
  };
}
