export { EsphomeCentral, type EsphomeCentralEvents } from "./central.js";
export type { EsphomeOptions } from "./options.js";
export type { ProxyInfo } from "./session.js";
