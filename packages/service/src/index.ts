export type { LogLevel, SettingsSection } from "./config/schema.js";
export type { ServiceOptions } from "./options.js";
export type { ConfigStatus, Outlet, OutletContext, RunningOutlet } from "./outlets/outlet.js";
export { startService, type Service } from "./service.js";
