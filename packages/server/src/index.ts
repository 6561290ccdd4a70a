export { needsToken } from "./access.js";
export type { DeviceRegistry, ServerOptions } from "./options.js";
export { openApiDocument, startServer, type RunningServer } from "./server.js";
