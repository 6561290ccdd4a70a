import type { DeviceClass, DeviceSnapshot, DeviceType, Property, Role, Value } from "@hvac/hub";

/** What the page calls a device, and which icon it gets. */
export type ShownType = DeviceType | DeviceClass | "zone";

export const TYPE_NAMES: Record<ShownType, string> = {
  airConditioner: "Air conditioner",
  thermostat: "Thermostat",
  waterHeater: "Water heater",
  dehumidifier: "Dehumidifier",
  refrigerator: "Refrigerator",
  laundry: "Laundry",
  dishwasher: "Dishwasher",
  oven: "Oven",
  ventilation: "Ventilation",
  fan: "Fan",
  heatPump: "Heat pump",
  zone: "Zone",
  other: "Device",
};

/** A device that a scan has found has only its `info`. */
type Described = Pick<DeviceSnapshot, "info" | "capabilities"> & Partial<Pick<DeviceSnapshot, "properties">>;

/** The type that the device gives, or else the class that the hub has worked out from its properties. */
export function shownType({ info: { type }, capabilities, properties = [] }: Described): ShownType {
  if (type !== "other" && Object.hasOwn(TYPE_NAMES, type)) return type;
  const isWritable = (role: Role): boolean | undefined => withRole({ properties, capabilities }, role)?.writable;
  // A zone opens and closes, and follows the mode of the unit that serves it.
  if (capabilities?.class === "thermostat" && isWritable("power") && isWritable("mode") === false) return "zone";
  return capabilities?.class ?? "other";
}

export const hasControls = ({ properties }: DeviceSnapshot): boolean => properties.some(({ writable }) => writable);

const SENSED_ROLES: readonly (Role | undefined)[] = ["currentTemperature", "humidity", "door"];

/** An MQTT sensor, or any driver's device that does nothing but measure a room. */
export function isSensor({ kind, info, properties }: DeviceSnapshot): boolean {
  const isSensed = ({ name, role, writable }: Property): boolean =>
    !writable && (SENSED_ROLES.includes(role) || name === "battery");
  return kind === "sensor" || (info.type === "other" && properties.length > 0 && properties.every(isSensed));
}

/** The property that the hub names for a role. The page makes no choice of its own among several that have the role. */
export function withRole(
  { properties, capabilities }: Pick<DeviceSnapshot, "properties" | "capabilities">,
  role: Role,
): Property | undefined {
  return properties.find(({ name }) => name === capabilities?.roles[role]);
}

/** The value of the property that plays a role. A driver may give that property any name. */
export function valueOfRole({ state, capabilities }: DeviceSnapshot, role: Role): Value | undefined {
  const name = capabilities?.roles[role];
  return name === undefined ? undefined : state[name];
}
