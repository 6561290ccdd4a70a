import { setTimeout as sleep } from "node:timers/promises";
import { CheckFailed } from "./failure.js";

/** @import { DeviceHealth, State } from "../packages/hub/dist/index.js" */
/** @import { Broker } from "./broker.js" */
/** @import { Member } from "./members.js" */

export const HUB_NAME = "soak";
export const ROOT_TOPIC = `hvac/${HUB_NAME}`;

/**
 * Lists where an outlet's view of each device differs from the simulator's true state.
 * @param {Member[]} members
 * @param {(id: string) => { available: boolean, state: State, health?: DeviceHealth } | undefined} viewOf
 */
export function differences(members, viewOf) {
  return members.flatMap(({ id, read }) => {
    const view = viewOf(id);
    if (!view?.available) return [`${id} is not available (${view?.health?.lastError?.message ?? "no reason given"})`];
    const { state } = view;
    const wrong = Object.entries(read()).filter(([name, value]) => state[name] !== value);
    return wrong.map(([name, value]) => `${id} ${name} shows ${state[name]}, but is ${value}`);
  });
}

/**
 * Lists where the broker's retained messages differ from the simulators' true state.
 * @param {Member[]} members
 * @param {Broker} broker
 */
export async function retainedDifferences(members, broker) {
  const retained = await broker.retained(`${ROOT_TOPIC}/#`);
  if (retained.get(`${ROOT_TOPIC}/status`) !== "online") return ["the hub's status is not online"];
  return differences(members, (id) => ({
    available: retained.get(`${ROOT_TOPIC}/${id}/availability`) === "online",
    state: JSON.parse(retained.get(`${ROOT_TOPIC}/${id}/state`) ?? "{}"),
  }));
}

/**
 * Waits in real time until `problems()` gives none. Past `limitMs`, it fails the check named `check`.
 * @param {string} check
 * @param {number} limitMs
 * @param {() => string[] | Promise<string[]>} problems
 */
export async function eventually(check, limitMs, problems) {
  const endMs = performance.now() + limitMs;
  for (let pauseMs = 1; ; pauseMs = Math.min(250, pauseMs * 4)) {
    const found = await problems();
    if (found.length === 0) return;
    if (performance.now() > endMs) throw new CheckFailed(check, `after ${limitMs / 1000} s, ${found.join("; ")}`);
    await sleep(pauseMs);
  }
}
