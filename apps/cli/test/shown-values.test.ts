import { GeSimulator } from "@hvac/ge-appliance/simulator";
import { GreeSimulator } from "@hvac/gree/simulator";
import { listenTcp } from "@hvac/transports/tcp";
import { expect, onTestFinished, test } from "vitest";
import { hvac, tempFolder } from "./hvac.js";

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
  expect(await hvac(["set", unit.url, "temperature=21.7", "--no-wait"])).toMatchObject({ status: 0 });
  expect(unit.columns).toMatchObject({ SetTem: 22, TemRec: 0, TemUn: 1 });
});
