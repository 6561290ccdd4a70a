import { createHmac, scryptSync } from "node:crypto";
import { Store } from "@hvac/hub";
import { renderSVG } from "uqr";
import { expect, onTestFinished, test } from "vitest";
import { memoryFolder } from "../../../test/support/house.js";
import { startServer } from "../src/index.js";
import { bearer, open, served } from "./served.js";

const token = "open-sesame";
const DAY_MS = 86_400_000;
const IPHONE = "Mozilla/5.0 (iPhone; CPU iPhone OS 18_0 like Mac OS X) Version/18.0 Mobile/15E148 Safari/604.1";
const cookieOf = ({ headers }) => ({ cookie: headers["set-cookie"][0].split(";")[0] });

/** A hub with a store, which phones reach at 192.0.2.7. Nothing dials that address. */
async function home(more = {}) {
  const memory = await Store.open(memoryFolder());
  onTestFinished(() => memory.close());
  const lanAddress = () => "http://192.0.2.7:8370/";
  const options = { token, memory, allowedHosts: ["home.example"], lanAddress, ...more };
  const rest = await served(options);
  const { call, get, hub, clock } = rest;
  let { server } = rest;
  const ask = (body, headers = bearer(token)) => call("POST", "/api/pairings", body, { headers });
  const spend = (code) => call("POST", "/api/session", { code }, { headers: { "user-agent": IPHONE } });
  return {
    ...rest,
    memory,
    ask,
    spend,
    pair: async (body) => cookieOf(await spend((await ask(body)).body.code)),
    statusOf: async (headers) => (await get("/api/devices", headers)).status,
    phones: async (headers = bearer(token)) => (await get("/api/phones", headers)).body,
    remove: ({ id }) => call("DELETE", `/api/phones/${id}`, undefined, { headers: bearer(token) }),
    async restart(changed) {
      await server.close();
      const again = await startServer({ ...options, hub, clock, port: server.port, ...changed });
      onTestFinished(() => again.close());
      server = again;
    },
  };
}

test("a code is in the fragment, is drawn as a QR code, and signs in one phone once", async () => {
  const { ask, spend, get, statusOf, phones } = await home();
  expect((await ask({}, {})).status).toBe(401);
  const { id, url, code } = (await ask()).body;
  expect(url).toBe(`http://192.0.2.7:8370/#/pair?code=${code}`);
  const picture = `/api/pairings/${id}/qr.svg`;
  expect((await get(picture, bearer(token))).text).toBe(renderSVG(url, { ecc: "M", border: 4 }));
  expect((await get(picture)).status).toBe(401);
  expect(await statusOf(bearer(code))).toBe(401);

  const answers = await Promise.all([spend(code), spend(` ${code.toLowerCase().replace("-", " – ")}\n`)]);
  const [won, lost] = answers.sort((a, b) => a.status - b.status);
  expect(lost.body).toMatchObject({ status: 401, detail: expect.stringContaining("has been used already") });
  expect(await phones(cookieOf(won))).toMatchObject([
    { name: "Safari on iPhone", signedInWith: "code", current: true },
  ]);
});

test("a code ends after five minutes, even if the time of day is set back", async () => {
  const { ask, spend, clock } = await home();
  const [first, second] = [(await ask()).body, (await ask()).body];
  expect(Date.parse(first.expiresAt) - clock.wallMs()).toBe(300_000);
  await clock.advance(299_000);
  expect((await spend(first.code)).status).toBe(204);
  clock.jumpWall(-DAY_MS);
  await clock.advance(1000);
  expect((await spend(second.code)).body.detail).toContain("has expired");
});

test("wrong codes and wrong tokens share one limit, which spends no code", async () => {
  const { ask, spend, statusOf, clock } = await home();
  const { code } = (await ask()).body;
  for (let n = 0; n < 5; n++) {
    expect((await spend(`wrong-${n}`)).body.detail).toContain("does not know that code");
    expect(await statusOf(bearer(`other-${n}`))).toBe(401);
  }
  expect((await spend(code)).status).toBe(429);
  await clock.advance(60_000);
  expect((await spend(code)).status).toBe(204);
});

test("a cookie is not stored, outlasts restarts, renews with use, and ends with the token", async () => {
  const { pair, get, statusOf, restart, phones, memory, clock, server } = await home();
  let used = await pair({ name: "Used" });
  const idle = await pair({ name: "Idle" });
  const stored = JSON.stringify(memory.get("", "sessions"));
  expect(stored).toContain("Used");
  for (const secret of [token, ...used.cookie.split(".").slice(1)]) expect(stored).not.toContain(secret);
  expect((await get("/api/hub", used)).headers["set-cookie"]).toBeUndefined();
  const proxied = { "hvac-page": `${server.url.replace("http", "https")}/hvac/`, "x-forwarded-prefix": "/hvac" };
  for (let round = 0; round < 3; round++) {
    clock.jumpWall(20 * DAY_MS);
    await restart();
    const answer = await get("/api/session", { ...used, ...proxied });
    expect(answer.headers["set-cookie"][0]).toContain("Max-Age=2592000; Path=/hvac/; HttpOnly; Secure");
    used = cookieOf(answer);
  }
  expect([await statusOf(used), await statusOf(idle)]).toEqual([200, 401]);
  expect(await phones()).toMatchObject([{ name: "Used", lastUsedAt: new Date(clock.wallMs()).toISOString() }]);
  await restart({ token: "another" });
  expect([await statusOf(used), await phones(bearer("another"))]).toEqual([401, []]);
  await restart();
  expect(await statusOf(used)).toBe(401);
});

test("signing a phone out ends its stream and its codes for good, and no other's", async () => {
  const { pair, ask, spend, call, server, phones, remove, statusOf, restart } = await home();
  const lost = await pair();
  const browser = cookieOf(await call("POST", "/api/session", { token }));
  const { code } = (await ask({}, lost)).body;
  const [ended, kept] = await Promise.all(
    [lost, browser].map((headers) => open(`${server.url}/api/events`, { headers })),
  );
  const listed = await phones();
  expect(listed).toMatchObject([{ signedInWith: "code" }, { signedInWith: "token", current: false }]);
  expect((await remove(listed[0])).status).toBe(204);
  expect((await ended.toArray()).join("")).toContain("event: devices");
  expect((await spend(code)).status).toBe(401);
  expect((await remove(listed[0])).body.code).toBe("UNKNOWN_PHONE");
  expect([await statusOf(browser), kept.resume().complete]).toEqual([200, false]);
  await call("DELETE", "/api/session", undefined, { headers: browser });
  await restart();
  expect([await statusOf(lost), await statusOf(browser)]).toEqual([401, 401]);
});

test("a cookie from 0.1.0 works, joins the list once, is renewed, and can be signed out", async () => {
  const { get, server, clock, phones, remove, statusOf, restart } = await home();
  const end = String(clock.wallMs() + DAY_MS);
  const signature = createHmac("sha256", scryptSync(token, "hvac session", 32))
    .update(end)
    .digest("base64url");
  const old = { cookie: `hvac-session-${server.port}=${end}.${signature}` };
  expect(await statusOf(old)).toBe(200);
  const renewed = cookieOf(await get("/api/session", old));
  expect([await statusOf(old), await statusOf(renewed)]).toEqual([200, 200]);
  const listed = await phones();
  expect(listed).toHaveLength(1);
  await remove(listed[0]);
  await restart();
  expect([await statusOf(old), await statusOf(renewed)]).toEqual([401, 401]);
});

test("a script that signs in at every run pushes no phone out", async () => {
  const { pair, call, phones, statusOf } = await home({ memory: undefined });
  const phone = await pair();
  for (let n = 0; n < 201; n++) await call("POST", "/api/session", { token });
  expect([(await phones()).length, await statusOf(phone)]).toEqual([200, 200]);
});

const unknown = { lanAddress: undefined };
const proxy = { host: "home.example", "hvac-page": "https://home.example/hvac/index.html" };
test.for([
  ["on the hub's own machine", {}, { host: "localhost", "hvac-page": "http://localhost/" }, {}, /^http:..192.0.2.7/],
  ["behind a proxy", {}, proxy, {}, /^https:..home.example.hvac.#/],
  ["with an address given", unknown, {}, { url: "https://home.example/hvac" }, /^https:..home.example.hvac.#/],
  ["with a name that the hub refuses", {}, {}, { url: "other.example" }, /add the name to http.allowedHosts/],
  ["with loopback given", {}, {}, { url: "http://localhost:8370" }, /A phone cannot reach/],
  ["with no web address", {}, {}, { url: "ftp://home.example" }, /must be like/],
  ["with no address known", unknown, {}, {}, /hvac pair --url/],
  ["on loopback", { allowedHosts: [] }, {}, {}, /--host 0\.0\.0\.0/],
  ["on loopback with no token", { allowedHosts: [], token: undefined }, {}, {}, /--host 0\.0\.0\.0/],
  ["behind Ingress", { authenticatingProxies: ["127.0.0.1"], onlySources: { health: [] } }, {}, {}, /needs no code/],
])("the phone's address, or the advice, %s", async ([, options, headers, body, expected]) => {
  const answer = await (await home(options)).ask(body, { ...bearer(token), ...headers });
  expect(answer.body.url ?? answer.body.detail).toMatch(expected);
});
