import type { Property } from "@hvac/hub";
import { Entity } from "./entity.js";
import { spellOut } from "./options.js";
import { booleanTemplate, enumTemplate, numberTemplate, textTemplate } from "./templates.js";

interface Quantity {
  readonly deviceClass: string;
  /** Home Assistant rejects a sensor whose unit does not go with its class. */
  readonly units: readonly string[];
  /** Where the unit alone does not tell: a test of the role, or of the name if there is no role. */
  readonly about?: RegExp;
  readonly isCounter?: boolean;
}

const QUANTITIES: readonly Quantity[] = [
  { deviceClass: "temperature", units: ["°C", "°F"] },
  { deviceClass: "humidity", units: ["%"], about: /humidity/i },
  { deviceClass: "power", units: ["W", "kW"] },
  { deviceClass: "energy", units: ["Wh", "kWh"], about: /^energy$/, isCounter: true },
  { deviceClass: "water", units: ["L", "gal", "m³"], about: /^water$/, isCounter: true },
  { deviceClass: "gas", units: ["ft³", "m³"], about: /^gas$/, isCounter: true },
  { deviceClass: "voltage", units: ["V"] },
  { deviceClass: "current", units: ["A"] },
  { deviceClass: "carbon_dioxide", units: ["ppm"], about: /co2/i },
  { deviceClass: "volume_flow_rate", units: ["m³/h"] },
  { deviceClass: "duration", units: ["d", "h", "min", "s"] },
];

export function quantityOf({ name, role, unit = "" }: Property): Quantity | undefined {
  return QUANTITIES.find(({ units, about }) => units.includes(unit) && (about?.test(role ?? name) ?? true));
}

function readingEntity(platform: string, property: Property, deviceTopic: string, template: string): Entity {
  // Home Assistant refuses a sensor in the category `config`, so any category becomes `diagnostic`.
  return new Entity(platform, property.name, deviceTopic)
    .add({ name: property.label, entity_category: property.category && "diagnostic" })
    .reads("state_topic", "value_template", template);
}

export function binarySensor(property: Property, deviceTopic: string): Entity {
  const isLeak = property.role === "problem" && /^leak|Leak/.test(property.name);
  return readingEntity("binary_sensor", property, deviceTopic, booleanTemplate(property)).add({
    device_class: isLeak ? "moisture" : ["problem", "running", "door"].find((role) => role === property.role),
  });
}

export function sensor(property: Property, deviceTopic: string): Entity {
  const { type, unit, options = [] } = property;
  if (type === "number") {
    const quantity = quantityOf(property);
    // Only a number with a unit gets a state class, and so statistics. One without may be a code.
    const stateClass = quantity?.isCounter ? "total_increasing" : "measurement";
    return readingEntity("sensor", property, deviceTopic, numberTemplate(property)).add({
      device_class: quantity?.deviceClass,
      ...(unit ? { unit_of_measurement: unit, state_class: stateClass } : {}),
    });
  }
  if (options.length === 0) return readingEntity("sensor", property, deviceTopic, textTemplate(property));
  const names = new Map(options.map((option) => [option, spellOut(option)]));
  return readingEntity("sensor", property, deviceTopic, enumTemplate(property, names)).add({
    device_class: "enum",
    options: [...names.values()],
  });
}
