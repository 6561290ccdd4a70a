import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { systemClock } from "../packages/core/dist/index.js";
import { GeSimulator } from "../packages/ge-appliance/dist/simulator/index.js";
import { GreeSimulator } from "../packages/gree/dist/simulator/index.js";
import { listenTcp } from "../packages/transports/dist/tcp.js";
import { differences, eventually, HUB_NAME, retainedDifferences, ROOT_TOPIC } from "./agreement.js";
import { Broker } from "./broker.js";
import { dice as seededDice } from "./dice.js";
import { Failures } from "./failure.js";
import { Ledger, WIRE_MS } from "./ledger.js";
import { geMember, greeMember, stranger } from "./members.js";
import { anyCommand, changeByHand } from "./people.js";
import { Relay } from "./relay.js";
import { Flatness } from "./resources.js";
import { serve } from "./served.js";
import { UPSETS } from "./upsets.js";

const AGREE_MS = 60_000;

/** GREE units on UDP and GE appliances on TCP, all on loopback. Gives their URLs by member, and the serial servers. */
async function startDevices(stops) {
  const urls = new Map();
  for (const [id, options] of Object.entries({ ecb: {}, gcm: { cipher: "gcm" }, sub: { subUnits: 2 } })) {
    const unit = await GreeSimulator.start({ ...options, address: "127.0.0.1", faults: { delayMs: 40 } });
    stops.push(() => unit.close());
    const [subMac] = unit.subMacs;
    urls.set(greeMember(id, unit, subMac), `${unit.url}/${subMac ?? ""}`);
  }
  const startAppliance = async (id, options) => {
    const { stream, port } = await listenTcp({ host: "127.0.0.1", port: 0 });
    const appliance = await GeSimulator.start({ ...options, stream });
    stops.push(() => appliance.close());
    return { member: geMember(id, appliance, options.model), port };
  };
  const servers = [];
  for (const [protocol, model] of Object.entries({ gea2: "waterHeater", gea3: "windowAirConditioner" })) {
    const own = await startAppliance(protocol, { protocol, model });
    const other = await startAppliance(`other-${protocol}`, { protocol, model, serial: `OTHER${protocol}` });
    const relay = await Relay.start(own.port);
    stops.push(() => relay.close());
    servers.push({ relay, own, other });
    const pace = protocol === "gea2" ? "?latencyMs=5&identifyMs=300&pollingIntervalMs=50" : "?identifyMs=300";
    urls.set(own.member, `${protocol}+tcp://127.0.0.1:${relay.port}${pace}`);
  }
  return { urls, servers };
}

/**
 * Kills the real `hvac serve` `kills` times with commands in flight, and now and then again as it starts. Then it
 * goes through `UPSETS` `upsets` times.
 */
export async function soakKilled({ seed, kills, upsets, dataDir, onStep }) {
  const dice = seededDice(seed);
  const startMs = performance.now();
  const failures = new Failures();
  const broker = new Broker();
  const stops = [() => broker.stop()];
  const flatness = new Flatness();
  const faults = { kill: 0, killAtStart: 0, ...Object.fromEntries(Object.keys(UPSETS).map((kind) => [kind, 0])) };
  const agreeMs = [];
  /** By device id, how to end its one running call. MQTT results name no command. */
  const running = new Map();
  let hub;
  try {
    await broker.start();
    const { urls, servers } = await startDevices(stops);
    const members = [...urls.keys()];
    const strangers = servers.map(({ other }) => stranger(other.member));
    const ledger = new Ledger([...members, ...strangers], systemClock, failures);
    const devices = Object.fromEntries([...urls].map(([{ id }, url]) => [id, url]));
    writeFileSync(join(dataDir, "hvac.yaml"), JSON.stringify({ name: HUB_NAME, mqtt: { url: broker.url }, devices }));

    const finish = (id, outcome) => {
      running.get(id)?.(outcome);
      running.delete(id);
    };
    const mqtt = await broker.client();
    stops.unshift(() => mqtt.endAsync(true));
    await mqtt.subscribeAsync(`${ROOT_TOPIC}/+/result`);
    mqtt.on("message", (topic, payload) => {
      const { ok, code, takenBack } = JSON.parse(payload);
      // That one is about a command that has had its outcome.
      if (!takenBack) finish(topic.split("/")[2], ok ? "done" : code);
    });

    /** Resolves with the outcome. A device that has a running call is left alone. */
    const command = (member, { overMqtt = dice.chance(0.5), change = anyCommand(dice, member) } = {}) => {
      const { id } = member;
      const [name, value] = change;
      if (running.has(id)) return undefined;
      const end = ledger.begin(member, { [name]: value });
      const ended = new Promise((resolve) => running.set(id, (outcome) => (end(outcome), resolve(outcome))));
      if (overMqtt) mqtt.publish(`${ROOT_TOPIC}/${id}/set/${name}`, String(value));
      else
        hub.api("PATCH", `/devices/${id}/state`, { [name]: value }).then(
          ({ ok, body }) => finish(id, ok ? "done" : body.code),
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
        const { body } = await hub.api("GET", "/devices");
        return differences(members, (id) => body.find((device) => device.id === id));
      });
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

    /** A device that looks online may not have been missed yet, so each gets several tries. */
    const obey = () => {
      const left = new Set(members);
      return eventually("recovery", AGREE_MS, async () => {
        const tryOne = async (member) => (await command(member, { overMqtt: false })) === "done" && left.delete(member);
        await Promise.all([...left].map(tryOne));
        failures.throwIfAny();
        return [...left].map(({ id }) => `${id} still takes no command`);
      });
    };

    onStep("the start of hvac serve");
    await restart();
    while (faults.kill < kills) {
      onStep(`kill ${++faults.kill}`);
      for (let rounds = dice.between(2, 6); rounds > 0; rounds--) {
        await sleep(dice.between(0, 500));
        for (const member of members) void command(member);
      }
      await sleep(dice.between(0, 60));
      await hub.kill();
      await eventually("will", AGREE_MS, async () => {
        const [status] = (await broker.retained(`${ROOT_TOPIC}/status`)).values();
        return status === "offline" ? [] : [`the dead hub's status is ${status}`];
      });
      for (const { id } of members) finish(id, "KILLED");
      // Whatever reaches a device after this comes from the next life.
      await sleep(WIRE_MS);
      for (const member of members) changeByHand(dice, ledger, member);
      if (dice.chance(0.5))
        await members[dice.between(0, 2)].simulator.reboot({ key: `${faults.kill}`.padEnd(16, "k") });
      if (faults.kill % 3 === 1) {
        hub = serve(dataDir, failures);
        await sleep(dice.between(100, 1500));
        await hub.kill();
        faults.killAtStart++;
      }
      agreeMs.push(await restart());
    }
    for (let round = 1; round <= upsets; round++) {
      for (const [kind, upset] of Object.entries(UPSETS)) {
        onStep(`${kind} ${round}`);
        await upset({ hub: () => hub, start, members, servers, ledger, command, finish }, dice);
        faults[kind]++;
        agreeMs.push(await agree());
        await obey();
      }
    }
    return { elapsedMs: performance.now() - startMs, faults, ...ledger.counts, agreeMs, levels: flatness.levels };
  } finally {
    await hub?.kill();
    for (const stop of stops) await stop();
  }
}
