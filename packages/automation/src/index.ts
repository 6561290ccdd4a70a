export { Automation, type AutomationEvents, type AutomationOptions, type TimerRequest } from "./automation.js";
export type { AwayPeriod } from "./control/context.js";
export type { Changes, DeviceSchedule, DeviceSettings, Plan, Scene, ScheduleEntry } from "./plan.js";
export type * from "./status.js";
export type { Alert, Channel, TestResult } from "./alerts/alert.js";
export type { AlertEvents, Alerts } from "./alerts/alerts.js";
export type { AlertSettings } from "./alerts/settings.js";
export type { Priority, Rule, RuleTest, Threshold } from "./rules/rule.js";
