import { once } from "node:events";
import { createServer } from "node:net";
import { createServer as createTlsServer } from "node:tls";
import { Aedes } from "aedes";
import { connectAsync } from "mqtt";
import { expect, onTestFinished } from "vitest";

/** Watches `filter` until the end of the test. It does not reconnect, so take a new one after a restart. */
async function watch(url, { filter = "#", ...options } = {}) {
  const client = await connectAsync(url, { reconnectPeriod: 0, ...options }, false);
  onTestFinished(() => client.endAsync(true));
  /** Each `{ topic, payload, retain }`, in order. `retain` is set only on what the broker had kept from before. */
  const messages = [];
  /** Payloads by topic. An empty payload removes its topic, as it does a retained message. */
  const latest = new Map();
  client.on("error", () => undefined);
  client.on("message", (topic, bytes, { retain }) => {
    const payload = bytes.toString();
    messages.push({ topic, payload, retain });
    if (payload === "") latest.delete(topic);
    else latest.set(topic, payload);
  });
  await client.subscribeAsync(filter);
  return {
    messages,
    latest,
    /** The latest payload as JSON, or undefined. */
    json: (topic) => (latest.has(topic) ? JSON.parse(latest.get(topic)) : undefined),
    /** As in `await client.sees(topic).toBe("online")`. */
    sees: (topic) => expect.poll(() => latest.get(topic), { timeout: 15_000, interval: 10 }),
    /** Sends anything but text as JSON, and resolves once the broker has it. */
    publish: (topic, payload, flags = {}) =>
      client.publishAsync(topic, typeof payload === "string" ? payload : JSON.stringify(payload), { qos: 1, ...flags }),
  };
}

/**
 * An MQTT broker on loopback, gone at the end of the test. `tls` takes a TLS server's options, and `users` passwords
 * by name. `restart()` stops it if it runs, and starts it on the same port with nothing retained.
 */
export async function startBroker({ tls, users } = {}) {
  let port = 0;
  let running;
  async function start() {
    const aedes = await Aedes.createBroker();
    if (users)
      aedes.authenticate = (_client, name, password, done) =>
        done(null, name in users && users[name] === password?.toString());
    const server = tls ? createTlsServer(tls, aedes.handle) : createServer(aedes.handle);
    const sockets = new Set();
    server.on("connection", (socket) => sockets.add(socket.setNoDelay().on("close", () => sockets.delete(socket))));
    await once(server.listen(port, "127.0.0.1"), "listening");
    port = server.address().port;
    running = { aedes, server, sockets };
  }
  /** Cuts every connection, as a network fault does. Wills are sent, and what is retained stays. */
  const drop = () => running?.sockets.forEach((socket) => socket.destroy());
  async function stop() {
    if (!running) return;
    drop();
    const { aedes, server } = running;
    running = undefined;
    await Promise.all([new Promise((done) => server.close(done)), new Promise((done) => aedes.close(done))]);
  }
  await start();
  onTestFinished(stop);
  const url = `${tls ? "mqtts" : "mqtt"}://127.0.0.1:${port}`;
  return { url, port, stop, drop, restart: () => stop().then(start), client: (options) => watch(url, options) };
}
