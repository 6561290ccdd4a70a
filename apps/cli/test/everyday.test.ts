import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { GreeSimulator } from "@hvac/gree/simulator";
import { expect, onTestFinished, test } from "vitest";
import { hvac, tempFolder } from "./hvac.js";

test("discover lines its columns up, whatever the URLs and names are", async () => {
  const dataDir = tempFolder();
  const found = [
    { url: "lamp://a", info: { name: "卧室", model: null, hardwareId: "01", firmware: null } },
    {
      url: "lamp://behind/a/very/long/address",
      info: { name: "Cafe\u0301 on the ground floor", model: "L2", hardwareId: "02", firmware: null },
    },
  ];
  const driver = `import { z } from "zod";
    export default {
      kinds: [{ kind: "lamp", label: "Lamp", address: { hint: "" } }],
      options: z.object({}),
      target() {},
      discovers: () => true,
      async *discover() { yield* ${JSON.stringify(found)}; },
    };`;
  writeFileSync(join(dataDir, "lamp.js"), driver);
  writeFileSync(join(dataDir, "hvac.yaml"), "drivers: [./lamp.js]");
  const { stdout } = await hvac(["discover", "--target", "127.0.0.1:1", "--timeout", "0.1"], { dataDir });
  expect(stdout.split("\n")).toEqual([
    "lamp://a                           卧室                          01",
    "lamp://behind/a/very/long/address  Cafe\u0301 on the ground floor  L2  02",
    "",
  ]);
});

test("on and off take --no-wait", async () => {
  const unit = await GreeSimulator.start({ columns: { Pow: 0 } });
  onTestFinished(() => unit.close());
  // Without the flag, each command would wait for this long, and the test would time out.
  const url = `gree://127.0.0.1:${unit.port}?settleMs=60000`;
  expect([(await hvac(["on", url, "--no-wait"])).status, unit.columns.Pow]).toEqual([0, 1]);
  expect([(await hvac(["off", url, "--no-wait"])).status, unit.columns.Pow]).toEqual([0, 0]);
});

test("a hub that is not there and a file that cannot be written are reported in words", async () => {
  const dataDir = tempFolder();
  writeFileSync(join(dataDir, "hvac.yaml"), "");
  const [absent, unwritable] = await Promise.all([
    hvac(["list"], { env: { HVAC_URL: "http://127.0.0.1:1" } }),
    hvac(["backup", join(dataDir, "hvac.yaml", "below")], { dataDir }),
  ]);
  expect(absent.stderr).toContain("No hub answers at http://127.0.0.1:1: nothing is listening at that address");
  expect(unwritable.stderr).toMatch(/^error: .*below: part of the path is a file, not a folder \(ENOTDIR\)\n$/);
});
