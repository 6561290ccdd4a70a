import { createHash } from "node:crypto";
import {
  ClosedError,
  Emitter,
  InputError,
  silentLogger,
  systemClock,
  toError,
  type Clock,
  type Logger,
} from "@hvac/core";
import type { Endpoint } from "@hvac/transports";
import { udpNetwork } from "@hvac/transports/udp";
import { normalizeMac, type Columns, type GreeRequest } from "../protocol/index.js";
import { FaultyNetwork } from "./faulty-network.js";
import { Hotspot, readWlan, type SimulatedWlan } from "./hotspot.js";
import { Listener } from "./listener.js";
import { checkOptions, type GreeFaults, type GreeSimulatorOptions, type SimulatedColumns } from "./options.js";
import type { GreeQuirks } from "./quirks.js";
import type { SimulatedCommand } from "./unit.js";
import { Firmware } from "./firmware.js";

/** The events of a `GreeSimulator`, with their arguments. */
export interface GreeSimulatorEvents {
  /** A request arrived and could be decrypted, whether or not it gets an answer. */
  request: [request: GreeRequest, from: Endpoint];
  /** A unit has received a command. */
  command: [command: SimulatedCommand];
  /** It was sent a Wi-Fi network and its password, whether or not its hotspot is open. */
  wlan: [wlan: SimulatedWlan, from: Endpoint];
}

const CRASH_MS = 10_000;
const DROP_CYCLE = { periodMs: 120_000, onlineMs: 90_000 };
const TRAILING_BYTES = Buffer.from("\0\0}\n");
const RET = Buffer.from('{"t":"ret","r":200}');
const STRAY_DATAGRAMS = [new Uint8Array(), Buffer.from('{"t":"hello","product":"dehumidifier"}')];

const digest = (text: string): string => createHash("sha256").update(text).digest("hex");

function replaceContents<T extends object>(target: T, contents: T): void {
  const copy = { ...contents };
  for (const name of Object.keys(target)) Reflect.deleteProperty(target, name);
  Object.assign(target, copy);
}

/** A GREE Wi-Fi module and the units behind it, speaking the wire protocol. */
export class GreeSimulator extends Emitter<GreeSimulatorEvents> {
  readonly #clock: Clock;
  readonly #logger: Logger;
  readonly #quirks: GreeQuirks;
  readonly #watchedQuirks: GreeQuirks;
  readonly #faults: GreeFaults;
  readonly #network: FaultyNetwork;
  readonly #listener: Listener;
  readonly #hotspot: Hotspot;
  readonly #startMs: number;
  // Made once the port is known, as the default MAC depends on it.
  #module!: Firmware;
  #online = false;
  #closed = false;
  #crashedUntilMs = -Infinity;
  #dropCount = 0;

  private constructor(options: GreeSimulatorOptions) {
    super(options.logger ?? silentLogger);
    this.#quirks = checkOptions(options);
    this.#logger = options.logger ?? silentLogger;
    this.#clock = options.clock ?? systemClock;
    this.#startMs = this.#clock.nowMs();
    this.#hotspot = new Hotspot(this.#clock, options.hotspot ?? false);
    this.#faults = { ...options.faults };
    this.#network = new FaultyNetwork(this.#clock, this.#faults, options.random ?? Math.random);
    const local = { address: options.address ?? "127.0.0.1", port: options.port ?? 0 };
    this.#listener = new Listener(options.network ?? udpNetwork, local, (data, from) => this.#receive(data, from));
    // The other quirks are read at each request. `portClosed` must close the socket as soon as it is set, so changes
    // are watched.
    this.#watchedQuirks = new Proxy(this.#quirks, {
      set: (quirks, name, value) => this.#syncPort(Reflect.set(quirks, name, value)),
      deleteProperty: (quirks, name) => this.#syncPort(Reflect.deleteProperty(quirks, name)),
    });
  }

  /** Starts listening. Rejects with an `InputError` for a bad option, or with `ADDRESS_IN_USE`. */
  static async start(options: GreeSimulatorOptions = {}): Promise<GreeSimulator> {
    const simulator = new GreeSimulator(options);
    try {
      await simulator.#boot(options);
    } catch (thrown) {
      await simulator.close();
      throw thrown;
    }
    return simulator;
  }

  /** The address that it listens on. */
  get address(): string {
    return this.#listener.local.address;
  }

  /** The UDP port that it listens on. */
  get port(): number {
    return this.#listener.local.port;
  }

  /** `gree://host:port`. When listening on every address, the host is 127.0.0.1. */
  get url(): string {
    return `gree://${this.address === "0.0.0.0" ? "127.0.0.1" : this.address}:${this.port}`;
  }

  /** The Wi-Fi module's MAC. */
  get mac(): string {
    return this.#module.mac;
  }

  /** The name in its scan reply, which a client can change. */
  get name(): string {
    return this.#module.name;
  }

  /** Whether its hotspot is still open. It closes 10 s after a `wlan` message, and the unit keeps its address. */
  get hotspot(): boolean {
    return this.#hotspot.open;
  }

  /** How many datagrams have passed to and from it while it was online, the lost ones included. */
  get datagramCount(): number {
    return this.#network.count;
  }

  /** The device key that a bind gives out. */
  get key(): string {
    return this.#module.key;
  }

  /** Empty unless this is a gateway or a zone controller. */
  get subMacs(): readonly string[] {
    return this.#module.subMacs;
  }

  /** A copy of the true state, even while status replies lag. Behind a gateway, that of the first unit. */
  get columns(): Columns {
    return this.#module.units.get().columns;
  }

  /** Change single fields or assign a whole object, at any time. */
  get faults(): GreeFaults {
    return this.#faults;
  }

  set faults(faults: GreeFaults) {
    checkOptions({ faults });
    replaceContents(this.#faults, faults);
  }

  /** Change single switches or assign a whole object, at any time. */
  get quirks(): GreeQuirks {
    return this.#watchedQuirks;
  }

  set quirks(quirks: GreeQuirks) {
    replaceContents(this.#quirks, checkOptions({ quirks }));
    this.#syncPort(true);
  }

  /** Set it to false for silence, as when the Wi-Fi is down. The room carries on. */
  get online(): boolean {
    return this.#online;
  }

  set online(online: boolean) {
    this.#online = online;
    if (!online) this.#forgetClients();
  }

  /** As `columns`, for one unit behind a gateway. */
  columnsOf(subMac: string): Columns {
    return this.#module.units.get(subMac).columns;
  }

  /** Changes a unit as its remote control would: no client is told. Sensors can be set too. Default: the first unit. */
  setColumns(values: SimulatedColumns, subMac?: string): void {
    checkOptions({ columns: values });
    this.#module.units.get(subMac).set(values);
  }

  /**
   * Loses exactly these of the datagrams to come, counting requests and replies together: 1 is the next request, and 2
   * its reply. It replaces the positions of an earlier call.
   */
  loseDatagrams(...positions: number[]): void {
    const bad = positions.find((position) => !Number.isInteger(position) || position < 1);
    if (bad !== undefined) throw new InputError(`A datagram's position is a whole number from 1, not ${bad}`);
    this.#network.lose(positions);
  }

  /** Drops the replies in flight and comes back online with its settings, and with a new key or address if given. */
  async reboot({ key, address }: { key?: string; address?: string } = {}): Promise<void> {
    if (this.#closed) throw new ClosedError("The simulator");
    checkOptions({ address });
    if (key !== undefined) this.#module.key = key;
    this.#forgetClients();
    this.#online = true;
    this.#crashedUntilMs = -Infinity;
    await this.#listener.listen(!this.#quirks.portClosed, address);
  }

  /** Frees the socket and every timer. Safe to call twice. */
  close(): Promise<void> {
    this.#closed = true;
    this.#network.dropInFlight();
    return this.#listener.close();
  }

  async #boot(options: GreeSimulatorOptions): Promise<void> {
    await this.#listener.listen(true);
    // A MAC that starts with 02 is locally administered, so it can be no real device's.
    const mac = normalizeMac(options.mac ?? `02${digest(this.url).slice(0, 10)}`);
    this.#module = new Firmware(mac, options.key ?? digest(mac).slice(0, 16), options, {
      clock: this.#clock,
      quirks: this.#quirks,
      faults: this.#faults,
      onCommand: (command) => this.emit("command", command),
      onCrash: () => {
        this.#crashedUntilMs = this.#clock.nowMs() + CRASH_MS;
        this.#forgetClients();
      },
    });
    await this.#listener.listen(!this.#quirks.portClosed);
    this.#online = true;
  }

  #syncPort(changed: boolean): boolean {
    if (changed && !this.#closed) {
      this.#listener.listen(!this.#quirks.portClosed).catch((thrown: unknown) => {
        this.#logger.error(`The simulator could not open its port: ${toError(thrown).message}`);
      });
    }
    return changed;
  }

  #forgetClients(): void {
    this.#network.dropInFlight();
    this.#module.bound = false;
  }

  #isUp(): boolean {
    return this.#online && !this.#closed && this.#clock.nowMs() >= this.#crashedUntilMs;
  }

  #hasDroppedOff(): boolean {
    const upMs = this.#clock.nowMs() - this.#startMs;
    const dropCount = Math.floor(upMs / DROP_CYCLE.periodMs);
    if (dropCount !== this.#dropCount) this.#forgetClients();
    this.#dropCount = dropCount;
    return upMs % DROP_CYCLE.periodMs >= DROP_CYCLE.onlineMs;
  }

  #receive(data: Uint8Array, from: Endpoint): void {
    if (!this.#isUp() || (this.#quirks.dropsOffline && this.#hasDroppedOff()) || this.#network.loses()) return;
    const request = this.#module.decode(data);
    if (request.kind === "ignored") {
      const wlan = readWlan(data);
      if (wlan) this.#join(wlan, from);
      return;
    }
    this.emit("request", request, from);
    if (this.hotspot && request.kind !== "scan") return;
    this.#reply(this.#module.answer(request), from, request.kind === "scan");
  }

  #join(wlan: SimulatedWlan, from: Endpoint): void {
    this.emit("wlan", wlan, from);
    if (!this.hotspot) return;
    this.#hotspot.join();
    if (!this.#quirks.joinsSilently) this.#reply(RET, from, false);
  }

  #reply(reply: Uint8Array | undefined, to: Endpoint, isScanReply: boolean): void {
    // A listener may have closed the simulator or taken it offline.
    if (!reply || !this.#isUp()) return;
    const { strayDatagrams, trailingBytes } = this.#quirks;
    const datagrams: Uint8Array[] = strayDatagrams ? [...STRAY_DATAGRAMS] : [];
    datagrams.push(trailingBytes ? Buffer.concat([reply, TRAILING_BYTES]) : reply);
    for (const datagram of datagrams) {
      this.#network.carry(datagram, isScanReply, (bytes) => this.#listener.send(bytes, to));
    }
  }
}
