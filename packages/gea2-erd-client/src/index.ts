export { decodeGea2Message, encodeGea2Message, type DecodedGea2Message, type Gea2Message } from "./messages.js";
export { Gea2ErdClient, type BusStats } from "./client.js";
export type { Gea2ErdClientOptions } from "./options.js";
