import { withRole, type DeviceSnapshot, type Property, type Role } from "@hvac/hub";
import { bathroomHumidityPct, HOUR_MS, isNight, ripple, warmth } from "./routine.js";

/** How long a room takes to cover 63 % of the way to a new setpoint. */
const ROOM_LAG_MS = 0.6 * HOUR_MS;
/** Over about this long at its end, a made-up curve bends to meet the real present value. */
const LANDING_MS = 1.5 * HOUR_MS;
/** By unit: how far a setpoint is eased at night, and how far a reading swings over a day. */
const NIGHT_SETBACK: Readonly<Record<string, number>> = { "°C": 2, "°F": 3, "%": 5 };
const SWING: Readonly<Record<string, number>> = { "°C": 1, "°F": 2, "%": -5, ppm: -120, V: -2 };
const OUTDOOR_SWING_FACTOR = 4;
const TARGET_OF: Partial<Record<Role, Role>> = { currentTemperature: "setpoint", humidity: "targetHumidity" };

/** A made-up past for each of a device's numbers: a value for each of `timesMs`, the last being the real one. */
export function pastCurves(device: DeviceSnapshot, timesMs: readonly number[]): Map<string, number[]> {
  const { id, properties, state } = device;
  const endMs = timesMs.at(-1) ?? 0;
  const stepMs = (index: number): number => (timesMs[index] ?? 0) - (timesMs[Math.max(0, index - 1)] ?? 0);
  const numbers = properties.filter(({ name }) => typeof state[name] === "number");
  const power = withRole({ properties: numbers }, "powerDraw");

  /** The setting that a reading follows. */
  function targetOf({ role, circuit }: Property): Property | undefined {
    if (circuit?.part === "temperature")
      return numbers.find((other) => other.circuit?.name === circuit.name && other.circuit.part === "heatSetpoint");
    const targetRole = role && TARGET_OF[role];
    return targetRole && withRole({ properties: numbers }, targetRole);
  }

  function setpoint({ name, unit = "", min = -Infinity, max = Infinity, circuit }: Property): number[] {
    const heats = state.mode === "heat" || device.info.type === "waterHeater" || circuit !== undefined;
    const setback = circuit?.name === "tank" ? 0 : (NIGHT_SETBACK[unit] ?? 0) * (heats ? -1 : 1);
    return timesMs.map((atMs) => {
      const value = Number(state[name]) + setback * (Number(isNight(atMs)) - Number(isNight(endMs)));
      return Math.min(max, Math.max(min, value));
    });
  }

  function follower({ name, unit = "" }: Property, target: Property): number[] {
    const targets = setpoint(target);
    let lagging = targets[0] ?? 0;
    const values = timesMs.map((atMs, index) => {
      lagging += ((targets[index] ?? 0) - lagging) * (1 - Math.exp(-stepMs(index) / ROOM_LAG_MS));
      return lagging + (SWING[unit] ?? 0) * 0.25 * (warmth(atMs) + ripple(atMs, id + name));
    });
    const miss = Number(state[name]) - (values.at(-1) ?? 0);
    return timesMs.map((atMs, index) => (values[index] ?? 0) + miss * Math.exp(-(((endMs - atMs) / LANDING_MS) ** 2)));
  }

  /**
   * The curve of a reading that follows how hard the device works. All such readings of a device share one ripple, so
   * that watts and amps agree.
   */
  function load({ name }: Property): number[] {
    const share = (atMs: number): number => 1 + 0.25 * warmth(atMs) + 0.12 * ripple(atMs, id);
    return timesMs.map((atMs) => (Number(state[name]) * share(atMs)) / share(endMs));
  }

  function energy({ name }: Property, watts: number[]): number[] {
    const usedWh = watts.map((value, index) => (value * stepMs(index)) / HOUR_MS);
    const allWh = usedWh.reduce((sum, used) => sum + used, 0);
    // A young counter has not counted that much, and must not start below zero.
    const share = Math.min(1, Number(state[name]) / Math.max(1, allWh));
    let totalWh = Number(state[name]) - allWh * share;
    return usedWh.map((used) => (totalWh += used * share));
  }

  function drift({ name, unit = "", role }: Property): number[] {
    const isOutside = role === "outdoorTemperature" || name === "supplyTemperature";
    const swing = (SWING[unit] ?? 0) * (isOutside ? OUTDOOR_SWING_FACTOR : 1);
    const shape = (atMs: number): number => swing * (warmth(atMs) + 0.12 * ripple(atMs, id + name));
    return timesMs.map((atMs) => Number(state[name]) + shape(atMs) - shape(endMs));
  }

  function dayCounter({ name }: Property): number[] {
    const perDayBack = name.endsWith("Left") ? 1 : -1;
    const midnightMs = new Date(endMs).setHours(0, 0, 0, 0);
    const daysBack = (atMs: number): number => Math.max(0, Math.ceil((midnightMs - atMs) / (24 * HOUR_MS)));
    return timesMs.map((atMs) => Math.max(0, Number(state[name]) + perDayBack * daysBack(atMs)));
  }

  function curve(property: Property): number[] {
    const { name, role, unit = "", writable, circuit, category } = property;
    const target = targetOf(property);
    if (role === "setpoint" || role === "targetHumidity" || circuit?.part === "heatSetpoint") return setpoint(property);
    if (writable || category === "config") return timesMs.map(() => Number(state[name]));
    if (id === "bathroom" && role === "humidity") return timesMs.map(bathroomHumidityPct);
    if (target) return follower(property, target);
    if (role === "energy" && power) return energy(property, load(power));
    if (["W", "A", "m³/h"].includes(unit)) return load(property);
    return unit === "d" ? dayCounter(property) : drift(property);
  }

  const rounded = (value: number): number => Math.round(value * 100) / 100;
  return new Map(numbers.map((property) => [property.name, curve(property).map(rounded)]));
}
