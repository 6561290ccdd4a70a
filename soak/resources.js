import { getEventListeners } from "node:events";
import { readdirSync } from "node:fs";
import { setImmediate as nextTurn } from "node:timers/promises";
import { getHeapSpaceStatistics, setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { Emitter } from "../packages/core/dist/index.js";
import { CheckFailed } from "./failure.js";

/** How far each may rise. Requests in flight hold a few timers and listeners. */
const SLACK = { heapKb: 4096, timers: 8, listeners: 16, handles: 3 };
const WINDOW = 3;

/** Fails when a figure stays above its early level for `WINDOW` samples in a row. */
export class Flatness {
  #first = [];
  #last = [];

  add(sample) {
    if (this.#first.length < WINDOW) this.#first.push(sample);
    this.#last = [...this.#last, sample].slice(-WINDOW);
    for (const [name, [early, late]] of Object.entries(this.levels))
      if (late > early + SLACK[name]) throw new CheckFailed(name, `rose from ${early} to ${late}`);
  }

  /** By figure: the most of the first samples, and the least of the latest. */
  get levels() {
    const all = (samples, name) => samples.map((sample) => sample[name]);
    const levelsOf = (name) => [Math.max(...all(this.#first, name)), Math.min(...all(this.#last, name))];
    return Object.fromEntries(Object.keys(this.#first[0] ?? {}).map((name) => [name, levelsOf(name)]));
  }
}

/** Notes, weakly, every object that `method` adds a listener to. Gives a function that counts their listeners. */
function census(prototype, method, countOn) {
  const namesOf = new WeakMap();
  const add = prototype[method];
  let references = [];
  prototype[method] = function (name, ...rest) {
    if (!namesOf.has(this)) {
      namesOf.set(this, new Set());
      references.push(new WeakRef(this));
    }
    namesOf.get(this).add(name);
    return add.call(this, name, ...rest);
  };
  return () => {
    references = references.filter((reference) => reference.deref());
    const targets = references.map((reference) => reference.deref());
    const counts = targets.flatMap((target) => [...namesOf.get(target)].map((name) => countOn(target, name)));
    return counts.reduce((sum, count) => sum + count, 0);
  };
}

/** Call before anything listens. Gives a function that samples this process. */
export function watchProcess() {
  setFlagsFromString("--expose-gc");
  const collectGarbage = runInNewContext("gc");
  const onEmitters = census(Emitter.prototype, "on", (emitter, name) => emitter.listenerCount(name));
  const onSignals = census(EventTarget.prototype, "addEventListener", (...on) => getEventListeners(...on).length);
  return async ({ clock, network }) => {
    // A weak reference holds its target until the end of the turn that made it.
    await nextTurn();
    collectGarbage();
    // Compiled code grows as the run warms up.
    const spaces = getHeapSpaceStatistics().filter(({ space_name }) => !space_name.startsWith("code"));
    return {
      heapKb: Math.round(spaces.reduce((sum, { space_used_size }) => sum + space_used_size, 0) / 1024),
      timers: clock.timerCount + process.getActiveResourcesInfo().filter((kind) => kind === "Timeout").length,
      listeners: onEmitters() + onSignals(),
      handles: readdirSync("/dev/fd").length + network.socketCount,
    };
  };
}
