// Usage: pairing.js HVAC FOLDER. Pairs with that command's hub, and changes one device.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { startController } from "./controller.js";
import { becomes, matterHub, step } from "./harness.js";

const [command, folder] = process.argv.slice(2);
const simulator = spawn(process.execPath, [command, "simulate", "gree", "--port", "0"], { cwd: folder });
const url = String((await once(simulator.stdout, "data"))[0]).trim();
const hub = matterHub(command, folder);
hub.start({ lounge: { url, name: "Lounge" } });
const controller = await startController(folder);
const app = await controller.pair(await hub.matter());
await becomes(() => app.isReachable("Lounge"), true);
await app.write("Lounge", "thermostat", { occupiedCoolingSetpoint: 1900 });
await becomes(async () => (await hub.api("devices/lounge")).state.temperature, 19);
assert.equal(await hub.stop("SIGTERM"), 0);
assert.deepEqual([hub.children().length, hub.fetched()], [1, []]);
step("paired and changed a device");
process.exit(0);
