import type { Changes } from "@hvac/automation";
import type { DeviceSnapshot, Property, Role } from "@hvac/hub";
import { valueOfRole, withRole } from "../../capabilities.js";
import { temperatureUnit } from "../../preferences.js";
import { presentChanges, type Typed } from "../changes/values.js";
import { DAYS, WEEKDAYS, WEEKEND } from "../days.js";
import { clockTime, DAY_MINUTES, minuteOf, type Entry } from "./week.js";

/** A whole number of degrees in the viewer's unit. */
function degrees(property: Property | undefined, celsius: number): Typed {
  const unit = temperatureUnit.value;
  const amount = unit === "°C" ? celsius : Math.round(celsius * 1.8 + 32);
  return unit === property?.unit ? amount : `${amount} ${unit}`;
}

/** Changes by role, less those that the device cannot take. */
export function byRole(device: DeviceSnapshot, wanted: Partial<Record<Role, Typed>>): Changes {
  const taken = Object.entries(wanted).flatMap(([role, value]) => {
    const property = withRole(device, role as Role);
    return property?.writable && (property.options?.includes(String(value)) ?? true)
      ? [[property.name, value] as const]
      : [];
  });
  return Object.fromEntries(taken);
}

const dayAndNight = (day: Changes, night: Changes): Entry[] => [
  { days: WEEKDAYS, at: "06:30", set: day },
  { days: WEEKEND, at: "08:00", set: day },
  { days: DAYS, at: "22:00", set: night },
];

function typicalEntries(device: DeviceSnapshot): Entry[] {
  const set = (wanted: Partial<Record<Role, Typed>>): Changes => byRole(device, wanted);
  const at = (celsius: number): Typed => degrees(withRole(device, "setpoint"), celsius);
  const { class: kind, modes = [] } = device.capabilities ?? {};
  switch (kind) {
    case "thermostat":
      return valueOfRole(device, "mode") === "cool" || (modes.includes("cool") && !modes.includes("heat"))
        ? dayAndNight(set({ power: true, mode: "cool", setpoint: at(24) }), set({ setpoint: at(26) }))
        : dayAndNight(set({ power: true, mode: "heat", setpoint: at(21) }), set({ setpoint: at(18) }));
    case "waterHeater":
      // The heating elements stay off through the evening peak, and the water is kept as hot as ever.
      return [
        { days: DAYS, at: "17:00", set: set({ mode: "heatPump" }) },
        { days: DAYS, at: "21:00", set: set({ mode: "hybrid" }) },
      ];
    case "fan":
      return dayAndNight(set({ fanSpeed: "medium" }), set({ fanSpeed: "low" }));
    case "dehumidifier":
      return dayAndNight(set({ power: true }), set({ power: false }));
    default:
      return [];
  }
}

/** A week to begin from, or no entries if no usual one suits the device. */
export function starterFor(device: DeviceSnapshot): Entry[] {
  const entries = typicalEntries(device);
  return entries.every(({ set = {} }) => Object.keys(set).length > 0) ? entries : [];
}

/** An entry for the device as it is now, at the first free hour from noon. */
export function newEntry(device: DeviceSnapshot, entries: readonly Entry[]): Entry {
  const taken = new Set(entries.map(({ at }) => minuteOf(at)));
  const hours = Array.from({ length: 24 }, (_, hour) => ((12 + hour) * 60) % DAY_MINUTES);
  return { days: DAYS, at: clockTime(hours.find((minute) => !taken.has(minute)) ?? 0), set: presentChanges(device) };
}
