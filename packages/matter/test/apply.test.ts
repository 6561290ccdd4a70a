import { expect, test } from "vitest";
import { house } from "../../../test/support/house.js";
import { machineMs } from "../src/messages.js";
import { applyWrite } from "../src/parent/apply.js";

test("an app's change that makes the water scald is warned of in the log", async () => {
  const home = house();
  await home.ge("/dev/a", { protocol: "gea3", model: "waterHeater" });
  const device = await home.hub().add("water", { url: "gea3:///dev/a", name: "Water" });
  await home.clock.run(device.settled());
  const lines = [];
  const logger = { warn: (line) => lines.push(line) };
  for (const temperature of [120, 140]) {
    const request = { changes: { temperature }, gather: false, askedAtMs: machineMs() };
    expect(await home.clock.run(applyWrite(device, request, logger))).toBe(true);
  }
  expect(lines).toEqual([expect.stringContaining("changed Water: Water at 60 °C (140 °F) can scald")]);
});
