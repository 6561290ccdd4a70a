import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Hub } from "@hvac/hub";
import { startServer } from "@hvac/server";
import { encode } from "uqr";
import { expect, onTestFinished, test } from "vitest";
import { matterStandIn } from "../../../test/support/matter-stand-in.js";
import { hvac, tempFolder } from "./hvac.js";

async function served(matter) {
  const server = await startServer({ hub: new Hub(), port: 0, matter });
  onTestFinished(() => server.close());
  return (...args) => hvac(["matter", ...args], { env: { HVAC_URL: server.url } });
}

/** The dark squares of a QR code that is drawn in half blocks. */
const squaresIn = (text) =>
  text
    .match(/^█[█▀▄ ]+$/gm)
    .flatMap((line) => [" ▄", " ▀"].map((dark) => [...line].map((block) => dark.includes(block))));

test("it shows the code and the apps, opens pairing and removes an app", async () => {
  const { matter, state } = matterStandIn();
  const run = await served(matter);
  const { stdout } = await run();
  // The last line of the picture is half a line, and all margin.
  expect(squaresIn(stdout)).toEqual(encode(state.qrPairingCode, { ecc: "M", border: 4 }).data.slice(0, -1));
  expect(stdout).toMatch(/3497-011-2332\nPairing is closed[^]*1 +Apple Home +<b>Our house<\/b>\n3 +Google Home/);
  expect((await run("pair")).stdout).toContain("Pairing is open");
  expect(await run("remove", "2")).toMatchObject({ status: 2, stderr: expect.stringContaining("the number 2") });
  expect((await run("remove", "3", "--json")).json).toMatchObject([{ removed: { index: 3, name: "Google Home" } }]);
  expect((await run("--json")).json).toMatchObject([{ enabled: true, pairingOpen: true, fabrics: [{ index: 1 }] }]);
});

test("it says when Matter is off or has failed", async () => {
  const off = await served(undefined);
  const advice = expect.stringContaining("enabled: true");
  expect(await off()).toMatchObject({ status: 0, stdout: "", stderr: advice });
  expect(await off("pair")).toMatchObject({ status: 1, stderr: advice });
  const failed = await served(matterStandIn({ running: false, problem: "The port is taken." }).matter);
  expect(await failed()).toMatchObject({ status: 1, stderr: expect.stringContaining("The port is taken.") });
});

test("serve --check says that Matter is on, and which devices are left out", async () => {
  const path = join(tempFolder(), "hvac.yaml");
  writeFileSync(path, 'matter: { enabled: true }\ndevices:\n  a: { url: "gree://127.0.0.2", matter: false }\n');
  const { stdout } = await hvac(["serve", "--check", "--config", path]);
  expect(stdout).toContain("Matter is on, at UDP port 5540. Left out: a");
});
