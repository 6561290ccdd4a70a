import { once } from "node:events";
import { request } from "node:http";
import { HvacError, NoReplyError } from "@hvac/core";
import { expect, test, vi } from "vitest";
import { served } from "./served.js";

const STATE = "/api/devices/study/state";

test("every write has the origin http, unless it says cli", async () => {
  const home = await served();
  await home.gree("study");
  await home.ge("water");
  await home.vmi("air");
  const { days } = (await home.timed("GET", "/api/devices/air/schedule")).body;
  const origins = [];
  home.hub.on("command", (_, { origin }) => origins.push(origin));
  for (const write of [
    ["PATCH", STATE, { power: false }],
    ["PATCH", "/api/devices/study/columns", { Lig: 0 }],
    ["PUT", "/api/devices/water/erds/4024", { data: "04c4" }],
    ["PUT", "/api/devices/air/schedule", { days }],
  ]) {
    for (const headers of [{}, { "Hvac-Origin": "cli" }, { "Hvac-Origin": "mqtt" }]) {
      expect((await home.timed(...write, { headers })).status).toBe(200);
    }
    expect(origins.splice(0)).toEqual(["http", "cli", "http"]);
  }
});

test("wait=settled answers for a change that is taken back, with what held", async () => {
  const home = await served();
  const unit = await home.gree("study");
  expect((await home.timed("PATCH", `${STATE}?wait=settled`, { temperature: 20 })).status).toBe(200);
  unit.once("command", () => home.clock.after(1500, () => unit.setColumns({ SetTem: 20 })));
  expect((await home.timed("PATCH", `${STATE}?wait=settled`, { power: true, temperature: 19 })).body).toMatchObject({
    status: 502,
    code: "NOT_APPLIED",
    actual: { temperature: 20 },
    applied: ["power"],
  });
  expect((await home.call("PATCH", `${STATE}?wait=yes`, { power: false })).body.detail).toContain("must be settled");
});

test.each([
  [new HvacError("EXPIRED", "late"), { status: 503, code: "EXPIRED" }],
  [new HvacError("BUSY", "full"), { status: 503, code: "BUSY" }],
  [new HvacError("WRONG_DEVICE", "other"), { status: 409, code: "WRONG_DEVICE" }],
  [Object.assign(new NoReplyError("silent"), { applied: ["mode"] }), { status: 504, applied: ["mode"] }],
  [new HvacError("INTERNAL", "private"), { status: 500, detail: expect.not.stringContaining("private") }],
])("%s has its problem document", async (error, problem) => {
  const home = await served({ registry: { add: () => Promise.reject(error) } });
  expect((await home.call("POST", "/api/devices", { url: "gree://127.0.0.50" })).body).toMatchObject(problem);
});

/** Sends the headers, and the body only after `delayMs` of the hub's time. */
async function trickle(home, path, body, delayMs) {
  const headers = { "content-type": "application/json", expect: "100-continue" };
  const sent = request(home.server.url + path, { method: "PATCH", headers, agent: false });
  await once(sent, "continue");
  await home.clock.advance(delayMs);
  let response;
  sent.on("response", (answer) => (response = answer)).end(JSON.stringify(body));
  while (!response) await home.clock.advance(10);
  return JSON.parse((await response.setEncoding("utf8").toArray()).join(""));
}

test.each([
  [STATE, { power: true }],
  ["/api/devices/study/columns", { Pow: 1 }],
])("a body that reaches %s after the deadline is never sent", async (path, body) => {
  const home = await served();
  const unit = await home.gree("study");
  expect(await trickle(home, path, body, 30_001)).toMatchObject({ status: 503, code: "EXPIRED" });
  await home.clock.advance(60_000);
  expect(unit.columns.Pow).toBe(0);
});

test("a slow body leaves only the rest of the deadline", async () => {
  const home = await served();
  const unit = await home.gree("study");
  const commands = [];
  unit.on("command", ({ values }) => commands.push(values));
  // The unit falls silent, so the hub would go on resending for seconds.
  home.clock.after(29_400, () => (unit.online = false));
  home.clock.after(30_001, () => (unit.online = true));
  expect(await trickle(home, STATE, { power: true }, 29_500)).toHaveProperty("code");
  await home.clock.advance(60_000);
  expect(commands).toEqual([]);
});

test("a change that waits shows in the device's health, and off does not wait for it", async () => {
  const home = await served();
  const unit = await home.gree("study");
  const device = home.hub.get("study");
  for (let n = 0; n < 30 && !device.health.waiting?.until; n++) {
    device.set({ power: true, temperature: 17 + (n % 10) }).catch(() => undefined);
    await home.clock.advance(500);
  }
  expect((await home.get("/api/devices/study")).body.health.waiting).toEqual({
    changes: { power: true, temperature: expect.any(Number) },
    reason: expect.any(String),
    until: expect.stringMatching(/Z$/),
  });
  const off = home.call("PATCH", STATE, { power: false });
  await vi.waitFor(() => home.clock.advance(1).then(() => expect(unit.columns.Pow).toBe(0)), { timeout: 5000 });
  await home.clock.advance(60_000);
  expect([(await off).status, unit.columns.Pow]).toEqual([200, 0]);
  expect((await home.get("/api/devices/study")).body.health).not.toHaveProperty("waiting");
});
