// A hub imports this even if it has no broker, so nothing here may load mqtt.js.
import type { LazyDriver } from "@hvac/hub";
import { adapterDeclaration } from "./gea-adapter/declaration.js";
import { otherHubs } from "./hub/declaration.js";
import type { SharedBroker } from "./shared-broker.js";

export { SharedBroker } from "./shared-broker.js";
export type { BrokerConnection, BrokerEvents, BrokerMessage } from "./shared-broker.js";

/** The drivers of devices that arrive over MQTT. Give them to the `Hub`, and the same `broker` to its `MqttBridge`. */
export function mqttDrivers(broker: SharedBroker): LazyDriver[] {
  const sensor: LazyDriver = {
    kinds: [
      {
        kind: "sensor",
        label: "Sensor on MQTT",
        address: { hint: "Its topic, such as zigbee2mqtt/Bedside" },
        fields: [
          { option: "match", label: "Only messages with", hint: "If sensors share the topic: id=2043, channel=B" },
          { option: "unit", label: "Temperature unit", hint: "F if it sends °F without saying so" },
          { option: "staleAfter", label: "Unknown after", hint: "How long it may be silent, such as 13h" },
        ],
      },
    ],
    relayed: true,
    load: async () => (await import("./sensor/driver.js")).sensorDriver(broker),
  };
  const adapter: LazyDriver = {
    ...adapterDeclaration,
    load: async () => (await import("./gea-adapter/driver.js")).adapterDriver(broker),
  };
  return [adapter, sensor, otherHubs(broker)];
}
