import { FakeClock, seededRandom } from "@hvac/core/testing";
import { MemoryRadio } from "@hvac/transports/memory";
import { expect, onTestFinished } from "vitest";
import { VmiClient, type VmiClientOptions } from "../src/index.js";
import { VmiSimulator, type VmiSimulatorOptions } from "../src/simulator/index.js";

/** A client and a unit on a fake clock. Afterwards, checks that closing left no link or timer. */
export function rig(unitOptions: VmiSimulatorOptions = {}, options: Partial<VmiClientOptions> = {}, wallMs?: number) {
  const clock = new FakeClock(wallMs);
  const unit = new VmiSimulator({ clock, random: seededRandom(1), ...unitOptions });
  const central = new MemoryRadio([unit], { clock });
  const client = new VmiClient({ device: unit.address, central, clock, random: seededRandom(2), ...options });
  const sent: string[] = [];
  const states: string[] = [];
  const failures: string[] = [];
  unit.on("command", ({ name }) => sent.push(name));
  client.on("connectionState", (state) => states.push(state));
  client.on("failure", ({ code }) => failures.push(code));
  onTestFinished(async () => {
    await clock.run(client.close());
    expect({ connected: unit.connected, timers: clock.timerCount }).toEqual({ connected: false, timers: 0 });
  });
  const run = <T>(promise: Promise<T>) => clock.run(promise);
  /** Gives the next command called `name`, and no other, these faults. */
  const spoil = (name: string, faults: VmiSimulator["faults"]) => {
    let isDone = false;
    const off = unit.on("command", (command) => {
      unit.faults = !isDone && command.name === name ? faults : {};
      if (isDone) off();
      isDone ||= command.name === name;
    });
  };
  return { clock, unit, central, client, sent, states, failures, run, spoil };
}

export async function connected(...options: Parameters<typeof rig>) {
  const parts = rig(...options);
  await parts.run(parts.client.connect());
  parts.sent.length = parts.states.length = 0;
  return parts;
}

export async function collect<T>(items: AsyncIterable<T>) {
  const all: T[] = [];
  for await (const item of items) all.push(item);
  return all;
}
