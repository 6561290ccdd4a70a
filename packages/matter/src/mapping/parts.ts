import { capabilitiesOf, isTemperatureUnit, withRole } from "@hvac/hub";
import type { Circuit, DescribedDevice, Property, Role } from "@hvac/hub";
import { automaticSpeedOf, speedsOf } from "./speeds.js";
import type { Feature, Part, PartType } from "./types.js";
import { named } from "./values.js";

/** Appliances that are not about climate. Their doors and temperatures would only clutter an app. */
const NOT_BRIDGED: readonly string[] = ["laundry", "dishwasher", "oven"];

const when = <Item>(condition: unknown, ...items: Item[]): Item[] => (condition ? items : []);
const main = (type: PartType, features: Feature[]): Part => ({ name: "main", type, suffix: "", features });
const hasThermostat = ({ type }: Part): boolean => type === "thermostat" || type === "airConditioner";

function partFor(type: PartType, property: Property | undefined): Part[] {
  if (!property || (type === "plug" && !property.writable)) return [];
  return [{ name: `property:${property.name}`, type, suffix: property.label, features: [], property: property.name }];
}

function fanFeatures(device: DescribedDevice): Feature[] {
  const fanSpeed = withRole(device, "fanSpeed");
  if (!fanSpeed?.writable || speedsOf(fanSpeed).length === 0) return [];
  return automaticSpeedOf(fanSpeed) ? ["fan", "fanAuto"] : ["fan"];
}

/** A device with no setpoint to offer. A Matter thermostat must show one, and it would be made up. */
function fanOrPlug(device: DescribedDevice): Part[] {
  const power = withRole(device, "power");
  const fan = fanFeatures(device);
  if (fan.length > 0) return [main("fan", [...fan, ...when<Feature>(power?.writable, "onOff")])];
  return power?.writable ? [{ ...main("plug", []), property: power.name }] : [];
}

function roomThermostat(device: DescribedDevice, modes: readonly string[]): Part {
  const isAirConditioner = device.info.type === "airConditioner";
  const cools = modes.includes("cool") || (isAirConditioner && !modes.includes("heat"));
  const features = [...when<Feature>(modes.includes("heat") || !cools, "heating"), ...when<Feature>(cools, "cooling")];
  if (!isAirConditioner || !withRole(device, "power")?.writable) return main("thermostat", features);
  return main("airConditioner", [...features, "onOff", ...fanFeatures(device)]);
}

function circuitThermostat(device: DescribedDevice, circuit: Circuit): Part[] {
  const mode = named(device, circuit.mode);
  const features = [
    ...when<Feature>(circuit.heatSetpoint, "heating"),
    ...when<Feature>(circuit.coolSetpoint && mode?.options?.includes("cool"), "cooling"),
  ];
  const suffix = mode?.label ?? circuit.name;
  return when<Part>(features.length > 0, { name: circuit.name, type: "thermostat", suffix, features, circuit });
}

/** What an app should show of a device. Only device types that every app knows are used. */
export function partsOf(device: DescribedDevice): Part[] {
  if (NOT_BRIDGED.includes(device.info.type)) return [];
  const { class: deviceClass, modes, circuits = [] } = capabilitiesOf(device);
  const { properties } = device;
  const contacts = (role: Role): Part[] =>
    properties.flatMap((one) => (one.role === role && one.type === "boolean" ? partFor("contactSensor", one) : []));
  const boost = partFor("plug", withRole(device, "boost"));
  const sensors = [
    ...partFor("temperatureSensor", withRole(device, "currentTemperature")),
    ...partFor("temperatureSensor", withRole(device, "outdoorTemperature")),
    ...partFor("humiditySensor", withRole(device, "humidity")),
    ...contacts("door"),
  ];
  const hasSetpoint = withRole(device, "setpoint")?.writable;
  if (deviceClass === "thermostat" && hasSetpoint) return [roomThermostat(device, modes)];
  if (deviceClass === "waterHeater" && hasSetpoint) return [main("thermostat", ["heating"]), ...boost];
  if (deviceClass === "heatPump") {
    return [...circuits.flatMap((circuit) => circuitThermostat(device, circuit)), ...boost, ...sensors];
  }
  if (deviceClass === "fan" || deviceClass === "dehumidifier") {
    const filter = partFor("contactSensor", named(device, "filterDaysLeft"));
    const alerts = [...filter.map((part) => ({ ...part, suffix: "Filter" })), ...contacts("problem")];
    return [...fanOrPlug(device), ...boost, ...sensors, ...alerts];
  }
  if (device.info.type === "refrigerator") {
    const compartments = properties.filter((one) => !one.writable && !one.category && isTemperatureUnit(one.unit));
    return [...compartments.flatMap((one) => partFor("temperatureSensor", one)), ...contacts("door")];
  }
  return [...fanOrPlug(device), ...boost, ...sensors];
}

/**
 * Parts and features are only ever added. Some properties come and go with the mode, and an app forgets the room and
 * the scenes of an endpoint that goes missing.
 */
export function mergeParts(known: readonly Part[], found: readonly Part[]): Part[] {
  const parts = new Map(known.map((part) => [part.name, part]));
  for (const part of found) {
    const old = parts.get(part.name);
    if (old?.type === part.type) {
      const features = [...new Set([...old.features, ...part.features])];
      parts.set(part.name, {
        ...part,
        features,
        ...(part.circuit && { circuit: { ...old.circuit, ...part.circuit } }),
      });
    } else if (!old || old.type === "plug" || (hasThermostat(part) && !hasThermostat(old))) parts.set(part.name, part);
  }
  return [...parts.values()];
}
