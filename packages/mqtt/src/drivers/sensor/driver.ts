import { escapeTarget, type DriverCode } from "@hvac/hub";
import type { SharedBroker } from "../shared-broker.js";
import { SensorConnection } from "./connection.js";
import { diagnoseSensor } from "./diagnose.js";
import { parseSettings, sensorOptionsSchema } from "./options.js";
import { selectionOf } from "./readings.js";

/** `sensor://TOPIC`: a read-only device whose values someone else publishes. */
export function sensorDriver(broker: SharedBroker): DriverCode {
  return {
    options: sensorOptionsSchema,
    async target(url, options) {
      const settings = await parseSettings(url.target, options);
      return {
        url: `sensor://${escapeTarget(settings.filter)}`,
        subAddress: selectionOf(settings) || undefined,
        connect: (environment) => new SensorConnection(broker, settings, environment),
        diagnose: ({ clock }, call) => diagnoseSensor(broker, settings, clock, call),
      };
    },
  };
}
