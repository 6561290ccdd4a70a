export { needsToken } from "./access.js";
export type { MatterControl, MatterReport, MatterState } from "./matter-control.js";
export type { DeviceRegistry, ServerOptions, Setting, SettingPath, SettingsEditor } from "./options.js";
export type { PairingOffer, Phone } from "./phone-types.js";
export { openApiDocument, startServer, type RunningServer } from "./server.js";
