import { expect, test } from "vitest";
import { served } from "./served.js";

const [OLD, NEW] = ["f4911e7a5bc3", "f4911e00d2e4"];
const ACCEPT = "/api/devices/study/accept-replacement";

async function swapped(options) {
  const home = await served(options);
  await (await home.gree("study", { mac: OLD })).close();
  const unit = await home.unit({ mac: NEW });
  await home.clock.advance(600_000);
  return { ...home, unit };
}

test("another device gets no command until it is accepted, by the value that was shown", async () => {
  const { get, call, timed, clock, unit } = await swapped();
  expect((await get("/api/devices/study")).body.health.replacement).toEqual({ option: "mac", value: NEW });
  expect((await call("POST", ACCEPT, { value: OLD })).body).toMatchObject({ status: 409, code: "NO_REPLACEMENT" });
  expect((await call("POST", ACCEPT, { valeu: OLD })).status).toBe(400);
  expect((await timed("PATCH", "/api/devices/study/state", { power: true })).status).toBe(503);
  expect(unit.columns.Pow).toBe(0);

  expect(await timed("POST", ACCEPT, { value: NEW })).toMatchObject({ status: 200, body: { id: "study" } });
  await clock.advance(10_000);
  expect((await timed("PATCH", "/api/devices/study/state", { power: true })).status).toBe(200);
  expect(unit.columns.Pow).toBe(1);
  expect((await call("POST", ACCEPT)).body).toMatchObject({ status: 409, code: "NO_REPLACEMENT" });
});

test("a registry accepts the replacement if it can, and else the hub does", async () => {
  const accepted = [];
  const registry = { acceptReplacement: async (id) => void accepted.push(id) };
  const { timed, hub } = await swapped({ registry });
  expect((await timed("POST", ACCEPT)).status).toBe(200);
  expect([accepted, hub.get("study").pin.value]).toEqual([["study"], OLD]);
  delete registry.acceptReplacement;
  expect((await timed("POST", ACCEPT)).status).toBe(200);
  expect(hub.get("study").pin.value).toBe(NEW);
});

test("the diagnostics file names neither appliance, before or after the replacement is accepted", async () => {
  const home = await served();
  // Serial numbers that no pattern would recognise.
  await home.ge("water", { serial: "QXNEWZK" });
  const { url } = home.hub.get("water");
  await home.hub.remove("water");
  await home.hub.add("water", { url, serial: "QXOLDZK" });
  await home.clock.advance(60_000);
  await home.timed("PATCH", "/api/devices/water/state", { temperature: 120 });
  const download = async () => {
    expect((await home.get("/api/devices/water")).text).toContain("QXOLDZK");
    const { text, body } = await home.timed("GET", "/api/devices/water/diagnostics");
    for (const secret of ["QXOLDZK", "QXNEWZK"]) {
      expect(text).not.toMatch(new RegExp(`${secret}|${Buffer.from(secret).toString("hex")}`, "i"));
    }
    return body.device.health;
  };
  expect(await download()).toMatchObject({
    lastError: { code: "WRONG_DEVICE" },
    lastFailedCommand: { changes: {}, error: { code: "OFFLINE" } },
    replacement: { option: "serial", value: expect.stringContaining("removed") },
  });
  await home.timed("POST", "/api/devices/water/accept-replacement");
  await home.clock.advance(60_000);
  expect(await download()).not.toHaveProperty("replacement");
});
