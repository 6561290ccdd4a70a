import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { renderUnicodeCompact } from "uqr";
import { expect, test } from "vitest";
import { hvac, start, tempFolder } from "./hvac.js";

test("a phone is paired, is still listed after a restart, and is signed out by its name", async () => {
  const dataDir = tempFolder();
  writeFileSync(join(dataDir, "hvac.yaml"), "http: { allowedHosts: [home.example] }\n");
  const run = (...args) => hvac(args, { dataDir });
  const serve = async () => {
    const hub = start(["serve", "--port", "0"], { dataDir });
    return { hub, url: (await hub.sees(/listening on (http:[^,]+)/))[1] };
  };
  const { hub, url } = await serve();
  expect(await run("pair")).toMatchObject({ status: 1, stderr: expect.stringContaining("hvac pair --url") });
  const { stdout } = await run("pair", "--url", "https://home.example/hvac", "--name", "Hall tablet");
  const [link, code] = /https:\/\/home\.example\/hvac\/#\/pair\?code=(\S+)/.exec(stdout);
  expect(stdout).toContain(renderUnicodeCompact(link, { ecc: "M", border: 4 }));
  const request = { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify({ code }) };
  expect((await fetch(`${url}/api/session`, request)).status).toBe(204);
  expect((await run("pair", "--url", "home.example", "--json")).json).toEqual([
    { url: expect.stringMatching(/^http:\/\/home\.example\/#/), expiresAt: expect.any(String) },
  ]);

  await hub.stop();
  await serve();
  expect((await run("phones")).stdout).toMatch(/\n[\da-f]{8} +Hall tablet +\d{4}-\d\d-\d\d \d\d:\d\d +code/);
  expect(await run("phones", "remove", "hall")).toMatchObject({ status: 2, stdout: "" });
  expect((await run("phones", "remove", "hall TABLET")).stdout).toBe("Signed out Hall tablet.\n");
  expect((await run("phones")).stdout).toContain("No phone is signed in.");
});
