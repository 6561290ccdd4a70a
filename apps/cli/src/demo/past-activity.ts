import type { Activity } from "@hvac/automation";
import { PEAK } from "./plan.js";
import { atHour, MORNING, NIGHT, PAST_DAYS, SETPOINTS_C, SHOWER_HOURS } from "./routine.js";

type Line = Pick<Activity, "device" | "origin" | "changes"> & Partial<Activity> & { readonly hour: number };

const entry = (device: string, hour: number, at: string, changes: Activity["changes"]): Line => ({
  hour,
  device,
  origin: "schedule",
  changes,
  cause: `the schedule's ${at} entry`,
});

const EVERY_DAY: readonly Line[] = [
  ...Object.entries(SETPOINTS_C).flatMap(([id, { day, night }]) => {
    const name = id === "heat-pump" ? "heatingSetpoint" : "temperature";
    return [entry(id, MORNING.hour, MORNING.at, { [name]: day }), entry(id, NIGHT.hour, NIGHT.at, { [name]: night })];
  }),
  entry("water-heater", PEAK.fromHour, `${PEAK.fromHour}:00`, { mode: "heatPump" }),
  entry("water-heater", PEAK.toHour, `${PEAK.toHour}:00`, { mode: "hybrid" }),
  ...SHOWER_HOURS.flatMap((hour) => [
    { hour: hour + 0.1, device: "ventilation", origin: "rule", changes: { boost: true }, cause: 'the rule "damp"' },
    {
      hour: hour + 0.5,
      device: "ventilation",
      origin: "rule",
      changes: { boost: false },
      cause: 'the end of the rule "damp"',
    },
  ]),
];

/** Each of these happens every third day. */
const NOW_AND_THEN: readonly (readonly Line[])[] = [
  [
    { hour: 13.2, device: "bedroom", origin: "http", changes: { power: true } },
    { hour: 15.3, device: "bedroom", origin: "timer", changes: { power: false }, cause: "a timer" },
    { hour: 20.4, device: "bedroom", origin: "remote", changes: { power: true }, outcome: "seen" },
  ],
  [
    { hour: 9.2, device: "living-room", origin: "window", changes: { power: false }, cause: "the window opening" },
    { hour: 9.5, device: "living-room", origin: "window", changes: { power: true }, cause: "the window closing" },
  ],
  [{ hour: 18.7, device: "cellar", origin: "remote", changes: { targetHumidity: 50 }, outcome: "seen" }],
];

/** A made-up month of the activity log, oldest first. */
export function pastActivity(nowMs: number): Activity[] {
  const days = Array.from({ length: PAST_DAYS + 1 }, (_, daysAgo) =>
    [...EVERY_DAY, ...(NOW_AND_THEN[daysAgo % NOW_AND_THEN.length] ?? [])].map(({ hour, ...line }): Activity => {
      const at = new Date(atHour(nowMs, -daysAgo, hour)).toISOString();
      const entryAt = line.origin === "schedule" ? at : null;
      return { at, outcome: "applied", cause: null, detail: null, entryAt, ...line };
    }),
  );
  return days
    .flat()
    .filter(({ at }) => Date.parse(at) < nowMs)
    .sort((one, other) => Date.parse(one.at) - Date.parse(other.at));
}
