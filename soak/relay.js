import { once } from "node:events";
import { connect, createServer } from "node:net";

/** A serial server on loopback, in front of a simulated appliance's own TCP port. */
export class Relay {
  #server = createServer({ noDelay: true, allowHalfOpen: true }, (client) => this.#accept(client));
  #connections = new Set();
  #targetPort;
  #isCut = false;

  static async start(targetPort) {
    const relay = new Relay();
    relay.leadTo(targetPort);
    await once(relay.#server.listen(0, "127.0.0.1"), "listening");
    return relay;
  }

  get port() {
    return this.#server.address().port;
  }

  leadTo(targetPort) {
    this.#targetPort = targetPort;
    for (const { end } of this.#connections) end();
  }

  /** Open connections keep what is written to them, as a kernel does. A reset discards that; a close does not. */
  cut() {
    this.#isCut = true;
    for (const connection of this.#connections) connection.held = [];
  }

  /** Delivers what is still held. */
  mend() {
    this.#isCut = false;
    for (const connection of this.#connections) {
      const { client, target, held = [] } = connection;
      connection.held = undefined;
      for (const data of held) target.write(data);
      if (client.readableEnded) target.end();
    }
  }

  close() {
    this.leadTo(undefined);
    return once(this.#server.close(), "close");
  }

  #accept(client) {
    if (this.#isCut) return void client.destroy();
    const target = connect({ host: "127.0.0.1", port: this.#targetPort, noDelay: true });
    const end = () => {
      this.#connections.delete(connection);
      client.destroy();
      target.destroy();
    };
    const connection = { client, target, end };
    this.#connections.add(connection);
    client.on("data", (data) => (connection.held ? connection.held.push(data) : target.write(data)));
    client.on("end", () => connection.held || target.end()).on("error", end);
    target.on("data", (data) => connection.held || client.write(data));
    target.on("close", end).on("error", end);
  }
}
