import { once } from "node:events";
import { createServer } from "node:net";
import { promisify } from "node:util";
import { Aedes } from "aedes";
import { connectAsync } from "mqtt";

/** @import { AddressInfo, Server, Socket } from "node:net" */

const END_TOPIC = "end";

/** An MQTT broker on loopback. It keeps its port when started again, and loses what was retained. */
export class Broker {
  #port = 0;
  /** @type {Set<Socket>} */
  #sockets = new Set();
  /** @type {[Server, Aedes] | undefined} */
  #running;

  get url() {
    return `mqtt://127.0.0.1:${this.#port}`;
  }

  async start() {
    const aedes = await Aedes.createBroker();
    const server = createServer({ noDelay: true }, (socket) => {
      this.#sockets.add(socket.on("close", () => this.#sockets.delete(socket)));
      aedes.handle(socket);
    });
    await once(server.listen(this.#port, "127.0.0.1"), "listening");
    this.#port = /** @type {AddressInfo} */ (server.address()).port;
    this.#running = [server, aedes];
  }

  /** Cuts every connection. Wills are sent, and what is retained stays. */
  cut() {
    for (const socket of this.#sockets) socket.destroy();
  }

  async stop() {
    const parts = this.#running ?? [];
    this.#running = undefined;
    this.cut();
    await Promise.all(parts.map((part) => promisify(part.close).call(part)));
  }

  async client() {
    const client = await connectAsync(this.url, { reconnectPeriod: 0, writeCache: false }, false);
    /** @type {Socket} */ (client.stream).setNoDelay();
    return client.on("error", () => undefined);
  }

  /**
   * @param {string} topic
   * @param {string} payload
   */
  async retain(topic, payload) {
    const client = await this.client();
    await client.publishAsync(topic, payload, { qos: 1, retain: true });
    await client.endAsync();
  }

  /**
   * What a new subscriber to `filter` gets, by topic.
   * @param {string} filter
   */
  async retained(filter) {
    const client = await this.client();
    /** @type {Map<string, string>} */
    const kept = new Map();
    /** @type {Promise<void>} */
    const ended = new Promise((resolve) =>
      client.on("message", (topic, payload, { retain }) => {
        if (topic === END_TOPIC) resolve();
        else if (retain) kept.set(topic, payload.toString());
      }),
    );
    // Retained messages come oldest first, so a new one marks their end.
    await client.publishAsync(END_TOPIC, "", { qos: 1, retain: true });
    await client.publishAsync(END_TOPIC, "1", { qos: 1, retain: true });
    await client.subscribeAsync([filter, END_TOPIC]);
    await ended;
    await client.endAsync();
    return kept;
  }
}
