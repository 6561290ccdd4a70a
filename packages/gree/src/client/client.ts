import {
  abortable,
  Emitter,
  InputError,
  LinkMeter,
  quote,
  throwIfAborted,
  type CallOptions,
  type HvacError,
  type LinkStats,
  type NotAppliedError,
} from "@hvac/core";
import {
  changesToColumns,
  GREE_PROPERTIES,
  parseChanges,
  validate,
  type GreeChanges,
  type GreeState,
  type ValidationResult,
} from "../properties/index.js";
import { normalizeMac, type Columns, type ColumnValue } from "../protocol/index.js";
import { encodeCalls, switchesOff } from "./batch.js";
import type { Hold } from "./budget.js";
import type { SetResult } from "./call.js";
import type { CallRequest } from "./commands.js";
import type { Connection } from "./connection.js";
import { offline } from "./failures.js";
import { readFresh } from "./fresh-read.js";
import { toSettings, type GreeClientOptions, type Settings } from "./options.js";
import { infoOf, productOf, type GreeInfo, type GreeSession } from "./session.js";
import { Supervisor, type ConnectionState } from "./supervisor.js";
import { Unit } from "./unit.js";
import { UnreadSwitchOff } from "./unread-unit.js";
import { checkColumnNames, propertyWrite, rawWrite, type Write } from "./writes.js";

export interface GreeClientEvents {
  /** Comes again while reconnecting if the kind of failure changes. */
  connectionState: [state: ConnectionState, error: HvacError | undefined];
  /** `state`, `reportedState` or `unconfirmed` changed. */
  state: [state: GreeState];
  /** What should be stored has changed. It holds the key. */
  session: [session: GreeSession];
  /** A command is held back, or the unit is not as stored. Warnings about one call are in that call's result. */
  warning: [message: string];
  /** An acknowledged change did not hold, whether or not its caller waited to hear. */
  notApplied: [error: NotAppliedError];
  /** `unreadUnit` was set, or was cleared by an attempt that did not find the unit. */
  unreadUnit: [info: GreeInfo | null];
}

export interface WriteOptions extends CallOptions {
  /** Wait until a read shows the values. With false, resolve when the unit acknowledges them. Default true. */
  confirm?: boolean;
  /** Nothing is sent or resent after this time, on the scale of `Clock.nowMs()`. Default: no limit. */
  sendByMs?: number;
  /** Called when the unit acknowledges the command or its resends have ended, before it is read back. */
  onDelivered?: () => void;
}

export interface SetOptions extends WriteOptions {
  /** Ask the unit not to beep. Default: the client's option. */
  silent?: boolean;
}

/** One air conditioner, alone or behind a gateway. It does nothing until `connect()` or `start()`. */
export class GreeClient extends Emitter<GreeClientEvents> {
  readonly #settings: Settings;
  readonly #meter = new LinkMeter();
  readonly #unit: Unit;
  readonly #supervisor: Supervisor;
  readonly #unreadOff: UnreadSwitchOff;

  /** Throws an `InputError` for bad options. */
  constructor(options: GreeClientOptions) {
    const settings = toSettings(options, ["session", "random", "expectedMac"]);
    const { logger, host } = settings;
    super(logger);
    this.#settings = settings;
    this.#unreadOff = new UnreadSwitchOff({ settings, meter: this.#meter });
    this.#unit = new Unit(settings, options.session, {
      onState: (state) => this.emit("state", state),
      onSession: (session) => this.emit("session", session),
      onWarning: (message) => this.emit("warning", message),
      onNotApplied: (error) => this.emit("notApplied", error),
      onLost: (error) => this.#supervisor.lost(error),
    });
    this.#supervisor = new Supervisor(settings, options.random, {
      attempt: () => {
        const expected = settings.mac ?? options.expectedMac?.();
        const mac = expected && normalizeMac(expected);
        const { session } = this.#unit;
        return { meter: this.#meter, mac, session: !mac || session?.mac === mac ? session : undefined };
      },
      onUnread: () => this.emit("unreadUnit", this.unreadUnit),
      adopt: (contact) => this.#unit.adopt(contact),
      onState: (state, error) => {
        logger.debug(`${host} is ${state}${error ? `: ${error.message}` : ""}`);
        this.emit("connectionState", state, error);
      },
    });
  }

  get connectionState(): ConnectionState {
    return this.#supervisor.state;
  }

  /** Why the last attempt failed or the connection was lost. `undefined` while connected. */
  get lastError(): HvacError | undefined {
    return this.#supervisor.lastError;
  }

  /** What the unit last reported, with pending values laid over it. All `null` on other products. */
  get state(): GreeState {
    return this.#unit.state.shown;
  }

  /** Only what the unit itself said. */
  get reportedState(): GreeState {
    return this.#unit.state.reported;
  }

  /** The names in `state` whose values no read has shown yet. */
  get unconfirmed(): readonly (keyof GreeState)[] {
    return this.#unit.state.unconfirmed;
  }

  /** The raw values behind `reportedState`. */
  get columns(): Columns {
    return this.#unit.state.columns;
  }

  /** `null` until the first connection. */
  get info(): GreeInfo | null {
    const { session, seen, state } = this.#unit;
    return session && seen ? infoOf(session, state.reported.firmware) : null;
  }

  /** A unit that is there but gives no state, else `null`. It is not connected, yet `set` can switch it off. */
  get unreadUnit(): GreeInfo | null {
    const { unread } = this.#supervisor;
    return unread ? infoOf(unread.session, null) : null;
  }

  /** The option of that name, or its default for this unit. */
  get settleMs(): number {
    return this.#settings.settleMs;
  }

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

  /** Returns at once, and tries to connect until `close()`. Failures come as `connectionState` events. */
  start(): void {
    this.#supervisor.start();
  }

  /** Frees the socket and every timer. Pending calls reject with `ClosedError`. */
  async close(): Promise<void> {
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
    await abortable(this.#connected(signal).poller.refresh(), signal);
    return this.state;
  }

  /**
   * Reads these properties, optional ones too, with requests that are sent after this call. Unlike `refresh`, it takes
   * no late copy of an older answer: it asks again, and in the end rejects with `UnconfirmedError`.
   */
  async reread(names: readonly (keyof GreeState)[], { signal }: CallOptions = {}): Promise<GreeState> {
    const columns = new Set(GREE_PROPERTIES.filter(({ name }) => names.includes(name)).map(({ column }) => column));
    const { reader } = this.#connected(signal).contact;
    const readings = await abortable(readFresh(reader, [...columns], this.#settings.host), signal);
    for (const reading of readings) this.#unit.absorb(reading);
    return this.reportedState;
  }

  /** Throws the `InputError` that `set` would, and sends nothing. */
  check(changes: GreeChanges): void {
    const { write } = this.#plan(changes);
    const { silent, subMac } = this.#settings;
    const binding = this.#supervisor.connection?.contact.link.binding;
    const part = { write: write(), silent };
    if (binding) encodeCalls(binding, [part], subMac);
  }

  /** Why `set` would hold these changes back now and until when, or `undefined` if it would not. */
  hold(changes: GreeChanges): Hold | undefined {
    const { power, mode } = parseChanges(changes, this.#settings);
    return this.#unit.commands.hold(changesToColumns({ power, mode }));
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
  async set(changes: GreeChanges, options: SetOptions = {}): Promise<SetResult> {
    const { signal, sendByMs, onDelivered, confirm = true, silent = this.#settings.silent } = options;
    const { parsed, warnings, prepare, write } = this.#plan(changes);
    const { unread } = this.#supervisor;
    if (unread && parsed.power === false) {
      write();
      return this.#unreadOff.send(unread, Object.keys(parsed), { signal, sendByMs, silent });
    }
    const connection = this.#connected(signal);
    for (const { name, wanted, implied } of write().checks) {
      const asked = parsed[name as keyof GreeChanges];
      if (!implied && wanted !== asked) warnings.push(`${name} ${quote(asked)} becomes ${quote(wanted)} on this unit`);
    }
    if (parsed.power !== undefined) this.#unreadOff.supersede();
    return this.#unit.commands.add(connection, { prepare, silent, confirm, signal, sendByMs, onDelivered, warnings });
  }

  /** Reads any columns, in as many requests as it takes. Those without a value are left out. */
  async readColumns(names: readonly string[], { signal }: CallOptions = {}): Promise<Record<string, ColumnValue>> {
    const checked = checkColumnNames(names);
    const reading = await abortable(this.#connected(signal).contact.reader.read(checked, "read"), signal);
    return { ...reading.values };
  }

  /** Writes any columns, with no companions and no validation. The budget and the outcomes are those of `set`. */
  async writeColumns(
    values: Columns,
    { signal, sendByMs, onDelivered, confirm = true }: WriteOptions = {},
  ): Promise<SetResult> {
    const write = rawWrite(values);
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

  /** Checks the changes. `write` gives what they would send now, and throws as `prepare` does. */
  #plan(changes: GreeChanges): Pick<CallRequest, "prepare" | "warnings"> & { parsed: GreeChanges; write: () => Write } {
    const parsed = parseChanges(changes, this.#settings);
    if (Object.keys(parsed).length === 0) throw new InputError("Name at least one change, such as { power: true }.");
    const prepare = (base: Columns): Write => {
      const session = this.#supervisor.unread?.session ?? this.#unit.session;
      const product = session ? productOf(session) : "airConditioner";
      if (product !== "airConditioner") {
        const message = `This is a ${product}, whose columns have other meanings; use raw access.`;
        throw new InputError(message, { code: "RAW_ONLY" });
      }
      const known = session?.traits?.fineSetpoint ? { HalfTemEn: 1, ...base } : base;
      return propertyWrite(parsed, known, this.#unit.readOptions);
    };
    const write = (): Write => prepare({ ...this.columns, ...this.#unit.commands.pendingColumns });
    return { parsed, warnings: this.#enforce(parsed), prepare, write };
  }

  /** Gives the warnings, or throws if validation is strict. */
  #enforce(changes: GreeChanges): string[] {
    const { validation } = this.#settings;
    if (validation === "none") return [];
    const { violations, warnings } = this.validate(changes);
    const messages = violations.map(({ message }) => message);
    if (validation === "strict" && messages.length > 0) {
      throw new InputError(`Nothing was sent: ${messages.join("; ")}.`, { code: "VALIDATION_FAILED" });
    }
    return [...messages, ...warnings];
  }

  #connected(signal: AbortSignal | undefined): Connection {
    this.#supervisor.throwIfClosed();
    throwIfAborted(signal);
    const { connection, lastError } = this.#supervisor;
    if (!connection) throw offline(this.#settings.host, lastError);
    return connection;
  }
}
