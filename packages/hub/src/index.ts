export type { Finding } from "@hvac/core";
export type { CommandOptions, CommandOutcome, CommandReport, SetResult, Waiting } from "./commands/types.js";
export type { Device, DeviceChange, DeviceEvents } from "./device.js";
export type { DiscoveredDevice, DiscoveryRequest, Transports } from "./driver.js";
export type * from "./extensions.js";
export { deviceOptionSchemas, type DeviceSpec } from "./drivers/index.js";
export { History, type HistoryOptions } from "./history/history.js";
export type { HistoryQuery, HistoryResult } from "./history/query.js";
export { checkSpec, Hub, identifySpec, type SpecIdentity, type HubEvents, type HubOptions } from "./hub.js";
export { parseChanges, type Change, type ChangeInput } from "./model/changes.js";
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
export { convertTemperature, isTemperatureUnit, snapToStep, type TemperatureUnit } from "./model/units.js";
export { OptionError, parseOptions, type Spellings } from "./options.js";
export type { Pin } from "./pins.js";
export { lockDataDir } from "./store/lock.js";
export type { Memory } from "./store/memory.js";
export { Store, type StoreOptions } from "./store/store.js";
export type { Kind } from "./url.js";
