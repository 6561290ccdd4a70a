export { matterOptionsSchema, type MatterOptions } from "./options.js";
export { MatterBridge, type MatterBridgeOptions } from "./bridge.js";
export type { MatterFabric, MatterStatus } from "./status.js";
