import type { Changes } from "@hvac/automation";
import type { DeviceSnapshot, Property, Role } from "@hvac/hub";
import { valueOfRole, withRole } from "../../capabilities.js";
import { roomsOf } from "../../circuits.js";
import { temperatureUnit } from "../../preferences.js";
import { presentChanges, presentValue, type Typed } from "../changes/values.js";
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

/** How much less a heat pump heats or cools its water at night. */
const SETBACK_DEGREES = 3;

/** Only the installer knows what water a floor can bear, so the week starts from the present setpoint and eases off. */
function heatPumpEntries(device: DeviceSnapshot): Entry[] {
  const setpoint = roomsOf(device)?.setpoint;
  const day = setpoint?.writable ? presentValue(device, setpoint) : undefined;
  if (!setpoint || typeof day !== "number") return [];
  const { name, min = -Infinity, max = Infinity, circuit } = setpoint;
  const night =
    circuit?.part === "coolSetpoint" ? Math.min(max, day + SETBACK_DEGREES) : Math.max(min, day - SETBACK_DEGREES);
  return dayAndNight({ [name]: day }, { [name]: night });
}

function typicalEntries(device: DeviceSnapshot): Entry[] {
  const set = (wanted: Partial<Record<Role, Typed>>): Changes => byRole(device, wanted);
  const at = (celsius: number): Typed => degrees(withRole(device, "setpoint"), celsius);
  const { class: kind, modes = [] } = device.capabilities ?? {};
  switch (kind) {
    case "thermostat": {
      const cools = valueOfRole(device, "mode") === "cool" || (modes.includes("cool") && !modes.includes("heat"));
      const day = set({ power: true, mode: cools ? "cool" : "heat", setpoint: at(cools ? 24 : 21) });
      // A ducted unit leaves the temperatures to its zones, so all that it can do at night is rest.
      return dayAndNight(day, set(withRole(device, "setpoint") ? { setpoint: at(cools ? 26 : 18) } : { power: false }));
    }
    case "heatPump":
      return heatPumpEntries(device);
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
