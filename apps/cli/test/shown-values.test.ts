import { ProxySimulator } from "@hvac/esphome/simulator";
import { GeSimulator } from "@hvac/ge-appliance/simulator";
import { GreeSimulator } from "@hvac/gree/simulator";
import { listenTcp } from "@hvac/transports/tcp";
import { VmiSimulator } from "@hvac/vmi/simulator";
import { expect, onTestFinished, test } from "vitest";
import { hvac, tempFolder } from "./hvac.js";
import { inProcess } from "./in-process.js";

test("set takes back what a heater shows, although an earlier command saw another value", async () => {
  const { stream, port } = await listenTcp({ host: "127.0.0.1", port: 0 });
  const board = await GeSimulator.start({ protocol: "gea2", model: "waterHeater", stream });
  onTestFinished(() => board.close().then(() => stream.close()));
  const [url, dataDir] = [`gea2+tcp://127.0.0.1:${port}`, tempFolder()];
  expect((await hvac(["status", url], { dataDir })).status).toBe(0);
  board.setErd(0x4024, "04d6");
  expect(await hvac(["set", url, "temperature=123.8", "--no-wait"], { dataDir })).toMatchObject({ status: 0 });
});

test("set takes back what a GREE unit with a °F display shows", async () => {
  const unit = await GreeSimulator.start({ columns: { SetTem: 22, TemRec: 0, TemUn: 1 } });
  onTestFinished(() => unit.close());
  expect(await inProcess(["set", unit.url, "temperature=21.7", "--no-wait"])).toMatchObject({ status: 0 });
  expect(unit.columns).toMatchObject({ SetTem: 22, TemRec: 0, TemUn: 1 });
});

test("set takes back a GREE setpoint below the limits, and refuses any other such value whole", async () => {
  const unit = await GreeSimulator.start({ columns: { SetTem: 8, Lig: 0 } });
  onTestFinished(() => unit.close());
  const set = (...pairs) => inProcess(["set", unit.url, ...pairs, "--no-wait"]);
  expect([await set("lights=on", "temperature=9"), await set("temperature=8", "mode=col")]).toMatchObject([
    { status: 2, stderr: expect.stringContaining("16 to 30 °C") },
    { status: 2, stderr: expect.stringContaining('Did you mean "cool"') },
  ]);
  expect(unit.columns).toMatchObject({ SetTem: 8, Lig: 0 });
  expect(await set("lights=on", "temperature=8")).toMatchObject({ status: 0, stderr: "" });
  expect(unit.columns).toMatchObject({ SetTem: 8, Lig: 1 });
});

test("set takes back a VMI's limit that is out of range, and without the unit it names the range", async () => {
  const unit = new VmiSimulator({ state: { summerLimitC: 40 } });
  const proxy = await ProxySimulator.start({ peripherals: [unit], port: 0 });
  onTestFinished(() => proxy.close());
  const url = `vmi://${unit.address}?proxy=${proxy.host}:${proxy.port}`;
  const set = (pair) => inProcess(["set", url, pair, "--no-wait", "--json"]);
  const refused = { status: 2, stderr: expect.stringContaining("22 to 37 °C") };
  expect(await set("summerLimit=40")).toMatchObject({ status: 0, json: [{ state: { summerLimit: 40 } }] });
  expect(await set("summerLimit=41")).toMatchObject(refused);
  await proxy.close();
  expect(await set("summerLimit=40")).toMatchObject(refused);
});
