import { once } from "node:events";
import { connect, createServer } from "node:net";

/** @import { AddressInfo, Socket } from "node:net" */
/** @typedef {{ client: Socket, target: Socket, end: () => void, held?: Buffer[] }} Connection */

/** The start of a frame from the hub that asks for a write, on GEA3 or GEA2. */
export const WRITE_REQUEST = /e2....e4(a2|f1)/;

/** A serial server on loopback, in front of a simulated appliance's own TCP port. */
export class Relay {
  #server = createServer({ noDelay: true, allowHalfOpen: true }, (client) => this.#accept(client));
  /** @type {Set<Connection>} */
  #connections = new Set();
  #targetPort = 0;
  #isArmed = false;
  #isCut = false;

  /** @param {number} targetPort */
  static async start(targetPort) {
    const relay = new Relay();
    relay.leadTo(targetPort);
    await once(relay.#server.listen(0, "127.0.0.1"), "listening");
    return relay;
  }

  get port() {
    return /** @type {AddressInfo} */ (this.#server.address()).port;
  }

  /** @param {number} targetPort */
  leadTo(targetPort) {
    this.#targetPort = targetPort;
    for (const { end } of this.#connections) end();
  }

  get isCut() {
    return this.#isCut;
  }

  /**
   * From the next write request on, the connection keeps what it is given, as a kernel does. A reset discards that;
   * a close does not. A cut that came sooner could stop a read, and the hub would never get to the write.
   */
  cutAtNextWrite() {
    this.#isArmed = true;
  }

  /** Delivers what is still held. */
  mend() {
    this.#isArmed = this.#isCut = false;
    for (const connection of this.#connections) {
      const { client, target, held = [] } = connection;
      connection.held = undefined;
      for (const data of held) target.write(data);
      if (client.readableEnded) target.end();
    }
  }

  close() {
    for (const { end } of this.#connections) end();
    return once(this.#server.close(), "close");
  }

  /** @param {Socket} client */
  #accept(client) {
    if (this.#isCut) return void client.destroy();
    const target = connect({ host: "127.0.0.1", port: this.#targetPort, noDelay: true });
    const end = () => {
      this.#connections.delete(connection);
      client.destroy();
      target.destroy();
    };
    /** @type {Connection} */
    const connection = { client, target, end };
    this.#connections.add(connection);
    client.on("data", (data) => {
      if (this.#isArmed && WRITE_REQUEST.test(data.toString("hex"))) {
        this.#isCut = true;
        connection.held ??= [];
      }
      if (connection.held) connection.held.push(data);
      else target.write(data);
    });
    client.on("end", () => connection.held || target.end()).on("error", end);
    target.on("data", (data) => connection.held || client.write(data));
    target.on("close", end).on("error", end);
  }
}
