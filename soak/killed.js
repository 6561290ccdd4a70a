import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { systemClock } from "../packages/core/dist/index.js";
import { GeSimulator } from "../packages/ge-appliance/dist/simulator/index.js";
import { GreeSimulator } from "../packages/gree/dist/simulator/index.js";
import { listenTcp } from "../packages/transports/dist/tcp.js";
import { VmiSimulator } from "../packages/vmi/dist/simulator/index.js";
import { differences, eventually, HUB_NAME, retainedDifferences, ROOT_TOPIC } from "./agreement.js";
import { Broker } from "./broker.js";
import { dice as seededDice } from "./dice.js";
import { Failures } from "./failure.js";
import { Ledger, WIRE_MS } from "./ledger.js";
import { chosen, geMember, greeMember, heatPumpMember, stranger, vmiMember } from "./members.js";
import { anyCommand, changeByHand } from "./people.js";
import { BluetoothProxy } from "./proxy.js";
import { Relay } from "./relay.js";
import { Flatness } from "./resources.js";
import { serve } from "./served.js";
import { UPSETS } from "./upsets.js";
import { heatPumpWitness } from "./witnesses/heat-pump.js";

/** @import { GeModel, Member } from "./members.js" */
/** @import { Outcome, RunOptions } from "./report.js" */
/** @import { SerialServer, ServedHouse } from "./upsets.js" */

const AGREE_MS = 60_000;
const RESTORE_MS = 15_000;
const GREE_LINE = { address: "127.0.0.1", faults: { delayMs: 40 } };
const GREE_UNITS = /** @type {const} */ ({ ecb: {}, gcm: { cipher: "gcm" }, sub1: { subUnits: 2 } });
const APPLIANCES = /** @type {const} */ ([
  ["gea2", "waterHeater"],
  ["gea3", "windowAirConditioner"],
]);

/**
 * GREE units on UDP, and GE appliances and a VMI's proxy on TCP, all on loopback. Gives their URLs by member, and the
 * serial servers.
 * @param {(() => unknown)[]} stops
 */
async function startDevices(stops) {
  /** @type {Map<Member, string>} */
  const urls = new Map();
  const greeUnits = [];
  for (const [id, options] of Object.entries(GREE_UNITS)) {
    const unit = await GreeSimulator.start({ ...options, ...GREE_LINE });
    stops.push(() => unit.close());
    greeUnits.push(unit);
    const [subMac] = unit.subMacs;
    urls.set(greeMember(id, unit, subMac), `${unit.url}/${subMac ?? ""}`);
  }
  const heatPump = await GreeSimulator.start({ kind: "versati", columns: { Pow: 1 }, ...GREE_LINE });
  stops.push(() => heatPump.close());
  // It takes one mode in 5 s, and a kill should not have to wait for that.
  urls.set(heatPumpMember("heatpump", heatPump), `${heatPump.url}?modeSpacingMs=0`);
  const vmi = new VmiSimulator();
  const proxy = new BluetoothProxy(vmi);
  await proxy.start();
  stops.push(() => proxy.stop());
  urls.set(vmiMember("proxied", vmi), `vmi://${vmi.address}?${new URLSearchParams(proxy.route)}`);
  /**
   * @param {string} id
   * @param {{ protocol: "gea2" | "gea3", model: GeModel, serial?: string }} options
   */
  const startAppliance = async (id, options) => {
    const { stream, port } = await listenTcp({ host: "127.0.0.1", port: 0 });
    const appliance = await GeSimulator.start({ ...options, stream });
    stops.push(() => appliance.close());
    return { member: geMember(id, appliance, options.model), port };
  };
  /** @type {SerialServer[]} */
  const servers = [];
  for (const [protocol, model] of APPLIANCES) {
    const own = await startAppliance(protocol, { protocol, model });
    const other = await startAppliance(`other-${protocol}`, { protocol, model, serial: `OTHER${protocol}` });
    const relay = await Relay.start(own.port);
    stops.push(() => relay.close());
    servers.push({ relay, own, other });
    const pace = protocol === "gea2" ? "?latencyMs=5&identifyMs=300&pollingIntervalMs=50" : "?identifyMs=300";
    urls.set(own.member, `${protocol}+tcp://127.0.0.1:${relay.port}${pace}`);
  }
  return { urls, servers, greeUnits };
}

/**
 * Kills the real `hvac serve` `kills` times with commands in flight, and now and then again as it starts. Then it
 * goes through `UPSETS` `upsets` times.
 * @param {RunOptions} options
 * @returns {Promise<Outcome>}
 */
export async function soakKilled({ seed, kills, upsets, kinds, ids, dataDir, onStep }) {
  const dice = seededDice(seed);
  const startMs = performance.now();
  const failures = new Failures();
  const broker = new Broker();
  const stops = [() => broker.stop()];
  const flatness = new Flatness();
  const chosenUpsets = Object.entries(UPSETS).filter(([kind]) => kinds.includes(kind));
  /** @type {Record<string, number>} */
  const faults = { kill: 0, killAtStart: 0, ...Object.fromEntries(chosenUpsets.map(([kind]) => [kind, 0])) };
  const agreeMs = [];
  /**
   * Ends a device's running command. Each device has one at most, because MQTT results do not name their command.
   * @type {Map<string, (outcome: string) => void>}
   */
  const running = new Map();
  try {
    await broker.start();
    const { urls, servers: allServers, greeUnits } = await startDevices(stops);
    const members = chosen([...urls.keys()], ids);
    const servers = allServers.filter(({ own }) => members.includes(own.member));
    const strangers = servers.map(({ other }) => stranger(other.member));
    const ledger = new Ledger([...members, ...strangers], systemClock, failures);
    const heatPump = members.find(({ id }) => id === "heatpump");
    ledger.addWitness(heatPump, (member) => heatPumpWitness(member, ledger));
    const devices = Object.fromEntries(members.map((member) => [member.id, urls.get(member)]));
    writeFileSync(
      join(dataDir, "hvac.yaml"),
      JSON.stringify({ name: HUB_NAME, mqtt: { url: broker.urlFor() }, devices }),
    );

    /**
     * @param {string} id
     * @param {string} outcome
     */
    const finish = (id, outcome) => {
      running.get(id)?.(outcome);
      running.delete(id);
    };
    const mqtt = await broker.client();
    stops.unshift(() => mqtt.endAsync(true));
    await mqtt.subscribeAsync(`${ROOT_TOPIC}/+/result`);
    mqtt.on("message", (topic, payload) => {
      const { ok, code, takenBack } = JSON.parse(payload.toString());
      // A `takenBack` message is about an earlier command, which has already ended.
      if (!takenBack) finish(topic.split("/")[2], ok ? "done" : code);
    });

    /**
     * Resolves with the outcome. A device that has a running call is left alone.
     * @type {ServedHouse["command"]}
     */
    const command = (member, { overMqtt = dice.chance(0.5), change = anyCommand(dice, member) } = {}) => {
      const { id } = member;
      const [name, value] = change;
      if (running.has(id)) return undefined;
      const end = ledger.begin(member, { [name]: value });
      const ended = new Promise((resolve) => running.set(id, (outcome) => (end(outcome), resolve(outcome))));
      if (overMqtt) mqtt.publish(`${ROOT_TOPIC}/${id}/set/${name}`, String(value));
      else
        hub.set(id, { [name]: value }).then(
          (outcome) => finish(id, outcome),
          () => finish(id, "KILLED"),
        );
      return ended;
    };

    const start = async () => {
      hub = serve(dataDir, failures);
      await hub.listening();
    };

    const agree = async (sinceMs = performance.now()) => {
      await eventually("state", AGREE_MS, async () => {
        failures.throwIfAny();
        const shown = await hub.devices();
        return differences(members, (id) => shown.find((device) => device.id === id));
      });
      await eventually("leftOff", RESTORE_MS, () => ledger.problems.map(([, detail]) => detail));
      await eventually("retained", AGREE_MS, () => retainedDifferences(members, broker));
      flatness.add(hub.sample());
      failures.throwIfAny();
      return performance.now() - sinceMs;
    };

    const restart = async () => {
      const sinceMs = performance.now();
      await start();
      return agree(sinceMs);
    };

    /** Each device must take a command. It gets several tries, because the hub may not have noticed a lost link yet. */
    const obey = () => {
      const left = new Set(members);
      return eventually("recovery", AGREE_MS, async () => {
        /** @param {Member} member */
        const tryOne = async (member) => (await command(member, { overMqtt: false })) === "done" && left.delete(member);
        await Promise.all([...left].map(tryOne));
        failures.throwIfAny();
        return [...left].map(({ id }) => `${id} still takes no command`);
      });
    };

    /**
     * Resolves when the heat pump has just been switched off for a change of mode.
     * @param {Member} member
     */
    const beginModeChange = async (member) => {
      await eventually("recovery", AGREE_MS, async () =>
        (await command(member, { overMqtt: false, change: ["power", true] })) === "done" ? [] : [`${member.id} is off`],
      );
      // The ledger would otherwise still count the calls before as running.
      await sleep(WIRE_MS);
      const mode = dice.pick(member.values.mode.filter((other) => other !== member.read().mode));
      const ended = command(member, { change: ["mode", mode] });
      await Promise.race([ended, new Promise((resolve) => (onHeatPumpWrite = resolve))]);
    };
    /** @type {((name: string) => void) | undefined} */
    let onHeatPumpWrite;
    heatPump?.onWrite((name) => onHeatPumpWrite?.(name));

    onStep("the start of hvac serve");
    let hub = serve(dataDir, failures);
    stops.unshift(() => hub.kill());
    await hub.listening();
    await agree();
    while (faults.kill < kills) {
      onStep(`kill ${++faults.kill}`);
      for (let rounds = dice.between(2, 6); rounds > 0; rounds--) {
        await sleep(dice.between(0, 500));
        for (const member of members) void command(member);
      }
      if (heatPump && faults.kill % 2 === 0) {
        await beginModeChange(heatPump);
        for (const member of members) void command(member);
      }
      await sleep(dice.between(0, 60));
      await hub.kill();
      await eventually("will", AGREE_MS, async () => {
        const [status] = (await broker.retained(`${ROOT_TOPIC}/status`)).values();
        return status === "offline" ? [] : [`the dead hub's status is ${status}`];
      });
      for (const { id } of members) finish(id, "KILLED");
      // Whatever reaches a device after this comes from the restarted hub.
      await sleep(WIRE_MS);
      for (const member of members) changeByHand(dice, ledger, member);
      if (dice.chance(0.5)) await dice.pick(greeUnits).reboot({ key: `${faults.kill}`.padEnd(16, "k") });
      if (faults.kill % 3 === 2) {
        hub = serve(dataDir, failures);
        await sleep(dice.between(100, 1500));
        await hub.kill();
        faults.killAtStart++;
      }
      agreeMs.push(await restart());
    }
    for (let round = 1; round <= upsets; round++) {
      for (const [kind, upset] of chosenUpsets) {
        onStep(`${kind} ${round}`);
        await upset({ hub: () => hub, start, members, servers, ledger, command, finish }, dice);
        faults[kind]++;
        agreeMs.push(await agree());
        await obey();
      }
    }
    return { elapsedMs: performance.now() - startMs, faults, ...ledger.counts, agreeMs, levels: flatness.levels };
  } finally {
    for (const stop of stops) await stop();
  }
}
