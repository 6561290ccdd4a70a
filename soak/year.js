// pnpm soak:year [--days 365] [--from 2027-03-20] [--seed N]
//
// A year of schedules through the real hub in simulated time, in a zone with daylight saving, with kills, outages and
// a person at the remote control. The devices are polled every few minutes, not seconds, so that it ends in minutes.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { Automation } from "../packages/automation/dist/index.js";
import { FakeClock, seededRandom } from "../packages/core/dist/testing.js";
import { GeSimulator } from "../packages/ge-appliance/dist/simulator/index.js";
import { GreeSimulator } from "../packages/gree/dist/simulator/index.js";
import { Hub, Store } from "../packages/hub/dist/index.js";
import { MemoryNetwork } from "../packages/transports/dist/memory/index.js";
import { dueEntries } from "./year/calendar.js";
import { Expectation } from "./year/expectation.js";

/** @import { Activity, Plan, ScheduleEntry } from "../packages/automation/dist/index.js" */

const MINUTE_MS = 60_000;
const DAY_MS = 1440 * MINUTE_MS;
const POLL_MS = 5 * MINUTE_MS;
const STEP_MS = 13 * MINUTE_MS;
const ZONE = "Europe/Berlin";
const ENERGY_ERD = 0xd030;

const text = /** @type {const} */ ({ type: "string" });
const { values: flags } = parseArgs({ options: { days: text, from: text, seed: text } });
const from = flags.from ?? "2027-03-20";
const startMs = Date.parse(from);
const [days, seed] = [Number(flags.days ?? 365), Number(flags.seed ?? 1)];
const random = seededRandom(seed);
/** Whether something that happens this often in a day happens in this step. @param {number} perDay */
const happens = (perDay) => random() < (perDay * STEP_MS) / DAY_MS;

/** @type {ScheduleEntry[]} The one at 02:30 falls in the hour that the clock skips in spring and repeats in autumn. */
const entries = [
  { days: [0, 1, 2, 3, 4, 5, 6], minute: 150, set: { temperature: 17 } },
  { days: [0, 1, 2, 3, 4], minute: 390, set: { power: true, temperature: 21 } },
  { days: [5, 6], minute: 480, set: { power: true, temperature: 22 } },
  { days: [0, 1, 2, 3, 4], minute: 540, set: { power: false } },
  { days: [0, 1, 2, 3, 4, 5, 6], minute: 1320, set: { temperature: 18 } },
];
/** @type {Plan} */
const plan = {
  timeZone: ZONE,
  devices: new Map(),
  scenes: new Map(),
  rules: [],
  schedules: new Map([["bedroom", { enabled: true, hold: "nextEntry", entries }]]),
};

/** @param {ScheduleEntry} entry */
const columnsOf = ({ set: { power, temperature } }) => ({
  ...(power !== undefined && { Pow: Number(power) }),
  ...(temperature !== undefined && { SetTem: Number(temperature) }),
});

const clock = new FakeClock(startMs);
const network = new MemoryNetwork();
const folder = mkdtempSync(join(tmpdir(), "hvac-year-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
const unit = await GreeSimulator.start({ clock, network, address: "127.0.0.50", port: 7000 });
const heater = await GeSimulator.start({ clock, protocol: "gea3", model: "waterHeater" });
unit.setColumns({ Mod: 4 });

/** @param {string} check @param {string} detail @returns {never} */
function fail(check, detail) {
  console.error(`FAILED ${check} at ${new Date(clock.wallMs()).toISOString()}, seed ${seed}: ${detail}`);
  process.exit(1);
}

/** How the log settled each entry, by when it was due. @type {Map<number, string[]>} */
const settled = new Map();
const counts = { kills: 0, outages: 0, people: 0, commands: 0 };

/** @param {Activity} line */
function noteSettled({ entryAt, outcome }) {
  if (entryAt) settled.set(Date.parse(entryAt), [...(settled.get(Date.parse(entryAt)) ?? []), outcome]);
}

async function start() {
  const store = await Store.open(folder, { clock });
  const serial = () => heater.cable?.near ?? fail("set-up", "the heater has no cable");
  // Without pins, the heater is not asked for its serial number every 10 s.
  const hub = new Hub({ memory: store, pinDevices: false, clock, transports: { network, serial } });
  await hub.add("bedroom", { url: unit.url, pollingIntervalMs: POLL_MS, extrasIntervalMs: DAY_MS });
  await hub.add("water", {
    url: "gea3:///dev/heater",
    mode: "poll",
    adaptive: false,
    pollingIntervalMs: POLL_MS,
    lostMs: 3_600_000,
    identifyMs: 600_000,
  });
  const automation = await Automation.start({ hub, store, plan, clock });
  // The entries that were missed are merged while it starts, before anything can listen.
  const startedAt = new Date(clock.wallMs()).toISOString();
  for (const line of automation.activity.list({})) if (line.at === startedAt) noteSettled(line);
  automation.activity.on("added", noteSettled);
  return { store, hub, automation };
}

/** The simulator's own counter, at a moment when the hub has just read it too. @param {Hub} hub */
async function readCounterWh(hub) {
  await clock.run(hub.get("water").extensions.erds?.read(ENERGY_ERD) ?? fail("set-up", "the heater has no ERDs"));
  return Buffer.from(heater.erds.get(ENERGY_ERD) ?? []).readUInt32BE();
}

/** The store goes first, so that nothing is saved on the way out. @param {Awaited<ReturnType<typeof start>>} running */
async function kill({ store, hub, automation }) {
  store.close();
  await automation.close();
  await hub.close();
}

const endMs = startMs + days * DAY_MS;
const due = dueEntries(entries, ZONE, startMs, endMs);
const expectation = new Expectation();
let nextDue = 0;
let [hubBackMs, unitBackMs] = [0, 0];

function noteDueEntries() {
  for (let next = due[nextDue]; next && next.atMs <= clock.wallMs(); next = due[++nextDue]) {
    expectation.entry(columnsOf(next.entry));
  }
}

/** @type {Awaited<ReturnType<typeof start>> | undefined} */
let running = await start();
await clock.run(running.hub.get("water").ready());
const firstWh = await readCounterWh(running.hub);
await clock.advance(2 * MINUTE_MS);
unit.on("command", () => {
  counts.commands++;
  noteDueEntries();
  const wrong = expectation.wrong(unit.columns);
  if (wrong) fail("undone", `after a command from the hub, ${wrong}`);
});

while (clock.wallMs() < endMs - STEP_MS) {
  const wasInSight = running !== undefined && unit.online;
  await clock.advance(STEP_MS);
  noteDueEntries();
  const nowMs = clock.wallMs();
  if (wasInSight) {
    const wrong = expectation.wrong(unit.columns);
    if (wrong) fail("state", wrong);
    expectation.caughtUp();
  }
  // The last day is calm, so that everything can catch up.
  const isCalm = nowMs > endMs - DAY_MS;
  if (!running && (isCalm || nowMs >= hubBackMs)) running = await start();
  if (!unit.online && (isCalm || nowMs >= unitBackMs)) unit.online = heater.online = true;
  if (isCalm) continue;
  if (happens(1.5)) {
    counts.people++;
    /** @type {Record<string, number>} */
    const columns = random() < 0.4 ? { Pow: 1 - Number(unit.columns.Pow) } : { SetTem: 23 + Math.floor(random() * 6) };
    unit.setColumns(columns);
    expectation.person(columns);
  }
  if (running && happens(0.3)) {
    counts.kills++;
    await kill(running);
    running = undefined;
    hubBackMs = nowMs + random() ** 4 * 2 * DAY_MS;
  }
  if (unit.online && happens(0.2)) {
    counts.outages++;
    unitBackMs = nowMs + random() ** 2 * DAY_MS;
    unit.online = false;
    // The hub calls an absent appliance every second, which makes a long absence slow to simulate.
    heater.online = unitBackMs > nowMs + 180 * MINUTE_MS;
  }
}

const passed = due.filter(({ atMs }) => atMs < clock.wallMs() - MINUTE_MS);
for (const { atMs } of passed) {
  const outcomes = settled.get(atMs) ?? [];
  if (outcomes.length !== 1) fail("entries", `the one due at ${new Date(atMs).toISOString()} was [${outcomes.join()}]`);
}
const strays = [...settled.keys()].filter((atMs) => atMs > startMs && !due.some((other) => other.atMs === atMs));
if (strays.length > 0) fail("entries", `none was due at ${new Date(strays[0] ?? 0).toISOString()}`);
const applied = passed.filter(({ atMs }) => settled.get(atMs)?.[0] === "applied").length;
// One more is the entry that was in force at the start.
if (counts.commands > applied + 1) fail("entries", `${counts.commands} commands were sent for ${applied} entries`);

if (!running) fail("recovery", "the hub is down");
const usedWh = (await readCounterWh(running.hub)) - firstWh;
const report = await running.automation.energy.query({ device: "water", by: "day", from });
const ledgerWh = Math.round(
  1000 * (report.devices[0]?.kWh ?? []).reduce((/** @type {number} */ sum, kWh) => sum + (kWh ?? 0), 0),
);
if (ledgerWh !== usedWh || usedWh === 0) fail("ledger", `it holds ${ledgerWh} Wh, and the counter rose by ${usedWh}`);
await kill(running);
await Promise.all([unit.close(), heater.close()]);

console.log(
  `${days} days, seed ${seed}: ${counts.kills} kills, ${counts.outages} outages, ${counts.people} changes by hand.`,
);
console.log(`${passed.length} entries: ${applied} applied once, ${passed.length - applied} skipped with a reason.`);
console.log(`The ledger holds ${ledgerWh} Wh, as the counter does.`);
