import { createSocket } from "node:dgram";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { GreeSimulator } from "@hvac/gree/simulator";
import { expect, onTestFinished, test } from "vitest";
import { hvac, start, tempFolder } from "./hvac.js";
import { inProcess } from "./in-process.js";

const PASSWORD = 'pässword "1"\\';

async function simulate(options = {}) {
  const unit = await GreeSimulator.start(options);
  const wlans = [];
  unit.on("wlan", (wlan) => wlans.push(wlan));
  onTestFinished(() => unit.close());
  return { unit, wlans };
}

// The default address is on the LAN, so every run names a loopback one.
const joinAt = (port, args, options) => hvac(["gree", "join", "--address", `127.0.0.1:${port}`, ...args], options);

test.each(["file", "pipe", "environment"])("join takes the password from a %s, and never shows it", async (source) => {
  const { unit, wlans } = await simulate({ hotspot: true });
  const file = join(tempFolder(), "wifi.txt");
  writeFileSync(file, `\ufeff${PASSWORD}\r\n`, "utf16le");
  const run = await joinAt(
    unit.port,
    ["My Home", "--verbose", ...(source === "file" ? ["--password-file", file] : [])],
    {
      input: source === "pipe" ? `${PASSWORD}\n` : "",
      env: { HVAC_WIFI_PASSWORD: source === "environment" ? PASSWORD : "" },
    },
  );
  expect(run).toMatchObject({ status: 0, stdout: expect.stringContaining(`only if ${unit.mac} is listed`) });
  expect(wlans[0]).toMatchObject({ ssid: "My Home", password: PASSWORD });
  expect(run.stdout + run.stderr).not.toContain("pässword");
});

test.each([[PASSWORD], [`--password=${PASSWORD}`], [`--password-file=${PASSWORD}`]])(
  "join refuses the argument %s without repeating it",
  async (argument) => {
    const { unit, wlans } = await simulate({ hotspot: true });
    const run = await joinAt(unit.port, ["Home", argument, "--verbose"]);
    expect([run.status, wlans]).toEqual([2, []]);
    expect(run.stdout + run.stderr).not.toContain("pässword");
  },
);

test("join sends only scans to a host that is no GREE unit", async () => {
  const router = createSocket("udp4").bind(0, "127.0.0.1");
  onTestFinished(() => void router.close());
  await once(router, "listening");
  const heard = new Set();
  router.on("message", (data) => heard.add(String(data)));
  const run = await joinAt(router.address().port, ["Home"], { input: PASSWORD });
  expect(run).toMatchObject({ status: 1, stderr: expect.stringContaining("the password was not sent") });
  expect([...heard]).toEqual(['{"t":"scan"}']);
});

test.each([{}, { echoesMacAsName: true }])("rename is confirmed by a scan on a unit with %j", async (quirks) => {
  const { unit } = await simulate({ name: "Old", quirks });
  const run = await hvac(["gree", "rename", `${unit.url}?settleMs=0&requestTimeoutMs=2000`, "007", "--json"]);
  expect(run).toMatchObject({ status: 0, json: [{ mac: unit.mac, name: "007", previous: "Old" }] });
  expect(unit.name).toBe("007");
});

test.each([
  [{ quirks: { ignoresCommands: true } }, "Hall", 1, /calls itself "Old"/],
  [{ kind: "zoneController" }, "Hall", 2, /cannot be renamed/],
  [{}, "Küche", 2, /1 to 20/],
])("rename on %j to %s fails", async (options, name, status, message) => {
  const { unit } = await simulate({ name: "Old", ...options });
  const run = await inProcess(["gree", "rename", `${unit.url}?settleMs=0`, name]);
  expect(run).toMatchObject({ status, stderr: expect.stringMatching(message) });
  expect(unit.name).toBe("Old");
});

test("through a hub, rename works and doctor warns of the firmware", async () => {
  const { unit } = await simulate({ columns: { hid: "362001068254+U-4MWB65VRV2.11.bin" } });
  const dataDir = tempFolder();
  writeFileSync(join(dataDir, "hvac.yaml"), `devices:\n  hall: ${unit.url}\n`);
  const hub = start(["serve", "--port", "0"], { dataDir });
  await hub.sees(/listening on/);
  await hub.sees(/is online/);
  expect(await hvac(["gree", "rename", "hall", "Front hall"], { dataDir })).toMatchObject({ status: 0 });
  expect(unit.name).toBe("Front hall");
  expect(await hvac(["doctor", "hall"], { dataDir })).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("may end local control"),
  });
});

test("gree get asks a Versati for its own columns", async () => {
  const { unit } = await simulate({ kind: "versati" });
  const [columns] = (await inProcess(["gree", "get", unit.url, "--json"])).json;
  expect(columns).toHaveProperty("WatBoxTemSet", unit.columns.WatBoxTemSet);
  expect(columns).not.toHaveProperty("SetTem");
});
