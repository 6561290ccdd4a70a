import { Hub } from "../packages/hub/dist/index.js";
import { MqttBridge } from "../packages/mqtt/dist/index.js";
import { Freezer } from "./freezer.js";

/** @import { Clock, Logger } from "../packages/core/dist/index.js" */
/** @import { DeviceSpec } from "../packages/hub/dist/index.js" */
/** @import { DatagramNetwork } from "../packages/transports/dist/index.js" */
/** @import { SoakClock } from "./clock.js" */

/** @typedef {{ clock: SoakClock, network: DatagramNetwork, brokerUrl: string, unit: DeviceSpec, logger: Logger }} Setup */

/** A second hub on the broker, with one device for the first to mirror. */
export class FarHub {
  mirrorUrl = "hub://attic/unit";
  freezer;
  #setup;
  /** @type {{ hub: Hub, bridge: MqttBridge } | undefined} */
  #running;

  /** @param {Setup} setup */
  constructor(setup) {
    this.#setup = setup;
    this.freezer = new Freezer(setup.clock);
  }

  async start() {
    const { network, brokerUrl, unit, logger } = this.#setup;
    const { nowMs, wallMs, after } = this.freezer.clock;
    // As on another machine, its monotonic time counts from its own start, and its wall clock differs.
    const startMs = nowMs();
    /** @type {Clock} */
    const clock = { nowMs: () => nowMs() - startMs, wallMs: () => wallMs() - 3_600_000, after };
    const hub = new Hub({ transports: { network: this.freezer.network(network) }, clock, logger });
    await hub.add("unit", unit);
    const bridge = new MqttBridge({ hub, name: "attic", url: brokerUrl, homeAssistant: false, clock, logger });
    bridge.start();
    this.#running = { hub, bridge };
  }

  async stop() {
    const running = this.#running;
    this.#running = undefined;
    await running?.bridge.close();
    await running?.hub.close();
  }
}
