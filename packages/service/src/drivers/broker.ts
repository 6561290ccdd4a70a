import type { LazyDriver } from "@hvac/hub";
import { mqttDrivers, SharedBroker } from "@hvac/mqtt/drivers";

/**
 * The drivers of devices that arrive over MQTT, for checking entries. Their broker is never connected. Given the hub's
 * name, they refuse a mirror of the hub's own device.
 */
export function brokerDrivers(hubName?: string): readonly LazyDriver[] {
  class NamedBroker extends SharedBroker {
    override get hubName(): string | undefined {
      return hubName;
    }
  }
  return mqttDrivers(new NamedBroker());
}

export const BROKER_DRIVERS = brokerDrivers();

export const NO_BROKER_ADVICE =
  'This device arrives over MQTT, and the hub has no broker. Add one to the configuration first, like mqtt: { url: "mqtt://127.0.0.1" }';

export const needsBroker = (kind: string): boolean =>
  BROKER_DRIVERS.some(({ kinds }) => kinds.some((declared) => declared.kind === kind));
