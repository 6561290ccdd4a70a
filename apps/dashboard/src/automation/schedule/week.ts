import type { Changes, Scene } from "@hvac/automation";
import type { DeviceSnapshot, Role } from "@hvac/hub";
import { withRole } from "../../capabilities.js";
import { roomsOf } from "../../circuits.js";
import { formatNumber, formatValue, toShown } from "../../format.js";
import { toneOf } from "../../home/summary.js";
import { describeChanges, readChanges, type Typed } from "../changes/values.js";
import { DAYS } from "../days.js";

export const DAY_MINUTES = 24 * 60;

export interface Entry {
  readonly days: readonly string[];
  /** `HH:MM`, or empty while it is being typed. */
  readonly at: string;
  readonly set?: Changes | undefined;
  readonly scene?: string | undefined;
}

export interface WeekSchedule {
  readonly enabled: boolean;
  /** `nextEntry`, `untilResumed`, or a duration. */
  readonly hold: string;
  readonly entries: readonly Entry[];
}

export type Scenes = ReadonlyMap<string, Scene>;

/** The stretch of one day in which an entry is in force. */
export interface Slot {
  /** The entry's place in the schedule. */
  readonly index: number;
  readonly fromMinute: number;
  readonly toMinute: number;
  readonly tone: string;
  /** From 0 to 1: how hard the device works, compared with the week's other slots. */
  readonly strength: number;
  readonly label: string;
}

export const minuteOf = (at: string): number => Number(at.slice(0, -3)) * 60 + Number(at.slice(-2));

export const clockTime = (minute: number): string =>
  [Math.floor(minute / 60), minute % 60].map((part) => String(part).padStart(2, "0")).join(":");

const changesOf = (device: DeviceSnapshot, { set, scene }: Entry, scenes: Scenes): Changes => ({
  ...(scene === undefined ? undefined : scenes.get(scene)?.[device.id]),
  ...set,
});

export const describeEntry = (device: DeviceSnapshot, { set = {}, scene }: Entry): string =>
  scene === undefined ? describeChanges(device, set) : `Scene: ${scene}`;

/** `state` is what the entries so far add up to, and `own` is what the slot's own entry sets. */
function lookOf(
  device: DeviceSnapshot,
  state: Record<string, Typed>,
  own: Changes,
): { tone: string; level: number; label: string } {
  const power = withRole(device, "power")?.name ?? "";
  const then = { ...device, available: true, state: { ...device.state, [power]: true, ...state } };
  const [tone, rooms] = [toneOf(then), roomsOf(then)];
  if (tone === "off") return { tone, level: 0, label: "Off" };
  if (rooms && state[rooms.mode.name] === "off") return { tone: "off", level: 0, label: "Rooms off" };
  const roles: Role[] = ["setpoint", "targetHumidity", "fanSpeed", "mode"];
  const leading = [rooms?.setpoint, ...roles.map((role) => withRole(device, role))];
  const main = leading.find((property) => property && property.name in state);
  const value = main && state[main.name];
  if (!main || value === undefined) return { tone, level: 0, label: describeChanges(device, own) };
  if (typeof value !== "number")
    return { tone, level: main.options?.indexOf(String(value)) ?? 0, label: formatValue(main, value) };
  // Cooling and drying work harder for a lower target.
  const level = tone === "warm" || main.role === "fanSpeed" ? value : -value;
  const label =
    main.role === "setpoint" || main.circuit
      ? `${formatNumber(Math.round(toShown(main, value) * 2) / 2)}°`
      : formatValue(main, value);
  return { tone, level, label };
}

/** Each day's slots, from Monday. An entry lasts until the next, across midnight and the end of the week. */
export function slotsOf(device: DeviceSnapshot, entries: readonly Entry[], scenes: Scenes): Slot[][] {
  const starts = entries
    .flatMap((entry, index) =>
      (entry.at === "" ? [] : entry.days).map((day) => ({
        index,
        weekMinute: DAYS.indexOf(day) * DAY_MINUTES + minuteOf(entry.at),
        own: changesOf(device, entry, scenes),
      })),
    )
    .sort((a, b) => a.weekMinute - b.weekMinute);
  // An entry leaves alone what it does not name, so Monday begins with all that the week before has set.
  const state: Record<string, Typed> = {};
  for (const { own } of starts) Object.assign(state, readChanges(device, own));
  const looks = starts.map((start) => {
    Object.assign(state, readChanges(device, start.own));
    return { ...start, ...lookOf(device, state, start.own) };
  });
  const strengthOf = ({ tone, level }: { tone: string; level: number }): number => {
    const levels = looks.filter((look) => look.tone === tone).map((look) => look.level);
    const [low, high] = [Math.min(...levels), Math.max(...levels)];
    return high === low ? 0.7 : (level - low) / (high - low);
  };
  return DAYS.map((_, day) => {
    const midnight = day * DAY_MINUTES;
    const today = looks.filter(({ weekMinute }) => weekMinute >= midnight && weekMinute < midnight + DAY_MINUTES);
    const carried = looks.findLast(({ weekMinute }) => weekMinute < midnight) ?? looks.at(-1);
    const all = carried ? [carried, ...today] : [];
    return all
      .map((look, place) => ({
        ...{ index: look.index, tone: look.tone, label: look.label, strength: strengthOf(look) },
        fromMinute: place === 0 ? 0 : look.weekMinute - midnight,
        toMinute: (all[place + 1]?.weekMinute ?? midnight + DAY_MINUTES) - midnight,
      }))
      .filter(({ fromMinute, toMinute }) => toMinute > fromMinute);
  });
}
