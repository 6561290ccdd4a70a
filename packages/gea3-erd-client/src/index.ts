export { decodeGea3Message, encodeGea3Message, type DecodedGea3Message, type Gea3Message } from "./messages.js";
export { Gea3ErdClient, type Gea3ErdClientEvents } from "./client.js";
export type { Gea3ErdClientOptions } from "./options.js";
