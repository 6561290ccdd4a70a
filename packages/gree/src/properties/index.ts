// Public: the package's index re-exports these.
export type { TemperatureOptions } from "./changes.js";
export type { SensorOffset } from "./temperature.js";
export { GREE_PROPERTIES, type GreeProperty } from "./table.js";
export type * from "./types.js";
export {
  MODE_MATRIX,
  validate,
  type RestrictedProperty,
  type ValidateOptions,
  type ValidationResult,
  type Violation,
} from "./validate.js";

// Internal: for the client and the simulator only.
export { parseChanges } from "./changes.js";
export { columnsToState, type ReadOptions } from "./read.js";
export { NO_BEEP, OPTIONAL_COLUMNS, REGULAR_COLUMNS } from "./table.js";
export { learn, promotedColumns, type UnitMemory } from "./memory.js";
export { firmwareCodeOf, provesSensorOffset, type SensorEncoding } from "./temperature.js";
export { changesToColumns, toCommand } from "./write.js";
