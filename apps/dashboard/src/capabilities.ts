import type { DeviceClass, DeviceSnapshot, DeviceType, Property, Role, Value } from "@hvac/hub";

/** What the page calls a device, and which icon it gets. */
export type ShownType = DeviceType | DeviceClass;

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
  other: "Device",
};

/** The type that the device gives, or else the class that the hub has worked out from its properties. */
export function shownType({ info: { type }, capabilities }: Pick<DeviceSnapshot, "info" | "capabilities">): ShownType {
  return type !== "other" && Object.hasOwn(TYPE_NAMES, type) ? type : (capabilities?.class ?? "other");
}

export const isSensor = ({ kind }: DeviceSnapshot): boolean => kind === "sensor";

/** The property that plays a role, according to the hub. */
export function withRole({ properties, capabilities }: DeviceSnapshot, role: Role): Property | undefined {
  return properties.find(({ name }) => name === capabilities?.roles[role]);
}

/** The value of the property that plays a role. A driver may give that property any name. */
export function valueOfRole({ state, capabilities }: DeviceSnapshot, role: Role): Value | undefined {
  const name = capabilities?.roles[role];
  return name === undefined ? undefined : state[name];
}
