export type { Finding } from "@hvac/core";
export type { Speed } from "@hvac/vmi-codec";
export type { VmiChanges } from "./client/changes.js";
export { VmiClient, type SetResult, type VmiClientEvents, type VmiInfo } from "./client/client.js";
export { diagnose, type DiagnoseOptions } from "./client/diagnose.js";
export { discover, type DiscoverOptions, type DiscoveredUnit } from "./client/discover.js";
export { vmiOptionsSchema, type VmiClientOptions, type VmiEnvironment, type VmiOptions } from "./client/options.js";
export type { VmiSensor, VmiState } from "./client/readings.js";
export {
  checkSchedule,
  SCHEDULE_LIMITS,
  type DailySchedule,
  type DailySlot,
  type VmiSchedule,
  type VmiScheduleInput,
  type WeeklySchedule,
  type WeeklySlot,
} from "./client/schedule.js";
export type { ConnectionState } from "./client/supervisor.js";
