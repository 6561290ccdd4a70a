import { Hub } from "@hvac/hub";
import { describe, expect, onTestFinished, test } from "vitest";
import { buildApp } from "../src/app.js";
import { startServer } from "../src/index.js";
import { resolveOptions } from "../src/options.js";
import { bearer, send, served } from "./served.js";

const token = "open-sesame";
const [PROXY, WATCHDOG, OTHER] = ["127.0.0.2", "127.0.0.3", "127.0.0.4"];
const host = "homeassistant.example:8123";

async function behindProxy(options) {
  const home = await served({ token, authenticatingProxies: [PROXY], ...options });
  const from = (localAddress, path, headers, method = "GET") =>
    home.call(method, path, undefined, { localAddress, headers });
  return { ...home, from };
}

// Only Linux has all of 127.0.0.0/8 on its loopback interface.
describe.runIf(process.platform === "linux")("an authenticating proxy", () => {
  test.for([PROXY, `::ffff:${PROXY}`, "::ffff:7f00:2"])("listed as %s needs no token or known Host", async (listed) => {
    const { from } = await behindProxy({ authenticatingProxies: [listed] });
    expect((await from(PROXY, "/api/hub", { host, ...bearer("the proxy's own") })).status).toBe(200);
    expect((await from(PROXY, "/api/session", { host })).body).toEqual({ needsToken: false, signedIn: true });
    expect((await from(OTHER, "/api/hub", bearer(token))).status).toBe(200);
  });

  test("is known when the socket gives its address in the IPv6 form", async () => {
    const app = await buildApp(resolveOptions({ hub: new Hub(), token, authenticatingProxies: [PROXY] }));
    onTestFinished(() => app.close());
    const status = async (remoteAddress) => (await app.inject({ url: "/api/hub", remoteAddress })).statusCode;
    expect([await status(`::ffff:${PROXY}`), await status(`::ffff:${OTHER}`)]).toEqual([200, 401]);
  });

  test("is never known by a header", async () => {
    const { from } = await behindProxy();
    const headers = { "x-forwarded-for": PROXY, "x-real-ip": PROXY, forwarded: `for=${PROXY}`, "x-ingress-path": "/a" };
    expect((await from(OTHER, "/api/hub", headers)).status).toBe(401);
    expect((await from(OTHER, "/api/hub", { ...headers, host })).body.code).toBe("HOST_NOT_ALLOWED");
  });

  test("does not let another site's page in", async () => {
    const { from, gree, hub } = await behindProxy();
    await gree("study");
    const remove = (headers) => from(PROXY, "/api/devices/study", { host, ...headers }, "DELETE");
    const origins = ["http://other.example", "http://homeassistant.example:3000", "null"];
    for (const headers of [...origins.map((origin) => ({ origin })), { "sec-fetch-site": "same-site" }]) {
      expect((await remove(headers)).body.code).toBe("ORIGIN_NOT_ALLOWED");
    }
    expect(hub.devices).toHaveLength(1);
    expect((await remove({ origin: `http://${host}` })).status).toBe(204);
  });

  test("may have a TLS proxy in front that drops the port", async () => {
    const { from } = await behindProxy();
    const headers = { host: "localhost", origin: "https://localhost:8443", "sec-fetch-site": "same-origin" };
    expect((await from(PROXY, "/api/hub", headers)).status).toBe(200);
    expect((await from(OTHER, "/api/hub", { ...headers, ...bearer(token) })).status).toBe(403);
  });

  test("is the only source with onlySources, but for the watchdog's health check", async () => {
    const { from, logs } = await behindProxy({
      onlySources: { health: [WATCHDOG] },
      dashboardDir: import.meta.dirname,
    });
    expect((await from(PROXY, "/api/hub")).status).toBe(200);
    expect(await from(WATCHDOG, "/healthz")).toMatchObject({ status: 200, text: '{"status":"ok"}' });
    for (const path of ["/", "/api/hub", "/api/session", "/api/hub?/healthz", "/metrics"]) {
      for (const source of [WATCHDOG, OTHER]) {
        expect((await from(source, path, bearer(token))).body.code, path).toBe("SOURCE_NOT_ALLOWED");
      }
    }
    expect((await from(OTHER, "/healthz")).status).toBe(403);
    expect(logs).toEqual([expect.stringContaining(WATCHDOG), expect.stringContaining(OTHER)]);
  });
});

test.for(["supervisor", "172.30.32.0/24", "172.30.32.2:80", ""])("%j is no proxy's address", async (address) => {
  for (const options of [{ authenticatingProxies: [address] }, { onlySources: { health: [address] } }]) {
    await expect(startServer({ hub: new Hub(), port: 0, ...options })).rejects.toThrow("with no name, port or range");
  }
});

test("the page's own address can refuse a request, but never let one in", async () => {
  const { get, server } = await served();
  expect((await get("/api/hub", { "hvac-page": `${server.url}/` })).status).toBe(200);
  expect((await get("/api/hub", { "hvac-page": "http://other.example/" })).status).toBe(403);
  expect((await get("/api/hub", { "hvac-page": `${server.url}/`, origin: "http://other.example" })).status).toBe(403);
});

test("each refusal is logged once, and many names cannot flood the log", async () => {
  const { get, logs } = await served();
  for (let n = 0; n < 120; n++) await get("/api/hub", { host: `name-${n >> 1}.example` });
  expect(new Set(logs).size).toBe(50);
  expect(logs).toHaveLength(50);
  expect(logs.at(-1)).toMatch(/"name-49.example".*Further refusals are not logged/);
});

test.for([
  [{ "x-forwarded-prefix": "/hvac" }, "/hvac/"],
  [{ "x-forwarded-prefix": "/home/hvac/" }, "/home/hvac/"],
  [{ "x-ingress-path": "/api/hassio_ingress/a-B_1" }, "/api/hassio_ingress/a-B_1/"],
  [{ "x-forwarded-prefix": "/a; Domain=example" }, "/"],
  [{ "hvac-page": "http://localhost/index.html" }, "/"],
  [{ "hvac-page": "http://localhost/hvac/" }, undefined],
])("with %j the cookie's path is %s, and signing out also clears one at the root", async ([sent, path]) => {
  const { server } = await served({ token });
  const headers = { host: "localhost", ...sent };
  const pathsOf = async (method, body) =>
    (await send(`${server.url}/api/session`, { method, body, headers })).headers["set-cookie"].map(
      (cookie) => /Path=([^;]*)/.exec(cookie)?.[1],
    );
  expect(await pathsOf("POST", { token })).toEqual([path]);
  expect(await pathsOf("DELETE")).toEqual(expect.arrayContaining([path, "/"]));
});
