import { withRole, type State } from "@hvac/hub";
import { translateFan } from "./fan.js";
import { decidingSetpoint, isStopped, translateSetpoint, translateSystemMode } from "./thermostat.js";
import { UNSUPPORTED, type BridgedDevice, type Part, type Translation, type Write } from "./types.js";
import { named } from "./values.js";

function translateOnOff(device: BridgedDevice, part: Part, isOn: boolean): Translation {
  const property = part.property === undefined ? withRole(device, "power") : named(device, part.property);
  if (!property?.writable) return UNSUPPORTED;
  const mode = withRole(device, "mode");
  // Power alone would leave a unit in the mode "stop" idle. It gets "fan", which neither heats nor cools unasked.
  const restarts = isOn && property.role === "power" && isStopped(device) && mode?.options?.includes("fan");
  return { changes: { [property.name]: isOn, ...(restarts && mode && { [mode.name]: "fan" }) } };
}

function translateAlone(device: BridgedDevice, part: Part, write: Write): Translation {
  switch (write.attribute) {
    case "onOff":
      return translateOnOff(device, part, write.value === true);
    case "systemMode":
      return translateSystemMode(device, part, write.value);
    case "occupiedHeatingSetpoint":
    case "occupiedCoolingSetpoint":
      return translateSetpoint(device, part, write);
    case "fanMode":
    case "percentSetting":
      return translateFan(device, part, write);
  }
}

function isBlocked(device: BridgedDevice, changes: State): boolean {
  const modeName = withRole(device, "mode")?.name ?? "";
  const mode = String(changes[modeName] ?? device.state[modeName]);
  return Object.entries(changes).some(
    ([name, value]) => value !== false && value !== "off" && named(device, name)?.blockedInModes?.includes(mode),
  );
}

/** What a write means for the device. `earlier` are the writes to this part that came just before, in one gesture. */
export function translate(
  device: BridgedDevice,
  part: Part,
  write: Write,
  earlier: readonly Write[] = [],
): Translation {
  const own = translateAlone(device, part, write);
  if (!device.reachable) {
    const switchesOff = "changes" in own && own.changes[withRole(device, "power")?.name ?? ""] === false;
    return device.canSwitchOff && switchesOff ? own : { refusal: "unreachable" };
  }
  if ("refusal" in own) return own;
  if (isBlocked(device, own.changes)) return UNSUPPORTED;
  const deciding = decidingSetpoint(device, part, [...earlier, write]);
  const setpoint = deciding && translateSetpoint(device, part, deciding);
  return setpoint && "changes" in setpoint ? { changes: { ...own.changes, ...setpoint.changes } } : own;
}
