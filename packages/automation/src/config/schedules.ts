import { matchName, quote, requireName } from "@hvac/core";
import { WEEKDAYS } from "@hvac/hub";
import type { DeviceSchedule, Plan, Scene, ScheduleEntry } from "../plan.js";
import { readDuration } from "./durations.js";
import { checkName, type Field } from "./field.js";
import type { Household } from "./household.js";
import { formatTimeOfDay, parseDays, parseTimeOfDay } from "./times.js";

export const EVERY_DAY: readonly number[] = [0, 1, 2, 3, 4, 5, 6];
const ENTRY_EXAMPLE = '- { days: mon-fri, at: "06:30", set: { temperature: 21 } }';
const MIN_HOLD_MS = 60_000;

/** The name under which a plan has a scene. The away scene is found by its name, so that has one spelling. */
export const sceneKey = (name: string): string => matchName(name, ["away"]) ?? name;

/** Reads `{ device: { property: value } }`. With `limits`, automation itself will make these changes. */
export function parseScene(
  field: Field,
  household: Household,
  limits?: { devices: Plan["devices"]; mayGoCold: boolean },
): Scene {
  const parts = field.entries("{ bedroom: { power: off } }").map(([id, member]) => {
    const changes = household.changes(household.requireDevice(id, member), member);
    const ceilingF = limits?.devices.get(id)?.ceilingF;
    if (limits) household.checkSafety(id, changes, member, { ceilingF, mayGoCold: limits.mayGoCold });
    return [id, changes] as const;
  });
  return Object.fromEntries(parts);
}

export function parseScenes(field: Field, household: Household, devices: Plan["devices"]): Map<string, Scene> {
  const scenes = new Map<string, Scene>();
  for (const [name, member] of field.entries("night: { bedroom: { temperature: 18 } }")) {
    checkName(name, member);
    const twin = matchName(name, [...scenes.keys()]);
    if (twin !== undefined) throw member.error(`There is a scene ${quote(twin)} already. Choose another name.`);
    const key = sceneKey(name);
    scenes.set(key, parseScene(member, household, key === "away" ? { devices, mayGoCold: true } : undefined));
  }
  return scenes;
}

function parseHold(field: Field): DeviceSchedule["hold"] {
  const text = field.ifGiven?.text() ?? "nextEntry";
  const hold = matchName(text, ["nextEntry", "untilResumed"] as const) ?? readDuration(text);
  if (typeof hold === "string" || (hold !== undefined && hold >= MIN_HOLD_MS)) return hold;
  throw field.error(`A hold cannot be ${quote(text)}. Allowed: nextEntry, untilResumed, or 1 min or more, like 2h.`);
}

type Earlier = Pick<Plan, "devices" | "scenes">;

function parseEntry(id: string, field: Field, household: Household, { devices, scenes }: Earlier): ScheduleEntry {
  const keys = field.members(["days", "at", "set", "scene"], ENTRY_EXAMPLE);
  const days = keys.days.ifGiven?.read(parseDays) ?? EVERY_DAY;
  const minute = keys.at.required('at: "06:30"').read(parseTimeOfDay);
  if (keys.set.isGiven && keys.scene.isGiven) throw keys.scene.error("An entry has either set or scene. Keep one.");
  const scene = keys.scene.ifGiven?.read((name) => requireName("scene", name, [...scenes.keys()]));
  const set = scene === undefined ? household.changes(id, keys.set) : partOf(scenes.get(scene), id);
  if (Object.keys(set).length === 0) {
    if (scene !== undefined) throw keys.scene.error(`The scene ${quote(scene)} has no changes for ${quote(id)}.`);
    throw field.error("This entry changes nothing. Give it a scene, or changes like set: { temperature: 21 }");
  }
  const limits = { ceilingF: devices.get(id)?.ceilingF, mayGoCold: false };
  household.checkSafety(id, set, keys.scene.ifGiven ?? keys.set, limits);
  return scene === undefined ? { days, minute, set } : { days, minute, set, scene };
}

function partOf(scene: Scene | undefined, id: string): Scene[string] {
  return (scene && Object.hasOwn(scene, id) ? scene[id] : undefined) ?? {};
}

/** Reads a list of entries, or `{ enabled, hold, entries }`. */
export function parseSchedule(id: string, field: Field, household: Household, earlier: Earlier): DeviceSchedule {
  household.requireDevice(id, field);
  // A lone entry that lacks its dash is also taken for the list, whose message says what to do.
  const isList = typeof field.value !== "object" || Array.isArray(field.value) || "at" in (field.value ?? {});
  const keys = isList ? undefined : field.members(["enabled", "hold", "entries"], ENTRY_EXAMPLE);
  const entries: ScheduleEntry[] = [];
  for (const item of (keys?.entries ?? field).items(ENTRY_EXAMPLE)) {
    const entry = parseEntry(id, item, household, earlier);
    const takenDays = entries.flatMap(({ minute, days }) => (minute === entry.minute ? days : []));
    const day = entry.days.find((candidate) => takenDays.includes(candidate));
    if (day !== undefined) {
      const when = `${WEEKDAYS[day] ?? ""} at ${formatTimeOfDay(entry.minute)}`;
      throw item.error(`Two entries are due on ${when}. Merge them, or change the time or days of one.`);
    }
    entries.push(entry);
  }
  return {
    enabled: keys?.enabled.ifGiven?.boolean() ?? true,
    hold: keys ? parseHold(keys.hold) : "nextEntry",
    entries,
  };
}
