import { spawnSync } from "node:child_process";
import { readFileSync, readlinkSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { mountNamespace } from "../../../test/support/tools.js";
import { hvac, MAIN, start, tempFolder } from "./hvac.js";
import { gree, serve } from "./service.js";

const configOf = ({ dataDir }) => readFileSync(join(dataDir, "hvac.yaml"), "utf8");
const portOf = ({ url }) => Number(new URL(url).port);

test("a device whose files are missing is offline, and the others run and can be edited", async () => {
  const unit = await gree();
  const hub = await serve(`devices:\n  2: { url: "gea2:///dev/hvac-absent", definitions: gone }\n  1: ${unit.url}\n`);
  await hub.online("1");
  expect((await hub.api("GET", "/devices")).body).toMatchObject([
    { id: "2", available: false, health: { lastError: { message: expect.stringContaining("gone") } } },
    { id: "1" },
  ]);
  expect((await hub.api("PATCH", "/devices/1", { name: "Study" })).status).toBe(200);
  expect((await hub.command("serve", "--check")).status).toBe(2);
});

test("a token file that cannot be read is left alone", async () => {
  const dataDir = tempFolder();
  writeFileSync(join(dataDir, "hvac.yaml"), "http: { allowedHosts: [hvac.example] }\n");
  // Unreadable even for root.
  symlinkSync("token", join(dataDir, "token"));
  const hub = start(["serve", "--port", "0"], { dataDir });
  expect((await hub.sees(/token cannot be read|listening/))[0]).toBe("token cannot be read");
  expect([(await hub.ended).status, readlinkSync(join(dataDir, "token"))]).toEqual([1, "token"]);
});

const namespace = mountNamespace();

test.skipIf(!namespace)("a configuration that is mounted on its own can be edited", () => {
  const cwd = tempFolder();
  writeFileSync(join(cwd, "outside.yaml"), "devices:\n  a: gree://127.0.0.1\n  b: gree://127.0.0.2\n");
  writeFileSync(join(cwd, "hvac.yaml"), "");
  const program = `const { ConfigFile } = await import("${join(MAIN, "../config/file.js")}");
    const { fileRegistry } = await import("${join(MAIN, "../config/registry.js")}");
    await fileRegistry({ devices: [], get() {}, on() {}, remove() {} }, new ConfigFile("hvac.yaml")).remove("a");`;
  const script = 'mount --bind outside.yaml hvac.yaml && "$0" --input-type=module -e "$1"';
  const [command, ...args] = [...namespace, "sh", "-c", script, process.execPath, program];
  expect(spawnSync(command, args, { cwd, encoding: "utf8" })).toMatchObject({ status: 0, stderr: "" });
  expect(readFileSync(join(cwd, "outside.yaml"), "utf8")).toBe("devices:\n  b: gree://127.0.0.2\n");
});

test("a device first met after a restart is pinned in the file, and a replacement needs `hvac accept`", async () => {
  const absent = await gree();
  const [port, { url }] = [portOf(absent), absent];
  await absent.close();
  const first = await serve();
  expect((await first.api("POST", "/devices", { id: "study", url })).status).toBe(201);
  await first.stop();

  const old = await gree({ port, mac: "020000000001" });
  const second = await serve(undefined, first);
  await expect.poll(() => configOf(first), { timeout: 10_000 }).toContain('mac: "020000000001"');
  await second.stop();
  await old.close();

  const unit = await gree({ port, mac: "020000000002", columns: { Pow: 0 } });
  const hub = await serve(undefined, first);
  await hub.sees(/is offline.*020000000002/);
  const runs = [
    ["status", "study"],
    ["set", "study", "power=on"],
    ["doctor", "study"],
  ];
  for (const { status, stdout, stderr } of await Promise.all(runs.map((args) => hub.command(...args))))
    expect([status, stdout + stderr]).toEqual([1, expect.stringContaining("hvac accept study")]);
  expect(unit.columns.Pow).toBe(0);
  expect((await hub.command("accept", "study")).status).toBe(0);
  await hub.online("study");
  expect(configOf(first)).toContain('mac: "020000000002"');
}, 60_000);

test("two simulators are two devices, and one device under two names is one", async () => {
  const simulators = [0, 1].map(() => start(["simulate", "gea3", "--port", "0"]));
  const [[a], [b]] = await Promise.all(simulators.map((simulator) => simulator.sees(/gea3\+tcp:\S+/)));
  const { url } = await gree();
  const hub = await serve(`devices:\n  a: ${a}\n  b: ${b}\n  c: ${url}\n`);
  for (const id of ["a", "b", "c"]) await hub.online(id);
  await hub.api("POST", "/devices", { id: "d", url: url.replace("127.0.0.1", "localhost") });
  await hub.sees(/is offline.*in the hub as \\"c/);
});

test("a step of shutdown that fails skips no other, and is logged with its stack", async () => {
  const cwd = tempFolder();
  writeFileSync(join(cwd, "hvac.yaml"), "http: { port: 0, token: a-token-for-the-test }\n");
  const program = `const { ConfigFile } = await import("${join(MAIN, "../config/file.js")}");
    const { startService } = await import("${join(MAIN, "../service/service.js")}");
    const file = new ConfigFile("hvac.yaml");
    const start = async () => startService({ config: await file.load(), file, dataDir: process.cwd() });
    const service = await start();
    const close = service.history.close.bind(service.history);
    service.history.close = async () => { await close(); throw new Error("slip with a-token-for-the-test") };
    await service.close().catch(() => console.log("reported"));
    await (await start()).close();`;
  const run = spawnSync(process.execPath, ["--input-type=module", "-e", program], { cwd, encoding: "utf8" });
  expect(run).toMatchObject({ status: 0, stdout: "reported\n" });
  expect(run.stderr).toMatch(/slip with \[redacted\]\\n +at /);
});

test("a one-shot command prints an unexpected error with its stack, and no key", async () => {
  const key = "0123456789abcdef";
  const unit = await gree({ key });
  const hook = join(tempFolder(), "slip.mjs");
  writeFileSync(hook, `process.stdout.write = () => { throw new TypeError("slip with ${key}") };`);
  const run = await hvac(["status", `${unit.url}?key=${key}`], { env: { NODE_OPTIONS: `--import ${hook}` } });
  expect(run).toMatchObject({ status: 1, stderr: expect.stringMatching(/slip with \[redacted\]\n +at /) });
  expect(run.stderr).not.toContain(key);
});
