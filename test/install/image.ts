import { copyFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { expect } from "vitest";
import { tempFolder } from "../../apps/cli/test/hvac.js";
import { gree } from "../../apps/cli/test/service.js";
import { startBroker } from "../support/broker.js";
import { startIngress } from "../support/ingress.js";
import { startSupervisor, statusFrom, WATCHDOG_SOURCE } from "../support/supervisor.js";
import { startBuildah } from "./buildah.js";
import { start } from "./installed.js";

const root = join(import.meta.dirname, "../..");
const SLOW = { timeout: 60_000, interval: 200 };

async function request(method, url, body) {
  const headers = body && { "content-type": "application/json" };
  const response = await fetch(url, { method, headers, body: JSON.stringify(body) });
  expect(response.ok, await response.clone().text()).toBe(true);
  return response.json();
}

/** The hub in the image controls a simulator without being root, tells its health, and stops cleanly. */
export async function checkImage(tarball) {
  const [context, unit, buildImage] = [tempFolder(), await gree(), await startBuildah()];
  for (const path of [tarball, join(root, "Dockerfile"), join(root, ".dockerignore")])
    copyFileSync(path, join(context, basename(path)));
  const { config, run, launch } = await buildImage(context);
  expect(Object.keys(config.Volumes)).toEqual(["/data"]);
  expect(await run(["node", "-p", "process.getuid()"]).succeeds()).toBe("1000");
  const [kind, ...healthCheck] = config.Healthcheck.Test;
  expect(kind).toBe("CMD");
  const health = () => run(["sh", "-c", '"$@" 2>&-; echo $?', "sh", ...healthCheck]).succeeds();

  const onLoopback = [...config.Cmd.map((word) => word.replace("0.0.0.0", "127.0.0.1")), "--port", "0"];
  const hub = await launch(onLoopback);
  expect(await health()).toBe("0");
  await request("POST", `${hub.url}/api/devices`, { id: "study", url: unit.url });
  await expect.poll(async () => (await request("GET", `${hub.url}/api/devices/study`)).available, SLOW).toBe(true);
  await run(["hvac", "set", "study", "temperature=19"]).succeeds();
  expect(unit.columns.SetTem).toBe(19);
  expect(await request("GET", `${hub.url}/api/hub`)).toMatchObject({ problem: null });
  expect(await (await fetch(hub.url)).text()).toMatch(/^<!doctype html/i);
  await hub.stop();
  expect(await health()).toBe("1");

  const next = await launch(onLoopback);
  expect(await request("GET", `${next.url}/api/devices`)).toMatchObject([{ id: "study" }]);
  await next.stop();
}

/** The app's folder builds as the Supervisor would build it, and its own command starts against a mock of that. */
export async function checkAppImage(tarball, version) {
  const [unit, supervisor, broker] = [await gree(), await startSupervisor(), await startBroker()];
  const packApp = [join(root, "scripts/pack-app.js"), "--tarball", tarball, "--out", tempFolder()];
  const folder = await start(process.execPath, packApp).succeeds();
  const buildImage = await startBuildah();
  const { config, launch } = await buildImage(folder, { BUILD_VERSION: version, BUILD_ARCH: "amd64" });
  expect(config.Labels).toMatchObject({ "io.hass.version": version, "io.hass.arch": "amd64" });
  expect(config.Healthcheck.Test).toEqual(["NONE"]);

  // The real addresses are never dialled: each is replaced, and this fails first if one was missed.
  const args = config.Cmd.map((word, index) => supervisor.flags[config.Cmd[index - 1]] ?? word);
  expect(args.join(" ")).not.toMatch(/172\.|\/\/supervisor/);
  const [dataDir, configDir] = [tempFolder(), tempFolder()];
  writeFileSync(join(dataDir, "options.json"), "{}");
  writeFileSync(join(configDir, "hvac.yaml"), `devices:\n  study: ${unit.url}\n`);
  supervisor.mqtt = { host: "127.0.0.1", port: broker.port, ssl: false };
  const mqtt = await broker.client();
  const app = await launch(args, [
    ...["--volume", `${dataDir}:/data`, "--volume", `${configDir}:/config`],
    ...["--env", `SUPERVISOR_TOKEN=${supervisor.env.SUPERVISOR_TOKEN}`],
  ]);
  await expect.poll(() => mqtt.json("hvac/home-assistant/study/state")?.temperature, SLOW).toEqual(expect.any(Number));
  const ingress = await startIngress(app.url);
  await request("PATCH", `${ingress.url}/api/devices/study/state`, { temperature: 19 });
  expect(unit.columns.SetTem).toBe(19);
  expect(await statusFrom(WATCHDOG_SOURCE, `${app.url}/healthz`)).toBe(200);
  expect(await statusFrom("127.0.0.1", `${app.url}/healthz`)).toBe(403);
  await app.stop();
}
