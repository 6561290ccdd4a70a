export { VmiCapture } from "./capture.js";
export type { CapturedPacket } from "./packets.js";
