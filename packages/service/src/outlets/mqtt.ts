import type { MqttBridge, MqttOptions } from "@hvac/mqtt";
import type { SharedBroker } from "@hvac/mqtt/drivers";
import { MQTT_SECTION } from "../config/schema.js";
import type { Outlet, OutletContext } from "./outlet.js";

/** The bridge is not started yet. Its constructor reads the PEM files, and throws for a bad one. */
async function newBridge(settings: MqttOptions, broker: SharedBroker, context: OutletContext): Promise<MqttBridge> {
  const { hub, automation, name, version, logger, clock } = context;
  const { MqttBridge } = await import("@hvac/mqtt");
  return new MqttBridge({ ...settings, hub, automation, broker, name, version, logger, clock });
}

/**
 * MQTT and Home Assistant. New settings replace the bridge; what it left on the broker stays. `pageAddress` gives the
 * default of `configurationUrl`.
 */
export const mqttOutlet = (broker: SharedBroker, pageAddress: () => string | undefined): Outlet<MqttOptions> => ({
  ...MQTT_SECTION,
  async check(settings, context) {
    await newBridge(settings, broker, context);
  },
  async start(settings, context) {
    const linked = (given: MqttOptions): MqttOptions => ({
      ...given,
      configurationUrl: given.configurationUrl ?? pageAddress(),
    });
    let bridge = await newBridge(linked(settings), broker, context);
    bridge.start();
    return {
      stop: () => bridge.close(),
      async apply(changed) {
        const next = await newBridge(linked(changed), broker, context);
        await bridge.close();
        bridge = next;
        bridge.start();
        return [];
      },
    };
  },
});
