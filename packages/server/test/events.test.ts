import { setImmediate } from "node:timers/promises";
import { expect, test, vi } from "vitest";
import { listen, open, served } from "./served.js";

test("a stream opens with every device, then tells each change", async () => {
  const home = await served();
  const unit = await home.gree("study");
  const { response, events, hears } = await listen(home);
  expect(response.headers["content-type"]).toContain("text/event-stream");
  await hears("devices", (await home.get("/api/devices")).body);
  expect(events).toHaveLength(1);

  await home.timed("PATCH", "/api/devices/study/state", { temperature: 19 });
  await hears("state", { id: "study", state: { temperature: 19 } });
  home.hub.get("study").rename("Two\n\nevent: lines");
  await hears("device", (await home.get("/api/devices/study")).body);
  unit.online = false;
  await home.clock.advance(300_000);
  await hears("health", { id: "study", available: false, health: expect.objectContaining({ discovery: null }) });
  await hears("ping", {});
  await home.hub.add("den", { url: "gree://127.0.0.51" });
  await hears("device", expect.objectContaining({ id: "den" }));
  await home.hub.remove("den");
  await hears("removed", { id: "den" });
});

test("a command's outcome is told, with no id that an old client would merge into its device", async () => {
  const home = await served();
  const unit = await home.gree("study");
  const { hears } = await listen(home);
  await home.timed("PATCH", "/api/devices/study/state", { temperature: 19 });
  const command = { id: 1, origin: "http", at: expect.any(String), changes: { temperature: 19 }, raw: null };
  await hears("command", {
    device: "study",
    command: { ...command, outcome: "applied", applied: ["temperature"], error: null },
  });
  unit.setColumns({ SetTem: 24 });
  await home.clock.advance(10_000);
  const error = { code: "NOT_APPLIED", message: expect.stringContaining("took it back") };
  await hears("takenBack", { device: "study", command: { ...command, outcome: "takenBack", applied: [], error } });
  const { health } = (await home.get("/api/devices/study")).body;
  expect(health.lastFailedCommand).toMatchObject({ outcome: "takenBack", error });
});

test("what happens while the opening list is sent comes after it", async () => {
  const home = await served();
  for (let n = 0; n < 300; n++) await home.hub.add(`unit-${n}`, { url: "gree://127.0.0.50" });
  const { events, hears } = await listen(home);
  await home.hub.remove("unit-0");
  await hears("removed", { id: "unit-0" });
  expect(events.map(([name]) => name)).toEqual(["devices", "removed"]);
  expect(events[0][1]).toHaveLength(300);
});

test("a reader that falls behind is dropped, and the others go on", async () => {
  const home = await served();
  await home.gree("study");
  const slow = await open(`${home.server.url}/api/events`);
  const quick = await listen(home);
  let sent = 0;
  for (; home.logs.length === 0 && sent < 1000; sent++) {
    home.hub.get("study").rename("x".repeat(50_000));
    await setImmediate();
  }
  expect(home.logs).toEqual([expect.stringContaining("fell behind")]);
  await expect(slow.toArray()).rejects.toMatchObject({ code: "ECONNRESET" });
  await vi.waitFor(() => expect(quick.events).toHaveLength(sent + 1), { timeout: 20_000 });
});

test("streams are limited, and leave nothing behind", async () => {
  const home = await served();
  const streams = await Promise.all(Array.from({ length: 32 }, () => listen(home)));
  expect((await home.get("/api/events")).body).toMatchObject({ status: 503, code: "TOO_MANY_STREAMS" });
  for (const { response } of streams) response.destroy();
  await vi.waitFor(() => expect(home.hub.listenerCount("change")).toBe(0), 20_000);
  expect(home.clock.timerCount).toBe(0);

  const { response, hears } = await listen(home);
  await hears("devices", []);
  await home.server.close();
  expect([home.hub.listenerCount("change"), home.clock.timerCount]).toEqual([0, 0]);
  await vi.waitFor(() => expect(response.destroyed).toBe(true), 20_000);
});

test("the configuration's state is read live, and a change of it is one hub event", async () => {
  const config = { problem: null, restartNeeded: [] };
  const home = await served({ config });
  const { events, hears } = await listen(home);
  Object.assign(config, { problem: "hvac.yaml:3: bad", restartNeeded: ["http.port"] });
  const { body } = await home.get("/api/hub");
  expect(body.config).toEqual(config);
  await home.clock.advance(15_000);
  await hears("ping", {});
  expect(events.filter(([name]) => name === "hub")).toEqual([["hub", body]]);
});

test("the configuration's state is kept from those without the token", async () => {
  const { get } = await served({ token: "secret", config: { problem: "hvac.yaml:3: bad", restartNeeded: ["name"] } });
  for (const path of ["/api/hub", "/api/events", "/api/kinds"]) expect((await get(path)).status).toBe(401);
  expect((await get("/healthz")).body).toEqual({ status: "ok" });
});
