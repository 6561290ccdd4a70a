import { getEventListeners } from "node:events";
import { readdirSync } from "node:fs";
import { setImmediate as nextTurn } from "node:timers/promises";
import { getHeapCodeStatistics, getHeapStatistics, setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { Emitter } from "../packages/core/dist/index.js";
import { CheckFailed } from "./failure.js";

/** @import { House } from "./house.js" */
/** @typedef {Record<string, number>} Sample */

/**
 * How far each figure may rise. Requests in flight hold a few timers and listeners.
 * @type {Sample}
 */
const SLACK = { heapKb: 4096, timers: 8, listeners: 16, handles: 3 };
const WINDOW = 3;

/** Fails when a figure stays above its early level for `WINDOW` samples in a row. */
export class Flatness {
  /** @type {Sample[]} */
  #first = [];
  /** @type {Sample[]} */
  #last = [];

  /** The heap's highest level while the run was warming up. */
  #warmHeapKb = 0;

  /** Whether the early level is still being measured, or the last sample was too high. */
  get isUnsure() {
    const last = this.#last.at(-1) ?? {};
    const isHigh = Object.entries(this.levels).some(([name, [early]]) => last[name] > early + SLACK[name]);
    return this.#first.length < WINDOW || isHigh;
  }

  /** @param {Sample} sample */
  add(sample, isWarmingUp = false) {
    if (this.#first.length < WINDOW) this.#first.push(sample);
    if (isWarmingUp) this.#warmHeapKb = Math.max(this.#warmHeapKb, sample.heapKb);
    this.#last = [...this.#last, sample].slice(-WINDOW);
    for (const [name, [early, late]] of Object.entries(this.levels))
      if (late > early + SLACK[name]) throw new CheckFailed(name, `rose from ${early} to ${late}`);
  }

  /** For each figure, its highest value in the first samples and its lowest in the latest ones. */
  get levels() {
    /** @type {(samples: Sample[], name: string) => number[]} */
    const all = (samples, name) => samples.map((sample) => sample[name]);
    /** @param {string} name */
    const earlyOf = (name) => Math.max(...all(this.#first, name), name === "heapKb" ? this.#warmHeapKb : 0);
    /** @param {string} name */
    const levelsOf = (name) => [earlyOf(name), Math.min(...all(this.#last, name))];
    return Object.fromEntries(Object.keys(this.#first[0] ?? {}).map((name) => [name, levelsOf(name)]));
  }
}

/**
 * Wraps `method`, which adds a listener, to remember each object that it is called on. The references are weak, so
 * that this is no leak itself. Gives a function that counts the listeners of those objects.
 * @template {object} Target
 * @param {Target} prototype
 * @param {keyof Target & string} method
 * @param {(target: Target, name: string) => number} countOn
 */
function census(prototype, method, countOn) {
  /** @type {WeakMap<Target, Set<string>>} */
  const namesOf = new WeakMap();
  const add = /** @type {(name: string, ...rest: unknown[]) => unknown} */ (prototype[method]);
  /** @type {WeakRef<Target>[]} */
  let references = [];
  /** @type {(this: Target, name: string, ...rest: unknown[]) => unknown} */
  const addAndRemember = function (name, ...rest) {
    if (!namesOf.has(this)) {
      namesOf.set(this, new Set());
      references.push(new WeakRef(this));
    }
    namesOf.get(this)?.add(name);
    return add.call(this, name, ...rest);
  };
  Object.assign(prototype, { [method]: addAndRemember });
  return () => {
    references = references.filter((reference) => reference.deref());
    const targets = references.flatMap((reference) => reference.deref() ?? []);
    const counts = targets.flatMap((target) => [...(namesOf.get(target) ?? [])].map((name) => countOn(target, name)));
    return counts.reduce((sum, count) => sum + count, 0);
  };
}

/** @type {((house: House) => Promise<Sample>) | undefined} */
let sampler;

/** Call before anything listens. Gives a function that samples this process. */
export const watchProcess = () => (sampler ??= newSampler());

/** @returns {(house: House) => Promise<Sample>} */
function newSampler() {
  setFlagsFromString("--expose-gc");
  const collectGarbage = runInNewContext("gc");
  const onEmitters = census(Emitter.prototype, "on", (emitter, name) => emitter.listenerCount(name));
  const onSignals = census(EventTarget.prototype, "addEventListener", (...on) => getEventListeners(...on).length);
  return async ({ clock, network }) => {
    // A weak reference holds its target until the end of the turn that made it.
    await nextTurn();
    collectGarbage();
    // Compiled code is left out, with the tables that V8 keeps for it, because these grow as the run warms up.
    const { code_and_metadata_size, bytecode_and_metadata_size } = getHeapCodeStatistics();
    const heapBytes = getHeapStatistics().used_heap_size - code_and_metadata_size - bytecode_and_metadata_size;
    return {
      heapKb: Math.round(heapBytes / 1024),
      timers: clock.timerCount + process.getActiveResourcesInfo().filter((kind) => kind === "Timeout").length,
      listeners: onEmitters() + onSignals(),
      handles: readdirSync("/dev/fd").length + network.socketCount,
    };
  };
}
