// Usage: reload.js HVAC FOLDER. Changes Matter's settings in the file of a running hub, with an app paired.
import assert from "node:assert/strict";
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { startController } from "./controller.js";
import { becomes, hasEnded, matterHub, step, until } from "./harness.js";

const [command, folder] = process.argv.slice(2);
const simulator = spawn(process.execPath, [command, "simulate", "gree", "--port", "0"], { cwd: folder });
const lounge = { url: String((await once(simulator.stdout, "data"))[0]).trim(), name: "Lounge" };
const hub = matterHub(command, folder);

function save(matter, entry) {
  const config = { name: "home", log: { level: "debug" }, matter, devices: { lounge: { ...lounge, ...entry } } };
  writeFileSync(join(folder, "hvac.yaml"), JSON.stringify(config));
}

async function hvacMatter(...args) {
  const env = { ...process.env, HVAC_DATA_DIR: folder };
  return JSON.parse(
    (await promisify(execFile)(process.execPath, [command, "matter", ...args, "--json"], { env })).stdout,
  );
}

step("pair with the code that hvac matter gives");
hub.start({ lounge });
const controller = await startController(folder);
await hub.matter();
const first = await hvacMatter();
const app = await controller.pair(first);
await becomes(() => app.isReachable("Lounge"), true);
await becomes(async () => (await hub.matter()).pairingOpen, false);
assert.equal((await hvacMatter("pair")).pairingOpen, true);

step("leave the device out, and take it back");
save({ enabled: true }, { matter: false });
await becomes(app.numbers, {});
save({ enabled: true });
await becomes(() => app.isReachable("Lounge"), true);
assert.equal(hub.children().length, 1);

step("switch Matter off");
save({ enabled: false });
await becomes(async () => (await hub.api("matter")).enabled, false);
await until(() => assert.ok(hasEnded(hub.children()[0].pid)));

step("switch it on with a mistake, and mend that");
save({ enabled: true, networkInterface: "lan7" });
await until(async () => assert.match((await hub.api("matter")).problem, /"lan7" does not exist/));
save({ enabled: true, networkInterface: "lan0" });
const { manualPairingCode, fabrics } = await hub.matter();
assert.deepEqual([manualPairingCode, fabrics.length], [first.manualPairingCode, 1]);

step("remove the app");
assert.equal((await hvacMatter("remove", String(fabrics[0].index))).removed.label, "Test app");
await becomes(async () => (await hub.matter()).fabrics, []);

assert.equal(await hub.stop("SIGTERM"), 0);
assert.equal(hub.log.match(/is online/g).length, 1);
assert.doesNotMatch(hub.log, /changed lounge/);
step("done");
process.exit(0);
