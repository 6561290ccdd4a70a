import { expect, test } from "vitest";
import { startServer } from "../src/index.js";
import { bearer, open, served } from "./served.js";

const token = "open-sesame";
const DAY_MS = 86_400_000;
const cookieOf = ({ headers }) => ({ cookie: headers["set-cookie"][0].split(";")[0] });

test("with no token, everyone is signed in", async () => {
  const { get, call } = await served();
  expect((await get("/api/session")).body).toEqual({ needsToken: false, signedIn: true });
  const { status, headers } = await call("POST", "/api/session", { token });
  expect([status, headers["set-cookie"]]).toEqual([204, undefined]);
});

test("the cookie works wherever the token does, until signing out clears it", async () => {
  const { get, call, gree, timed, server } = await served({ token });
  await gree("study");
  expect(await get("/api/session")).toMatchObject({ status: 200, body: { needsToken: true, signedIn: false } });
  const answer = await call("POST", "/api/session", { token: ` ${token}\n` });
  expect(answer.status).toBe(204);
  expect(answer.headers["set-cookie"][0]).toMatch(/; Max-Age=2592000; Path=\/; HttpOnly; SameSite=Strict$/);
  const headers = { cookie: `other=%; ${cookieOf(answer).cookie}` };
  expect(headers.cookie).not.toContain(token);
  expect((await get("/api/session", headers)).body).toEqual({ needsToken: true, signedIn: true });
  expect((await get("/healthz", headers)).body.devices.total).toBe(1);
  for (const path of ["/metrics", "/api/devices/study/diagnostics"]) {
    expect((await timed("GET", path, undefined, { headers })).status, path).toBe(200);
  }
  expect((await open(`${server.url}/api/events`, { headers })).destroy().statusCode).toBe(200);
  const foreign = { headers: { ...headers, origin: "http://127.0.0.1:1" } };
  expect((await call("DELETE", "/api/devices/study", undefined, foreign)).status).toBe(403);

  const out = await call("DELETE", "/api/session", undefined, { headers });
  expect(out.status).toBe(204);
  expect(out.headers["set-cookie"][0]).toContain(`hvac-session-${server.port}=; Max-Age=0; Path=/`);
});

test("the cookie survives a restart, but not a new token, an edit or 30 days", async () => {
  const { get, call, server, hub, clock } = await served({ token });
  const headers = cookieOf(await call("POST", "/api/session", { token }));
  await server.close();
  const statusWith = async (options, sent = headers) => {
    const again = await startServer({ hub, clock, port: server.port, ...options });
    return (await get("/api/hub", sent).finally(() => again.close())).status;
  };
  await clock.advance(29 * DAY_MS);
  expect(await statusWith({ token })).toBe(200);
  expect(await statusWith({ token: "another" })).toBe(401);
  expect(await statusWith({ token }, { cookie: headers.cookie.replace("=", "=9") })).toBe(401);
  await clock.advance(DAY_MS);
  expect(await statusWith({ token })).toBe(401);
});

test("two hubs on one host keep their cookies apart", async () => {
  const hubs = [await served({ token }), await served({ token: "another" })];
  const first = cookieOf(await hubs[0].call("POST", "/api/session", { token })).cookie;
  const second = cookieOf(await hubs[1].call("POST", "/api/session", { token: "another" })).cookie;
  expect(first.split("=")[0]).not.toBe(second.split("=")[0]);
  for (const { get } of hubs) expect((await get("/api/hub", { cookie: `${first}; ${second}` })).status).toBe(200);
});

test("wrong sign-ins, tokens and cookies share one limit, and the session route still answers", async () => {
  const { get, call, clock, server } = await served({ token });
  for (let n = 0; n < 4; n++) {
    const { body } = await call("POST", "/api/session", { token: `wrong-${n}` });
    expect(body).toMatchObject({ status: 401, detail: "That is not this hub's token." });
  }
  for (let n = 0; n < 3; n++) {
    const cookie = `hvac-session-${server.port}=${clock.wallMs() + DAY_MS}.${n}`;
    for (const headers of [bearer(`other-${n}`), { cookie }]) {
      expect(await get("/api/session", headers)).toMatchObject({ status: 200, body: { signedIn: false } });
    }
  }
  expect((await call("POST", "/api/session", { token })).status).toBe(429);
  expect(await get("/api/session", bearer(token))).toMatchObject({ status: 200, body: { signedIn: false } });
  await clock.advance(60_000);
  expect((await call("POST", "/api/session", { token })).status).toBe(204);
  expect((await call("POST", "/api/session", {})).body.detail).toBe('The field "token" must be text.');
});
