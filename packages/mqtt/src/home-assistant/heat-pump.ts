import {
  capabilitiesOf,
  isTemperatureUnit,
  withRole,
  type Circuit,
  type DeviceSnapshot,
  type Property,
} from "@hvac/hub";
import { chosen, isOn, numberCommand } from "./commands.js";
import { Entity, MAIN } from "./entity.js";
import { addLimits } from "./limits.js";
import { enumTemplate, field, numberTemplate } from "./templates.js";

/** For each circuit: its entity, and what Home Assistant calls its modes there. */
const FORMS = {
  rooms: { platform: "climate", id: MAIN, modes: { off: "off", heat: "heat", cool: "cool" } },
  tank: { platform: "water_heater", id: "tank-circuit", modes: { off: "off", heat: "heat_pump" } },
} as const;

const named = ({ properties }: DeviceSnapshot, name: string | undefined): Property | undefined =>
  properties.find((property) => property.name === name);

/** A circuit that is off starts cooling if the heat pump's own mode still speaks of cooling, and else heating. */
function modeToResume(device: DeviceSnapshot, mode: Property): string {
  const present = device.state[mode.name];
  if (present === "heat" || present === "cool") return present;
  const wholeMode = device.state[withRole(device, "mode")?.name ?? ""];
  return mode.options?.includes("cool") && String(wholeMode).startsWith("cool") ? "cool" : "heat";
}

/** The entity has one setpoint: the one for cooling while the circuit cools, and otherwise the one for heating. */
function addSetpoint(entity: Entity, device: DeviceSnapshot, circuit: Circuit, mode: Property): void {
  const heat = named(device, circuit.heatSetpoint);
  if (!heat?.writable) return;
  const cool = mode.options?.includes("cool") ? named(device, circuit.coolSetpoint) : undefined;
  const template = cool
    ? `{% if ${field(mode)} == "cool" %}${numberTemplate(cool)}{% else %}${numberTemplate(heat)}{% endif %}`
    : numberTemplate(heat);
  const inUse = cool && device.state[mode.name] === "cool" ? cool : heat;
  addLimits(entity, device, cool ? [heat, cool] : [heat]);
  entity
    .add({ temp_step: entity.platform === "climate" ? heat.step : undefined })
    .reads("temperature_state_topic", "temperature_state_template", template)
    .translates(
      "temperature_command_topic",
      `${circuit.name}_setpoint`,
      numberCommand(inUse, device.state[inUse.name]),
    );
  // Where there are two setpoints, each keeps its own number, so that the one not in use can be set too.
  if (!circuit.coolSetpoint) entity.covers.add(heat);
}

function circuitEntity(device: DeviceSnapshot, circuit: Circuit, deviceTopic: string): Entity | undefined {
  const mode = named(device, circuit.mode);
  if (!mode?.writable) return undefined;
  const form = FORMS[circuit.name];
  const modes = new Map(Object.entries(form.modes).filter(([option]) => mode.options?.includes(option)));
  const entity = new Entity(form.platform, form.id, deviceTopic)
    .add({ name: mode.label, modes: [...modes.values()] })
    .reads("mode_state_topic", "mode_state_template", enumTemplate(mode, modes))
    .translates("mode_command_topic", `${circuit.name}_mode`, (payload) => ({
      [mode.name]: chosen("mode", payload, modes),
    }))
    // The heat pump's own power would stop the other circuit too.
    .translates("power_command_topic", `${circuit.name}_power`, (payload) => ({
      [mode.name]: isOn(payload) ? modeToResume(device, mode) : "off",
    }));
  entity.covers.add(mode);
  const water = named(device, circuit.temperature);
  const unit = (named(device, circuit.heatSetpoint) ?? water)?.unit;
  if (!isTemperatureUnit(unit)) return entity;
  entity.add({ temperature_unit: unit.slice(1) });
  if (water?.unit === unit) {
    entity.reads("current_temperature_topic", "current_temperature_template", numberTemplate(water));
  }
  addSetpoint(entity, device, circuit, mode);
  return entity;
}

/** A climate for the rooms and a water_heater for the tank. A circuit that cannot be changed gets neither. */
export function circuitEntities(device: DeviceSnapshot, deviceTopic: string): Entity[] {
  const { circuits = [] } = capabilitiesOf(device);
  return circuits.flatMap((circuit) => circuitEntity(device, circuit, deviceTopic) ?? []);
}
