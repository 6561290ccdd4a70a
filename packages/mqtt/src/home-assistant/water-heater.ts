import { withRole, type DeviceSnapshot } from "@hvac/hub";
import { modeCommand } from "./commands.js";
import { Entity, MAIN } from "./entity.js";
import { choicesOf } from "./options.js";
import { enumTemplate, whileOn } from "./templates.js";
import { addTemperatures } from "./thermostat.js";

export function waterHeater(device: DeviceSnapshot, deviceTopic: string): Entity | undefined {
  const mode = withRole(device, "mode");
  // Home Assistant would draw controls that do nothing for a heater that only reports.
  if (!mode || !device.properties.some(({ writable }) => writable)) return undefined;
  const power = withRole(device, "power");
  // With underscores, heat_pump and high_demand are names that Home Assistant translates.
  const modes = choicesOf(mode, "_");
  const entity = new Entity("water_heater", MAIN, deviceTopic)
    .add({ modes: [...(power ? ["off"] : []), ...modes.values()] })
    .reads("mode_state_topic", "mode_state_template", whileOn(power, enumTemplate(mode, modes)));
  entity.covers.add(mode).add(power);
  if (mode.writable) entity.translates("mode_command_topic", "operation_mode", modeCommand(mode, power, modes));
  if (power) entity.sets("power_command_topic", power);
  addTemperatures(entity, device);
  return entity;
}
