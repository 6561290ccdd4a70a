import { withRole, type Property } from "@hvac/hub";
import { automaticSpeedOf, isAutomatic, speedsOf } from "./speeds.js";
import { UNSUPPORTED, type Attributes, type BridgedDevice, type Part, type Translation, type Write } from "./types.js";
import { valueOf } from "./values.js";

const FAN_MODES = { off: 0, low: 1, medium: 2, high: 3, on: 4, auto: 5, smart: 6 } as const;
const SEQUENCES = { fixed: 0, withAuto: 2 } as const;
const LEVELS = ["low", "medium", "high"] as const;

export function fanAttributes(device: BridgedDevice, part: Part): Attributes {
  const property = withRole(device, "fanSpeed");
  const speed = valueOf(device, property);
  const hasAuto = part.features.includes("fanAuto");
  const shown = (fanMode: number, percent: number | null): Attributes => ({
    fanModeSequence: hasAuto ? SEQUENCES.withAuto : SEQUENCES.fixed,
    fanMode,
    percentSetting: percent,
    percentCurrent: percent ?? 0,
  });
  if (valueOf(device, withRole(device, "power")) === false || speed === "off") return shown(FAN_MODES.off, 0);
  if (hasAuto && isAutomatic(String(speed))) return shown(FAN_MODES.auto, null);
  const speeds = speedsOf(property);
  // A fan that runs at an unknown speed must not look switched off, so it shows the lowest.
  const position = Math.max(1, speeds.indexOf(String(speed)) + 1);
  const count = Math.max(1, speeds.length);
  const level = LEVELS.find((name) => name === speed);
  return shown(level ? FAN_MODES[level] : Math.ceil((3 * position) / count), Math.floor((100 * position) / count));
}

function speedFor(property: Property, { attribute, value }: Write): string | undefined {
  const speeds = speedsOf(property);
  const at = (percent: number): string | undefined => speeds[Math.ceil((percent * speeds.length) / 100) - 1];
  if (attribute === "percentSetting") return value === null ? automaticSpeedOf(property) : at(Number(value));
  if (value === FAN_MODES.auto || value === FAN_MODES.smart) return automaticSpeedOf(property);
  const level = value === FAN_MODES.on ? "high" : LEVELS[Number(value) - 1];
  return level && (speeds.includes(level) ? level : at({ low: 1, medium: 50, high: 100 }[level]));
}

export function translateFan(device: BridgedDevice, part: Part, write: Write): Translation {
  const [power, property] = [withRole(device, "power"), withRole(device, "fanSpeed")];
  if (write.value === 0 && power?.writable) return { changes: { [power.name]: false } };
  if (!property?.writable) return UNSUPPORTED;
  const speed = write.value === 0 ? property.options?.find((option) => option === "off") : speedFor(property, write);
  if (speed === undefined) return UNSUPPORTED;
  // Apps start a fan by giving it a speed. That must not start an air conditioner heating or cooling.
  const starts = part.type === "fan" && power?.writable;
  return { changes: { ...(starts && { [power.name]: true }), [property.name]: speed } };
}
