/** The address that every board listens to. */
export const BROADCAST = 0xff;
const SECOND_BROADCAST = 0xf0;
const WIFI_MODULES = [0xbe, 0xbf];

/** Whether any board may answer a frame sent to `address`, and none will ACK it: true for 0xFF and 0xF0. */
export function isBroadcast(address: number): boolean {
  return address === BROADCAST || address === SECOND_BROADCAST;
}

/** Whether a client may send from `address`. Broadcasts are out, and so is the Wi-Fi module's, which boards query. */
export function isOwnAddress(address: number): boolean {
  return address === (address & 0xff) && !isBroadcast(address) && !WIFI_MODULES.includes(address);
}

const format = (value: number, digits: number): string => `0x${value.toString(16).toUpperCase().padStart(digits, "0")}`;

/** Writes a bus address like `0xA0`. */
export function formatAddress(address: number): string {
  return format(address, 2);
}

/** Writes an ERD number like `0x100B`, with upper-case digits. */
export function formatErd(erd: number): string {
  return format(erd, 4);
}
