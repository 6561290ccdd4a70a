import { expect, test } from "vitest";
import { sideBySide } from "../../../test/support/side-by-side.js";
import { hvac, tempFolder } from "./hvac.js";
import { gree, serve } from "./service.js";

const TAKEN_BACK = { status: 1, json: [{ error: { code: "NOT_APPLIED", applied: ["power"] } }] };
const coolingOnly = () => gree({ quirks: { takesBack: true }, columns: { Pow: 0, Mod: 1 } });

sideBySide("set", () => {
  test("a change that is taken back fails and says what was applied, unless set does not wait", async () => {
    const [first, second] = [await coolingOnly(), await coolingOnly()];
    const [waited, hurried] = await Promise.all([
      hvac(["set", first.url, "power=on", "mode=heat", "--json"]),
      hvac(["set", second.url, "power=on", "mode=heat", "--no-wait"]),
    ]);
    expect(waited).toMatchObject({ ...TAKEN_BACK, stderr: expect.stringContaining("Already applied: power") });
    expect(hurried.status).toBe(0);
  });

  test("through the hub it fails too, and is known to come from the command line", async () => {
    const hub = await serve(`devices:\n  study: ${(await coolingOnly()).url}\n`);
    await hub.online("study");
    expect(await hub.command("set", "study", "power=on", "mode=heat", "--json")).toMatchObject(TAKEN_BACK);
    expect((await hub.api("GET", "/devices/study")).body.health.lastFailedCommand.origin).toBe("cli");
  });

  test("a known unit that ignores status requests can still be switched off, and only off", async () => {
    const [unit, dataDir] = [await gree({ columns: { Pow: 1, Lig: 1 } }), tempFolder()];
    expect((await hvac(["status", unit.url], { dataDir })).status).toBe(0);
    unit.quirks.ignoresStatus = true;
    const set = (pair) => hvac(["set", unit.url, pair, "--json"], { dataDir });
    expect(await Promise.all([set("lights=off"), set("power=off")])).toMatchObject([
      { status: 1, json: [{ error: { code: "NO_REPLY" } }] },
      { status: 1, json: [{ error: { code: "UNCONFIRMED" } }] },
    ]);
    expect(unit.columns).toMatchObject({ Pow: 0, Lig: 1 });
  }, 60_000);

  test("a URL that names a MAC switches no other unit", async () => {
    const unit = await gree({ columns: { Pow: 0 } });
    expect(await hvac(["set", `${unit.url}?mac=020000000009`, "power=on", "--json"])).toMatchObject({
      status: 1,
      json: [{ error: { code: "WRONG_DEVICE" } }],
    });
    expect(unit.columns.Pow).toBe(0);
  });
});
