import type { DeviceSnapshot, Property } from "@hvac/hub";
import type { Entity } from "./entity.js";

/** The limits that Home Assistant assumes where none are announced. */
const ASSUMED: Readonly<Record<string, readonly [min: number, max: number]>> = {
  "climate °C": [7, 35],
  "climate °F": [45, 95],
  "water_heater °C": [43.3, 60],
  "water_heater °F": [110, 140],
};

type Readings = Pick<DeviceSnapshot, "properties" | "state">;

/**
 * Announces limits that span `setpoints` and what they now read. A device can be at a value that it does not let us
 * choose, as a water heater is on vacation. The hub still refuses a command for such a value.
 */
export function addLimits(entity: Entity, { state }: Readings, setpoints: readonly Property[]): void {
  const readings = setpoints.map(({ name }) => state[name]).filter((value) => typeof value === "number");
  const [assumedMin, assumedMax] = ASSUMED[`${entity.platform} ${setpoints[0]?.unit ?? ""}`] ?? [];
  const widest = (limit: "min" | "max", assumed: number | undefined): number | undefined => {
    const given = setpoints.flatMap((setpoint) => setpoint[limit] ?? []);
    if (given.length > 0) return Math[limit](...given, ...readings);
    const needed = assumed === undefined ? undefined : Math[limit](assumed, ...readings);
    return needed === assumed ? undefined : needed;
  };
  entity.add({ min_temp: widest("min", assumedMin), max_temp: widest("max", assumedMax) });
}

/** The setpoints' readings that may widen their limits. When this text changes, the limits are announced anew. */
export function strayReadings({ properties, state }: Readings): string {
  const setpoints = properties.filter(({ role, circuit }) => role === "setpoint" || circuit?.part.endsWith("Setpoint"));
  const strays = setpoints.flatMap(({ name, min = Infinity, max = -Infinity }) => {
    const value = state[name];
    return typeof value === "number" && (value < min || value > max) ? `${name}=${value}` : [];
  });
  return strays.join();
}
