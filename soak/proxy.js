import { ProxySimulator } from "../packages/esphome/dist/simulator/index.js";

/** @import { Clock } from "../packages/core/dist/index.js" */
/** @import { GattPeripheral } from "../packages/transports/dist/index.js" */

const KEY = Buffer.alloc(32, "soak").toString("base64");

/** An ESPHome Bluetooth proxy with one unit in range. It keeps its port when started again. */
export class BluetoothProxy {
  port = 0;
  #options;
  /** @type {ProxySimulator | undefined} */
  #running;

  /**
   * @param {GattPeripheral} unit
   * @param {Clock} [clock]
   */
  constructor(unit, clock) {
    this.#options = { peripherals: [unit], key: KEY, clock };
  }

  /** The options of a device that is reached through it. */
  get route() {
    return { proxy: `127.0.0.1:${this.port}`, proxyKey: KEY };
  }

  async start() {
    this.#running = await ProxySimulator.start({ ...this.#options, port: this.port });
    this.port = this.#running.port;
  }

  async stop() {
    await this.#running?.close();
    this.#running = undefined;
  }
}
