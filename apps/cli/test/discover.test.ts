import { writeFileSync } from "node:fs";
import { GreeSimulator } from "@hvac/gree/simulator";
import { expect, onTestFinished, test } from "vitest";
import { hvac, tempFolder } from "./hvac.js";

test("discover prints what it found and the search that failed", async () => {
  const unit = await GreeSimulator.start({ name: "Study" });
  onTestFinished(() => unit.close());
  const port = `${tempFolder()}/gone`;
  const run = await hvac(["discover", "--target", `127.0.0.1:${unit.port}`, "--serial", port, "--timeout", "2"]);
  expect(run).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("Study"),
    stderr: expect.stringContaining(port),
  });
});

test("discover searches with the configuration's drivers, and goes on without them if it is broken", async () => {
  const folder = tempFolder();
  const driver = `import { z } from "zod";
    export default {
      kinds: [{ kind: "lamp", label: "Lamp", address: { hint: "Its name" } }],
      options: z.object({}),
      target() {},
      discovers: () => true,
      async *discover() { yield { url: "lamp://hall", info: { name: "Hall", model: null, hardwareId: null, firmware: null } }; },
    };`;
  writeFileSync(`${folder}/lamp.js`, driver);
  const search = (config) => {
    writeFileSync(`${folder}/hvac.yaml`, config);
    const env = { HVAC_CONFIG: `${folder}/hvac.yaml` };
    return hvac(["discover", "--target", "127.0.0.1:1", "--timeout", "0.2"], { env });
  };
  expect((await search("drivers: [./lamp.js]")).stdout).toContain("lamp://hall");
  expect((await search("drivers: [./gone.js]")).stderr).toMatch(/Only the built-in drivers[^]*No device answered/);
});
