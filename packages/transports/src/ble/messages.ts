import type { Advertisement, Characteristic } from "../gatt.js";

/** An advertisement that a scan heard, with the id by which noble knows its sender. */
export interface Sighting {
  readonly advertisement: Advertisement;
  readonly nobleId: string;
}

/** What the application asks of the process that holds noble. `link` is a number that is never used twice. */
export type Request =
  | { op: "scan"; on: boolean }
  | { op: "connect"; link: number; nobleId: string }
  | { op: "subscribe"; link: number; characteristic: Characteristic }
  | { op: "write"; link: number; characteristic: Characteristic; value: Uint8Array }
  | { op: "disconnect"; link: number };

export interface Failure {
  readonly code: string;
  readonly message: string;
}

/** What that process sends back. */
export type Report =
  | { kind: "ready"; throughBluez: boolean; warning?: string }
  | { kind: "failed"; failure: Failure }
  | { kind: "done"; call: number; failure?: Failure }
  | { kind: "sighting"; sighting: Sighting }
  | LinkReport;

export type LinkReport =
  | { kind: "mtu"; link: number; mtu: number | null }
  | { kind: "value"; link: number; key: string; value: Uint8Array }
  | { kind: "lost"; link: number; reason: string };

// Spells a UUID as noble does: lower case, no dashes, and only the 16 bits of one that is built on the Bluetooth base
// UUID. noble finds nothing under any other spelling.
const short = (uuid: string): string =>
  uuid
    .toLowerCase()
    .replaceAll("-", "")
    .replace(/^0000(.{4})00001000800000805f9b34fb$/, "$1");

/** Spells a UUID as an `Advertisement` does: like noble, but with the dashes of a long one. */
export const spelt = (uuid: string): string =>
  short(uuid).replace(/^(\w{8})(\w{4})(\w{4})(\w{4})(\w{12})$/, "$1-$2-$3-$4-$5");

/** A map key for a characteristic, which is the same however its UUIDs are spelt. */
export const keyOf = ({ service, uuid }: Characteristic): string => `${short(service)}/${short(uuid)}`;
