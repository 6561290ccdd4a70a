// gree-hvac-client (GPL-3.0) shares no code with this project, so it checks the simulator from outside.
import { once } from "node:events";
import Gree from "gree-hvac-client";
import { expect, onTestFinished, test } from "vitest";
import { GreeSimulator } from "../src/simulator/index.js";

test.each(["ecb", "gcm"])("gree-hvac-client reads and sets the simulator with %s", async (cipher) => {
  const simulator = await GreeSimulator.start({ cipher, columns: { SetTem: 27, WdSpd: 3, TemSen: 63 } });
  onTestFinished(() => simulator.close());
  const ciphers = new Set();
  simulator.on("request", (request) => request.kind === "cmd" && ciphers.add(request.cipher));

  // By default it sends to a LAN broadcast address as soon as it is made.
  const client = new Gree.Client({ host: "127.0.0.1", port: simulator.port, autoConnect: false, poll: false });
  const errors = [];
  client.on("error", (error) => errors.push(error));
  onTestFinished(() => client.disconnect());

  const [[, state]] = await Promise.all([once(client, "update"), client.connect()]);
  expect(client.getDeviceId()).toBe(simulator.mac);
  expect(state).toMatchObject({
    power: "off",
    mode: "cool",
    temperature: 27,
    currentTemperature: 23,
    fanSpeed: "medium",
  });

  const changes = { power: "on", mode: "heat", temperature: 21, swingVert: "fixedTop" };
  const [[acknowledged]] = await Promise.all([once(client, "success"), client.setProperties(changes)]);
  expect(acknowledged).toEqual(changes);
  expect(simulator.columns).toMatchObject({ Pow: 1, Mod: 4, SetTem: 21, SwUpDn: 2 });
  expect([...ciphers]).toEqual([cipher]);
  expect(errors).toEqual([]);
});
