import { isTemperatureUnit, withRole, type DeviceSnapshot } from "@hvac/hub";
import { numberCommand } from "./commands.js";
import type { Entity } from "./entity.js";
import { addLimits } from "./limits.js";
import { numberTemplate } from "./templates.js";

/** The setpoint and the measured temperature, which climate and water_heater spell alike. */
export function addTemperatures(entity: Entity, device: DeviceSnapshot): void {
  const setpoint = withRole(device, "setpoint");
  const measured = withRole(device, "currentTemperature");
  const unit = (setpoint ?? measured)?.unit;
  if (!isTemperatureUnit(unit)) return;
  // `precision` is left out: Home Assistant would apply it in the user's unit, and its default suits that unit.
  entity.add({ temperature_unit: unit.slice(1) });
  if (measured?.unit === unit) {
    entity.reads("current_temperature_topic", "current_temperature_template", numberTemplate(measured));
  }
  if (!setpoint) return;
  entity.covers.add(setpoint);
  entity.reads("temperature_state_topic", "temperature_state_template", numberTemplate(setpoint));
  addLimits(entity, device, [setpoint]);
  const command = numberCommand(setpoint, device.state[setpoint.name]);
  if (setpoint.writable) entity.translates("temperature_command_topic", setpoint.name, command);
  // The setpoint is read-only in this mode, so no topic is announced. A command is still passed to the hub, because
  // a change of mode that is on its way may make it writable.
  else entity.commands.set(setpoint.name, command);
}
