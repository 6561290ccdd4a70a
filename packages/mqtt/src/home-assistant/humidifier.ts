import { withRole, type DeviceSnapshot } from "@hvac/hub";
import { numberCommand } from "./commands.js";
import { Entity, MAIN } from "./entity.js";
import { booleanTemplate, rangeTemplate, whileOn } from "./templates.js";

export function humidifier(device: DeviceSnapshot, deviceTopic: string): Entity | undefined {
  const power = withRole(device, "power");
  const target = withRole(device, "targetHumidity");
  if (!power?.writable || !target?.writable) return undefined;
  const { min = 0, max = 100 } = target;
  if (min >= max || max > 100) return undefined;
  const entity = new Entity("humidifier", MAIN, deviceTopic)
    .add({ device_class: "dehumidifier", min_humidity: min, max_humidity: max })
    .reads("state_topic", "state_value_template", booleanTemplate(power))
    .sets("command_topic", power)
    .reads("target_humidity_state_topic", "target_humidity_state_template", rangeTemplate(target, min, max))
    .translates("target_humidity_command_topic", target.name, numberCommand(target, device.state[target.name]));
  entity.covers.add(power);
  // Release 0.1.0 gave a GREE dehumidifier a number for its target. Users may rely on that.
  if (device.kind !== "gree") entity.covers.add(target);
  const humidity = withRole(device, "humidity");
  if (humidity) entity.reads("current_humidity_topic", "current_humidity_template", rangeTemplate(humidity, 0, 100));
  const running = withRole(device, "running");
  if (running) {
    entity.reads("action_topic", "action_template", whileOn(power, booleanTemplate(running, "drying", "idle")));
  }
  return entity;
}
