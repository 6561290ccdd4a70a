import { InputError, quote, requireName } from "@hvac/core";
import { withRole, type DeviceSnapshot } from "@hvac/hub";
import { isOn } from "./commands.js";
import { Entity, MAIN, type Changes } from "./entity.js";
import { booleanTemplate, enumTemplate, field } from "./templates.js";

const PRESETS = ["normal", "boost"] as const;

export function fan(device: DeviceSnapshot, deviceTopic: string): Entity | undefined {
  const speed = withRole(device, "fanSpeed");
  const speeds = speed?.options ?? [];
  if (!speed?.writable || speeds.length < 2) return undefined;
  const power = withRole(device, "power");
  const switchTo = (on: boolean): Changes => {
    if (power) return { [power.name]: on };
    // This fan cannot stop. If "off" chose its lowest speed, Home Assistant would show a turning fan as off.
    if (!on) throw new InputError(`${device.name} cannot be switched off. Its lowest speed is ${speeds[0] ?? ""}.`);
    // It is always on. Asking for the speed that it has, or is about to have, alters nothing and can be confirmed.
    return { [speed.name]: device.state[speed.name] };
  };
  const setStep = (payload: string): Changes => {
    if (payload === "0") return switchTo(false);
    const option = /^\d+$/.test(payload) ? speeds[Number(payload) - 1] : undefined;
    if (!option) throw new InputError(`The speed cannot be ${quote(payload)}. Allowed: 1 to ${speeds.length}.`);
    return { ...switchTo(true), [speed.name]: option };
  };
  const steps = new Map(speeds.map((option, index) => [option, index + 1]));
  const onTemplate = power ? booleanTemplate(power) : `{{ "None" if ${field(speed)} is none else "ON" }}`;
  const entity = new Entity("fan", MAIN, deviceTopic)
    .reads("state_topic", "state_value_template", onTemplate)
    .translates("command_topic", "fan_power", (payload) => switchTo(isOn(payload)))
    .add({ speed_range_min: 1, speed_range_max: speeds.length })
    .reads("percentage_state_topic", "percentage_value_template", enumTemplate(speed, steps))
    .translates("percentage_command_topic", "fan_step", setStep);
  entity.covers.add(speed).add(power);
  const boost = withRole(device, "boost");
  if (!boost?.writable) return entity;
  return entity
    .add({ preset_modes: PRESETS })
    .reads("preset_mode_state_topic", "preset_mode_value_template", booleanTemplate(boost, "boost", "normal"))
    .translates("preset_mode_command_topic", "preset_mode", (payload) => ({
      [boost.name]: requireName("preset", payload, PRESETS) === "boost",
    }));
}
