export type { Finding } from "@hvac/core";
export type { Hold } from "./client/unit/budget.js";
export type { SetResult } from "./client/unit/call.js";
export { GreeClient, type SetOptions, type WriteOptions } from "./client/client.js";
export { diagnose, type DiagnoseOptions } from "./client/diagnose.js";
export { discover, type DiscoveredUnit, type DiscoverOptions } from "./client/discovery/discover.js";
export { joinWifi, type JoinOptions, type JoinResult } from "./client/setup/join.js";
export { datagramExplainer, type ExplainOptions } from "./protocol/explain.js";
export { firmwareWarning } from "./protocol/firmware.js";
export type { ConnectionState, GreeClientEvents } from "./client/events.js";
export {
  checkGreeOptions,
  greeOptionsSchema,
  type GreeClientOptions,
  type GreeEnvironment,
  type GreeOptions,
} from "./client/options.js";
export type { GreeDescription, GreeInfo, GreeSession, GreeUnit } from "./client/session.js";
export type { ProfileName } from "./profiles/index.js";
export {
  GREE_PROPERTIES,
  MODE_MATRIX,
  REGULAR_COLUMNS,
  validate,
  type GreeProperty,
  type RestrictedProperty,
  type SensorOffset,
  type TemperatureOptions,
  type ValidateOptions,
  type ValidationResult,
  type Violation,
} from "./properties/index.js";
export type * from "./properties/types.js";
export {
  explainDatagram,
  normalizeMac,
  type Cipher,
  type Columns,
  type ColumnValue,
  type DatagramExplanation,
  type GreeKind,
  type GreeProduct,
} from "./protocol/index.js";
export { describeProfile, type ProfileDescription } from "./profiles/catalog.js";
export type { VersatiOptions } from "./profiles/types.js";
export { OPTIONAL_COLUMNS } from "./properties/table.js";
