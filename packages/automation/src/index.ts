export { Automation, type AutomationEvents, type AutomationOptions, type TimerRequest } from "./automation.js";
export type { AwayPeriod } from "./control/context.js";
export type { Changes, DeviceSchedule, DeviceSettings, Plan, Scene, ScheduleEntry } from "./plan.js";
export type * from "./status.js";
