import { describeProfile, GREE_PROPERTIES, MODE_MATRIX } from "@hvac/gree";
import type { GreeProperty, GreeState, Mode, ProfileName, VersatiOptions } from "@hvac/gree";
import type { Property } from "../../model/property.js";
import { LEFT_OFF } from "./left-off.js";

export interface PropertyOptions {
  halfDegrees?: boolean | undefined;
  minTemperature?: number | undefined;
  validation?: string | undefined;
}

const MODES: readonly Mode[] = ["auto", "cool", "heat", "dry", "fan"];

// Not offered as properties: the hub's `temperature` takes °F too, the firmware is in `info`, and the clock would make
// every reading a change.
const LEFT_OUT: readonly string[] = ["temperatureF", "firmware", "clock"];

const PLACEMENT: Partial<Record<keyof GreeState, Partial<Property>>> = {
  power: { role: "power" },
  mode: { role: "mode", options: MODES },
  temperature: { role: "setpoint" },
  currentTemperature: { role: "currentTemperature" },
  outdoorTemperature: { role: "outdoorTemperature" },
  humidity: { role: "humidity" },
  targetHumidity: { role: "targetHumidity" },
  fanSpeed: { role: "fanSpeed" },
  swingVertical: { role: "swingVertical" },
  swingHorizontal: { role: "swingHorizontal" },
  tankFull: { role: "problem" },
  cleanFilter: { role: "problem" },
  running: { role: "running" },
  blow: { help: "Keeps the fan running for a while after switching off, to dry the inside of the unit." },
  health: { help: "Switches on the ioniser or UV lamp that treats the air, if the unit has one." },
  quietMode: { category: "config" },
  lights: { category: "config" },
  displayUnit: { category: "config" },
  dehumidifierMode: { category: "config" },
  draughtGuard: { category: "config" },
  lightSensor: { category: "config" },
  fault: { category: "diagnostic" },
  faultDisplay: { category: "diagnostic" },
  halfDegreeSupport: { category: "diagnostic" },
  indoorTemperature: { category: "diagnostic" },
  environmentSensor: { category: "diagnostic" },
  heatCoolType: { category: "diagnostic" },
};

const LOWEST_SETPOINT_C = 8;
const LOWER_SETPOINTS = {
  min: LOWEST_SETPOINT_C,
  step: 0.5,
  advice: `If this model can be set lower, set its minTemperature option, which goes down to ${LOWEST_SETPOINT_C} °C.`,
};

function describe(source: GreeProperty, options: PropertyOptions): Property {
  const { name, label, type, writable, unit, min, max, step } = source;
  const matrix: Partial<Record<string, readonly Mode[]>> = options.validation === "none" ? {} : MODE_MATRIX;
  const allowedModes = matrix[name === "quietMode" ? "quiet" : name] ?? MODES;
  const blocked = MODES.filter((mode) => !allowedModes.includes(mode));
  const property = { name, label, type, writable, unit, min, max, step, options: source.options, ...PLACEMENT[name] };
  if (name !== "temperature") return blocked.length > 0 ? { ...property, blockedInModes: blocked } : property;
  const lowestC = options.minTemperature ?? min ?? LOWEST_SETPOINT_C;
  if (options.halfDegrees) return { ...property, min: lowestC, step: 0.5, widerLimits: [LOWER_SETPOINTS] };
  const help = "If this model takes half degrees, turn on its halfDegrees option.";
  return { ...property, min: lowestC, help, widerLimits: [{ min: lowestC, step: 0.5, advice: help }, LOWER_SETPOINTS] };
}

const catalogs = new Map<string, readonly Property[]>();

/** Every property that a unit can have. Units with the same options share one list. */
export function greeCatalog(options: PropertyOptions): readonly Property[] {
  const key = [options.halfDegrees, options.minTemperature, options.validation].join();
  const catalog =
    catalogs.get(key) ??
    GREE_PROPERTIES.filter(({ name }) => !LEFT_OUT.includes(name)).map((property) => describe(property, options));
  catalogs.set(key, catalog);
  return catalog;
}

/** The hub's properties for those of a product other than an air conditioner. */
export function inHubForm(profile: ProfileName, properties: readonly Property[]): readonly Property[] {
  const offered = properties.filter(({ name }) => !LEFT_OUT.includes(name));
  return profile === "versati" && offered.length > 0 ? [...offered, LEFT_OFF] : offered;
}

const otherCatalogs = new Map<string, readonly (readonly Property[])[]>();

/** The catalogs of the other products that may answer. Only a unit behind a module can be a zone or a ducted unit. */
export function otherGreeCatalogs(options: VersatiOptions, isSubUnit: boolean): readonly (readonly Property[])[] {
  const limits = Object.fromEntries(Object.entries(options).filter(([name]) => name.endsWith("Setpoint")));
  const key = JSON.stringify([limits, isSubUnit]);
  const zoned = isSubUnit ? (["ductedUnit", "zone"] as const) : [];
  const found =
    otherCatalogs.get(key) ??
    (["versati", "dehumidifier", "waterHeater", ...zoned] as const).map((profile) =>
      // A Versati may turn out to have been seen cooling.
      inHubForm(profile, describeProfile(profile, { ...limits, cooling: true }).properties),
    );
  otherCatalogs.set(key, found);
  return found;
}

/** The properties that only some units have. Each is listed for a unit once it has reported a value for it. */
export const OPTIONAL_NAMES: readonly (keyof GreeState)[] = GREE_PROPERTIES.filter(
  ({ name, regular }) => !regular && !LEFT_OUT.includes(name),
).map(({ name }) => name);
