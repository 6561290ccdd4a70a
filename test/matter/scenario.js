// Usage: scenario.js HVAC FOLDER. One pairing serves nearly every check, since pairing is slow on a busy machine.
import assert from "node:assert/strict";
import { statSync } from "node:fs";
import { join } from "node:path";
import { startController } from "./controller.js";
import { becomes, hasEnded, matterHub, step, until } from "./harness.js";
import { startHouse } from "./house.js";

const [OFF, COOL, HEAT] = [0, 3, 4];
const [FAILURE, CONSTRAINT_ERROR] = [1, 135];

const [command, folder] = process.argv.slice(2);
const { devices, lounge, attic, versati, zones, water, cellar, air } = await startHouse();
const hub = matterHub(command, folder);
hub.start(devices);
const controller = await startController(folder);
const erd = (appliance, number) => Buffer.from(appliance.erds.get(number)).toString("hex");
const available = async () => (await hub.api("devices")).flatMap(({ id, available }) => (available ? id : [])).sort();

step("pair");
await becomes(available, Object.keys(devices).sort());
const first = await hub.matter();
assert.deepEqual([first.pairingOpen, first.fabrics], [true, []]);
assert.equal(statSync(join(folder, "matter")).mode & 0o777, 0o700);
const app = await controller.pair(first);
await becomes(async () => (await hub.matter()).fabrics.map(({ label }) => label), ["Test app"]);
await becomes(async () => (await hub.matter()).pairingOpen, false);

// The hub takes ten seconds to notice this, which the next steps fill.
await becomes(() => app.isReachable("Attic"), true);
attic.online = false;

const shows = (label, cluster, values) =>
  becomes(() => Object.fromEntries(Object.keys(values).map((key) => [key, app.read(label, cluster, key)])), values);

/** Writes, then waits for the simulated device to have `expected`, and for the app to show `shown`. */
async function change(label, cluster, values, read, expected, shown = values) {
  assert.notDeepEqual(read(), expected);
  await app.write(label, cluster, values);
  await becomes(read, expected);
  await shows(label, cluster, shown);
}

step("a GREE unit");
const loungeState = () => ["Pow", "Mod", "SetTem"].map((column) => lounge.columns[column]);
await shows("Lounge", "thermostat", { systemMode: OFF, occupiedCoolingSetpoint: 2400, localTemperature: 2600 });
await change("Lounge", "thermostat", { systemMode: HEAT, occupiedHeatingSetpoint: 2100 }, loungeState, [1, 4, 21]);
await shows("Lounge", "thermostat", { occupiedCoolingSetpoint: 2100 });
await shows("Lounge", "onOff", { onOff: true });
await app.switch("Lounge", "off");
assert.deepEqual(loungeState(), [0, 4, 21]);
await shows("Lounge", "thermostat", { systemMode: OFF });
lounge.setColumns({ Pow: 1, Mod: 1, SetTem: 22 });
await shows("Lounge", "thermostat", { systemMode: COOL, occupiedCoolingSetpoint: 2200 });

step("a GE water heater, in °F");
await shows("Water", "thermostat", { systemMode: HEAT, occupiedHeatingSetpoint: 4889, maxHeatSetpointLimit: 6000 });
await change("Water", "thermostat", { occupiedHeatingSetpoint: 5450 }, () => erd(water, 0x4024), "0514", {
  occupiedHeatingSetpoint: 5444,
});

step("a VMI");
await until(() => assert.ok(app.isReachable("Air")));
await change("Air", "fanControl", { percentSetting: 90 }, () => air.state.speed, "high", { percentSetting: 100 });
await assert.rejects(app.write("Air", "fanControl", { percentSetting: 0 }), { code: CONSTRAINT_ERROR });

step("a dehumidifier");
await shows("Cellar", "onOff", { onOff: true });
await app.switch("Cellar", "off");
assert.equal(erd(cellar, 0x7a0f), "00");
await shows("Cellar", "onOff", { onOff: false });

step("a Versati's circuits");
await shows("Versati Rooms", "thermostat", { systemMode: HEAT, occupiedHeatingSetpoint: 3500 });
await shows("Versati Hot water", "thermostat", { systemMode: HEAT, occupiedHeatingSetpoint: 5000 });
const setpoints = () => [versati.columns.HeWatOutTemSet, versati.columns.WatBoxTemSet];
await change("Versati Rooms", "thermostat", { occupiedHeatingSetpoint: 4000 }, setpoints, [40, 50]);
await change("Versati Hot water", "thermostat", { occupiedHeatingSetpoint: 5500 }, setpoints, [40, 55]);

step("a zone");
await shows("Zone", "thermostat", { systemMode: OFF, occupiedCoolingSetpoint: 2400 });
// A zone's column counts degrees from 16.
const zoneStates = () => zones.subMacs.map((mac) => zones.columnsOf(mac)).map(({ Pow, StTem }) => [Pow, StTem]);
const zoneChanged = zoneStates().with(1, [1, 4]);
await change("Zone", "thermostat", { systemMode: COOL, occupiedCoolingSetpoint: 2000 }, zoneStates, zoneChanged);

step("a refused change goes back");
let commandCount = 0;
lounge.on("request", ({ kind }) => (commandCount += Number(kind === "cmd")));
lounge.faults.refusalCode = 400;
await app.write("Lounge", "thermostat", { occupiedCoolingSetpoint: 2800 });
await until(() => assert.ok(commandCount > 0, "The unit got no command"));
// The app may not have heard of the 28 yet, so the bridge is asked first.
await becomes(async () => (await app.endpoint("Lounge").getStateOf("thermostat")).occupiedCoolingSetpoint, 2200);
await shows("Lounge", "thermostat", { occupiedCoolingSetpoint: 2200 });
await assert.rejects(app.switch("Lounge", "off"), { code: FAILURE });
assert.deepEqual(loungeState(), [1, 1, 22]);
delete lounge.faults.refusalCode;

step("limits cannot be written");
commandCount = 0;
await assert.rejects(app.write("Lounge", "thermostat", { maxCoolSetpointLimit: 1800 }), { code: CONSTRAINT_ERROR });
await assert.rejects(app.write("Water", "thermostat", { minHeatSetpointLimit: 5800 }), { code: CONSTRAINT_ERROR });
await shows("Lounge", "thermostat", { maxCoolSetpointLimit: 3000, occupiedCoolingSetpoint: 2200 });

step("an offline device is unreachable, and refuses writes");
async function atticIsOffline() {
  await becomes(() => app.isReachable("Attic"), false);
  await assert.rejects(app.write("Attic", "thermostat", { occupiedCoolingSetpoint: 1800 }), { code: FAILURE });
  await assert.rejects(app.switch("Attic", "on"), { code: FAILURE });
  await shows("Attic", "thermostat", { occupiedCoolingSetpoint: 2400 });
}
await atticIsOffline();
assert.deepEqual([commandCount, erd(water, 0x4024)], [0, "0514"]);

const numbers = app.numbers();
const listings = [];
app.peer.endpoints
  .for(1)
  .eventsOf("descriptor")
  .partsList$Changed.on((parts) => void listings.push([...parts]));

/** The unit was set to `degrees` while the bridge was down, so an app that shows them has heard from the new one. */
async function stillWorks(label, degrees) {
  await shows(label, "thermostat", { occupiedCoolingSetpoint: degrees * 100 });
  assert.deepEqual(app.numbers(), numbers);
  // An app drops whatever is missing even for a moment, with its room and its scenes.
  for (const parts of listings) assert.deepEqual(new Set(parts), new Set(Object.values(numbers)));
  assert.equal((await hub.matter()).manualPairingCode, first.manualPairingCode);
  await atticIsOffline();
  await becomes(() => app.isReachable(label), true);
  await change(label, "thermostat", { occupiedCoolingSetpoint: 2000 }, loungeState, [1, 1, 20]);
}

step("kill -9 of the Matter process");
process.kill(hub.children().at(-1).pid, "SIGKILL");
await hub.api("devices/lounge/state", "PATCH", { temperature: 25 });
await stillWorks("Lounge", 25);

step("kill -9 of the hub, which comes back with a new name for one device, and all in reverse order");
await hub.stop("SIGKILL");
await until(() => assert.ok(hasEnded(hub.children().at(-1).pid), "The Matter process outlived the hub"));
lounge.setColumns({ SetTem: 27 });
devices.lounge.name = "Parlour";
for (const label of Object.keys(numbers).filter((each) => each.startsWith("Lounge"))) {
  numbers[label.replace("Lounge", "Parlour")] = numbers[label];
  delete numbers[label];
}
hub.start(Object.fromEntries(Object.entries(devices).reverse()));
await stillWorks("Parlour", 27);

step("the offline device returns, and none of the refused writes reaches it");
attic.online = true;
await becomes(() => app.isReachable("Attic"), true);
assert.deepEqual([attic.columns.Pow, attic.columns.SetTem], [0, 24]);

step("a device that the user removes leaves the app");
await hub.api("devices/attic", "DELETE");
const others = Object.entries(numbers).filter(([label]) => !label.startsWith("Attic"));
await becomes(app.numbers, Object.fromEntries(others));

step("removing the last app makes a new code");
await hub.api(`matter/fabrics/${(await hub.matter()).fabrics[0].index}`, "DELETE");
const second = await until(async () => {
  const status = await hub.matter();
  assert.deepEqual([status.fabrics, status.pairingOpen], [[], true]);
  assert.notEqual(status.manualPairingCode, first.manualPairingCode);
  return status;
});

step("the new code pairs, and the devices are as they are now");
const nextApp = await controller.pair(second);
await becomes(() => Object.keys(nextApp.numbers()).sort(), others.map(([label]) => label).sort());
await becomes(() => nextApp.read("Water", "thermostat", "occupiedHeatingSetpoint"), 5444);
await nextApp.switch("Parlour", "off");
assert.deepEqual(loungeState(), [0, 1, 20]);

step("a clean stop, with no fetch made and no code logged");
assert.equal(await hub.stop("SIGTERM"), 0);
await until(() => assert.ok(hub.children().every(({ pid }) => hasEnded(pid))));
assert.deepEqual(
  hub.children().map(({ isStrict }) => isStrict),
  [true, true, true],
);
assert.deepEqual(hub.fetched(), []);
assert.match(hub.log, /matter/i);
for (const secret of [first, second].flatMap(controller.secretsOf))
  assert.doesNotMatch(hub.log.replaceAll("-", ""), new RegExp(`(?<!\\d)${secret.replaceAll("-", "")}(?!\\d)`));
step("done");
process.exit(0);
