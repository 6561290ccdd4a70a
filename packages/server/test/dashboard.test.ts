import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { served } from "./served.js";

function withPage(options) {
  const folder = mkdtempSync(join(tmpdir(), "hvac-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  mkdirSync(join(folder, "web/assets"), { recursive: true });
  for (const name of ["web/index.html", "web/assets/index-a1.js", "beside"]) writeFileSync(join(folder, name), name);
  return served({ dashboardDir: join(folder, "web"), ...options });
}

test("the page needs no token but a known Host, and only hashed files are cached", async () => {
  const { get } = await withPage({ token: "open-sesame" });
  for (const path of ["/", "/index.html", "/?from=link"]) {
    expect(await get(path)).toMatchObject({ text: "web/index.html", headers: { "cache-control": "no-store" } });
  }
  expect((await get("/assets/index-a1.js")).headers).toMatchObject({
    "cache-control": "public, max-age=31536000, immutable",
    "content-type": expect.stringContaining("javascript"),
  });
  expect((await get("/", { host: "other.example" })).status).toBe(403);
  expect((await get("/api/devices")).status).toBe(401);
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
