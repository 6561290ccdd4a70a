import { readHumidity, readRoom, readTargetHumidity } from "../properties/read.js";
import { DWET } from "../properties/table.js";
import { choice, columnsOf, FAULT, flag, POWER, readOnly, whole } from "./fields.js";
import type { Field, Profile } from "./types.js";

const CONFIG = { category: "config" } as const;
/** On a dehumidifier, `Quiet` is the beeper and has nothing to do with the fan. */
const MUTED = 2;

const FIELDS: readonly Field[] = [
  POWER,
  whole("targetHumidity", "Target humidity", "Dwet", {
    ...{ role: "targetHumidity", unit: "%", min: 30, max: 80, step: DWET.stepPercent },
    read: ({ Dwet }) => readTargetHumidity(Dwet),
    write: (percent) => ({ Dwet: (Number(percent) - DWET.basePercent) / DWET.stepPercent }),
  }),
  ...[
    whole("humidity", "Humidity", "DwatSen", {
      role: "humidity",
      unit: "%",
      read: ({ DwatSen }) => readHumidity(DwatSen),
    }),
    whole("currentTemperature", "Room temperature", "TemSen", {
      ...{ role: "currentTemperature", unit: "°C", optional: true },
      read: readRoom,
    }),
    flag("tankFull", "Tank full", "DwatFul", { role: "problem" }),
    flag("cleanFilter", "Filter needs cleaning", "Dfltr", { role: "problem" }),
  ].map(readOnly),
  choice("fanSpeed", "Fan speed", "WdSpd", { auto: 0, low: 1, medium: 3, high: 5 }, { role: "fanSpeed" }),
  whole("dehumidifierMode", "Mode number", "Dmod", {
    ...{ ...CONFIG, min: 0, max: 15, step: 1 },
    help: "Each model gives these numbers its own meanings, and some do not take them.",
  }),
  flag("mute", "Silence the beeper", "Quiet", {
    ...CONFIG,
    read: ({ Quiet }) => (Quiet === MUTED || Quiet === 0 ? Quiet === MUTED : null),
    write: (on) => ({ Quiet: on ? MUTED : 0 }),
  }),
  // These are an air conditioner's names for 0 and 1, which programs already use on dehumidifiers.
  choice("swingVertical", "Swing", "SwUpDn", { default: 0, full: 1 }, { role: "swingVertical" }),
  flag("lights", "Display lights", "Lig", CONFIG),
  flag("health", "Health (ioniser)", "Health"),
  flag("childLock", "Child lock", "ChildLock", CONFIG),
  FAULT,
];

export const DEHUMIDIFIER: Profile = {
  name: "dehumidifier",
  label: "Dehumidifier",
  fields: FIELDS,
  requests: [columnsOf(FIELDS)],
  // Its fan speed must be sent alone.
  writesSingly: true,
};
