// Reading `hvac.yaml` without starting a hub. Importing this loads no outlet.
export { DeviceFile, type DeviceEntry } from "./device-file.js";
export type { AnyDriver } from "./drivers.js";
export { ConfigFile } from "./file.js";
export { configJsonSchema } from "./json-schema.js";
export type { ConfigAdditions, ParseOptions } from "./parse.js";
export type { AutomationConfig, ListedDevice } from "./plan.js";
export type { Config, ConfigNotes, SettingsSection } from "./schema.js";
