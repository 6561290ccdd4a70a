import { GreeSimulator } from "@hvac/gree/simulator";
import { expect, onTestFinished, test } from "vitest";
import { hvac, start, tempFolder } from "./hvac.js";
import { inProcess } from "./in-process.js";

async function simulate(options = {}) {
  const unit = await GreeSimulator.start({ name: "Study", ...options });
  const requests = [];
  unit.on("request", ({ kind }) => requests.push(kind));
  onTestFinished(() => unit.close());
  return { unit, requests };
}

test("discover prints a URL that status reads, as a table and as JSON", async () => {
  const { unit } = await simulate({ cipher: "gcm" });
  const found = await hvac(["discover", "--target", `127.0.0.1:${unit.port}`, "--timeout", "0,5"]);
  const [url] = found.stdout.split(" ");
  expect((await hvac(["status", url])).stdout).toMatch(/currentTemperature +26 °C/);
  expect((await hvac(["status", url, "--json"])).json).toMatchObject([
    { name: "Study", available: true, state: { mode: "cool" } },
  ]);
});

test("set takes names and values as people type them, and they read back", async () => {
  const { unit } = await simulate();
  const run = await hvac([
    "set",
    unit.url,
    "Mode=Heat",
    "power=on",
    "fan_speed=medium_low",
    "temperature=71F",
    "--no-wait",
  ]);
  expect(run).toMatchObject({ status: 0, stdout: expect.stringContaining("(71 °F)") });
  expect(unit.columns).toMatchObject({ Mod: 4, Pow: 1, WdSpd: 2, SetTem: 22, TemRec: 0, TemUn: 1 });
});

test.each([
  ["temprature=22", /Did you mean "temperature"/],
  ["mode=col", /Did you mean "cool"\? Allowed: auto, cool, heat, dry, fan/],
  ["temperature=99", /16 to 30 °C/],
  ["currentTemperature=20", /read-only/],
  ["power", /not name=value/],
])("set %s is refused in one line, and nothing is sent", async (pair, message) => {
  const { unit, requests } = await simulate();
  const run = await inProcess(["set", unit.url, "lights=on", pair]);
  expect(run).toMatchObject({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
  expect(run.stderr.trim().split("\n")).toHaveLength(1);
  expect(requests).toEqual([]);
});

test("a change that the mode forbids is a warning, or with strict validation a refusal", async () => {
  const { unit, requests } = await simulate({ columns: { Mod: 2, Pow: 1 } });
  expect(await inProcess(["set", `${unit.url}?validation=strict`, "turbo=on"])).toMatchObject({ status: 2 });
  expect(requests).not.toContain("cmd");
  expect(await inProcess(["set", unit.url, "turbo=on", "--no-wait"])).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^warning: turbo/),
  });
});

test.each([
  [{ quirks: { ignoresCommands: true } }, "NOT_APPLIED"],
  [{ faults: { refusalCode: 400 } }, "DEVICE_REFUSED"],
  [{ quirks: { portClosed: true } }, "PORT_REFUSED"],
])("set fails with status 1 on %j", async (options, code) => {
  const { unit } = await simulate(options);
  expect(await hvac(["set", unit.url, "power=on", "--json"])).toMatchObject({ status: 1, json: [{ error: { code } }] });
});

test("the second call uses the remembered key, and no log shows it", async () => {
  const { unit, requests } = await simulate();
  const dataDir = tempFolder();
  const first = await hvac(["status", unit.url, "--verbose"], { dataDir });
  expect(first.stderr).not.toBe("");
  expect(first.stdout + first.stderr).not.toContain(unit.key);
  requests.length = 0;
  await hvac(["status", unit.url], { dataDir });
  expect(new Set(requests)).toEqual(new Set(["status"]));
});

test("a URL means the unit that is there now, not the one remembered", async () => {
  const { unit: old } = await simulate({ mac: "02aa00000001" });
  const dataDir = tempFolder();
  await hvac(["status", old.url], { dataDir });
  await old.close();
  await simulate({ mac: "02aa00000002", port: old.port });
  expect((await hvac(["status", old.url, "--json"], { dataDir })).json).toMatchObject([
    { info: { hardwareId: "02aa00000002" } },
  ]);
});

test("a name from the device cannot drive the terminal", async () => {
  const { unit } = await simulate({ name: "a\x1b[2Jb" });
  expect((await inProcess(["status", unit.url])).stdout).toContain("a\ufffd[2Jb");
});

test("status --watch shows a change made at the device, and ends cleanly", async () => {
  const { unit } = await simulate();
  const watch = start(["status", `${unit.url}?pollingIntervalMs=1000`, "--watch"]);
  await watch.sees(/fanSpeed/);
  unit.setColumns({ WdSpd: 5 });
  await watch.sees(/Study: fanSpeed high/);
  expect((await watch.stop("SIGINT")).status).toBe(0);
});

test.each([
  [{}, 0, undefined],
  [{ quirks: { portClosed: true } }, 1, "PORT_REFUSED"],
  [{ faults: { loss: 1 } }, 1, "NO_REPLY"],
  [{ quirks: { refusesBind: true } }, 1, "BIND_FAILED"],
])("doctor on %j ends with status %i and %s", async (options, status, code) => {
  const { unit } = await simulate(options);
  const run = await hvac(["doctor", `${unit.url}?requestTimeoutMs=1000&connectTimeoutMs=1500`, "--json"]);
  expect([run.status, run.json.at(-1).code]).toEqual([status, code]);
  expect(Boolean(run.json.at(-1).causes?.length)).toBe(status === 1);
});

test("raw columns are written and read on a unit from simulate", async () => {
  const [url] = await start(["simulate", "gree", "--port", "0", "--quirk", "gcm_bind_only"]).sees(/gree:\S+/);
  expect((await hvac(["gree", "set", url, "pow=1", "SetTem=19"])).status).toBe(0);
  expect((await hvac(["gree", "get", url, "Pow", "SetTem", "--json"])).json).toEqual([{ Pow: 1, SetTem: 19 }]);
});

test("decode reads text and hex from standard input, and goes on past a foreign line", async () => {
  const scan = '{"t":"scan"}';
  const input = `\ufeff${scan}\r\nHELLO\r\n${Buffer.from(scan).toString("hex")}\r\n`;
  expect(await hvac(["decode", "gree", "-", "--json"], { input })).toMatchObject({
    status: 2,
    json: [{ kind: "scan" }, { error: { code: "INVALID_INPUT" } }, { kind: "scan" }],
  });
});

test("discover says what to try when nothing answers", async () => {
  const { unit } = await simulate({ faults: { loss: 1 } });
  const run = await hvac(["discover", "--target", `127.0.0.1:${unit.port}`, "--timeout", "0.2"]);
  expect(run).toMatchObject({ status: 1, stdout: "", stderr: expect.stringContaining("hvac doctor") });
});
