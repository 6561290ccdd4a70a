/** @import { Clock } from "../packages/core/dist/index.js" */
/** @import { DatagramNetwork, GattPeripheral } from "../packages/transports/dist/index.js" */
/** @import { SoakClock } from "./clock.js" */

/** Stops the hub alone, in simulated time: its timers and its input wait, while the devices go on. */
export class Freezer {
  /**
   * The clock to give the hub.
   * @type {Clock}
   */
  clock;
  #world;
  /**
   * While frozen, the work that waits.
   * @type {Record<"timers" | "input", (() => unknown)[]> | undefined}
   */
  #backlog;

  /** @param {SoakClock} world */
  constructor(world) {
    this.#world = world;
    this.clock = {
      nowMs: () => world.nowMs(),
      wallMs: () => world.wallMs(),
      after: (delayMs, callback) => {
        let isCancelled = false;
        const timer = world.after(delayMs, () => this.#run("timers", () => isCancelled || callback()));
        return { cancel: () => ((isCancelled = true), timer.cancel()) };
      },
    };
  }

  /**
   * Wraps a listener of the hub's. While the hub is frozen, calls to it wait, as data would in a socket.
   * @template {unknown[]} Args
   * @param {((...args: Args) => unknown) | undefined} listener
   * @returns {(...args: Args) => void}
   */
  input(listener) {
    return (...args) => this.#run("input", () => listener?.(...args));
  }

  /**
   * @param {DatagramNetwork} network
   * @returns {DatagramNetwork}
   */
  network(network) {
    return {
      open: ({ onMessage, onError, ...options }) =>
        network.open({ ...options, onMessage: this.input(onMessage), onError: this.input(onError) }),
      resolve: (host) => network.resolve(host),
      broadcastAddresses: () => network.broadcastAddresses(),
    };
  }

  /**
   * @param {GattPeripheral} unit
   * @returns {GattPeripheral & { connections: number }}
   */
  peripheral(unit) {
    const wrapped = {
      connections: 0,
      mtu: unit.mtu,
      characteristics: unit.characteristics,
      get advertisement() {
        return unit.advertisement;
      },
      /** @type {GattPeripheral["accept"]} */
      accept: ({ notify, drop }) => {
        wrapped.connections++;
        return unit.accept({ notify: this.input(notify), drop: this.input(drop) });
      },
    };
    return wrapped;
  }

  freeze() {
    this.#backlog = { timers: [], input: [] };
  }

  /**
   * A process that wakes may turn to its timers or to its sockets first.
   * @param {boolean} timersFirst
   */
  async thaw(timersFirst) {
    const { timers, input } = this.#backlog ?? { timers: [], input: [] };
    while (timers.length + input.length > 0) {
      const [first, second] = timersFirst ? [timers, input] : [input, timers];
      (first.shift() ?? second.shift())?.();
      await this.#world.advance(0);
    }
    this.#backlog = undefined;
  }

  /**
   * @param {"timers" | "input"} kind
   * @param {() => unknown} work
   */
  #run(kind, work) {
    if (this.#backlog) this.#backlog[kind].push(work);
    else work();
  }
}
