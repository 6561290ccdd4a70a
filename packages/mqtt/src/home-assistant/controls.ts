import type { Property, Value } from "@hvac/hub";
import { numberCommand } from "./commands.js";
import { Entity } from "./entity.js";
import { choicesOf } from "./options.js";
import { quantityOf } from "./sensors.js";
import { booleanTemplate, enumTemplate, rangeTemplate } from "./templates.js";

/** The limit for a number that has none. If it were left out, Home Assistant would allow only 1 to 100. */
const NO_LIMIT = 1_000_000;

function controlEntity(platform: string, property: Property, deviceTopic: string, template: string): Entity {
  return new Entity(platform, property.name, deviceTopic)
    .add({ name: property.label, entity_category: property.category })
    .reads("state_topic", "value_template", template);
}

export function toggle(property: Property, deviceTopic: string): Entity {
  return controlEntity("switch", property, deviceTopic, booleanTemplate(property)).sets("command_topic", property);
}

export function select(property: Property, deviceTopic: string): Entity {
  const choices = choicesOf(property);
  return controlEntity("select", property, deviceTopic, enumTemplate(property, choices))
    .add({ options: [...choices.values()] })
    .sets("command_topic", property);
}

export function number(property: Property, deviceTopic: string, present: Value | undefined): Entity {
  const { name, min = -NO_LIMIT, max = NO_LIMIT, step = 1, unit } = property;
  // A box, since dragging a slider across a heater's range is too easy.
  return controlEntity("number", property, deviceTopic, rangeTemplate(property, min, max))
    .add({ min, max, step, mode: "box", unit_of_measurement: unit, device_class: quantityOf(property)?.deviceClass })
    .translates("command_topic", name, numberCommand(property, present));
}
