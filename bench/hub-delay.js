// The time that a hub of 1,000 GREE units adds to a command, with MQTT and history on. Needs Linux and mosquitto.
import { setTimeout as sleep } from "node:timers/promises";
import { commander } from "./hub/commands.js";
import { median, percentile } from "./figures.js";
import { Rig } from "./hub/rig.js";

const UNITS = 1000;
const SETTLE_MS = 10_000;
const ROUNDS = 3;
/** On each outlet. A round's 99th percentile is then its sixth slowest, which no single hitch decides. */
const COMMANDS = 500;

/** @param {Rig} rig */
async function measure(rig) {
  const mqtt = await rig.startBroker();
  const units = await rig.startUnits(UNITS);
  const hub = await rig.startHub({
    devices: Object.fromEntries(units.ids.map((id, index) => [id, units.urls[index]])),
  });
  const send = await commander(hub, units, mqtt);
  await sleep(SETTLE_MS);
  const rounds = [];
  while (rounds.length < ROUNDS) rounds.push(await send(COMMANDS));
  hub.check();
  return { rounds, peakMb: hub.usage().peakMb };
}

export async function run() {
  const rig = new Rig();
  const { rounds, peakMb } = await measure(rig).finally(() => rig.close());
  /** @param {string} way */
  const delay = (way) => {
    const addedMs = rounds.map((round) => round.filter((one) => one.way === way).map((one) => one.addedMs));
    const slowMs = addedMs.map((round) => percentile(round, 0.99));
    const [worstMs, medianMs] = [Math.max(...slowMs), median(addedMs.flat())];
    const each = slowMs.map((ms) => ms.toFixed(1)).join(", ");
    return {
      work: `Time that a command over ${way.toUpperCase()} adds among 1,000 devices, 99th percentile of the worst round`,
      measured: `${worstMs.toFixed(1)} ms (rounds: ${each}; median command ${medianMs.toFixed(1)} ms)`,
      target: "under 10 ms",
      met: worstMs < 10,
    };
  };
  return [
    delay("http"),
    delay("mqtt"),
    {
      work: `Peak memory, after ${(2 * ROUNDS * COMMANDS).toLocaleString("en")} commands`,
      measured: `${peakMb.toFixed(0)} MB`,
      target: "under 250 MB",
      met: peakMb < 250,
    },
  ];
}
