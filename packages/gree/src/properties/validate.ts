import { parseChanges, type TemperatureOptions } from "./changes.js";
import type { GreeChanges, GreeState, Mode } from "./types.js";

/** The properties that `MODE_MATRIX` has a rule for. */
export type RestrictedProperty = "blow" | "powerSave" | "health" | "safetyHeating" | "fanSpeed" | "quiet" | "turbo";

/** The modes in which the vendor's app lets each property be switched on. `quietMode` follows `quiet`. */
export const MODE_MATRIX: Readonly<Record<RestrictedProperty, readonly Mode[]>> = {
  blow: ["cool", "dry"],
  powerSave: ["cool"],
  health: ["auto", "cool", "dry", "fan", "heat"],
  safetyHeating: ["auto", "cool", "dry", "fan", "heat"],
  fanSpeed: ["auto", "cool", "fan", "heat"],
  quiet: ["auto", "cool", "fan", "heat"],
  turbo: ["cool", "heat"],
};

/** A change that the vendor's app would not allow. */
export interface Violation {
  property: keyof GreeChanges;
  message: string;
}

/** What `validate` found. */
export interface ValidationResult {
  violations: Violation[];
  /** Allowed changes that may have no effect. They never block a command. */
  warnings: string[];
}

/** What `validate` should know about the model. */
export interface ValidateOptions extends TemperatureOptions {
  /** Check `fanSpeed`, `quiet` and `turbo` against the mode. Default true. */
  checkWind?: boolean;
}

type Name = keyof GreeChanges;

const WIND: readonly Name[] = ["fanSpeed", "quiet", "quietMode", "turbo"];
const NEEDS_POWER: readonly Name[] = ["turbo", "quiet", "quietMode", "sleep", "powerSave", "health", "safetyHeating"];
const OVERRIDABLE: readonly Name[] = ["turbo", "quiet", "quietMode", "temperature", "temperatureF"];
/** On an air conditioner, this `Dmod` means that humidity control is off. */
const HUMIDITY_CONTROL_OFF = 15;

/**
 * Checks changes against the rules of the vendor's app, and sends nothing. It uses the mode that they set, or else the
 * known one; with neither, no rule about modes applies. Switching something off is always allowed. Throws an
 * `InputError` for a bad name, value or range.
 */
export function validate(
  changes: GreeChanges,
  known: Partial<GreeState> = {},
  options: ValidateOptions = {},
): ValidationResult {
  const parsed = parseChanges(changes, options, known);
  const after = { ...known, ...parsed };
  const active = (Object.keys(parsed) as Name[]).filter((name) => parsed[name] !== false && parsed[name] !== "off");
  const violations: Violation[] = [];
  const warnings: string[] = [];

  for (const property of active) {
    const modes = (MODE_MATRIX as Partial<Record<Name, Mode[]>>)[property === "quietMode" ? "quiet" : property];
    const checked = options.checkWind !== false || !WIND.includes(property);
    if (checked && after.mode && modes && !modes.includes(after.mode)) {
      const message = `${property} is not available in ${after.mode} mode, only in: ${modes.join(", ")}`;
      violations.push({ property, message });
    }
    if (after.power === false && NEEDS_POWER.includes(property)) {
      warnings.push(`${property} acts only while the unit is on, and it is off`);
    }
    for (const overrider of ["powerSave", "safetyHeating"] as const) {
      if (after[overrider] && OVERRIDABLE.includes(property)) {
        warnings.push(`${overrider} is on and can override ${property}`);
      }
    }
  }
  if (active.includes("turbo") && (active.includes("quiet") || active.includes("quietMode"))) {
    violations.push({ property: "turbo", message: "turbo and quiet cannot both be on" });
  }
  if (active.includes("targetHumidity") && after.dehumidifierMode === HUMIDITY_CONTROL_OFF) {
    warnings.push(
      `targetHumidity probably does nothing while dehumidifierMode is ${HUMIDITY_CONTROL_OFF}, which switches humidity control off`,
    );
  }
  return { violations, warnings };
}
