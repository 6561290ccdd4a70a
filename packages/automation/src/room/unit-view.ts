import { capabilitiesOf, convertTemperature, isTemperatureUnit, snapToStep, withRole } from "@hvac/hub";
import type { Change, Connection, Property, Reading, State, TemperatureUnit } from "@hvac/hub";
import { FROST_SWITCHES } from "../control/products.js";
import type { Purpose } from "./setpoints.js";

/** A unit as regulation sees it: by roles, and with its own setpoint. */
export interface UnitView {
  readonly property: Property;
  readonly unit: TemperatureUnit;
  /** Which of the unit's setpoints `property` stands for in this mode. */
  readonly setting: string;
  /** The unit's setpoints that have a name of their own, such as `heatingTemperature`, with the setting of each. */
  readonly namedSettings: ReadonlyMap<string, string>;
  readonly setpoint: number | null;
  readonly purpose: Purpose;
  readonly isOn: boolean;
  /** Whether a programme of the unit's own, such as sleep, overrules its thermostat. */
  readonly runsProgramme: boolean;
  readonly state: State;
}

const PROGRAMMES = ["sleep", "turbo", ...FROST_SWITCHES];
/** Sleep moves the setpoint by up to 2 K towards less work. The rest allows for rounding. */
const MAX_SLEEP_SHIFT_K = 2.45;

export const kelvinIn = (unit: TemperatureUnit): number => (unit === "°F" ? 1.8 : 1);

export const isThermostat = ({ info, properties }: Reading): boolean =>
  capabilitiesOf({ id: "", info, properties }).class === "thermostat";

/** The unit as it will be once it has taken `changes`. `undefined` if it has no setpoint. */
export function viewOf(reading: Reading, connection: Connection, changes: readonly Change[]): UnitView | undefined {
  const after = { properties: [...changes.map(({ property }) => property), ...reading.properties] };
  const property = withRole(after, "setpoint");
  if (!property || !isTemperatureUnit(property.unit) || !isThermostat(reading)) return undefined;
  const state = { ...reading.state };
  for (const change of changes) state[change.property.name] = change.value;
  const mode = state[withRole(after, "mode")?.name ?? ""];
  const setpoint = reading.state[property.name];
  const settingOf = (name: string): string => connection.settingOf?.(name, changes) ?? name;
  const named = reading.properties.filter(({ role, writable, unit }) => !role && writable && unit === property.unit);
  return {
    property,
    unit: property.unit,
    setting: settingOf(property.name),
    namedSettings: new Map(named.map(({ name }) => [name, settingOf(name)])),
    setpoint: typeof setpoint === "number" ? setpoint : null,
    purpose: mode === "heat" || mode === "cool" ? mode : "plain",
    isOn: state[withRole(after, "power")?.name ?? ""] !== false,
    runsProgramme: PROGRAMMES.some((name) => state[name] === true),
    state,
  };
}

/** Whether the unit may have moved its setpoint by itself, from `from` to where it is now. */
export function mayHaveMovedItself({ state, setpoint, purpose, unit }: UnitView, from: number): boolean {
  if (FROST_SWITCHES.some((name) => state[name] === true)) return true;
  const easedK = (((setpoint ?? from) - from) * (purpose === "heat" ? -1 : 1)) / kelvinIn(unit);
  return state.sleep === true && easedK > 0 && easedK <= MAX_SLEEP_SHIFT_K;
}

/** The nearest value that the property takes. */
export function nearestSetpoint(degrees: number, { min, max, step = 1 }: Property): number {
  return Math.min(max ?? Infinity, Math.max(min ?? -Infinity, snapToStep(degrees, { min, step })));
}

/** To a tenth of a degree. */
export const shownIn = (unit: TemperatureUnit, degrees: number, from: TemperatureUnit): number =>
  snapToStep(convertTemperature(degrees, from, unit), { step: 0.1 });
