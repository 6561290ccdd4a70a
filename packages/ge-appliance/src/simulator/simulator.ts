import { Emitter, InputError, quote, requireName, silentLogger, systemClock } from "@hvac/core";
import { isBroadcast, formatAddress } from "@hvac/gea2-framing";
import type { ByteStream } from "@hvac/transports";
import { MemoryCable } from "@hvac/transports/memory";
import { Board, type SimulatedAppliance } from "./board.js";
import type { Bus } from "./bus.js";
import { GEA2_BYSTANDERS, Gea2Bus } from "./gea2-bus.js";
import { FOREIGN_PUBLISHER, Gea3Bus } from "./gea3-bus.js";
import { checkFault, checkRange } from "./options.js";
import type { GeFaults, GeSimulatorOptions, SimulatedApplianceOptions } from "./options.js";
import { QUIRK_NAMES, type GeQuirks } from "./quirks.js";
import type { SimulatedRequest, SimulatedWrite, Surroundings } from "./surroundings.js";
import { Timeline } from "./timeline.js";

/** What reaches the simulated appliances. */
export interface GeSimulatorEvents {
  /** A request reached an appliance. With `otherTraffic`, those with `src` 0xBF are not the client's. */
  request: [request: SimulatedRequest];
  /** A write reached an appliance, whether or not it was accepted. */
  write: [write: SimulatedWrite];
  /** With `sideReads`, the side board at 0x23 has its answer, this long after it wanted to ask. */
  exchange: [tookMs: number];
}

/** The `latencyMs` that a real serial port declares. */
const SERIAL_ALLOWANCE_MS = 20;
const MAX_DELAY_MS = 60_000;

/** A GE appliance, the bus that it sits on, and the adapter through which a client sees that bus. */
export class GeSimulator extends Emitter<GeSimulatorEvents> implements SimulatedAppliance {
  readonly protocol: "gea2" | "gea3";
  /** Set unless `stream` was given. A client uses `cable.near`, which declares our `latencyMs`, but at least 20. */
  readonly cable: MemoryCable | undefined;
  readonly #stream: ByteStream;
  readonly #surroundings: Surroundings;
  readonly #bus: Bus;
  readonly #boards: Board[] = [];
  readonly #main: SimulatedAppliance;
  readonly #stopListening: () => void;

  /** Rejects with an `InputError` for a bad option, or with the stream's own error if it does not open. */
  static async start(options: GeSimulatorOptions): Promise<GeSimulator> {
    const simulator = new GeSimulator(options);
    try {
      await simulator.#stream.open();
      simulator.faults = options.faults ?? {};
    } catch (thrown) {
      await simulator.close();
      throw thrown;
    }
    return simulator;
  }

  private constructor(options: GeSimulatorOptions) {
    const { clock = systemClock, logger = silentLogger, random = Math.random } = options;
    const { latencyMs = 1, responseDelayMs = 5 } = options;
    super(logger);
    this.protocol = requireName("protocol", options.protocol, ["gea2", "gea3"]);
    checkRange("latencyMs", latencyMs, MAX_DELAY_MS);
    checkRange("responseDelayMs", responseDelayMs, MAX_DELAY_MS);
    if (options.stream) this.#stream = options.stream;
    else {
      this.cable = new MemoryCable({ clock, logger, latencyMs: Math.max(SERIAL_ALLOWANCE_MS, latencyMs) });
      this.#stream = this.cable.far;
    }
    const timeline = new Timeline(clock, latencyMs, (bytes) => this.#stream.write(bytes));
    this.#surroundings = {
      timeline,
      random,
      responseDelayMs,
      onRequest: (request) => this.emit("request", request),
      onWrite: (write) => this.emit("write", write),
      onExchange: (tookMs) => this.emit("exchange", tookMs),
      faults: {},
      quirks: {},
      online: true,
    };
    this.#bus = this.protocol === "gea2" ? new Gea2Bus(this.#surroundings) : new Gea3Bus(this.#surroundings);
    this.quirks = options.quirks ?? {};
    this.#main = this.addAppliance(options);
    this.#stopListening = this.#stream.on("data", (bytes) => timeline.enter(() => this.#bus.fromHost(bytes)));
  }

  get address(): number {
    return this.#main.address;
  }

  get erds(): ReadonlyMap<number, Uint8Array> {
    return this.#main.erds;
  }

  /** How long the bus has carried bytes; on GEA3, both directions added up. */
  get busyMs(): number {
    return this.#surroundings.timeline.enter(() => this.#bus.busyMs);
  }

  /** While false, no board receives or sends anything. A GEA2 adapter still echoes. */
  get online(): boolean {
    return this.#surroundings.online;
  }

  set online(online: boolean) {
    this.#surroundings.timeline.enter(() => (this.#surroundings.online = online));
  }

  /** Change its members or replace it, at any time. */
  get faults(): GeFaults {
    return this.#surroundings.faults;
  }

  set faults(faults: GeFaults) {
    this.#switch("faults", faults, checkFault);
  }

  /** Change its members or replace it, at any time. */
  get quirks(): GeQuirks {
    return this.#surroundings.quirks;
  }

  set quirks(quirks: GeQuirks) {
    this.#switch("quirks", quirks, (name) => requireName("quirk", name, QUIRK_NAMES));
  }

  setErd(erd: number, data: Uint8Array | string | null): void {
    this.#main.setErd(erd, data);
  }

  /** Puts a further appliance on the bus. It shares the quirks and faults. */
  addAppliance(options: SimulatedApplianceOptions): SimulatedAppliance {
    const gea3 = this.protocol === "gea3";
    const { address = gea3 ? 0xc0 : 0xa0 } = options;
    if (!Number.isInteger(address) || address < 0 || address > 0xff || isBroadcast(address))
      throw new InputError(`address must be a byte other than the broadcasts 0xF0 and 0xFF, not ${quote(address)}`);
    const taken = [...(gea3 ? [FOREIGN_PUBLISHER] : GEA2_BYSTANDERS), ...this.#boards.map((board) => board.address)];
    if (taken.includes(address))
      throw new InputError(`Another simulated board has the address ${formatAddress(address)}`);
    return this.#surroundings.timeline.enter(() => {
      const board = new Board(this.#surroundings, { ...options, address, gea3 });
      this.#boards.push(board);
      this.#bus.attach(board);
      return board;
    });
  }

  /** The boards keep their values and forget the rest. On GEA3 each announces that it has started. */
  reboot(): void {
    this.#surroundings.timeline.enter(() => this.#boards.forEach((board) => board.onRestart()));
  }

  /** Stops every timer and closes the device's end of the line. */
  async close(): Promise<void> {
    this.#stopListening();
    this.#surroundings.timeline.close();
    await this.#stream.close();
  }

  /** Stores faults or quirks behind a proxy that tells the bus of each change, as an idle bus would not notice one. */
  #switch(kind: "faults" | "quirks", switches: object, check: (name: string, value: unknown) => string): void {
    const change = (action: () => unknown): boolean =>
      this.#surroundings.timeline.enter(() => {
        action();
        this.#bus.switched();
        return true;
      });
    const checked = Object.fromEntries(Object.entries(switches).map(([name, value]) => [check(name, value), value]));
    const watched = new Proxy(checked, {
      set: (target, name, value) => change(() => Reflect.set(target, check(String(name), value), value)),
    });
    change(() => (this.#surroundings[kind] = watched));
  }
}
