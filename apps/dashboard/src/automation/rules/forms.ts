import type { Changes } from "@hvac/automation";
import type { DeviceSnapshot, Property } from "@hvac/hub";
import {
  DoorOpen,
  Droplets,
  ShowerHead,
  Snowflake,
  ThermometerSnowflake,
  ThermometerSun,
  type LucideIcon,
} from "lucide-preact";
import { withRole } from "../../capabilities.js";
import { roomsOf } from "../../circuits.js";
import { temperatureUnit } from "../../preferences.js";
import { propertyNamed } from "../changes/values.js";
import { allDevices, measuresRoom } from "../devices.js";
import type { Option } from "../editing/fields.js";
import { byRole } from "../schedule/starter.js";
import { watchedBy, type WrittenRule } from "./rule.js";

/** A ready-made rule, which needs only its devices chosen. */
export interface RuleForm {
  readonly name: string;
  readonly title: string;
  readonly help: string;
  /** What a house must have for it. */
  readonly needs: string;
  readonly Icon: LucideIcon;
  readonly test: "above" | "below" | "equals";
  readonly watches: (property: Property, device: DeviceSnapshot) => boolean;
  /** What it does, and to which kind of device. `changes` gives nothing for a device that does not fit. */
  readonly acts?: { readonly label: string; readonly changes: (device: DeviceSnapshot) => Changes | undefined };
  readonly defaults: () => Omit<WrittenRule, "when" | "set">;
}

const degrees = (celsius: number): string =>
  temperatureUnit.value === "°C" ? `${celsius} °C` : `${Math.round(celsius * 1.8 + 32)} °F`;

const isRoomTemperature = ({ role }: Property, device: DeviceSnapshot): boolean =>
  role === "currentTemperature" && measuresRoom(device);

function boost(device: DeviceSnapshot): Changes | undefined {
  const fits = device.capabilities?.class === "fan" && withRole(device, "boost")?.writable;
  return fits ? byRole(device, { boost: true }) : undefined;
}

function heatALittle(device: DeviceSnapshot): Changes | undefined {
  const rooms = roomsOf(device);
  if (rooms) return rooms.mode.writable ? { [rooms.mode.name]: "heat" } : undefined;
  if (device.capabilities?.class !== "thermostat") return undefined;
  const [mode, setpoint] = [withRole(device, "mode"), withRole(device, "setpoint")];
  // A zone cannot start the heating, but the ducted unit that serves it can.
  if (mode && !(mode.writable && mode.options?.includes("heat"))) return undefined;
  if (!setpoint) return byRole(device, { power: true, mode: "heat" });
  return setpoint.min === undefined ? undefined : byRole(device, { power: true, mode: "heat", setpoint: setpoint.min });
}

const closeValve = (device: DeviceSnapshot): Changes | undefined =>
  propertyNamed(device, "waterValve")?.writable ? { waterValve: "closed" } : undefined;

export const FORMS: readonly RuleForm[] = [
  {
    name: "damp",
    title: "Damp bathroom",
    help: "Boost the ventilation until the air is dry.",
    needs: "a humidity reading and a ventilation unit",
    Icon: ShowerHead,
    test: "above",
    watches: ({ role }) => role === "humidity",
    acts: { label: "Ventilation to boost", changes: boost },
    defaults: () => ({ above: 70, clear: 64, for: "5m", atMost: "2h" }),
  },
  {
    name: "frost",
    title: "Frost guard",
    help: "Heat a room that is close to freezing.",
    needs: "a room temperature and a unit that heats",
    Icon: Snowflake,
    test: "below",
    watches: isRoomTemperature,
    acts: { label: "Unit to heat with", changes: heatALittle },
    defaults: () => ({
      below: degrees(5),
      clear: degrees(8),
      for: "10m",
      priority: 5,
      alert: "A room is close to freezing",
    }),
  },
  {
    name: "too-hot",
    title: "Too hot",
    help: "Get an alert when a room is too warm.",
    needs: "a room temperature",
    Icon: ThermometerSun,
    test: "above",
    watches: isRoomTemperature,
    defaults: () => ({ above: degrees(30), for: "10m", alert: "It is too hot" }),
  },
  {
    name: "too-cold",
    title: "Too cold",
    help: "Get an alert when a room is too cold.",
    needs: "a room temperature",
    Icon: ThermometerSnowflake,
    test: "below",
    watches: isRoomTemperature,
    defaults: () => ({ below: degrees(14), for: "10m", alert: "It is too cold" }),
  },
  {
    name: "leak",
    title: "Water leak",
    help: "Close the valve. Only you can open it again.",
    needs: "a leak sensor and a water valve",
    Icon: Droplets,
    test: "equals",
    watches: ({ name, type }) => name === "leak" && type === "boolean",
    acts: { label: "Valve to close", changes: closeValve },
    defaults: () => ({ equals: true }),
  },
  {
    name: "door",
    title: "Door left open",
    help: "Get an alert when a door or window stays open.",
    needs: "a door or window contact, or a refrigerator",
    Icon: DoorOpen,
    test: "equals",
    watches: ({ role }) => role === "door",
    defaults: () => ({ equals: true, for: "5m", alert: "A door has been left open" }),
  },
];

/** The readings that fit, as `device.property`. Sensors come first, since people put them where it matters. */
export function readingsFor(watches: RuleForm["watches"]): Option[] {
  return allDevices()
    .sort((a, b) => Number(b.kind === "sensor") - Number(a.kind === "sensor"))
    .flatMap((device) => {
      const fitting = device.properties.filter((property) => watches(property, device));
      const label = (property: Property): string =>
        fitting.length > 1 ? `${device.name}: ${property.label}` : device.name;
      return fitting.map((property): Option => [`${device.id}.${property.name}`, label(property)]);
    });
}

export const targetsFor = ({ acts }: RuleForm): DeviceSnapshot[] =>
  allDevices().filter((device) => acts?.changes(device));

/** The form filled in with the first devices that fit, or `undefined` if the house has none. */
export function firstRule(form: RuleForm): WrittenRule | undefined {
  const readings = readingsFor(form.watches).map(([when]) => when);
  if (readings[0] === undefined) return undefined;
  if (!form.acts) return { when: readings[0], ...form.defaults() };
  const targets = targetsFor(form);
  const target = targets.find(({ id }) => readings[0]?.startsWith(`${id}.`)) ?? targets[0];
  const changes = target && form.acts.changes(target);
  return changes && { when: readings[0], ...form.defaults(), set: { [target.id]: changes } };
}

/** The form that can show all that a rule does, if there is one. */
export function formOf(rule: WrittenRule): RuleForm | undefined {
  const { device, property } = watchedBy(rule);
  if (!device || !property) return undefined;
  const parts = Object.entries(rule.set ?? {});
  return FORMS.find(({ test, watches, acts }) => {
    if (rule[test] === undefined || !watches(property, device) || parts.length !== (acts ? 1 : 0)) return false;
    return parts.every(([id, changes]) => {
      const target = allDevices().find((candidate) => candidate.id === id);
      return target && JSON.stringify(acts?.changes(target)) === JSON.stringify(changes);
    });
  });
}
