import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:net";
import { promisify } from "node:util";
import { Aedes } from "aedes";
import { connectAsync } from "mqtt";

/** @import { AddressInfo, Server, Socket } from "node:net" */

const END_TOPIC = "end";

/** An MQTT broker on loopback. It keeps its ports when started again, and loses what was retained. */
export class Broker {
  /** By the client that uses it. The soak's own clients use the one with no name. */
  #ports;
  /** @type {Set<Socket>} */
  #sockets = new Set();
  /** @type {{ aedes: Aedes, servers: Server[] } | undefined} */
  #running;

  /** @param {string[]} clients Each of these gets a port of its own. */
  constructor(clients = []) {
    this.#ports = new Map(["", ...clients].map((client) => [client, 0]));
  }

  portFor(client = "") {
    return this.#ports.get(client) ?? NaN;
  }

  urlFor(client = "") {
    return `mqtt://127.0.0.1:${this.portFor(client)}`;
  }

  async start() {
    const aedes = await Aedes.createBroker();
    const servers = [];
    for (const [client, port] of this.#ports) {
      const server = createServer({ noDelay: true }, (socket) => {
        this.#sockets.add(socket.on("close", () => this.#sockets.delete(socket)));
        aedes.handle(socket);
      });
      await once(server.listen(port, "127.0.0.1"), "listening");
      this.#ports.set(client, /** @type {AddressInfo} */ (server.address()).port);
      servers.push(server);
    }
    this.#running = { aedes, servers };
  }

  /**
   * A retained message from a device that needs no client of its own. It is lost while the broker is stopped.
   * @param {string} topic
   * @param {string} payload
   */
  publish(topic, payload) {
    this.#running?.aedes.publish({ cmd: "publish", topic, payload, qos: 0, dup: false, retain: true }, () => undefined);
  }

  /** Cuts every connection. Wills are sent, and what is retained stays. */
  cut() {
    for (const socket of this.#sockets) socket.destroy();
  }

  async stop() {
    const parts = this.#running ? [...this.#running.servers, this.#running.aedes] : [];
    this.#running = undefined;
    this.cut();
    await Promise.all(parts.map((part) => promisify(part.close).call(part)));
  }

  async client() {
    // The default id comes from `Math.random`, which in simulated time gives one number for each moment.
    const options = { clientId: randomUUID(), reconnectPeriod: 0, writeCache: false };
    const client = await connectAsync(this.urlFor(), options, false);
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
