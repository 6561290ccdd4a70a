import { setTimeout as sleep } from "node:timers/promises";
import { CheckFailed } from "./failure.js";

export const HUB_NAME = "soak";
export const ROOT_TOPIC = `hvac/${HUB_NAME}`;

/** Where `viewOf(id)`, an `{ available, state }`, differs from the devices' own state. */
export function differences(members, viewOf) {
  return members.flatMap(({ id, read }) => {
    const { available, state, health } = viewOf(id) ?? {};
    if (!available) return [`${id} is not available${health?.lastError ? ` (${health.lastError.message})` : ""}`];
    const wrong = Object.entries(read()).filter(([name, value]) => state?.[name] !== value);
    return wrong.map(([name, value]) => `${id} ${name} shows ${state?.[name]}, but is ${value}`);
  });
}

/** The same for what a new subscriber is told. */
export async function retainedDifferences(members, broker) {
  const retained = await broker.retained(`${ROOT_TOPIC}/#`);
  if (retained.get(`${ROOT_TOPIC}/status`) !== "online") return ["the hub's status is not online"];
  return differences(members, (id) => ({
    available: retained.get(`${ROOT_TOPIC}/${id}/availability`) === "online",
    state: JSON.parse(retained.get(`${ROOT_TOPIC}/${id}/state`) ?? "{}"),
  }));
}

/** Waits in real time until `problems()` gives none. */
export async function eventually(check, limitMs, problems) {
  const endMs = performance.now() + limitMs;
  for (let pauseMs = 1; ; pauseMs = Math.min(100, pauseMs * 2)) {
    const found = await problems();
    if (found.length === 0) return;
    if (performance.now() > endMs) throw new CheckFailed(check, `after ${limitMs / 1000} s, ${found.join("; ")}`);
    await sleep(pauseMs);
  }
}
