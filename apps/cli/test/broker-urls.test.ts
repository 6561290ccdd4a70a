import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { startBroker } from "../../../test/support/broker.js";
import { hvac, start, tempFolder } from "./hvac.js";
import { gree, serve } from "./service.js";

const RETAIN = { retain: true };

/** A data folder whose configuration has only a name and the broker. */
function configured(url, name = "home") {
  const dataDir = tempFolder();
  writeFileSync(join(dataDir, "hvac.yaml"), `name: ${name}\nmqtt: { url: "${url}" }\n`);
  return { dataDir, run: (...args) => hvac(args, { dataDir }) };
}

test("status, erd and set reach an adapter with no hub, and publish nothing but the write", async () => {
  const broker = await startBroker();
  const [adapter, { run }] = [await broker.client(), configured(broker.url)];
  const topic = (leaf) => `geappliances/tank/erd/${leaf}`;
  const values = { "0x0008": "00", "0x4020": "00", "0x4024": "04b0" };
  for (const [erd, hex] of Object.entries(values)) await adapter.publish(topic(`${erd}/value`), hex, RETAIN);
  const url = "gea+mqtt://tank";
  expect(await Promise.all([run("status", url, "--json"), run("erd", "read", url, "4024")])).toMatchObject([
    { status: 0, json: [{ state: { temperature: 120 } }] },
    { status: 0, stdout: expect.stringMatching(/04 ?b0/i) },
  ]);

  const setting = run("set", url, "temperature=125", "--no-wait", "--json");
  await adapter.sees(topic("0x4024/write")).toBe("04e2");
  await adapter.publish(topic("0x4024/write_result"), "success");
  await adapter.publish(topic("0x4024/value"), "04e2", RETAIN);
  expect(await setting).toMatchObject({ status: 0, json: [{ state: { temperature: 125 } }] });
  const others = adapter.messages.map((message) => message.topic).filter((name) => !/(value|result)$/.test(name));
  expect(others).toEqual([topic("0x4024/write")]);
});

test("another hub's device is found, read and set, and a hub of the configuration's name is not disturbed", async () => {
  const [broker, unit] = [await startBroker(), await gree({ columns: { Pow: 0 } })];
  const attic = await serve(`name: attic\nmqtt: { url: "${broker.url}" }\ndevices:\n  ac: ${unit.url}\n`);
  await attic.online("ac");
  const watcher = await broker.client();
  await watcher.sees("hvac/attic/status").toBe("online");
  await watcher.sees("hvac/attic/ac/description").toBeDefined();
  const before = watcher.messages.length;
  const [{ run }, url] = [configured(broker.url, "attic"), "hub://attic/ac"];
  expect(
    await Promise.all([
      run("discover", "--broker", "--timeout", "2", "--json"),
      run("status", url, "--json"),
      run("doctor", url),
      run("status", "hub://attic/nothing"),
    ]),
  ).toMatchObject([
    { status: 0, json: [{ url }] },
    { status: 0, json: [{ state: { power: false } }] },
    { status: 0 },
    { status: 2, stderr: expect.stringContaining('has no device "nothing"') },
  ]);
  expect(await run("set", url, "power=on", "--no-wait")).toMatchObject({ status: 0 });
  expect(unit.columns.Pow).toBe(1);
  await expect
    .poll(async () => (await attic.api("GET", "/activity")).body, { timeout: 30_000 })
    .toMatchObject([{ origin: "cli@hvac/cli" }]);
  expect(watcher.messages.slice(before).filter(({ topic }) => /^hvac\/[^/]+\/(status|instance)$/.test(topic))).toEqual(
    [],
  );
  expect(attic.output.stderr).not.toMatch(/Lost the MQTT|also named/);
});

test("a sensor shows no earlier command's reading, and a watch outlasts the broker's restart", async () => {
  const broker = await startBroker();
  const [sensor, { run, dataDir }, url] = [await broker.client(), configured(broker.url), "sensor://hall"];
  await sensor.publish("hall", { temperature: 19, humidity: 40 }, RETAIN);
  expect((await run("status", url, "--json")).json).toMatchObject([
    { state: { currentTemperature: 19, humidity: 40 } },
  ]);
  await sensor.publish("hall", { temperature: 21 }, RETAIN);
  const watching = start(["status", url, "--watch", "--json"], { dataDir });
  await watching.sees(/"currentTemperature":21/);
  expect(watching.output.stdout).not.toContain('"humidity":40');
  await broker.restart();
  await (await broker.client()).publish("hall", { temperature: 23 }, RETAIN);
  await watching.sees(/"currentTemperature":23/);
  expect((await watching.stop()).status).toBe(0);
});

test("a broker that refuses the login is named, and the password is not", async () => {
  const broker = await startBroker({ users: { me: "right-one" } });
  const { run } = configured(broker.url.replace("//", "//me:wrong-one@"));
  const { status, stderr } = await run("status", "gea+mqtt://tank", "--verbose");
  expect([status, stderr]).toEqual([1, expect.stringContaining(`Cannot connect to the MQTT broker at ${broker.url}`)]);
  expect(stderr).not.toContain("wrong-one");
});

test("a server that hangs up without answering is an error", async () => {
  const server = createServer((socket) => socket.once("data", () => socket.end()));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  const { run } = configured(`mqtt://127.0.0.1:${server.address().port}`);
  expect(await run("status", "gea+mqtt://tank", "--json")).toMatchObject({
    status: 1,
    json: [{ error: { code: "UNREACHABLE" } }],
  });
});
