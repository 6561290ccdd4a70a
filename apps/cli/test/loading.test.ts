import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { GeSimulator } from "@hvac/ge-appliance/simulator";
import { GreeSimulator } from "@hvac/gree/simulator";
import { listenTcp } from "@hvac/transports/tcp";
import { expect, onTestFinished, test } from "vitest";
import { CAPTURES, fixturePath } from "../../../test/support/btsnoop-logs.js";
import { start, tempFolder, UNBUNDLED } from "./hvac.js";

/** What is costly to load, by the folder of its package. */
const PARTS = {
  gree: /packages\/gree\//,
  ge: /packages\/(ge-appliance|gea\d-[\w-]+)\//,
  vmi: /packages\/vmi(-codec)?\//,
  esphome: /packages\/esphome\//,
  btsnoop: /packages\/btsnoop\//,
  matter: /packages\/matter\/dist\/(?!options\.js)|node_modules\/@matter\//,
  simulator: /dist\/simulator\b/,
  ...Object.fromEntries(
    ["zod", "libsql", "yaml", "pino", "fastify", "ajv", "prom-client", "mqtt", "serialport", "noble"].map((name) => [
      name,
      new RegExp(`node_modules/(@\\w+/)?${name}/`),
    ]),
  ),
};

function watched(args, dataDir) {
  const log = join(tempFolder(), "modules");
  const NODE_OPTIONS = `--import=${new URL("note-modules.js", import.meta.url).href}`;
  // In the bundle, a file's path does not tell which packages it holds.
  const command = start(args, { dataDir, main: UNBUNDLED, env: { NODE_OPTIONS, MODULE_LOG: log } });
  const modules = async () => {
    expect(await command.ended).toMatchObject({ status: 0 });
    return readFileSync(log, "utf8").replaceAll("\\", "/");
  };
  const parts = async () => {
    const paths = await modules();
    return Object.keys(PARTS).filter((name) => PARTS[name].test(paths));
  };
  return { ...command, modules, parts };
}

async function gree() {
  const unit = await GreeSimulator.start();
  onTestFinished(() => unit.close());
  return unit;
}

test("--help loads no package but commander", async () => {
  const packages = (await watched(["--help"]).modules()).match(/(?<=\/(node_modules|packages)\/)[^./][^/]*/g);
  expect(new Set(packages)).toEqual(new Set(["commander"]));
});

test("status of a GREE URL loads that vendor and the store", async () => {
  expect(await watched(["status", (await gree()).url]).parts()).toEqual(["gree", "zod", "libsql"]);
});

test("status of a GE URL over TCP loads that vendor and the store", async () => {
  const line = await listenTcp({ host: "127.0.0.1", port: 0 });
  const heater = await GeSimulator.start({ protocol: "gea3", model: "waterHeater", stream: line.stream });
  onTestFinished(() => heater.close().then(() => line.stream.close()));
  expect(await watched(["status", `gea3+tcp://127.0.0.1:${line.port}`]).parts()).toEqual(["ge", "zod", "libsql"]);
});

test.each([
  ["decode vmi", ["a5b6100005030000000016"], ["vmi"]],
  ["decode gea", ["e2ff0be4f0010008ba70e3"], ["ge", "zod"]],
  ["capture", [fixturePath(CAPTURES[0])], ["vmi", "btsnoop"]],
])("%s loads one vendor, and nothing of the hub's", async (command, args, parts) => {
  expect(await watched([...command.split(" "), ...args]).parts()).toEqual(parts);
});

test("a hub loads only the vendors and outlets in use, and a command through it loads none", async () => {
  const dataDir = tempFolder();
  writeFileSync(join(dataDir, "hvac.yaml"), `devices:\n  cooling: ${(await gree()).url}\n`);
  const hub = watched(["serve", "--port", "0"], dataDir);
  await hub.sees(/listening on/);
  await hub.sees(/is online/);
  expect(await watched(["status", "cooling"], dataDir).parts()).toEqual([]);
  expect(await watched(["set", "cooling", "power=on", "--no-wait"], dataDir).parts()).toEqual([]);
  await hub.stop();
  expect(await hub.parts()).toEqual(["gree", "zod", "libsql", "yaml", "pino", "fastify"]);
});
