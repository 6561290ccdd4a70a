import { InputError, requireName } from "@hvac/core";
import { capabilitiesOf, withRole, type DeviceSnapshot, type Property } from "@hvac/hub";
import { addAction } from "./action.js";
import { chosen, isOn, modeCommand } from "./commands.js";
import { Entity, MAIN, type Command } from "./entity.js";
import { choicesOf } from "./options.js";
import { booleanTemplate, enumTemplate, rangeTemplate, whileOn } from "./templates.js";
import { addTemperatures } from "./thermostat.js";

/** Our modes, each with its name in Home Assistant. */
const HVAC_MODES = new Map([
  ["auto", "auto"],
  ["cool", "cool"],
  ["heat", "heat"],
  ["dry", "dry"],
  ["fan", "fan_only"],
  ["stop", "off"],
  ["off", "off"],
]);

/** Home Assistant's list of modes is closed, so a device's further modes are presets, on top of cooling. */
function addPresets(entity: Entity, mode: Property, presets: ReadonlyMap<string, string>, present: unknown): void {
  const choices = new Map([["", "none"], ...presets]);
  const withoutPreset = typeof present === "string" && HVAC_MODES.has(present) ? present : "cool";
  entity
    .add({ preset_modes: [...presets.values()] })
    .reads("preset_mode_state_topic", "preset_mode_value_template", enumTemplate(mode, presets))
    .translates("preset_mode_command_topic", "preset_mode", (payload) => ({
      [mode.name]: chosen("preset", payload, choices) || withoutPreset,
    }));
}

/**
 * For a thermostat with no mode that Home Assistant knows. While it is on, it shows as `auto`, since nothing says
 * whether it heats or cools.
 */
function addOnAndOff(entity: Entity, power: Property | undefined): void {
  const modes = power ? ["off", "auto"] : ["auto"];
  entity.covers.add(power);
  entity.add({ modes }).reads("mode_state_topic", "mode_state_template", whileOn(power, "auto"));
  if (!power?.writable) return;
  entity
    .translates("mode_command_topic", "hvac_mode", (payload) => ({
      [power.name]: requireName("mode", payload, modes) !== "off",
    }))
    .translates("power_command_topic", "hvac_power", (payload) => ({ [power.name]: isOn(payload) }));
}

/**
 * For a zone, whose mode is set elsewhere. Home Assistant's card switches on and off by choosing a mode, so "off" and
 * the present mode are taken. Any other is refused, or asking for heat could let cold air in.
 */
function followingCommand(
  device: DeviceSnapshot,
  power: Property,
  present: string | undefined,
  modes: string[],
): Command {
  return (payload) => {
    const wanted = requireName("mode", payload, modes);
    if (wanted === "off" || wanted === present) return { [power.name]: wanted !== "off" };
    const now = present === undefined ? "" : `, which is now ${present}`;
    throw new InputError(`${device.name} cannot choose its own mode${now}. Change it at the unit that serves it.`);
  };
}

function addModes(entity: Entity, device: DeviceSnapshot, mode: Property): void {
  const power = withRole(device, "power");
  const options = capabilitiesOf(device).modes;
  const present = device.state[mode.name];
  const modes = new Map([...HVAC_MODES].filter(([option]) => options.includes(option)));
  const presets = choicesOf({ options: options.filter((option) => !modes.has(option)) });
  const shown = new Map(modes);
  if (mode.writable && modes.has("cool") && presets.size > 0) {
    addPresets(entity, mode, presets, present);
    for (const option of presets.keys()) shown.set(option, "cool");
  }
  // If some modes are neither a mode nor a preset here, the property also gets a select, which offers them all.
  if (shown.size === options.length) entity.covers.add(mode);
  entity.covers.add(power);
  const offered = [...new Set([...(power ? ["off"] : []), ...modes.values()])];
  entity.add({ modes: offered });
  entity.reads("mode_state_topic", "mode_state_template", whileOn(power, enumTemplate(mode, shown)));
  addAction(entity, device, shown);
  if (mode.writable) entity.translates("mode_command_topic", "hvac_mode", modeCommand(mode, power, modes));
  if (!power?.writable) return;
  if (!mode.writable) {
    const command = followingCommand(device, power, modes.get(String(present)), offered);
    entity.translates("mode_command_topic", "hvac_mode", command);
  }
  entity.translates("power_command_topic", "hvac_power", (payload) => {
    // Power alone would leave a unit in the mode "stop" idle. It gets "fan", which neither heats nor cools unasked.
    const restarts = isOn(payload) && present === "stop" && modes.has("fan");
    return { [power.name]: isOn(payload), ...(restarts ? { [mode.name]: "fan" } : {}) };
  });
}

function addChoice(entity: Entity, feature: string, property: Property | undefined): void {
  if (property?.type !== "enum" && property?.type !== "boolean") return;
  const isSwitch = property.type === "boolean";
  const choices = choicesOf(property);
  const template = isSwitch ? booleanTemplate(property, "on", "off") : enumTemplate(property, choices);
  entity.covers.add(property);
  entity
    .add({ [`${feature}s`]: isSwitch ? ["on", "off"] : [...choices.values()] })
    .reads(`${feature}_state_topic`, `${feature}_state_template`, template)
    .sets(`${feature}_command_topic`, property);
}

export function climate(device: DeviceSnapshot, deviceTopic: string): Entity {
  const mode = withRole(device, "mode");
  const hasKnownMode = capabilitiesOf(device).modes.some((option) => HVAC_MODES.has(option));
  const entity = new Entity("climate", MAIN, deviceTopic);
  if (mode && hasKnownMode) addModes(entity, device, mode);
  else {
    addOnAndOff(entity, withRole(device, "power"));
    addAction(entity, device, new Map());
  }
  addTemperatures(entity, device);
  entity.add({ temp_step: withRole(device, "setpoint")?.step });
  addChoice(entity, "fan_mode", withRole(device, "fanSpeed"));
  addChoice(entity, "swing_mode", withRole(device, "swingVertical"));
  addChoice(entity, "swing_horizontal_mode", withRole(device, "swingHorizontal"));
  const humidity = withRole(device, "humidity");
  if (humidity) entity.reads("current_humidity_topic", "current_humidity_template", rangeTemplate(humidity, 0, 100));
  // Release 0.1.0 gave an air conditioner without a mode one entity for each property. Users may rely on those.
  if (!mode && device.info.type === "airConditioner") entity.covers.clear();
  return entity;
}
