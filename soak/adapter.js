import { connect } from "mqtt";
import { GeAdapterSimulator } from "../packages/ge-appliance/dist/simulator/index.js";

/** @import { MqttClient } from "mqtt" */
/** @import { Clock, Timer } from "../packages/core/dist/index.js" */
/** @import { GeSimulator } from "../packages/ge-appliance/dist/simulator/index.js" */

const ID = "cellar";
const STATUS_TOPIC = "cellar-adapter/status";
const RETRY_MS = 5000;

/** A Wi-Fi adapter in a GE appliance's jack, with its own connection to the broker. */
export class Adapter {
  spec = { url: `gea+mqtt://${ID}`, statusTopic: STATUS_TOPIC };
  #simulator;
  #brokerUrl;
  #clock;
  /** @type {MqttClient | undefined} */
  #client;
  /** @type {Timer | undefined} */
  #retry;

  /**
   * @param {GeSimulator} appliance
   * @param {string} brokerUrl
   * @param {Clock} clock
   */
  constructor(appliance, brokerUrl, clock) {
    this.#brokerUrl = brokerUrl;
    this.#clock = clock;
    // This firmware polls every 10 s. The others look or publish each second, which a week cannot afford.
    this.#simulator = new GeAdapterSimulator({
      ...{ firmware: "joshualongenecker", id: ID, statusTopic: STATUS_TOPIC, appliance, clock },
      publish: (topic, payload, options) => this.#client?.publish(topic, payload, options),
    });
  }

  start() {
    const simulator = this.#simulator;
    const options = { clientId: ID, will: simulator.will, reconnectPeriod: 0, keepalive: 0, writeCache: false };
    const client = (this.#client = connect(this.#brokerUrl, options));
    client.on("error", () => undefined);
    client.on("message", (topic, payload) => simulator.receive(topic, payload.toString()));
    client.on("connect", () => client.subscribe(simulator.filter, () => this.#client === client && simulator.start()));
    client.on("close", () => {
      if (this.#client !== client) return;
      this.stop();
      this.#retry = this.#clock.after(RETRY_MS, () => this.start());
    });
  }

  /** It loses power, and so says no goodbye. */
  stop() {
    const client = this.#client;
    this.#client = undefined;
    this.#retry?.cancel();
    this.#simulator.stop();
    client?.end(true);
  }

  close() {
    this.stop();
    this.#simulator.close();
  }
}
