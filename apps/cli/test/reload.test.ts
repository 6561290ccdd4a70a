import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { hvac, tempFolder } from "./hvac.js";
import { gree, serve } from "./service.js";

test.skipIf(process.platform === "win32")("SIGHUP reloads the file, and the hub goes on", async () => {
  const text = `devices:\n  study: ${(await gree()).url}\n`;
  const hub = await serve(text);
  await hub.online("study");
  // The file is unchanged, so only the signal can cause this line.
  process.kill(hub.pid, "SIGHUP");
  await hub.sees(/Reloaded .*nothing to apply/);
  writeFileSync(join(hub.dataDir, "hvac.yaml"), `${text}  absent: gea3:///dev/hvac-absent\nhttp: { port: 1 }\n`);
  process.kill(hub.pid, "SIGHUP");
  await hub.sees(/Reloaded .*added absent/);
  const { status, stderr } = await hub.stop();
  expect([status, stderr.match(/is online/g).length]).toEqual([0, 1]);
  // --port wins over the file, so a restart would change nothing.
  expect(stderr).not.toContain("Restart");
});

test("a one-shot command takes a lone driver file from the configuration, and masks its secrets", async () => {
  const dataDir = tempFolder();
  writeFileSync(join(dataDir, "hvac.yaml"), "mqtt:\n  url: ${UNSET}\ndrivers: [lone.js]\n");
  writeFileSync(
    join(dataDir, "lone.js"),
    `import { InputError } from "@hvac/core";
    import { parseOptions } from "@hvac/hub";
    import { z } from "zod";
    const options = z.object({ phrase: z.string() });
    export default {
      kinds: [{ kind: "lone", label: "Lone", address: { hint: "" } }],
      secretOptions: ["phrase"],
      options,
      target(url, typed) {
        throw new InputError("Not " + parseOptions(options, typed).phrase, { code: "INVALID_OPTION" });
      },
    };`,
  );
  const url = "lone://x?phrase=open-sesame";
  for (const args of [
    ["status", url],
    ["set", url, "power=on"],
    ["doctor", url],
  ]) {
    expect(await hvac([...args, "--json"], { dataDir })).toMatchObject({
      status: 2,
      json: [{ error: { code: "INVALID_OPTION", message: "Not [redacted]" } }],
    });
  }
});
