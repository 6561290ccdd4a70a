import { expect, test } from "vitest";
import { z } from "zod";
import { lamps, running } from "./running.js";

function bell(calls, { canApply = true } = {}) {
  return {
    section: "bell",
    schema: z.object({ volume: z.int().default(5), code: z.string().optional() }),
    secretOptions: ["code"],
    start({ volume, code }, { hub, logger }) {
      if (volume === 0) throw new Error(`too quiet for ${code}`);
      logger.info(`The code is ${code}`);
      calls.push(`start ${volume} with ${hub.devices.length}`);
      const apply = (settings) => (calls.push(`apply ${settings.volume}`), []);
      return { stop: () => void calls.push(`stop with ${hub.devices.length}`), ...(canApply && { apply }) };
    },
  };
}

test("a program's outlet runs while its section is there, and stops before the hub", async () => {
  const calls = [];
  const { reload, service, log } = await running(lamps("a"), { outlets: [bell(calls)] });
  for (const section of [
    "bell: { code: ding-dong }",
    "bell: { code: ding-dong }",
    "bell: { volume: 7 }",
    "",
    "bell: {}",
  ])
    await reload(`${section}\n${lamps("a")}`);
  expect((await reload(`${lamps("a")}bell:\n  volme: 1\n`)).problem).toMatch(/:4: bell.volme: .*"volume"/);
  await service.close();
  expect(calls).toEqual(["start 5 with 1", "apply 7", "stop with 1", "start 5 with 1", "stop with 1"]);
  expect(log()).toContain("The code is [redacted]");
});

test("a change to an outlet with no apply waits for a restart", async () => {
  const { reload } = await running("bell: {}\n", { outlets: [bell([], { canApply: false })] });
  expect((await reload("bell: { volume: 7 }\n")).restartNeeded).toEqual(["bell.volume"]);
  expect((await reload("bell: { volume: 5 }\n")).restartNeeded).toEqual([]);
});

test("an outlet that fails to start ends the start, and in a reload is the problem", async () => {
  const outlets = [bell([])];
  const failing = "bell: { volume: 0, code: ding-dong }\n";
  const { reload, service, dataDir } = await running("", { outlets });
  expect((await reload(failing)).problem).toBe("bell: too quiet for [redacted]");
  await service.close();
  await expect(running(failing, { outlets, dataDir })).rejects.toThrow("too quiet");
  // The failed start has let go of the data folder.
  await running("bell: {}\n", { outlets, dataDir });
});

test("an outlet cannot take a section of the hub's", async () => {
  await expect(running("", { outlets: [{ ...bell([]), section: "MQTT" }] })).rejects.toThrow(/"MQTT": it is taken/);
});
