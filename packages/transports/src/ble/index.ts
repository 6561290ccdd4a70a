import { silentLogger, systemClock, type Clock, type Logger } from "@hvac/core";
import type { GattCentral } from "../gatt.js";
import { parseAdapter } from "./adapter.js";
import { NobleCentral } from "./central.js";

export interface BleOptions {
  /**
   * `hci0`, `hci1` and so on (through BlueZ if it runs, or else raw HCI), `dbus` (BlueZ only), `raw` or `raw:hci1` (raw
   * HCI only), or the path of a serial port with an HCI controller on it. Default: the platform's own adapter.
   */
  adapter?: string;
  /** Default: the system's. */
  clock?: Clock;
  /** Gets whatever noble prints, at the debug level. Default: silent. */
  logger?: Logger;
}

/**
 * This machine's Bluetooth adapter, through the optional peers `@stoprocent/noble` and, for BlueZ, `dbus-next`. It is
 * idle until first used, and links and scans may share it. `close()` makes the scans and connects in progress reject
 * with the code `CLOSED`.
 */
export function bleCentral({ adapter, clock = systemClock, logger = silentLogger }: BleOptions = {}): GattCentral {
  return new NobleCentral({ adapter: parseAdapter(adapter), clock, logger });
}
