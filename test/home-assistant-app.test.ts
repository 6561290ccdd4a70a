import { execFileSync, spawnSync } from "node:child_process";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { start, tempFolder } from "../apps/cli/test/hvac.js";
import { gree } from "../apps/cli/test/service.js";
import { test as browserTest, card, newPage, PATIENCE } from "../apps/dashboard/test/browser.js";
import { startBroker } from "./support/broker.js";
import { INGRESS_SOURCE, startIngress } from "./support/ingress.js";
import { startSupervisor, statusFrom, WATCHDOG_SOURCE } from "./support/supervisor.js";

const root = dirname(import.meta.dirname);
const SLOW = { timeout: 40_000, interval: 50 };
const PASSWORD = 'p@ss/${word} #"1';

/** `options` is the content of options.json, as an object or as its bytes. */
function startApp(supervisor, { options = {}, config, env } = {}) {
  const [dataDir, configDir] = [tempFolder(), tempFolder()];
  writeFileSync(join(dataDir, "options.json"), Buffer.isBuffer(options) ? options : JSON.stringify(options));
  const configPath = join(configDir, "hvac.yaml");
  if (config !== undefined) writeFileSync(configPath, config);
  const args = ["home-assistant-app", "--config", configPath, ...Object.entries(supervisor.flags).flat()];
  const app = start(args, { dataDir, env: { ...supervisor.env, ...env } });
  const url = async () => (await app.sees(/listening on (http:[^,]+)/))[1];
  return { ...app, url, dataDir, configDir, configPath };
}

const patch = (url, body) =>
  fetch(url, { method: "PATCH", headers: { "content-type": "application/json" }, body: JSON.stringify(body) });

test("the app controls devices with no broker, takes up the Supervisor's, and keeps its password nowhere", async () => {
  const [unit, supervisor] = [await gree(), await startSupervisor()];
  const config = `devices:\n  study: ${unit.url}\n  heater: gea+mqtt://basement\n`;
  const app = startApp(supervisor, { options: { log_level: "debug", mqtt_url: "" }, config });
  const study = `${(await startIngress(await app.url())).url}/api/devices/study`;
  await expect.poll(async () => (await (await fetch(study)).json()).available, SLOW).toBe(true);
  expect((await patch(`${study}/state`, { temperature: 19 })).status).toBe(200);
  expect(unit.columns.SetTem).toBe(19);
  await expect.poll(() => supervisor.asked, SLOW).toBeGreaterThan(1);

  const broker = await startBroker({ users: { addons: PASSWORD } });
  const mqtt = await broker.client({ username: "addons", password: PASSWORD });
  supervisor.mqtt = { host: "127.0.0.1", port: broker.port, ssl: false, username: "addons", password: PASSWORD };
  await expect.poll(() => mqtt.json("hvac/home-assistant/study/state")?.temperature, SLOW).toBe(19);
  await mqtt.publish("hvac/home-assistant/study/set/temperature", "27");
  await expect.poll(() => mqtt.json("hvac/home-assistant/study/result")?.ok, SLOW).toBe(true);
  expect(unit.columns.SetTem).toBe(27);

  // This rewrites hvac.yaml while the broker is in effect.
  expect((await patch(study, { name: "Library" })).status).toBe(200);
  expect(readFileSync(app.configPath, "utf8")).toContain("Library");
  const files = [app.dataDir, app.configDir]
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)))
    .filter((path) => statSync(path, { throwIfNoEntry: false })?.isFile());
  expect(files.filter((path) => readFileSync(path).includes("p@ss"))).toEqual([]);

  const { status, stdout, stderr } = await app.stop();
  expect(status).toBe(0);
  await mqtt.sees("hvac/home-assistant/status").toBe("offline");
  expect(stdout + stderr).not.toMatch(/p@ss|supervisor-token|needs a token|^\{/m);
  expect(stderr.match(/^\d\d:\d\d:\d\d warn +The Supervisor gives no MQTT broker \(Service not/gm)).toHaveLength(1);
});

test("only Ingress gets in, and the watchdog gets the health check alone", async () => {
  const config = "http: { token: a-token-from-the-old-machine, authenticatingProxies: [127.0.0.1] }";
  const app = startApp(await startSupervisor(), { config });
  const url = await app.url();
  const headers = { authorization: "Bearer a-token-from-the-old-machine", "x-forwarded-for": INGRESS_SOURCE };
  const statuses = (source, sent) =>
    Promise.all(["/", "/api/devices", "/healthz"].map((path) => statusFrom(source, url + path, sent)));
  expect(await statuses(INGRESS_SOURCE, { host: "homeassistant.local:8123" })).toEqual([200, 200, 200]);
  expect(await statuses(WATCHDOG_SOURCE)).toEqual([403, 403, 200]);
  expect(await statuses("127.0.0.1", headers)).toEqual([403, 403, 403]);
  // It is still asking for a broker, which must not hold up the stop.
  expect((await app.stop()).status).toBe(0);
});

test("a broker in the options is used without asking the Supervisor", async () => {
  const [supervisor, broker] = [await startSupervisor(), await startBroker({ users: { me: PASSWORD } })];
  const mqtt = await broker.client({ username: "me", password: PASSWORD });
  startApp(supervisor, { options: { mqtt_url: broker.url, mqtt_username: "me", mqtt_password: PASSWORD } });
  await expect.poll(() => mqtt.latest.get("hvac/home-assistant/status"), SLOW).toBe("online");
  expect(supervisor.asked).toBe(0);
});

test("the name and the broker in hvac.yaml win", async () => {
  const [supervisor, own, offered] = [await startSupervisor(), await startBroker(), await startBroker()];
  const [atOwn, atOffered] = [await own.client(), await offered.client()];
  supervisor.mqtt = { host: "127.0.0.1", port: offered.port };
  const app = startApp(supervisor, { config: `name: attic\nmqtt: { url: "${own.url}" }` });
  await app.sees(/Reloaded .*: nothing to apply/);
  await atOwn.sees("hvac/attic/status").toBe("online");
  expect(atOffered.messages).toEqual([]);
});

test.each([
  [{ options: { mqtt_url: "mqtt://me:p@ss/word@127.0.0.1" } }, /option mqtt_url must be like mqtt:/],
  [{ options: { mqtt_password: PASSWORD } }, /need mqtt_url/],
  [{ options: Buffer.from('{"mqtt_password": p@ss}') }, /options.json is not valid JSON/],
  [{ env: { SUPERVISOR_TOKEN: "" } }, /SUPERVISOR_TOKEN is not set/],
])("a bad start names its cause and no password: %#", async (setup, message) => {
  const { status, stderr } = await startApp(await startSupervisor(), setup).ended;
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  expect(stderr).not.toContain("p@ss");
});

browserTest("the page works in Home Assistant's frame with no sign-in", async () => {
  const unit = await gree();
  const app = startApp(await startSupervisor(), { config: `devices:\n  study: { url: "${unit.url}", name: Study }` });
  const ingress = await startIngress(await app.url());
  const page = await newPage(ingress.origin);
  await page.goto("/");
  const study = card(page.frameLocator("iframe"), "Study");
  const power = (checked) => study.getByRole("switch", { name: "Power", checked, disabled: false });
  await power(undefined).waitFor();
  const wasOn = unit.columns.Pow === 1;
  const answered = page.waitForResponse((response) => response.request().method() === "PATCH");
  await power(wasOn).click();
  expect((await answered).status()).toBe(200);
  await expect.poll(() => unit.columns.Pow, PATIENCE).toBe(wasOn ? 0 : 1);
  await power(!wasOn).waitFor();

  // Only the event stream can bring a change that was made elsewhere.
  expect((await patch(`${ingress.url}/api/devices/study/state`, { power: wasOn })).status).toBe(200);
  await power(wasOn).waitFor();
  await page.close();
});

test("the app's folder has its manifest and only the newest tarball", () => {
  const [from, out] = [tempFolder(), tempFolder()];
  const packApp = (name) =>
    spawnSync(process.execPath, [join(root, "scripts/pack-app.js"), "--tarball", join(from, name), "--out", out]);
  for (const name of ["hvac-1.9.0.tgz", "hvac-1.10.0.tgz"]) {
    writeFileSync(join(from, name), name);
    expect(packApp(name).status).toBe(0);
  }
  expect(packApp("hvac-2.0.0.tgz").status).toBe(2);
  expect(readdirSync(join(out, "hvac")).sort()).toEqual(["DOCS.md", "Dockerfile", "config.yaml", "hvac-1.10.0.tgz"]);

  const { parse } = createRequire(join(root, "apps/cli/"))("yaml");
  const manifest = parse(readFileSync(join(out, "hvac/config.yaml"), "utf8"));
  expect(manifest).toMatchObject({ slug: "hvac", version: "1.10.0", host_network: true, host_dbus: true });
  expect(manifest.watchdog).toContain(`[PORT:${manifest.ingress_port}]/healthz`);
  expect(readFileSync(join(out, "hvac/Dockerfile"), "utf8")).toContain(`"--port", "${manifest.ingress_port}"`);
});

test("no file in the repository would pass for an app's manifest", () => {
  const files = execFileSync("git", ["ls-files"], { cwd: root, encoding: "utf8" }).split("\n");
  expect(files).toContain("package.json");
  expect(files.filter((path) => /(^|\/)config\.ya?ml$/.test(path))).toEqual([]);
});
