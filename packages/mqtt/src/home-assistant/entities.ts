import type { DeviceSnapshot, DeviceType, Property } from "@hvac/hub";
import { climate } from "./climate.js";
import { number, select, toggle } from "./controls.js";
import type { Entity } from "./entity.js";
import { fan } from "./fan.js";
import { humidifier } from "./humidifier.js";
import { binarySensor, sensor } from "./sensors.js";
import { waterHeater } from "./water-heater.js";

/** Each gives nothing if the device lacks what its platform requires. */
const MAIN_ENTITIES: Partial<Record<DeviceType, (device: DeviceSnapshot, deviceTopic: string) => Entity | undefined>> =
  {
    airConditioner: climate,
    waterHeater,
    dehumidifier: humidifier,
    ventilation: fan,
  };

function entityFor(property: Property, { state }: DeviceSnapshot, deviceTopic: string): Entity {
  const { name, type, writable, blockedInModes } = property;
  if (type === "boolean") return writable ? toggle(property, deviceTopic) : binarySensor(property, deviceTopic);
  if (type === "enum" && writable) return select(property, deviceTopic);
  // A number that follows the mode may be read-only in this one, and must not turn into a sensor and back.
  if (type === "number" && (writable || blockedInModes)) return number(property, deviceTopic, state[name]);
  return sensor(property, deviceTopic);
}

/** The device's main entity, then one for each property which that leaves out. Readings always get their own. */
export function entitiesOf(device: DeviceSnapshot, deviceTopic: string): Entity[] {
  const main = MAIN_ENTITIES[device.info.type]?.(device, deviceTopic);
  const rest = device.properties.filter((property) => !main?.covers.has(property));
  return [...(main ? [main] : []), ...rest.map((property) => entityFor(property, device, deviceTopic))];
}
