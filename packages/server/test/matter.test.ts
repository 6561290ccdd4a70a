import { renderSVG } from "uqr";
import { expect, test } from "vitest";
import { matterStandIn } from "../../../test/support/matter-stand-in.js";
import { bearer, listen, served } from "./served.js";

const ROUTES = [
  ["GET", "/api/matter"],
  ["GET", "/api/matter/qr.svg"],
  ["POST", "/api/matter/pairing"],
  ["DELETE", "/api/matter/fabrics/1"],
];

test("with Matter off, the state says so and the other routes say how to switch it on", async () => {
  const { get, call } = await served();
  expect((await get("/api/matter")).body).toMatchObject({ enabled: false, manualPairingCode: null, fabrics: [] });
  for (const route of ROUTES.slice(1)) {
    const body = { code: "NO_MATTER", detail: expect.stringContaining("enabled: true") };
    expect(await call(...route)).toMatchObject({ status: 404, body });
  }
});

test("the state names the paired apps, and the picture holds the current code", async () => {
  const fabrics = [0x1349, 0x6006, 0x1217, 0x110a, 0xfff1].map((vendorId, at) => ({
    index: at + 1,
    label: "",
    vendorId,
  }));
  const { matter, state } = matterStandIn({ fabrics });
  const { get } = await served({ matter });
  const { body } = await get("/api/matter");
  expect(body).toMatchObject({ ...state, enabled: true });
  const names = ["Apple Home", "Google Home", "Amazon Alexa", "SmartThings", "App of vendor 0xFFF1"];
  expect(body.fabrics.map(({ name }) => name)).toEqual(names);
  for (const code of [state.qrPairingCode, "MT:ANOTHER"]) {
    state.qrPairingCode = code;
    const text = renderSVG(code, { ecc: "M", border: 4 });
    expect(await get("/api/matter/qr.svg")).toMatchObject({ text, headers: { "content-type": "image/svg+xml" } });
  }
});

test("pairing opens, and only the app that is named is removed", async () => {
  const { matter, state } = matterStandIn();
  const { call } = await served({ matter });
  expect((await call("POST", "/api/matter/pairing")).body.pairingOpen).toBe(true);
  expect((await call("DELETE", "/api/matter/fabrics/2")).body).toMatchObject({ status: 404, code: "UNKNOWN_FABRIC" });
  for (const index of ["0", "255", "1.5", "apple"])
    expect((await call("DELETE", `/api/matter/fabrics/${index}`)).body.detail).toMatch(/from 1 to 254/);
  expect((await call("DELETE", "/api/matter/fabrics/3")).status).toBe(204);
  expect(state.fabrics.map(({ index }) => index)).toEqual([1]);
});

test("a bridge that is not running gives its reason", async () => {
  const { call } = await served({ matter: matterStandIn({ running: false, problem: "The port is taken." }).matter });
  for (const route of ROUTES.slice(1))
    expect((await call(...route)).body).toMatchObject({ status: 503, detail: "The port is taken." });
});

test.each(ROUTES)("%s %s needs the token, refuses a link on another site and is not cached", async (method, path) => {
  const token = "a-long-enough-token";
  const { call } = await served({ matter: matterStandIn().matter, token });
  const ask = (headers) => call(method, path, undefined, { headers });
  expect((await ask({})).status).toBe(401);
  const link = { "sec-fetch-site": "cross-site", "sec-fetch-dest": "document" };
  expect((await ask({ ...bearer(token), ...link })).status).toBe(403);
  const { status, headers } = await ask(bearer(token));
  expect(status).toBeLessThan(300);
  expect(headers["cache-control"]).toBe("no-store");
});

test("the code is in no event, log line, metric or report", async () => {
  const { matter, state } = matterStandIn();
  const house = await served({ matter });
  const { events, hears } = await listen(house);
  await house.call("POST", "/api/matter/pairing");
  await house.gree("bedroom");
  await hears("device", expect.objectContaining({ id: "bedroom" }));
  const texts = [JSON.stringify(events), ...house.logs];
  for (const path of ["/api/hub", "/healthz", "/metrics", "/api/openapi.json", "/api/devices/bedroom/diagnostics"]) {
    const { status, text } = await house.timed("GET", path);
    expect(status).toBe(200);
    texts.push(text);
  }
  for (const code of [state.manualPairingCode, state.qrPairingCode]) expect(texts.join()).not.toContain(code);
});
