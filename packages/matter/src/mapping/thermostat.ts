import { convertTemperature, withRole, type Property, type State } from "@hvac/hub";
import { UNSUPPORTED, type Attributes, type BridgedDevice, type Part, type Translation, type Write } from "./types.js";
import { clamp, fromHundredths, named, temperatureOf, toHundredths, valueOf } from "./values.js";

const SYSTEM_MODES = { off: 0, cool: 3, heat: 4, fan: 7, dry: 8 } as const;
const SEQUENCES = { cooling: 0, heating: 2, both: 4 } as const;
/** For a setpoint that declares no limits. Matter's own would turn a tank's 55 °C into 30. */
const WIDE_LIMITS = { min: 0, max: 10_000 };
const STOPPED: readonly unknown[] = ["off", "stop"];

const SIDES = [
  { feature: "heating", attribute: "occupiedHeatingSetpoint", word: "Heat" },
  { feature: "cooling", attribute: "occupiedCoolingSetpoint", word: "Cool" },
] as const;

type Controls = Record<"power" | "mode" | "temperature" | "heating" | "cooling", Property | undefined>;

function controlsOf(device: BridgedDevice, { circuit }: Part): Controls {
  if (circuit) {
    return {
      power: undefined,
      mode: named(device, circuit.mode),
      temperature: named(device, circuit.temperature),
      heating: named(device, circuit.heatSetpoint),
      cooling: named(device, circuit.coolSetpoint),
    };
  }
  const setpoint = withRole(device, "setpoint");
  return {
    power: withRole(device, "power"),
    mode: withRole(device, "mode"),
    temperature: withRole(device, "currentTemperature"),
    heating: setpoint,
    cooling: setpoint,
  };
}

export const isStopped = (device: BridgedDevice): boolean =>
  STOPPED.includes(valueOf(device, withRole(device, "mode")));

/** The system mode that it shows while its power is on. */
function modeWhileOn(device: BridgedDevice, part: Part): number {
  const controls = controlsOf(device, part);
  const mode = valueOf(device, controls.mode);
  if (STOPPED.includes(mode)) return SYSTEM_MODES.off;
  if (mode === "fan" || mode === "dry") return SYSTEM_MODES[mode];
  if (!part.features.includes("cooling")) return SYSTEM_MODES.heat;
  if (!part.features.includes("heating")) return SYSTEM_MODES.cool;
  // Matter's own auto mode needs two setpoints that are kept apart, and these units have one.
  const [room, target] = [temperatureOf(device, controls.temperature), temperatureOf(device, controls.heating)];
  const isBelowTarget = room !== null && target !== null && room < target;
  return mode === "heat" || (mode === "auto" && isBelowTarget) ? SYSTEM_MODES.heat : SYSTEM_MODES.cool;
}

function setpointAttributes(device: BridgedDevice, property: Property, side: (typeof SIDES)[number]): Attributes {
  const min = toHundredths(property.min, property) ?? WIDE_LIMITS.min;
  const max = Math.max(min, toHundredths(property.max, property) ?? WIDE_LIMITS.max);
  const setpoint = temperatureOf(device, property);
  return {
    [`absMin${side.word}SetpointLimit`]: min,
    [`min${side.word}SetpointLimit`]: min,
    [`max${side.word}SetpointLimit`]: max,
    [`absMax${side.word}SetpointLimit`]: max,
    // A setpoint cannot be null, and one outside the limits would make matter.js reject every other attribute too.
    ...(setpoint !== null && { [side.attribute]: clamp(setpoint, min, max) }),
  };
}

export function thermostatAttributes(device: BridgedDevice, part: Part): Attributes {
  const controls = controlsOf(device, part);
  const sides = SIDES.filter(({ feature }) => part.features.includes(feature));
  const attributes: Attributes = {
    controlSequenceOfOperation: SEQUENCES[sides.length === 1 && sides[0] ? sides[0].feature : "both"],
    localTemperature: temperatureOf(device, controls.temperature),
    // Writing the value that is shown does nothing, so a unit that showed "cool" while off could not be switched on.
    systemMode: valueOf(device, controls.power) === false ? SYSTEM_MODES.off : modeWhileOn(device, part),
  };
  for (const side of sides) {
    const property = controls[side.feature];
    if (property) Object.assign(attributes, setpointAttributes(device, property, side));
  }
  const running = withRole(device, "running");
  if (running && !part.circuit && !part.features.includes("cooling")) {
    attributes.thermostatRunningState = { heat: valueOf(device, running) === true };
  }
  return attributes;
}

export function translateSystemMode(device: BridgedDevice, part: Part, wanted: Write["value"]): Translation {
  const { power, mode } = controlsOf(device, part);
  const options = mode?.writable ? (mode.options ?? []) : [];
  if (wanted === SYSTEM_MODES.off) {
    if (power?.writable) return { changes: { [power.name]: false } };
    const stop = options.find((option) => STOPPED.includes(option));
    return mode && stop ? { changes: { [mode.name]: stop } } : UNSUPPORTED;
  }
  const on: State = power?.writable ? { [power.name]: true } : {};
  const option = Object.entries(SYSTEM_MODES).find(([, code]) => code === wanted)?.[0] ?? "";
  if (mode && options.includes(option)) return { changes: { ...on, [mode.name]: option } };
  // A water heater keeps its own mode. A zone cannot choose one, and asking it for heat must not let cold air in.
  return power?.writable && wanted === modeWhileOn(device, part) ? { changes: on } : UNSUPPORTED;
}

export function translateSetpoint(device: BridgedDevice, part: Part, { attribute, value }: Write): Translation {
  const property = controlsOf(device, part)[attribute === "occupiedHeatingSetpoint" ? "heating" : "cooling"];
  if (!property?.writable || typeof value !== "number") return UNSUPPORTED;
  // A unit whose display is in °F has finer steps than its setpoint in °C says.
  if (!part.circuit && property.unit === "°C" && device.state.displayUnit === "fahrenheit") {
    return { changes: { [property.name]: `${Math.round(convertTemperature(value / 100, "°C", "°F"))}F` } };
  }
  return { changes: { [property.name]: fromHundredths(value, property) } };
}

/** If one gesture has written both of Matter's setpoints to a unit that has one, this is the write that counts. */
export function decidingSetpoint(device: BridgedDevice, part: Part, gesture: readonly Write[]): Write | undefined {
  const last = (name: Write["attribute"]): Write | undefined => gesture.findLast(({ attribute }) => attribute === name);
  const [heating, cooling] = SIDES.map(({ attribute }) => last(attribute));
  if (part.circuit || !heating || !cooling) return undefined;
  return (last("systemMode")?.value || modeWhileOn(device, part)) === SYSTEM_MODES.heat ? heating : cooling;
}
