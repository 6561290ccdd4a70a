import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { served } from "./served.js";

function withPage(options) {
  const folder = mkdtempSync(join(tmpdir(), "hvac-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  mkdirSync(join(folder, "web/assets"), { recursive: true });
  for (const name of ["web/index.html", "web/assets/index-a1.js", "web/notes", "beside"])
    writeFileSync(join(folder, name), name);
  return served({ dashboardDir: join(folder, "web"), ...options });
}

test("the page needs no token, and only hashed files are cached", async () => {
  const { get } = await withPage({ token: "open-sesame" });
  for (const path of ["/", "/index.html", "/?from=link"]) {
    expect(await get(path)).toMatchObject({ text: "web/index.html", headers: { "cache-control": "no-store" } });
  }
  expect((await get("/assets/index-a1.js")).headers).toMatchObject({
    "cache-control": "public, max-age=31536000, immutable",
    "content-type": expect.stringContaining("javascript"),
  });
  expect((await get("/api/devices")).status).toBe(401);
});

test("a refused Host or Origin gets the page's own files, and nothing else", async () => {
  const { get } = await withPage();
  for (const headers of [{ host: "other.example" }, { origin: "http://other.example" }]) {
    for (const path of ["/", "/?from=link", "/assets/index-a1.js"]) {
      expect((await get(path, headers)).status, path).toBe(200);
    }
    for (const path of ["/notes", "/assets/..%2fnotes", "/api/session", "/api/events", "/healthz", "/metrics"]) {
      expect((await get(path, headers)).body.code, path).toMatch(/^(HOST|ORIGIN)_NOT_ALLOWED$/);
    }
  }
  expect((await get("/notes")).text).toBe("web/notes");
  expect((await get("/", { "sec-fetch-site": "cross-site", "sec-fetch-dest": "iframe" })).status).toBe(403);
});

test("what is not in the folder gets a problem document, which is not cached", async () => {
  const { get } = await withPage();
  for (const path of ["/assets/gone.js", "/assets", "/assets/", "/api/nothing"]) {
    const expected = { body: { code: "UNKNOWN_ROUTE" }, headers: { "cache-control": "no-store" } };
    expect(await get(path), path).toMatchObject(expected);
  }
  expect((await get("/..%2fbeside")).body.status).toBeOneOf([400, 404]);
});

test("the headers allow no other origin, and none needs HTTPS", async () => {
  const { get } = await withPage({ simulated: true });
  const { headers } = await get("/");
  expect(headers["content-security-policy"]).toMatch(/^default-src 'self'(;[a-z-]+ '(self|none)')+$/);
  for (const name of ["cross-origin-opener-policy", "origin-agent-cluster"]) expect(headers).not.toHaveProperty(name);
  expect((await get("/api/hub")).body.simulated).toBe(true);
});
