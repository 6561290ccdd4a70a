import { once } from "node:events";
import { createServer } from "node:net";
import { tcpStream } from "@hvac/transports/tcp";
import { expect, onTestFinished, test, vi } from "vitest";
import { GeAppliance } from "../src/index.js";
import { GeSimulator } from "../src/simulator/index.js";

/** A serial server on loopback whose present connection can go dead and stay open. */
async function serialServer() {
  const sim = await GeSimulator.start({ protocol: "gea3", responseDelayMs: 0, latencyMs: 0 });
  const { near } = sim.cable;
  await near.open();
  const connections = [];
  const server = createServer({ noDelay: true }, (socket) => {
    const connection = { socket, isDead: false, error: undefined };
    connections.push(connection);
    socket.on("data", (bytes) => connection.isDead || near.write(bytes));
    socket.on("error", ({ code }) => (connection.error = code));
  });
  near.on("data", (bytes) => connections.at(-1).isDead || connections.at(-1).socket.write(bytes));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => Promise.all([sim.close(), near.close(), void server.close()]));
  const stream = tcpStream({ host: "127.0.0.1", port: server.address().port });
  async function connect(options = {}) {
    const appliance = new GeAppliance({ protocol: "gea3", stream, timeoutMs: 100, identifyMs: 300, ...options });
    onTestFinished(() => appliance.close());
    const failures = [];
    appliance.on("failure", ({ code }) => failures.push(code));
    await appliance.connect();
    return { appliance, failures };
  }
  return { sim, connections, connect };
}

const eventually = (check) => vi.waitFor(check, { timeout: 8000, interval: 10 });

test("an unanswered write resets the connection, and another appliance on it stays available", async () => {
  const { sim, connections, connect } = await serialServer();
  sim.addAppliance({ model: "dehumidifier", address: 0x60 });
  const heater = await connect();
  const other = await connect({ address: 0x60, serial: "SM400096" });
  connections[0].isDead = true;
  await expect(heater.appliance.writeErd(0x4024, Uint8Array.of(0x04, 0xe2))).rejects.toMatchObject({
    code: "NO_REPLY",
  });
  await eventually(() => expect(connections.map(({ error }) => error)).toEqual(["ECONNRESET", undefined]));
  await other.appliance.set({ targetHumidity: 45 });
  expect([heater.failures, other.failures, heater.appliance.state.temperature]).toEqual([[], [], 120]);
});

test("the change that follows an aborted, unanswered write goes out on a new connection", async () => {
  const { connections, connect } = await serialServer();
  const { appliance } = await connect();
  await appliance.discovered();
  connections[0].isDead = true;
  const controller = new AbortController();
  const first = appliance.set({ temperature: 130 }, { signal: controller.signal });
  await once(connections[0].socket, "data");
  controller.abort();
  await expect(first).rejects.toMatchObject({ code: "ABORTED" });
  await appliance.set({ temperature: 110 });
  expect(connections.map(({ error }) => error)).toEqual(["ECONNRESET", undefined]);
});

test("a dead connection that stays open is dialled again", async () => {
  const { connections, connect } = await serialServer();
  const { appliance, failures } = await connect({ lostMs: 600 });
  connections[0].isDead = true;
  await eventually(() => expect([failures[0], appliance.available]).toEqual(["NO_REPLY", true]));
  expect(connections[0].error).toBe("ECONNRESET");
});
