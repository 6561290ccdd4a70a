import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { startBroker } from "../../../test/support/broker.js";
import { hvac, start, tempFolder } from "./hvac.js";

function configured(yaml) {
  const dataDir = tempFolder();
  writeFileSync(join(dataDir, "hvac.yaml"), yaml);
  return dataDir;
}

test("discover and doctor reach adapters through the configured broker, or through a running hub", async () => {
  const broker = await startBroker();
  const watcher = await broker.client();
  await watcher.publish("geappliances/tank/erd/0x0008/value", "00", { retain: true });
  const dataDir = configured(`http: { port: 0 }\nmqtt: { url: "${broker.url}" }\n`);
  async function check() {
    const [found, doctor] = await Promise.all([
      hvac(["discover", "--broker", "--timeout", "1", "--json"], { dataDir }),
      hvac(["doctor", "gea+mqtt://tank"], { dataDir }),
    ]);
    expect(found.json).toMatchObject([{ url: "gea+mqtt://tank", info: { name: "Water heater" } }]);
    expect([doctor.status, doctor.stdout]).toEqual([0, expect.stringContaining("values may be old")]);
  }
  await check();
  expect(watcher.messages).toHaveLength(1);

  const path = join(dataDir, "elsewhere.yaml");
  writeFileSync(path, `http: { port: 0 }\nmqtt: { url: "${broker.url}" }\n`);
  writeFileSync(join(dataDir, "hvac.yaml"), "");
  const hub = start(["serve", "--config", path], { dataDir });
  await hub.sees(/Connected to the MQTT broker/);
  await hub.sees(/http:\/\/127/);
  await check();
  await hub.stop();
});

test("with no broker, each command says what to add", async () => {
  const runs = await Promise.all([
    hvac(["discover", "--broker"]),
    hvac(["doctor", "gea+mqtt://tank"]),
    hvac(["status", "gea+mqtt://tank"]),
    hvac(["set", "hub://attic/ac", "power=on"]),
  ]);
  for (const { status, stdout, stderr } of runs)
    expect([status === 0, stdout + stderr]).toEqual([false, expect.stringContaining("Add an mqtt section")]);
});

test("a wired appliance with an adapter's id is refused", async () => {
  const dataDir = configured(`mqtt: { url: "mqtt://127.0.0.1:1" }
devices:
  heater: gea+mqtt://tank
  wired: gea2:///dev/no-such-port?deviceId=tank
`);
  expect((await hvac(["serve", "--check"], { dataDir })).stderr).toMatch(/listed twice: this is also "heater"/);
});
