import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { seededRandom } from "../packages/core/src/testing.js";
import { house } from "./support/house.js";
import { MqttBridge } from "../packages/mqtt/src/index.js";
import { startServer } from "../packages/server/src/index.js";
import { startBroker } from "./support/broker.js";
import { seeded } from "./support/seeded.js";
import { VENDORS } from "./support/vendors.js";

/** Fewer on GEA2, whose bus is slow to simulate. */
const RUNS = { GREE: 25, GEA2: 10, GEA3: 25, VMI: 25 };
/** Longer than a command may wait, be retried and settle, so that one which lands late is seen. */
const QUIET_MS = 45_000;
const OUTLETS = ["http", "json", "bare", "homeAssistant"];

function bursts({ values }) {
  const choices = Object.fromEntries(Object.entries(values).map(([name, list]) => [name, fc.constantFrom(...list)]));
  const timing = { outlet: fc.constantFrom(...OUTLETS), gapMs: fc.constantFrom(0, 0, 20, 100, 300, 1000, 4000) };
  const step = fc.record({
    ...timing,
    changes: fc.record(choices, { requiredKeys: [] }).filter((changes) => Object.keys(changes).length > 0),
    isBad: fc.nat(11).map((draw) => draw === 7),
  });
  return fc.record({
    steps: fc.array(step, { minLength: 2, maxLength: 14, size: "max" }),
    finalOff: fc.option(fc.record(timing), { freq: 2, nil: undefined }),
    loss: fc.constantFrom(0, 0.05, 0.1),
    lossSeed: fc.noShrink(fc.integer()),
  });
}

/** What a step sends. One with no `leaf` goes over HTTP. */
function messageOf(vendor, { outlet, changes: wanted, isBad }) {
  const [name, value] = Object.entries(wanted)[0];
  const changes = isBad ? { ...wanted, [name]: "nonsense" } : wanted;
  if (outlet === "http") return { changes };
  if (outlet === "json") return { changes, leaf: "set", payload: JSON.stringify(changes) };
  const translated = outlet === "homeAssistant" && !isBad && vendor.homeAssistant(wanted);
  return translated || { changes: { [name]: value }, leaf: `set/${name}`, payload: String(changes[name]) };
}

/** Waits for real sockets, with the fake clock standing still. */
const arrival = (isDone) => vi.waitUntil(isDone, { interval: 1, timeout: 15_000 });

/** A hub with both outlets on real sockets. */
async function outlets() {
  const home = house();
  const { clock } = home;
  // Shared by the runs' devices, so that only the first goes through a GE appliance's slow search for ERDs.
  const kept = new Map();
  const nameOf = (key) => key.replace(/tty\d+/, "");
  const memory = {
    get: (_, key) => kept.get(nameOf(key)),
    set: (_, key, value) => kept.set(nameOf(key), value),
    forget() {},
  };
  const hub = home.hub({ memory });
  const broker = await startBroker();
  const server = await startServer({ hub, clock, port: 0 });
  const bridge = new MqttBridge({ hub, clock, name: "home", url: broker.url, geTopics: false });
  onTestFinished(() => Promise.all([bridge.close(), server.close()]));
  const watcher = await broker.client({ filter: ["hvac/home/status", "hvac/home/+/result"] });
  bridge.start();
  await watcher.sees("hvac/home/status").toBe("online");
  async function patch(id, changes) {
    const request = { method: "PATCH", headers: { "content-type": "application/json" }, body: JSON.stringify(changes) };
    const response = await fetch(`${server.url}/api/devices/${id}/state`, request);
    return { ok: response.ok, code: (await response.json()).code };
  }
  return { home, clock, hub, watcher, patch };
}

/** Plays a burst to a new device. Gives each command with its reports, and what the simulator ends at. */
async function play({ home, clock, hub, watcher, patch }, vendor, id, { steps, finalOff, loss, lossSeed }) {
  const { simulator, url } = await vendor.start(home, seededRandom(lossSeed), id);
  const device = await hub.add(id, { url });
  try {
    await clock.run(device.settled());
    if (device.extensions.erds) await clock.run(device.extensions.erds.discovered());
    while (Object.keys(vendor.values).some((name) => (device.state[name] ?? null) === null)) await clock.advance(500);
    simulator.faults[vendor.lossFault] = loss;
    const [reports, takenBack, commands] = [[], [], []];
    device.on("command", (report) => reports.push(report));
    device.on("takenBack", (report) => takenBack.push(report));
    // Two sockets have no order between them, so each command must reach the hub before the next is sent.
    const { calls } = vi.spyOn(device, "set").mock;
    for (const step of [...steps, ...(finalOff ? [{ ...finalOff, changes: vendor.off }] : [])]) {
      await clock.advance(step.gapMs);
      const { changes, leaf, payload } = messageOf(vendor, step);
      const command = { id: commands.length + 1, changes, isBad: step.isBad, origin: leaf ? "mqtt" : "http" };
      commands.push(command);
      if (leaf) await watcher.publish(`hvac/home/${id}/${leaf}`, payload);
      else void patch(id, changes).then((answer) => (command.answer = answer));
      await arrival(() => calls.length >= commands.length);
    }
    await clock.advance(QUIET_MS);
    for (const command of commands) command.reports = reports.filter((report) => report.id === command.id);
    expect(reports.map((report) => report.id).sort((a, b) => a - b)).toEqual(commands.map((command) => command.id));

    await arrival(() => commands.every(({ origin, answer }) => origin === "mqtt" || answer));
    // The answer to this comes behind every result, so a missing or doubled one shows.
    await watcher.publish(`hvac/home/end-${id}/set`, "{}");
    await arrival(() => watcher.latest.has(`hvac/home/end-${id}/result`));
    const messages = watcher.messages.splice(0).filter(({ topic }) => topic === `hvac/home/${id}/result`);
    const results = messages.map(({ payload }) => JSON.parse(payload));
    return { commands, takenBack, results, actual: vendor.read(simulator) };
  } finally {
    await clock.run(hub.remove(id));
    simulator.online = false;
    await simulator.close?.();
  }
}

function checkAnswers({ commands, results }) {
  const verdictOf = ({ reports: [report] }) => report.error?.code ?? "ok";
  const said = ({ ok, code }) => (ok ? "ok" : code);
  for (const command of commands) {
    expect(command.reports).toMatchObject([{ origin: command.origin }]);
    if (command.origin === "http") expect(said(command.answer)).toBe(verdictOf(command));
    if (command.isBad) expect(verdictOf(command)).not.toBe("ok");
  }
  const overMqtt = commands.filter(({ origin }) => origin === "mqtt");
  expect(results.map(said).sort()).toEqual(overMqtt.map(verdictOf).sort());
}

/** Gives how many properties were held to a value, and how many were excused by a reported failure. */
function checkValues({ commands, actual }) {
  const counts = { held: 0, excused: 0 };
  for (const [name, value] of Object.entries(actual)) {
    const last = commands.findLast(({ changes, isBad }) => !isBad && name in changes);
    if (!last) continue;
    const [{ outcome, applied }] = last.reports;
    // "Superseded" is no excuse, since no newer command names this property.
    const isExcused = (outcome === "failed" || outcome === "unconfirmed") && !applied.includes(name);
    if (!isExcused) expect(value, `${name} after command ${last.id}, ${outcome}`).toBe(last.changes[name]);
    counts[isExcused ? "excused" : "held"]++;
  }
  return counts;
}

test.each(Object.keys(VENDORS))("%s: in random bursts with loss, the newest command wins or fails", async (name) => {
  const vendor = VENDORS[name];
  const rig = await outlets();
  const total = { runs: 0, held: 0, excused: 0, valid: 0, applied: 0, failed: 0 };
  const property = fc.asyncProperty(bursts(vendor), async (burst) => {
    const played = await play(rig, vendor, String(++total.runs), burst);
    // These simulators keep what they are given.
    expect(played.takenBack).toEqual([]);
    checkAnswers(played);
    const { held, excused } = checkValues(played);
    if (burst.finalOff) expect(played.actual, JSON.stringify(played.commands.at(-1))).toMatchObject(vendor.off);
    const outcomes = played.commands.filter(({ isBad }) => !isBad).map(({ reports }) => reports[0].outcome);
    const failures = outcomes.filter((outcome) => outcome === "failed" || outcome === "unconfirmed");
    if (burst.loss === 0) expect(failures).toEqual([]);
    total.held += held;
    total.excused += excused;
    total.valid += outcomes.length;
    total.applied += outcomes.filter((outcome) => outcome === "applied").length;
    total.failed += failures.length;
  });
  await fc.assert(property, seeded(RUNS[name]));
  // A hub that failed everything would satisfy the rest.
  expect(total.applied / total.valid).toBeGreaterThan(0.5);
  expect(total.failed / total.valid).toBeLessThan(0.1);
  expect(total.excused / (total.held + total.excused)).toBeLessThan(0.1);
});
