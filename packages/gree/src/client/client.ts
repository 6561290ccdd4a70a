/*
 * A map of the client. GREE's protocol has no request ids, and a unit may acknowledge a command and then lag or ignore
 * it. So one request is in flight at a time, and a command has worked only once a later read shows it.
 *
 * The folders go by how long their objects live. Each of the first three uses only those listed below it.
 *
 *   connection/  From a unit's first state to its loss. The Supervisor makes attempts (connect.ts). Each one that
 *                succeeds gives a Connection, which polls and passes what it reads to the Unit.
 *   unit/        As long as the client. The Unit has the state and the session. Its CommandQueue merges, paces and
 *                sends calls, and Confirmations judges them by the reads that follow.
 *   module/      While any client uses a Wi-Fi module; a gateway's units share one. It has the socket, the handshake
 *                that gives a Binding (key and cipher), and the RequestScheduler. Others use it by a ModuleHandle.
 *   discovery/   One search of the network.
 *
 * A command goes: set() → CommandQueue → ModuleHandle → the unit's `res` → Poller → Unit.absorb → Confirmations.
 * The Unit's Product says which profile applies. A Versati's mode goes as three such commands (unit/power-cycle.ts).
 * A session (session.ts) is what a caller stores between runs. Events (events.ts) go up through one `emit` function.
 */
import {
  abortable,
  ClosedError,
  Emitter,
  InputError,
  LinkMeter,
  throwIfAborted,
  type CallOptions,
  type DeviceClient,
  type HvacError,
  type LinkStats,
  type Property,
  type State,
} from "@hvac/core";
import { writeProfile } from "../profiles/index.js";
import {
  changesToColumns,
  GREE_PROPERTIES,
  parseChanges,
  validate,
  type GreeChanges,
  type GreeState,
  type ValidationResult,
} from "../properties/index.js";
import type { Columns, ColumnValue } from "../protocol/index.js";
import type { Connection } from "./connection/connection.js";
import { Supervisor } from "./connection/supervisor.js";
import { maySwitchOff, UnreadSwitchOff } from "./connection/unread-unit.js";
import { offline, rawOnly } from "./errors.js";
import type { ConnectionState, Emit, GreeClientEvents } from "./events.js";
import { toSettings, type GreeClientOptions, type Settings } from "./options.js";
import { profileOf, type GreeInfo, type GreeSession } from "./session.js";
import { encodeCalls, switchesOff } from "./unit/batch.js";
import type { Hold } from "./unit/budget.js";
import type { SetResult } from "./unit/call.js";
import { namesOtherProduct, planChanges, remarksOn, type Plan } from "./unit/plan.js";
import { sendSingly } from "./unit/singly.js";
import { Unit } from "./unit/unit.js";
import { checkColumnNames, rawWrite, type Write } from "./unit/writes.js";

/** The options of one `writeColumns` or `set` call. */
export interface WriteOptions extends CallOptions {
  /** Wait until a read shows the values. With false, resolve when the unit acknowledges them. Default true. */
  confirm?: boolean;
  /** Nothing is sent or resent after this time, on the scale of `Clock.nowMs()`. Default: no limit. */
  sendByMs?: number;
  /** Called when the unit acknowledges the command or its resends have ended, before it is read back. */
  onDelivered?: () => void;
}

/** The options of one `set` call. */
export interface SetOptions extends WriteOptions {
  /** Ask the unit not to beep. Default: the client's option. */
  silent?: boolean;
}

/** A `DeviceClient` for one GREE unit, alone or behind a gateway. It does nothing until `connect()` or `start()`. */
export class GreeClient extends Emitter<GreeClientEvents> {
  readonly #settings: Settings;
  readonly #meter = new LinkMeter();
  readonly #unit: Unit;
  readonly #supervisor: Supervisor;
  readonly #unreadOff: UnreadSwitchOff;
  #closing = false;

  /** Throws an `InputError` for bad options. */
  constructor(options: GreeClientOptions) {
    const settings = toSettings(options, ["session", "random", "expectedMac"]);
    super(settings.logger);
    const emit: Emit = this.emit.bind(this);
    this.#settings = settings;
    this.#unreadOff = new UnreadSwitchOff(settings, this.#meter);
    this.#unit = new Unit(settings, options.session, emit);
    this.#supervisor = new Supervisor(settings, this.#meter, this.#unit, emit, options);
    this.on("unreadUnit", () => {
      const { unread } = this.#supervisor;
      if (unread) this.#unit.powerCycle.noteUnread(unread.session.mac, (stop) => this.#unreadOff.restore(unread, stop));
    });
  }

  /** Whether the unit is connected, so that `state` is current and commands can be sent. */
  get available(): boolean {
    return this.#supervisor.state === "connected";
  }

  /** Where the client is in connecting to the unit. */
  get connectionState(): ConnectionState {
    return this.#supervisor.state;
  }

  /** Why the last attempt failed or the connection was lost. `undefined` while connected. */
  get lastError(): HvacError | undefined {
    return this.#supervisor.lastError;
  }

  /**
   * What the unit last reported, except that a value which is being set already shows as asked for (see `unconfirmed`).
   * On products other than air conditioners and dehumidifiers, every value is `null`: see `values`.
   */
  get state(): GreeState {
    return this.#unit.state.shown;
  }

  /** Like `state`, but with only what the unit itself has reported. */
  get reportedState(): GreeState {
    return this.#unit.state.reported;
  }

  /** The names in `state` whose values no read has shown yet. */
  get unconfirmed(): readonly (keyof GreeState)[] {
    return this.#unit.state.unconfirmed;
  }

  /**
   * What a product other than an air conditioner reports and takes, with the limits that hold for this unit. It is the
   * same array until one of them changes. Empty for the profiles `airConditioner` (see `GREE_PROPERTIES`) and `raw`.
   */
  get properties(): readonly Property[] {
    return this.#unit.product.properties;
  }

  /** What the unit last reported for each of `properties`. The `change` event tells when either differs. */
  get values(): State {
    return this.#unit.product.values;
  }

  /** The columns that each poll of this product reads. */
  get regularColumns(): readonly string[] {
    return this.#unit.product.requests.flat();
  }

  /** The raw values behind `reportedState`. */
  get columns(): Columns {
    return this.#unit.state.columns;
  }

  /** What the unit says about itself. `null` until the first connection, and kept through an outage. */
  get info(): GreeInfo | null {
    return this.#unit.info;
  }

  /**
   * A unit that answers the bind or the scan but gives no state, or else `null`. The client is not connected to it, yet
   * `set` can still switch it off, unless it is a Versati, a water heater or an unknown product.
   */
  get unreadUnit(): GreeInfo | null {
    return this.#supervisor.unreadInfo;
  }

  /** The `settleMs` option, or its default for this unit. */
  get settleMs(): number {
    return this.#settings.settleMs;
  }

  /** Counts and timings of the requests sent so far. */
  get stats(): LinkStats {
    return this.#meter.stats;
  }

  /**
   * Resolves at the first state; the client then polls and reconnects until `close()`. Rejects with the code
   * `PORT_REFUSED`, `NO_REPLY`, `BIND_FAILED`, `HOST_NOT_FOUND`, `UNREACHABLE`, `WRONG_DEVICE` or `IS_GATEWAY`, leaves
   * nothing running, and can be called again.
   */
  connect({ signal }: CallOptions = {}): Promise<void> {
    return this.#supervisor.connect(signal);
  }

  /** Returns at once, and tries to connect until `close()`. Each failed attempt gives a `failure` event. */
  start(): void {
    this.#supervisor.start();
  }

  /**
   * Frees the socket and every timer. Pending calls reject with `ClosedError`. A Versati that is off for a change of
   * mode is first switched on again, which takes 6.5 s at most with the default options.
   */
  async close(): Promise<void> {
    this.#closing = true;
    const restoring = this.#unit.powerCycle.close();
    if (restoring) await restoring;
    await Promise.all([this.#supervisor.close(), this.#unreadOff.close()]);
  }

  /** What to pass as the option `session` next time, or `null` if nothing is known. It holds the key. */
  exportSession(): GreeSession | null {
    return structuredClone(this.#unit.session) ?? null;
  }

  /** Resolves once the optional columns, such as the outdoor temperature, have been tried. */
  async extrasRead({ signal }: CallOptions = {}): Promise<void> {
    return abortable(this.#connected(signal).extrasRead, signal);
  }

  /** Polls now, or as soon as a second has passed since the last poll. */
  async refresh({ signal }: CallOptions = {}): Promise<GreeState> {
    await abortable(this.#connected(signal).refresh(), signal);
    return this.state;
  }

  /**
   * Reads these properties, optional ones too, with requests that are sent after this call. Unlike `refresh`, it never
   * accepts a reply that could be a late answer to an earlier request. It asks again instead, and rejects with
   * `UnconfirmedError` if no reply is certainly new.
   */
  reread(names: readonly (keyof GreeState)[], input?: CallOptions): Promise<GreeState>;
  /** The same for the names in `properties`. */
  reread(properties: readonly string[], input?: CallOptions): Promise<State>;
  async reread(names: readonly string[], { signal }: CallOptions = {}): Promise<State> {
    const { product } = this.#unit;
    const columns = product.profile
      ? product.profile.fields.filter(({ name }) => names.includes(name)).flatMap((field) => field.columns)
      : GREE_PROPERTIES.filter(({ name }) => names.includes(name)).map(({ column }) => column);
    const readings = await abortable(this.#connected(signal).readFresh([...new Set(columns)]), signal);
    for (const reading of readings) this.#unit.absorb(reading);
    if (product.name === "dehumidifier") return { ...this.reportedState, ...this.values };
    return product.properties.length > 0 ? this.values : this.reportedState;
  }

  /** Throws the `InputError` that `set` would, and sends nothing. */
  check(changes: GreeChanges): void;
  /** The same for the names in `properties`. */
  check(values: State): void;
  check(changes: GreeChanges | State): void {
    const write = this.#plan(changes).prepare(this.#unit.intendedColumns);
    const { silent, subMac } = this.#settings;
    const { connection } = this.#supervisor;
    const part = { write, silent };
    if (connection) encodeCalls(connection.handle.binding, [part], subMac);
  }

  /** Why `set` would hold these changes back now and until when, or `undefined` if it would not. */
  hold(changes: GreeChanges): Hold | undefined;
  /** The same for the names in `properties`. */
  hold(values: State): Hold | undefined;
  hold(changes: GreeChanges | State): Hold | undefined {
    const { product, commands, intendedColumns } = this.#unit;
    if (product.profile) return commands.hold(writeProfile(product.profile, { ...changes }, intendedColumns));
    const { power, mode } = parseChanges(changes, this.#settings, this.state);
    return commands.hold(changesToColumns({ power, mode }));
  }

  /** Judges changes against `state`, whatever the `validation` option, and sends nothing. Throws for bad input. */
  validate(changes: GreeChanges): ValidationResult {
    return validate(changes, this.state, this.#settings);
  }

  /**
   * Resolves when a later read shows the values. Rejects with:
   * - `InputError` (also with the codes `VALIDATION_FAILED` and `RAW_ONLY`) or `OFFLINE` or `EXPIRED`: nothing was sent;
   * - `RefusedError` or `NotAppliedError`: the unit did not take it;
   * - `NoReplyError` or `UnconfirmedError`: it may or may not have;
   * - the code `SUPERSEDED`: a newer call replaced one of the values.
   *
   * The error's `applied` lists the names that did hold.
   */
  set(changes: GreeChanges, options?: SetOptions): Promise<SetResult>;
  /**
   * The same for the names in `properties`. A Versati is switched off for a change of mode, and on again whatever
   * happens. If that fails, the code is `POWER_NOT_RESTORED`, and the client keeps trying.
   */
  set(values: State, options?: SetOptions): Promise<SetResult>;
  async set(changes: GreeChanges | State, options: SetOptions = {}): Promise<SetResult> {
    const { signal, sendByMs, onDelivered, confirm = true } = options;
    const unit = this.#unit;
    const plan = this.#plan(changes);
    const { parsed, prepare } = plan;
    const base = unit.intendedColumns;
    const write = prepare(base);
    // Only an air conditioner is known to take the flags that stop the beep.
    const silent = unit.isAirConditioner && (options.silent ?? this.#settings.silent);
    unit.powerCycle.noteCommand(write, options);
    const { unread } = this.#supervisor;
    if (unread && parsed.power === false) {
      const profile = profileOf(unread.session);
      if (profile === "raw") throw rawOnly();
      const how = { signal, sendByMs, silent: silent && profile === "airConditioner" };
      if (maySwitchOff(unread)) return this.#unreadOff.send(unread, Object.keys(parsed), how);
    }
    const connection = this.#connected(signal);
    if (parsed.power !== undefined) this.#unreadOff.supersede();
    const warnings = [...plan.warnings, ...remarksOn(plan, write, base)];
    const call = { prepare, silent, confirm, signal, sendByMs, onDelivered, warnings };
    const { profile } = unit.product;
    return profile?.writesSingly ? sendSingly(unit, profile, connection, call) : unit.commands.add(connection, call);
  }

  /** Reads any columns, in as many requests as it takes. Those without a value are left out. */
  async readColumns(names: readonly string[], { signal }: CallOptions = {}): Promise<Record<string, ColumnValue>> {
    const checked = checkColumnNames(names);
    const reading = await abortable(this.#connected(signal).read(checked), signal);
    return { ...reading.values };
  }

  /**
   * Writes exactly these columns: no related ones are added, and the mode is not checked. Pacing, results and errors
   * are those of `set`.
   */
  async writeColumns(
    values: Columns,
    { signal, sendByMs, onDelivered, confirm = true }: WriteOptions = {},
  ): Promise<SetResult> {
    const write = rawWrite(values);
    this.#unit.powerCycle.noteCommand(write, { signal, sendByMs });
    const { unread } = this.#supervisor;
    if (unread && switchesOff(write.columns)) {
      return this.#unreadOff.send(unread, Object.keys(write.columns), { signal, sendByMs, silent: false });
    }
    const connection = this.#connected(signal);
    const prepare = (): Write => {
      const mode = Number(write.columns.Mod);
      if (this.#unit.isAirConditioner && mode >= 5 && mode <= 8) {
        throw new InputError(`Mod ${mode} can upset an air conditioner, and is never sent. Allowed: 0 to 4.`);
      }
      return write;
    };
    if (write.columns.Pow !== undefined) this.#unreadOff.supersede();
    const call = { prepare, silent: false, confirm, signal, sendByMs, onDelivered, warnings: [] };
    return this.#unit.commands.add(connection, call);
  }

  #plan(changes: unknown): Plan {
    // Until the product is known, a name that only another product has is no mistake of the caller's.
    if (!this.info && this.#unit.isAirConditioner && namesOtherProduct(changes)) this.#connected(undefined);
    return planChanges(changes, this.#unit, this.#settings);
  }

  #connected(signal: AbortSignal | undefined): Connection {
    if (this.#closing) throw new ClosedError("The GREE client");
    throwIfAborted(signal);
    const { connection, lastError } = this.#supervisor;
    if (!connection) throw offline(this.#settings.host, lastError);
    return connection;
  }
}

// The same check as `implements`, which would change the class's released line in the API report.
GreeClient satisfies new (options: GreeClientOptions) => DeviceClient<GreeChanges>;
