import { capabilitiesOf, type DeviceClass, type DeviceSnapshot, type Property } from "@hvac/hub";
import { climate } from "./climate.js";
import { number, select, toggle } from "./controls.js";
import type { Entity } from "./entity.js";
import { fan } from "./fan.js";
import { circuitEntities } from "./heat-pump.js";
import { humidifier } from "./humidifier.js";
import { binarySensor, sensor } from "./sensors.js";
import { waterHeater } from "./water-heater.js";

type MainEntities = (device: DeviceSnapshot, deviceTopic: string) => Entity | Entity[] | undefined;

/** The entity for each class of device. Each function gives nothing if the device lacks what its platform requires. */
const MAIN_ENTITIES: Record<DeviceClass, MainEntities> = {
  thermostat: climate,
  waterHeater,
  dehumidifier: humidifier,
  fan,
  heatPump: circuitEntities,
};

function entityFor(property: Property, { state }: DeviceSnapshot, deviceTopic: string): Entity {
  const { name, type, writable, blockedInModes } = property;
  if (type === "boolean") return writable ? toggle(property, deviceTopic) : binarySensor(property, deviceTopic);
  if (type === "enum" && writable) return select(property, deviceTopic);
  // A number that follows the mode may be read-only in this one, and must not turn into a sensor and back.
  if (type === "number" && (writable || blockedInModes)) return number(property, deviceTopic, state[name]);
  return sensor(property, deviceTopic);
}

/** The device's main entities, then one for each property which they leave out. Readings always get their own. */
export function entitiesOf(device: DeviceSnapshot, deviceTopic: string): Entity[] {
  const deviceClass = capabilitiesOf(device).class;
  const main = [(deviceClass && MAIN_ENTITIES[deviceClass](device, deviceTopic)) ?? []].flat();
  const rest = device.properties.filter((property) => !main.some(({ covers }) => covers.has(property)));
  return [...main, ...rest.map((property) => entityFor(property, device, deviceTopic))];
}
