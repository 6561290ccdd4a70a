export { BROADCAST, formatAddress, formatErd, isBroadcast, isOwnAddress } from "./addresses.js";
export { crc16 } from "./crc.js";
export { FrameDecoder, type DiscardReason, type FrameEvent } from "./decoder.js";
export { ACK, encodeFrame, type Packet } from "./frame.js";
export { buildPayload, decodeRecords, erdBytes, recordBytes, type ErdValue } from "./records.js";
export {
  BroadcastAnswers,
  describeTraffic,
  ErdCall,
  offlineError,
  type BroadcastReadOptions,
  type BroadcastResponse,
  type ErdCallOptions,
  type ErdClientEvents,
} from "./calls.js";
