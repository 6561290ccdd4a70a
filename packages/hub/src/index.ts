export type { Finding } from "@hvac/core";
export type { CommandOptions, CommandOutcome, CommandReport, SetResult, Waiting } from "./commands/types.js";
export type { Device, DeviceChange, DeviceEvents } from "./device.js";
export { freeDeviceId } from "./device-id.js";
export type * from "./driver.js";
export { checkSpec, deviceOptionSchemas, DriverSet, type DeviceSpec, type SpecIdentity } from "./driver-set.js";
export type * from "./extensions.js";
export { History, type HistoryOptions } from "./history/history.js";
export type { HistoryQuery, HistoryResult } from "./history/query.js";
export { Hub, type HubEvents, type HubOptions } from "./hub.js";
export {
  capabilitiesOf,
  withRole,
  type Capabilities,
  type Circuit,
  type DescribedDevice,
  type DeviceClass,
} from "./model/capabilities.js";
export { catalogFor, type Catalogs } from "./model/catalogs.js";
export { otherViewOf } from "./model/views.js";
export { parseChanges, readTemperatureUnit, valuesOf, type Change, type ChangeInput } from "./model/changes.js";
export type { Property, Role, State, Value } from "./model/property.js";
export type { DeviceHealth, DeviceInfo, DeviceSnapshot, DeviceType, Progress, Replacement } from "./model/snapshot.js";
export {
  parseScheduleDays,
  parseScheduleSlot,
  WEEKDAYS,
  type Schedule,
  type ScheduleSlot,
  type ScheduleSpeed,
} from "./model/schedule.js";
export { UNKNOWN_INFO } from "./model/snapshot.js";
export { readBoolean, readQuantity } from "./model/typed-values.js";
export { convertTemperature, isTemperatureUnit, snapToStep, type TemperatureUnit } from "./model/units.js";
export type { EffectiveOption } from "./effective-options.js";
export { OptionError, parseOptions, type Spellings } from "./options.js";
export type { Overlay } from "./overlay.js";
export type { Pin } from "./pins.js";
export type { ActivityRow, ActivityTable } from "./store/activity-table.js";
export { checkStoreCopy, copyStore } from "./store/copy.js";
export type { LedgerTable, LedgerUpdate } from "./store/ledger-table.js";
export { lockDataDir } from "./store/lock.js";
export type { Memory } from "./store/memory.js";
export { Store, type StoreOptions } from "./store/store.js";
export { TEXT_RULES, type TextRule } from "./text-rules.js";
export { escapeTarget, parseHostPort, type DeviceUrl, type Kind } from "./url.js";
