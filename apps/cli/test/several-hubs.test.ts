import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { findTool } from "../../../test/support/tools.js";
import { tempFolder } from "./hvac.js";
import { gree, serve } from "./service.js";

const mosquitto = findTool("mosquitto");
const soon = (read) => expect.poll(read, { timeout: 30_000, interval: 100 });

async function startMosquitto() {
  const probe = createServer();
  await once(probe.listen(0, "127.0.0.1"), "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  const config = join(tempFolder(), "mosquitto.conf");
  writeFileSync(config, `listener ${port} 127.0.0.1\nallow_anonymous true\n`);
  const child = spawn(mosquitto, ["-c", config], { stdio: "ignore" });
  onTestFinished(() => void child.kill());
  return `mqtt://127.0.0.1:${port}`;
}

test.skipIf(!mosquitto)(
  "a schedule on one hub switches another's device, and each hub is killed and comes back",
  { timeout: 120_000 },
  async () => {
    const [url, unit] = [await startMosquitto(), await gree()];
    const common = `timeZone: UTC\nmqtt: { url: "${url}" }\n`;
    let [attic, home] = await Promise.all([
      serve(`name: attic\n${common}devices:\n  ac: ${unit.url}\n`),
      serve(`name: home\n${common}devices:\n  loft: hub://attic/ac\n`),
    ]);
    const loft = async () => (await home.api("GET", "/devices/loft")).body;
    const activity = async (hub) => (await hub.api("GET", "/activity")).body;
    await home.online("loft");

    // The entry came due half a day ago, so it is in force and will not come again during the test.
    const at = new Date(Date.now() - 12 * 3_600_000).toISOString().slice(11, 16);
    const entries = [{ at, set: { power: true, mode: "heat", temperature: 21 } }];
    expect((await home.api("PUT", "/schedules/loft", { value: { entries } })).status).toBe(200);
    await soon(() => unit.columns).toMatchObject({ Pow: 1, Mod: 4, SetTem: 21 });
    await soon(() => activity(home)).toMatchObject([{ origin: "schedule", outcome: "applied" }]);
    expect(await activity(attic)).toMatchObject([{ origin: "schedule@home", outcome: "applied" }]);

    // A timer that ends while the far hub is dead is carried out when that is back.
    await attic.stop("SIGKILL");
    await soon(loft).toMatchObject({ available: false, health: { lastError: { code: "HUB_UNREACHABLE" } } });
    const timer = await home.api("PUT", "/devices/loft/timer", { after: "1s", set: { temperature: 18 } });
    expect(timer.status).toBe(200);
    attic = await serve(undefined, attic);
    await soon(loft).toMatchObject({ available: true, state: { temperature: 18 } });
    expect(unit.columns.SetTem).toBe(18);

    // The far remote control is used while the near hub is dead, which then takes that for a person's change.
    await soon(() => activity(home)).toContainEqual(expect.objectContaining({ origin: "timer", outcome: "applied" }));
    await home.stop("SIGKILL");
    unit.setColumns({ Pow: 0 });
    await soon(async () => (await attic.api("GET", "/devices/ac")).body.state.power).toBe(false);
    home = await serve(undefined, home);
    await soon(() => activity(home)).toContainEqual(
      expect.objectContaining({ origin: "remote", changes: { power: false } }),
    );
    expect(unit.columns.Pow).toBe(0);
    expect((await home.api("POST", "/devices/loft/resume")).status).toBe(200);
    await soon(() => unit.columns).toMatchObject({ Pow: 1, SetTem: 21 });
  },
);
