import type { LazyDriver } from "@hvac/hub";
import { mqttDrivers, SharedBroker } from "@hvac/mqtt/drivers";

/** The drivers of devices that arrive over MQTT, for checking entries. Their broker is never connected. */
export const BROKER_DRIVERS: readonly LazyDriver[] = mqttDrivers(new SharedBroker());

export const NO_BROKER_ADVICE =
  'This device arrives over MQTT, and the hub has no broker. Add one to the configuration first, like mqtt: { url: "mqtt://127.0.0.1" }';

export const needsBroker = (kind: string): boolean =>
  BROKER_DRIVERS.some(({ kinds }) => kinds.some((declared) => declared.kind === kind));
