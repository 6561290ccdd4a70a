import { checkOptions, silentLogger, systemClock, type Clock, type Logger } from "@hvac/core";
import type { GattPeripheral } from "@hvac/transports";
import { z } from "zod";
import { keySchema, whole } from "../options.js";
import { FEATURE } from "../wire/messages.js";

/** Ways in which real proxies differ. */
export interface ProxyQuirks {
  /** As before ESPHome 2026.7, a second subscriber is ignored. Otherwise it takes over. */
  keepsFirstSubscriber?: boolean;
  /** No scan response is asked for, so devices have no name. */
  scansPassively?: boolean;
}

export interface ProxyFaults {
  /** The ids of messages that the proxy does not send, as when its buffer is full. */
  droppedIds?: readonly number[];
  scannerFailed?: boolean;
}

export interface ProxySimulatorOptions {
  /** The devices in range. */
  peripherals: readonly GattPeripheral[];
  /** The TCP port on loopback. Default 0, which takes any free one. */
  port?: number;
  /** The encryption key, in base64. Default: none. */
  key?: string;
  /** How many links it can hold. Default 3. */
  slots?: number;
  /** The Bluetooth feature flags that it reports. Default: those of a current, active proxy. */
  features?: number;
  quirks?: ProxyQuirks;
  faults?: ProxyFaults;
  clock?: Clock;
  logger?: Logger;
}

const ALL_FEATURES = Object.values(FEATURE).reduce((all, flag) => all | flag);

const schema = z.strictObject({
  port: whole(0, 65535).default(0),
  key: keySchema.optional(),
  slots: whole(1, 9).default(3),
  features: whole(0, 0xffff).default(ALL_FEATURES),
});

export type Settings = z.output<typeof schema> &
  Required<Pick<ProxySimulatorOptions, "peripherals" | "clock" | "logger">>;

export function toSettings(options: ProxySimulatorOptions): Settings {
  const checked = checkOptions(schema, options, ["peripherals", "quirks", "faults", "clock", "logger"]);
  const { peripherals, clock = systemClock, logger = silentLogger } = options;
  return { ...checked, peripherals, clock, logger };
}
