/** Stops the hub alone, in simulated time: its timers and its input wait, while the devices go on. */
export class Freezer {
  /** The clock to give the hub. */
  clock;
  #world;
  /** While frozen, the work that waits. */
  #backlog;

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

  /** Wraps a way into the hub. While it is frozen, calls wait as they would in a socket. */
  input(listener) {
    return (...args) => this.#run("input", () => listener?.(...args));
  }

  network(network) {
    return {
      open: ({ onMessage, onError, ...options }) =>
        network.open({ ...options, onMessage: this.input(onMessage), onError: this.input(onError) }),
      resolve: (host) => network.resolve(host),
      broadcastAddresses: () => network.broadcastAddresses(),
    };
  }

  peripheral(unit) {
    return {
      mtu: unit.mtu,
      characteristics: unit.characteristics,
      get advertisement() {
        return unit.advertisement;
      },
      accept: ({ notify, drop }) => unit.accept({ notify: this.input(notify), drop: this.input(drop) }),
    };
  }

  freeze() {
    this.#backlog = { timers: [], input: [] };
  }

  /** A process that wakes may turn to its timers or to its sockets first. */
  async thaw(timersFirst) {
    const { timers, input } = this.#backlog;
    while (timers.length + input.length > 0) {
      const [first, second] = timersFirst ? [timers, input] : [input, timers];
      (first.shift() ?? second.shift())();
      await this.#world.advance(0);
    }
    this.#backlog = undefined;
  }

  #run(kind, work) {
    if (this.#backlog) this.#backlog[kind].push(work);
    else work();
  }
}
