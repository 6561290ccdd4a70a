// What people made with release 0.1.0, run against today's build. The program's output is what 0.1.0 printed.
// type-checks.test.ts compiles it.
import { spawnSync } from "node:child_process";
import { copyFileSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import ts from "typescript";
import { expect, onTestFinished, test } from "vitest";
import { startService } from "../packages/service/src/index.js";
import { startBroker } from "./support/broker.js";
import { house, tempFolder } from "./support/house.js";

const root = dirname(import.meta.dirname);
const released = (name) => join(import.meta.dirname, "fixtures/released-0.1.0", name);

test("a program of 0.1.0 prints what it printed then", () => {
  const source = readFileSync(released("program.ts"), "utf8");
  // The command's folder has every package installed.
  const cwd = join(root, "apps/cli");
  const input = ts.transpile(source, { module: ts.ModuleKind.ESNext, target: ts.ScriptTarget.ES2023 });
  const run = spawnSync(process.execPath, ["--input-type=module"], { input, cwd, timeout: 50_000, encoding: "utf8" });
  const printed = readFileSync(released("program.txt"), "utf8");
  expect([run.status, run.stderr, run.stdout]).toEqual([0, "", printed]);
}, 120_000);

test("a configuration and a store of 0.1.0 run the same house, with its past", async () => {
  const [home, broker, dataDir] = [house(), await startBroker(), tempFolder()];
  const { clock, transports, logger } = home;
  copyFileSync(released("hvac.yaml"), join(dataDir, "hvac.yaml"));
  copyFileSync(join(root, "packages/hub/test/fixtures/store-0.1.0.db"), join(dataDir, "hvac.db"));
  const unit = await home.gree();
  await home.ge("/dev/heater", { protocol: "gea2", model: "waterHeater" });
  home.vmi({ model: "purevent", address: "00:a0:50:12:34:56" });

  const environment = { MQTT_URL: broker.url };
  const service = await startService({ dataDir, environment, clock, transports, logger, watch: false });
  onTestFinished(() => service.close());
  const { hub, history } = service;
  const past = { fromMs: clock.wallMs(), toMs: clock.wallMs() + 480_000, points: 4 };
  expect(history.query("study", past).series.temperature).toEqual([24, 24, 19, 19]);

  await clock.run(Promise.all(hub.devices.map((device) => device.ready())));
  expect(hub.devices.map(({ id, info }) => `${id} ${info.type}`)).toEqual([
    "study airConditioner",
    "water waterHeater",
    "air ventilation",
  ]);
  const study = hub.get("study");
  expect(study.properties.find(({ name }) => name === "temperature")).toMatchObject({ min: 10, step: 0.5 });
  await clock.run(study.set({ temperature: 21.5 }));
  expect(unit.columns).toMatchObject({ SetTem: 21, TemRec: 1 });

  const statusWith = async (headers) => (await fetch(`${service.url}/api/devices/study`, { headers })).status;
  expect([await statusWith(), await statusWith({ authorization: "Bearer a-token-of-release-0-1-0" })]).toEqual([
    401, 200,
  ]);
  const mqtt = await broker.client();
  const published = () => clock.advance(100).then(() => mqtt.json("hvac/home/study/state")?.temperature);
  await expect.poll(published, { timeout: 20_000 }).toBe(21.5);
  expect(service.config.problem).toBeNull();
});
