export { CAPTURE_LIMITS } from "./limits.js";
export { CaptureReader } from "./reader.js";
export type { AttEvent, Attribute, AttValue, CaptureLog, CaptureSource, Connection } from "./types.js";
