export type { DatagramNetwork, DatagramSocket, DatagramSocketOptions, Endpoint } from "./datagram.js";
export {
  ByteStream,
  type ByteStreamEvents,
  type ByteStreamOptions,
  type Line,
  type LineHandlers,
  type StreamEnvironment,
} from "./byte-stream.js";
export type * from "./gatt.js";
