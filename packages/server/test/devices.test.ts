import { HvacError, toHex } from "@hvac/core";
import { expect, test } from "vitest";
import { served } from "./served.js";

const asJson = (value) => JSON.parse(JSON.stringify(value));

test("every vendor's device is served whole, and takes a change", async () => {
  const home = await served();
  expect((await home.get("/api/devices")).body).toEqual([]);
  const [gree, ge, vmi] = [await home.gree("study"), await home.ge("water"), await home.vmi("air")];
  expect((await home.get("/api/devices")).body).toEqual(asJson(home.hub.devices));
  expect((await home.get("/api/devices/air")).body).toEqual(asJson(home.hub.get("air")));

  const set = (id, changes) => home.timed("PATCH", `/api/devices/${id}/state`, changes);
  expect(await set("study", { power: "on", temperature: 21 })).toMatchObject({
    status: 200,
    body: { id: "study", state: { power: true, temperature: 21 }, warnings: [] },
  });
  expect(gree.columns).toMatchObject({ Pow: 1, SetTem: 21 });
  expect((await set("water", { temperature: "50 °C" })).body).toMatchObject({
    state: { temperature: 122 },
    warnings: [expect.stringContaining("can scald")],
  });
  expect(toHex(ge.erds.get(0x4024))).toBe("04c4");
  expect((await set("air", { boost: true })).status).toBe(200);
  expect(vmi.state.boost).toBe(true);
});

test("a change that fails says how", async () => {
  const home = await served();
  const unit = await home.gree("study", { quirks: { ignoresCommands: true } });
  const set = (changes) => home.timed("PATCH", "/api/devices/study/state", changes);
  const bad = await set({ temprature: 21 });
  expect(bad.headers["content-type"]).toContain("application/problem+json");
  expect(bad.body).toEqual({
    type: "about:blank",
    title: "Bad Request",
    status: 400,
    code: "INVALID_INPUT",
    detail: expect.stringContaining('Did you mean "temperature"?'),
  });
  expect((await set({ power: true })).body).toMatchObject({
    status: 502,
    code: "NOT_APPLIED",
    actual: { power: false },
  });
  unit.online = false;
  expect((await set({ power: true })).body).toMatchObject({ status: 504, code: "NO_REPLY" });
  await home.clock.advance(300_000);
  expect((await set({ power: true })).body).toMatchObject({ status: 503, code: "OFFLINE" });
  expect((await home.get("/api/devices/studdy")).body).toMatchObject({ status: 404, code: "UNKNOWN_DEVICE" });
});

test("devices are added under a free id, renamed and removed", async () => {
  const { call, hub } = await served();
  const add = (fields) => call("POST", "/api/devices", { url: "gree://127.0.0.50", ...fields });
  const first = await add({ name: "Zoé's Room" });
  expect(first).toMatchObject({ status: 201, headers: { location: "/api/devices/zoes-room" } });
  expect(first.body).toMatchObject({ id: "zoes-room", name: "Zoé's Room", available: false });
  const others = await Promise.all([add({ name: "卧室" }), add(), add()]);
  expect(others.map(({ body }) => body.id).sort()).toEqual(["gree", "gree-2", "gree-3"]);
  expect((await add({ id: "gree" })).body).toMatchObject({ status: 409, code: "DUPLICATE_DEVICE" });
  expect((await add({ id: "a/b" })).body).toMatchObject({ status: 400, detail: expect.stringContaining('"id" must') });
  expect((await add({ validaton: "strict" })).body).toMatchObject({ status: 400, code: "INVALID_OPTION" });

  expect((await call("PATCH", "/api/devices/gree", { name: " <b>Den</b> " })).body.name).toBe("<b>Den</b>");
  expect((await call("PATCH", "/api/devices/gree", { name: " " })).status).toBe(400);
  const headers = { "content-type": "application/json" };
  expect(await call("DELETE", "/api/devices/gree", undefined, { headers })).toMatchObject({ status: 204, text: "" });
  expect(hub.find("gree")).toBeUndefined();
  expect((await call("DELETE", "/api/devices/gree")).status).toBe(404);
});

test("an id may be any text, and a long list arrives whole", async () => {
  const { get, hub } = await served();
  const ids = Array.from({ length: 45 }, (_, index) => `é/?#% ${"x".repeat(120)}${index}`);
  for (const id of ids) await hub.add(id, { url: "gree://127.0.0.50" });
  expect((await get("/api/devices")).body.map(({ id }) => id)).toEqual(ids);
  expect((await get(`/api/devices/${encodeURIComponent(ids[0])}`)).body.id).toBe(ids[0]);
});

test("the registry's failures reach the client, and an unexpected one only the log", async () => {
  const fail = (error) => () => Promise.reject(error);
  const registry = {
    add: fail(new HvacError("CONFIG_CONFLICT", "edited meanwhile")),
    rename: fail(new HvacError("CONFIG_NOT_WRITABLE", "read-only")),
    remove: fail(new Error("private detail")),
  };
  const { call, gree, logs } = await served({ registry });
  await gree("study");
  expect((await call("POST", "/api/devices", { url: "gree://127.0.0.51" })).status).toBe(409);
  expect((await call("PATCH", "/api/devices/study", { name: "A" })).body).toMatchObject({
    status: 500,
    code: "CONFIG_NOT_WRITABLE",
    detail: "read-only",
  });
  const removal = await call("DELETE", "/api/devices/study");
  expect(removal.body).toMatchObject({ status: 500, code: "INTERNAL" });
  expect(removal.text).not.toContain("private");
  expect(logs.at(-1)).toMatch(/^DELETE \/api\/devices\/:id failed: Error: private detail\n +at .*devices\.test\.ts/);
});

test("neither a key nor a field that the schemas do not name leaves", async () => {
  const home = await served();
  const { key, url } = await home.unit();
  const keyed = `${url}?key=${encodeURIComponent(key)}`;
  const answers = [await home.call("POST", "/api/devices", { id: "study", url: keyed })];
  const device = home.hub.get("study");
  await home.clock.run(device.settled());
  const snapshot = device.toJSON();
  device.toJSON = () => ({ ...snapshot, key, info: { ...snapshot.info, key } });
  for (const path of ["/api/devices", "/api/devices/study", "/metrics"]) answers.push(await home.get(path));
  answers.push(await home.timed("POST", "/api/diagnose", { url: keyed }));
  answers.push(await home.call("POST", "/api/devices", { url, key: `${key}!` }));
  const headers = { "content-type": "application/json" };
  answers.push(await home.call("POST", "/api/devices", `{"key": ${key}}`, { headers }));
  expect(answers.map(({ status }) => status)).toEqual([201, 200, 200, 200, 200, 400, 400]);
  for (const { text } of answers) expect(text).not.toContain(key);
});

test.each([
  ["curl's default type", "application/x-www-form-urlencoded", '{"power":true}', 415, "Content-Type: application/json"],
  ["plain text", "text/plain", '{"power":true}', 415, "Content-Type: application/json"],
  ["no type", undefined, '{"power":true}', 415, "Content-Type: application/json"],
  ["broken JSON", "application/json", "{power:true}", 400, "not valid JSON"],
  ["a list", "application/json", "[]", 400, "must be a JSON object"],
  ["nothing", "application/json", "", 400, "must be a JSON object"],
  ["too much", "application/json", JSON.stringify({ mode: "x".repeat(65_536) }), 413, "64 KiB"],
])("a body of %s gets a clear refusal", async (_, type, text, status, detail) => {
  const { call, gree } = await served();
  const unit = await gree("study");
  const { body } = await call("PATCH", "/api/devices/study/state", text, { headers: type && { "content-type": type } });
  expect(body).toMatchObject({ status, detail: expect.stringContaining(detail) });
  expect(unit.columns.Pow).toBe(0);
});
