import type { Circuit, DeviceSnapshot, Property } from "@hvac/hub";

/** One of a heat pump's circuits, with its properties looked up. */
export interface ShownCircuit {
  readonly name: Circuit["name"];
  readonly mode: Property;
  readonly temperature: Property | undefined;
  /** The one for cooling while the circuit cools, and otherwise the one for heating. */
  readonly setpoint: Property | undefined;
  /** Those of the modes that the circuit offers. */
  readonly setpoints: readonly Property[];
}

/** Empty for any device but a heat pump. */
export function circuitsOf({ capabilities, properties, state }: DeviceSnapshot): ShownCircuit[] {
  const named = (name: string | undefined): Property | undefined =>
    properties.find((property) => property.name === name);
  return (capabilities?.circuits ?? []).flatMap((circuit) => {
    const mode = named(circuit.mode);
    if (!mode) return [];
    const heat = named(circuit.heatSetpoint);
    const cool = mode.options?.includes("cool") ? named(circuit.coolSetpoint) : undefined;
    return {
      name: circuit.name,
      mode,
      temperature: named(circuit.temperature),
      setpoint: state[mode.name] === "cool" ? cool : heat,
      setpoints: [heat, cool].filter((property) => property !== undefined),
    };
  });
}

export const roomsOf = (device: DeviceSnapshot): ShownCircuit | undefined =>
  circuitsOf(device).find(({ name }) => name === "rooms");

/** The hub can neither read nor set a heat pump's temperatures while its panel shows °F. */
export const hasPanelInFahrenheit = (device: DeviceSnapshot): boolean =>
  device.state.displayUnit === "fahrenheit" &&
  circuitsOf(device).some(({ setpoint }) => setpoint && device.state[setpoint.name] === null);

/** The circuits' modes and setpoints that can be changed, circuit by circuit. */
export const circuitControls = (device: DeviceSnapshot): Property[] =>
  circuitsOf(device)
    .flatMap(({ mode, setpoints }) => [mode, ...setpoints])
    .filter(({ writable }) => writable);
