import { spawnSync } from "node:child_process";
import { readFileSync, readlinkSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { mountNamespace } from "../../../test/support/tools.js";
import { hvac, start, tempFolder } from "./hvac.js";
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

const PACKAGE = join(import.meta.dirname, "..");

test.skipIf(!namespace)("a configuration that is mounted on its own can be edited, from either side", () => {
  const folder = tempFolder();
  writeFileSync(join(folder, "outside.yaml"), "devices:\n  a: gea3:///dev/hvac-a\n  b: gea3:///dev/hvac-b\n");
  writeFileSync(join(folder, "hvac.yaml"), "");
  const program = `import { appendFileSync } from "node:fs";
    import { startService } from "@hvac/service";
    const service = await startService({ dataDir: "${folder}", server: { port: 0 } });
    await fetch(service.url + "/api/devices/a", { method: "DELETE" });
    appendFileSync("${folder}/outside.yaml", "  c: gea3:///dev/hvac-c\\n");
    await new Promise((resolve) => service.hub.once("added", resolve));
    await service.close();`;
  const script = 'mount --bind "$2/outside.yaml" "$2/hvac.yaml" && exec "$0" --input-type=module -e "$1"';
  const [command, ...args] = [...namespace, "sh", "-c", script, process.execPath, program, folder];
  const run = spawnSync(command, args, { cwd: PACKAGE, encoding: "utf8", timeout: 40_000 });
  expect(run).toMatchObject({ status: 0, stderr: "" });
  expect(readFileSync(join(folder, "outside.yaml"), "utf8")).toBe(
    "devices:\n  b: gea3:///dev/hvac-b\n  c: gea3:///dev/hvac-c\n",
  );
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
  const dataDir = tempFolder();
  writeFileSync(join(dataDir, "hvac.yaml"), "http: { port: 0, token: a-token-for-the-test }\n");
  const program = `import { startService } from "@hvac/service";
    const { standardErrorLogger } = await import("./dist/output/log.js");
    const start = () => startService({ dataDir: "${dataDir}", logger: standardErrorLogger() });
    const service = await start();
    const close = service.history.close.bind(service.history);
    service.history.close = async () => { await close(); throw new Error("slip with a-token-for-the-test") };
    await service.close().catch(() => console.log("reported"));
    await (await start()).close();`;
  const run = spawnSync(process.execPath, ["--input-type=module", "-e", program], { cwd: PACKAGE, encoding: "utf8" });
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
