import { hostname } from "node:os";
import { Hub } from "@hvac/hub";
import { expect, onTestFinished, test } from "vitest";
import { buildApp } from "../src/app.js";
import { needsToken, openApiDocument, startServer } from "../src/index.js";
import { resolveOptions } from "../src/options.js";
import { bearer, send, served } from "./served.js";

const token = "open-sesame";

test("a token is needed beyond loopback, or with more host names", async () => {
  for (const host of [undefined, "127.0.0.2", "localhost", "::1", "[::1]"]) expect(needsToken({ host })).toBe(false);
  for (const host of ["0.0.0.0", "::", "192.168.1.2", "127.example"]) expect(needsToken({ host })).toBe(true);
  const start = (options) => startServer({ hub: new Hub(), port: 0, ...options });
  await expect(start({ allowedHosts: ["hvac.example"] })).rejects.toThrow("A token is required");
  await expect(start({ token: "" })).rejects.toThrow("The option token must be");
  await expect(start({ token, allowedHosts: ["https://hvac.example"] })).rejects.toThrow("with no scheme");
});

test("every route but /healthz and /api/session asks for the token, and only in the header", async () => {
  const { call, get } = await served({ token });
  const { paths } = await openApiDocument();
  const routes = Object.entries(paths).flatMap(([path, item]) => Object.keys(item).map((method) => [method, path]));
  expect(routes.length).toBeGreaterThan(20);
  for (const [method, path] of routes.filter(([, path]) => !["/healthz", "/api/session"].includes(path))) {
    expect(await call(method, `${path.replace(/\{\w+\}/g, "1")}?token=${token}`), path).toMatchObject({
      headers: { "www-authenticate": expect.stringContaining("Bearer") },
      body: { status: 401, code: "UNAUTHORIZED" },
    });
  }
  expect((await get("/api/hub", bearer("open"))).status).toBe(401);
  expect((await get("/api/hub", { authorization: `bearer ${token}` })).status).toBe(200);
  expect((await get("/healthz")).body).toEqual({ status: "ok" });
  expect((await get("/healthz", bearer(token))).body.devices).toEqual({ total: 0, available: 0 });
});

test("wrong tokens shut an address out for a minute, which refusals do not prolong", async () => {
  const { get, clock, logs } = await served({ token });
  for (let n = 0; n < 10; n++) expect((await get("/healthz", bearer(`wrong-${n}`))).status).toBe(401);
  await clock.advance(59_000);
  for (const given of ["wrong", token]) {
    expect(await get("/api/hub", bearer(given))).toMatchObject({ status: 429, headers: { "retry-after": "1" } });
  }
  expect((await get("/healthz")).status).toBe(200);
  await clock.advance(1000);
  expect((await get("/api/hub", bearer(token))).status).toBe(200);
  expect(logs).toEqual(["127.0.0.1 keeps sending a wrong token"]);
});

// Only Linux has all of 127.0.0.0/8 on its loopback interface.
test.runIf(process.platform === "linux")("one address's failures leave another alone", async () => {
  const { get, call } = await served({ token });
  const from = { localAddress: "127.0.0.2" };
  for (let n = 0; n < 10; n++) await call("GET", "/api/hub", undefined, { ...from, headers: bearer(`wrong-${n}`) });
  expect((await call("GET", "/api/hub", undefined, { ...from, headers: bearer(token) })).status).toBe(429);
  expect((await get("/api/hub", bearer(token))).status).toBe(200);
});

test("a client that repeats an old token is slowed, and locks nobody out", async () => {
  const { get } = await served({ token });
  const statuses = [];
  for (let n = 0; n < 12; n++) statuses.push((await get("/api/hub", bearer("old"))).status);
  expect(statuses).toEqual([...Array(10).fill(401), 429, 429]);
  expect((await get("/api/hub", bearer(token))).status).toBe(200);
});

test("on loopback, only loopback's names are answered", async () => {
  const { get } = await served();
  for (const host of ["localhost:8370", "LOCALHOST", "127.0.0.1", "[::1]:1"]) {
    expect((await get("/api/hub", { host })).status, host).toBe(200);
  }
  for (const host of ["other.example", "localhost.other.example", "192.168.1.2", "other.example@localhost"]) {
    expect((await get("/api/hub", { host })).body, host).toMatchObject({
      status: 403,
      code: "HOST_NOT_ALLOWED",
      detail: expect.stringContaining("allowedHosts"),
    });
  }
});

test("set up for the LAN, the hub answers to addresses, the machine's name and allowed names", async () => {
  // It has the rules of 0.0.0.0, but a test listens on loopback only.
  const app = await buildApp(resolveOptions({ hub: new Hub(), host: "0.0.0.0", token, allowedHosts: ["Hub.example"] }));
  onTestFinished(() => app.close());
  const url = await app.listen({ host: "127.0.0.1", port: 0 });
  const status = async (headers) =>
    (await send(`${url}/api/hub`, { headers: { ...bearer(token), ...headers } })).status;
  const [name] = hostname().split(".");
  for (const host of ["192.168.1.2:8370", "[fd00::2]:8370", hostname(), `${name}.local.:8370`, "hub.example"]) {
    expect(await status({ host }), host).toBe(200);
  }
  expect(await status({ host: "other.example" })).toBe(403);
  expect(await status({ origin: "https://hub.example" })).toBe(200);
  expect(await status({ origin: "https://hub.example", host: "hub.example:443" })).toBe(200);
  expect(await status({ origin: "http://hub.example:3000", host: "hub.example:8370" })).toBe(403);
  expect(await status({ origin: "http://192.168.1.3:8370", host: "192.168.1.2:8370" })).toBe(403);
});

test("another site's page cannot use the hub, but can link to it", async () => {
  const { get, call, server, gree, hub } = await served();
  await gree("study");
  const remove = (origin) => call("DELETE", "/api/devices/study", undefined, { headers: { origin } });
  for (const origin of ["https://other.example", "null", "http://127.0.0.1:1"]) {
    expect((await remove(origin)).body, origin).toMatchObject({ status: 403, code: "ORIGIN_NOT_ALLOWED" });
  }
  expect(hub.devices).toHaveLength(1);
  expect((await remove(server.url)).status).toBe(204);
  expect((await get("/api/hub", { "sec-fetch-site": "cross-site", "sec-fetch-dest": "image" })).status).toBe(403);
  expect((await get("/api/hub", { "sec-fetch-site": "cross-site", "sec-fetch-dest": "document" })).status).toBe(200);
});
