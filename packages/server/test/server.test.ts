import { expect, test } from "vitest";
import { openApiDocument, startServer } from "../src/index.js";
import { served } from "./served.js";

test("it listens on loopback, and a second server on the port is refused", async () => {
  const { server, hub } = await served();
  const { port, url } = server;
  expect(url).toBe(`http://127.0.0.1:${port}`);
  await expect(startServer({ hub, port })).rejects.toMatchObject({ code: "ADDRESS_IN_USE" });
  await server.close();
  await (await startServer({ hub, port })).close();
});

test("a store's problem shows while it lasts", async () => {
  const store = { problem: "The disk is full" };
  const { get } = await served({ store, name: "home", version: "1.2.3" });
  expect((await get("/api/hub")).body).toEqual({ name: "home", version: "1.2.3", ...store, simulated: false });
  expect(await get("/healthz")).toMatchObject({ status: 200, body: { status: "degraded", ...store } });
  expect((await get("/metrics")).text).toContain("\nhvac_store_ok 0\n");
  store.problem = null;
  expect((await get("/healthz")).body.status).toBe("ok");
});

test("headers suit plain HTTP, and bad paths get problem documents", async () => {
  const { get } = await served();
  const { headers, body } = await get("/api/nothing");
  expect(body).toMatchObject({ status: 404, code: "UNKNOWN_ROUTE" });
  expect(headers).toMatchObject({ "x-content-type-options": "nosniff", "cache-control": "no-store" });
  expect(headers["content-security-policy"]).toContain("default-src 'self'");
  expect(headers["content-security-policy"]).not.toContain("upgrade-insecure-requests");
  expect((await get("/api/devices/100%")).body).toMatchObject({ status: 400, code: "INVALID_INPUT" });
});

test("the OpenAPI document is the served one, and every reference in it resolves", async () => {
  const { get } = await served({ version: "1.2.3" });
  const { body, text } = await get("/api/openapi.json");
  expect(body).toEqual(await openApiDocument({ version: "1.2.3" }));
  const references = [...text.matchAll(/"\$ref":"([^"]+)"/g)].map(([, path]) => path);
  expect(references).toContain("#/components/schemas/Device");
  for (const path of references) expect(body).toHaveProperty(path.split("/").slice(1));
  const { parameters, responses } = body.paths["/api/devices/{id}/history"].get;
  expect(parameters.map(({ name }) => name).sort()).toEqual(["format", "from", "id", "points", "property", "to"]);
  expect(Object.keys(responses[200].content)).toEqual(["application/json", "text/csv"]);
  expect(Object.keys(responses.default.content)).toEqual(["application/problem+json"]);
});

test("metrics hold readings and link health, with names as text", async () => {
  const { get, gree, hub, clock } = await served();
  const unit = await gree("study", {}, { name: 'A "b" \\\nc' });
  for (let n = 0; n < 25; n++) await hub.add(`absent-${n}`, { url: "gree://127.0.0.51" });
  const { text, headers } = await get("/metrics");
  expect(headers["content-type"]).toContain("version=0.0.4");
  const lines = text.trimEnd().split("\n");
  expect(lines).toEqual(
    expect.arrayContaining([
      'hvac_device_available{device="study"} 1',
      'hvac_device_available{device="absent-24"} 0',
      'hvac_reading{device="study",property="temperature",unit="°C"} 24',
      'hvac_reading{device="study",property="power",unit=""} 0',
      'hvac_option{device="study",property="mode",value="cool"} 1',
      "# TYPE hvac_link_requests_total counter",
      `hvac_link_requests_total{device="study"} ${hub.get("study").health.link.requests}`,
      'hvac_link_success_ratio{device="study"} 1',
    ]),
  );
  expect(text).toContain(String.raw`name="A \"b\" \\\nc"`);
  expect(new Set(lines).size).toBe(lines.length);
  for (const line of lines)
    expect(line).toMatch(/^(# (HELP|TYPE) \w+ .+|\w+(\{(\w+="([^"\\]|\\.)*",?)+\})? [\d.e-]+)$/);

  unit.online = false;
  await clock.advance(300_000);
  expect((await get("/metrics")).text).not.toMatch(/^hvac_(reading|option)/m);
});
