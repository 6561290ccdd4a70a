import { Automation } from "@hvac/automation";
import { Store } from "@hvac/hub";
import { expect, onTestFinished, test, vi } from "vitest";
import { memoryFolder } from "../../../test/support/house.js";
import { listen, served } from "./served.js";

const HOUR_MS = 3_600_000;
const EMPTY = { timeZone: "Asia/Tokyo", devices: new Map(), scenes: new Map(), schedules: new Map(), rules: [] };

/** A served hub with real automation, and a GREE unit named `study` that is on. */
async function automated(plan = {}) {
  let automation;
  const home = await served(async ({ hub, clock }) => {
    const store = await Store.open(memoryFolder());
    automation = await Automation.start({ hub, store, clock, plan: EMPTY });
    onTestFinished(async () => {
      await automation.close();
      await store.close();
    });
    return { automation };
  });
  const study = await home.gree("study", { columns: { Pow: 1 } }, { pollingIntervalMs: 60_000 });
  await automation.apply({ ...EMPTY, ...plan });
  await home.clock.advance(10_000);
  const iso = (inMs) => new Date(home.clock.wallMs() + inMs).toISOString();
  return { ...home, automation, study, iso };
}

test.each([
  ["GET", "/api/automation"],
  ["PUT", "/api/away"],
  ["POST", "/api/all-off"],
  ["POST", "/api/devices/study/resume"],
  ["GET", "/api/alerts"],
  ["GET", "/api/activity"],
  ["GET", "/api/energy"],
])("without automation, %s %s is 404", async (method, path) => {
  expect((await (await served()).call(method, path)).body).toMatchObject({ status: 404, code: "NO_AUTOMATION" });
});

test("a timer switches the unit off in time, and the activity log says so", async () => {
  const { call, get, clock, study, iso } = await automated();
  const { body } = await call("PUT", "/api/devices/study/timer", { after: "90 min", set: { Power: "off" } });
  expect(body.timer).toEqual({ kind: "after", at: iso(1.5 * HOUR_MS), set: { power: false } });
  expect((await get("/api/automation")).body.devices).toEqual([body]);
  await clock.advance(1.5 * HOUR_MS - 1000);
  expect(study.columns.Pow).toBe(1);
  await clock.advance(5000);
  expect(study.columns.Pow).toBe(0);
  expect((await get("/api/activity?device=study&limit=1")).body).toMatchObject([
    { device: "study", origin: "timer", outcome: "applied", changes: { power: false } },
  ]);
  expect((await get(`/api/activity?before=${iso(-2 * HOUR_MS)}`)).body).toEqual([]);
});

test("a cancelled timer does nothing", async () => {
  const { call, clock, study } = await automated();
  await call("PUT", "/api/devices/study/timer", { after: "1m", set: { power: false } });
  expect((await call("DELETE", "/api/devices/study/timer")).body.timer).toBeNull();
  await clock.advance(120_000);
  expect(study.columns.Pow).toBe(1);
});

test("bad requests name their cause, and change nothing", async () => {
  const { call, get } = await automated({ scenes: new Map([["evening", {}]]) });
  const [timer, off] = ["/api/devices/study/timer", { power: false }];
  for (const [method, path, body, status, detail] of [
    ["PUT", timer, { set: off }, 400, /either "after" or "for"/],
    ["PUT", timer, { after: "soon", set: off }, 400, /soon/],
    ["PUT", timer, { after: 2, set: off }, 400, /"after" must be a length of time/],
    ["PUT", timer, { after: "2h" }, 400, /"set" must be values by property name/],
    ["PUT", timer, { after: "2h", set: {} }, 400, /./],
    ["PUT", timer, { after: "2h", set: { temperature: 99 } }, 400, /99/],
    ["PUT", "/api/devices/den/timer", { after: "2h", set: off }, 404, /den/],
    ["POST", "/api/scenes/evenin/apply", undefined, 404, /evening/],
    ["PUT", "/api/away", { untill: "3d" }, 400, /"untill".*until/],
    ["PUT", "/api/away", { until: "" }, 400, /./],
    ["PUT", "/api/away", { until: "1999-01-01" }, 400, /future/],
    ["POST", "/api/alerts/none/acknowledge", undefined, 404, /alert/],
    ["GET", "/api/activity?limit=0", undefined, 400, /from 1 to 1000/],
    ["GET", "/api/activity?device=den", undefined, 404, /den/],
    ["GET", "/api/energy?by=week", undefined, 400, /day or month/],
    ["GET", "/api/energy?from=2027-02-30", undefined, 400, /2027-02-30/],
  ]) {
    expect
      .soft((await call(method, path, body)).body, `${path} ${JSON.stringify(body)}`)
      .toMatchObject({ status, detail: expect.stringMatching(detail) });
  }
  expect((await get("/api/automation")).body).toMatchObject({ house: { away: null }, devices: [{ timer: null }] });
});

test("a change by hand holds until it is resumed", async () => {
  const entries = [{ days: [0, 1, 2, 3, 4, 5, 6], minute: 0, set: { temperature: 21 } }];
  const schedules = new Map([["study", { enabled: true, hold: "untilResumed", entries }]]);
  const { call, timed, get, clock, study } = await automated({ schedules });
  await timed("PATCH", "/api/devices/study/state", { temperature: 26 });
  const { body } = await get("/api/devices/study/automation");
  expect(body).toMatchObject({ canResume: true, ruling: { layer: "hold", name: "http" } });
  const resumed = await call("POST", "/api/devices/study/resume");
  expect(resumed.body).toMatchObject({ canResume: false, ruling: { layer: "schedule" } });
  await clock.advance(5000);
  expect(study.columns.SetTem).toBe(21);
});

test("a scene and all-off give a result for each device", async () => {
  const scenes = new Map([["a/b ü", { den: { power: true }, study: { temperature: 19 } }]]);
  const { hub, timed, study } = await automated({ scenes });
  await hub.add("den", { url: "gree://127.0.0.51" });
  expect((await timed("POST", `/api/scenes/${encodeURIComponent("a/b ü")}/apply`)).body.results).toEqual([
    { device: "den", ok: false, error: { code: "OFFLINE", message: expect.any(String) } },
    { device: "study", ok: true, error: null },
  ]);
  expect((await timed("POST", "/api/all-off")).body.results).toContainEqual({ device: "study", ok: true, error: null });
  expect(study.columns).toMatchObject({ Pow: 0, SetTem: 19 });
});

test("away with no body is from now with no end, and its dates are in the hub's zone", async () => {
  const { call, iso } = await automated();
  expect((await call("PUT", "/api/away")).body.away).toEqual({ active: true, from: iso(0), until: null });
  expect((await call("PUT", "/api/away", { from: "2031-01-02", until: "2031-01-05 18:00" })).body.away).toEqual({
    active: false,
    from: "2031-01-01T15:00:00.000Z",
    until: "2031-01-05T09:00:00.000Z",
  });
  expect((await call("DELETE", "/api/away")).body.away).toBeNull();
  expect((await call("POST", "/api/clock/confirm")).body).toMatchObject({
    timeZone: "Asia/Tokyo",
    utcOffsetMinutes: 540,
    clockBehind: null,
  });
});

test("a unit with no meter has hours and no kWh, which outlive its removal", async () => {
  const { get, clock, hub } = await automated();
  await clock.advance(HOUR_MS);
  await hub.remove("study");
  expect((await get("/api/energy?device=den")).status).toBe(404);
  const { by, periods, devices } = (await get("/api/energy?device=study")).body;
  expect([by, periods.length]).toEqual(["day", 30]);
  expect(devices).toMatchObject([{ id: "study", metered: false, kWh: Array(30).fill(null) }]);
  expect(devices[0].hours.reduce((sum, hours) => sum + hours, 0)).toBeCloseTo(1, 1);
});

test("an alert is listed, sent as an event and acknowledged", async () => {
  const home = await automated();
  const { hears } = await listen(home);
  home.automation.alerts.report({ kind: "automation", device: "study" }, "It refuses");
  await home.clock.advance(120_000);
  const { body: alerts } = await home.get("/api/alerts");
  expect(alerts).toMatchObject([{ device: "study", state: "firing", acknowledged: false }]);
  await hears("alerts", { alerts });
  const { body } = await home.call("POST", `/api/alerts/${alerts[0].id}/acknowledge`);
  expect(body).toEqual([{ ...alerts[0], acknowledged: true }]);
  await hears("alerts", { alerts: body });
  expect((await home.call("POST", "/api/alerts/test")).body).toEqual({ results: [] });
});

test("statuses are sent once for several changes, and only if they differ", async () => {
  const home = await automated();
  const { automation } = home;
  const { events, hears } = await listen(home);
  await hears("devices", expect.anything());
  await automation.apply({ ...EMPTY });
  await home.get("/api/hub");
  for (const after of ["1h", "2h", "3h"]) automation.setTimer("study", { after, set: { power: false } });
  const status = automation.statusOf("study");
  await hears("automation", { device: "study", status });
  const { body: house } = await home.call("PUT", "/api/away", { from: "2031-01-02" });
  await hears("house", { house });
  await hears("activity", { activity: expect.objectContaining({ device: null, cause: "planning away" }) });
  const names = events.map(([name]) => name).filter((name) => ["automation", "house", "alerts"].includes(name));
  expect(names).toEqual(["automation", "house"]);
});

test("nothing follows automation while no client listens", async () => {
  const home = await automated();
  const { automation } = home;
  const counts = () => [
    automation.listenerCount("status"),
    automation.alerts.listenerCount("change"),
    automation.activity.listenerCount("added"),
  ];
  expect(counts()).toEqual([0, 0, 0]);
  const { response } = await listen(home);
  expect(counts()).toEqual([1, 1, 1]);
  response.destroy();
  await vi.waitFor(() => expect(counts()).toEqual([0, 0, 0]), 20_000);
});

test("without an editor, settings are 404", async () => {
  const { get } = await served();
  for (const path of ["/api/scenes", "/api/settings/tariff"]) {
    expect((await get(path)).body).toMatchObject({ status: 404, code: "NO_SETTINGS" });
  }
});

test("alert URLs never come back, even from an editor that gives them", async () => {
  const setting = async () => ({ value: { ntfy: "http://127.0.0.1:1/secret", ntfyToken: "secret" }, version: "1" });
  const { call } = await served({ settings: { read: setting, write: setting } });
  for (const [method, body] of [["GET"], ["PUT", { value: {} }], ["DELETE"]]) {
    const answer = await call(method, "/api/settings/alerts", body);
    expect(answer.body).toEqual({ value: { ntfy: true, webhook: false }, version: "1" });
  }
});
