import { canHold, optionsOf, type Field } from "./field.js";
import { fieldOf, readValue } from "./layouts/index.js";
import type { Range, Row } from "./tables/row.js";
import type { ErdValues } from "./types.js";

export const DISPLAY_UNIT = 0x0007;
const HIGHEST_CELSIUS_SETPOINT = 40;

export interface Limits {
  readonly min: number;
  readonly max: number;
  readonly step: number;
}

export function statusField({ erd, field }: Row): Field {
  return typeof field === "object" ? field : fieldOf(erd, field);
}

/** The field that a change is written to: the same one, or that of the request ERD. */
export function writtenField(row: Row): Field {
  return typeof row.write === "number" ? fieldOf(row.write) : statusField(row);
}

// GE says that these setpoints are in the display's unit, but captures show only °F. So a setpoint counts as °C only
// if the display is in °C and the value is also too low for °F.
function isCelsius(row: Row, values: ErdValues): boolean {
  if (!row.followsDisplayUnit || readValue(values, DISPLAY_UNIT) !== "celsius") return false;
  const degrees = readValue(values, row.erd);
  return typeof degrees === "number" && degrees <= HIGHEST_CELSIUS_SETPOINT;
}

export function unitOf(row: Row, values: ErdValues): string | undefined {
  return isCelsius(row, values) ? "°C" : row.unit;
}

function statedBounds({ erd, min = "minF", max = "maxF" }: Range, values: ErdValues): [number, number] | undefined {
  if (erd === undefined) return undefined;
  const [low, high] = [typeof min === "number" ? min : readValue(values, erd, min), readValue(values, erd, max)];
  return typeof low === "number" && typeof high === "number" && low <= high && (low !== 0 || high !== 0)
    ? [low, high]
    : undefined;
}

/** What a number may be set to, in the unit of `unitOf`. */
export function limitsOf(row: Row, values: ErdValues): Limits | undefined {
  const { range } = row;
  if (!range) return undefined;
  // Ignore stated limits that do not fit in the field: they are garbage, and a write near them would wrap round.
  const isSound = (limit: number): boolean => canHold(writtenField(row), limit) && canHold(statusField(row), limit);
  const offered = statedBounds(range, values);
  const bounds = offered?.every(isSound) ? offered : range.otherwise;
  if (!bounds) return undefined;
  const convert = (degrees: number): number => (isCelsius(row, values) ? Math.round((degrees - 32) / 1.8) : degrees);
  const stated = range.stepErd === undefined ? undefined : readValue(values, range.stepErd);
  return {
    min: convert(bounds[0]),
    max: convert(bounds[1]),
    step: typeof stated === "number" && stated > 0 ? stated : (range.step ?? 1),
  };
}

/** What an enum may be set to. */
export function offeredOptions(row: Row, values: ErdValues): readonly string[] {
  const { offer, options = optionsOf(statusField(row)) } = row;
  if (!offer) return options;
  const flag = (option: string): unknown => readValue(values, offer.erd, offer.flagNames?.[option] ?? option);
  if (options.every((option) => flag(option) === undefined)) return offer.otherwise ?? options;
  const implied = offer.implied?.some(flag) ? [] : (offer.implied ?? []);
  return options.filter((option) => flag(option) === true || implied.includes(option));
}

/** Such as "100 to 140 °F". */
export function describeBounds({ min, max }: Limits, unit: string | undefined): string {
  return `${min} to ${max}${unit === undefined ? "" : ` ${unit}`}`;
}
