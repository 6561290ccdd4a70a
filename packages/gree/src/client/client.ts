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
  parseChanges,
  validate,
  type GreeChanges,
  type GreeState,
  type ValidationResult,
} from "../properties/index.js";
import type { Columns, ColumnValue } from "../protocol/index.js";
import type { SetResult } from "./call.js";
import type { Connection } from "./connection.js";
import { offline } from "./failures.js";
import { toSettings, type GreeClientOptions, type Settings } from "./options.js";
import { infoOf, type GreeInfo, type GreeSession } from "./session.js";
import { Supervisor, type ConnectionState } from "./supervisor.js";
import { Unit } from "./unit.js";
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
}

export interface WriteOptions extends CallOptions {
  /** Wait until a read shows the values. With false, resolve when the unit acknowledges them. Default true. */
  confirm?: boolean;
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

  /** Throws an `InputError` for bad options. */
  constructor(options: GreeClientOptions) {
    const settings = toSettings(options, ["session", "random"]);
    const { logger, host } = settings;
    super(logger);
    this.#settings = settings;
    this.#unit = new Unit(settings, options.session, {
      onState: (state) => this.emit("state", state),
      onSession: (session) => this.emit("session", session),
      onWarning: (message) => this.emit("warning", message),
      onNotApplied: (error) => this.emit("notApplied", error),
      onLost: (error) => this.#supervisor.lost(error),
    });
    this.#supervisor = new Supervisor(settings, options.random, {
      attempt: () => ({ meter: this.#meter, session: this.#unit.session }),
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
  close(): Promise<void> {
    return this.#supervisor.close();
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

  /** Judges changes against `state`, whatever the `validation` option, and sends nothing. Throws for bad input. */
  validate(changes: GreeChanges): ValidationResult {
    return validate(changes, this.state, this.#settings);
  }

  /**
   * Resolves when a later read shows the values. Rejects with:
   * - `InputError` (also with the codes `VALIDATION_FAILED` and `RAW_ONLY`) or the code `OFFLINE`: nothing was sent;
   * - `RefusedError` or `NotAppliedError`: the unit did not take it;
   * - `NoReplyError` or `UnconfirmedError`: it may or may not have;
   * - the code `SUPERSEDED`: a newer call replaced one of the values.
   */
  async set(changes: GreeChanges, options: SetOptions = {}): Promise<SetResult> {
    const { signal, confirm = true, silent = this.#settings.silent } = options;
    const parsed = parseChanges(changes, this.#settings);
    if (Object.keys(parsed).length === 0) throw new InputError("Name at least one change, such as { power: true }.");
    const warnings = this.#enforce(parsed);
    const prepare = (base: Columns): Write => {
      if (!this.#unit.isAirConditioner) {
        const message = `This is a ${this.info?.product ?? "product"}, whose columns have other meanings; use raw access.`;
        throw new InputError(message, { code: "RAW_ONLY" });
      }
      const known = this.#unit.session?.traits?.fineSetpoint ? { HalfTemEn: 1, ...base } : base;
      return propertyWrite(parsed, known, this.#unit.readOptions);
    };
    const connection = this.#connected(signal);
    for (const { name, wanted, implied } of prepare({ ...this.columns, ...this.#unit.commands.pendingColumns })
      .checks) {
      const asked = parsed[name as keyof GreeChanges];
      if (!implied && wanted !== asked) warnings.push(`${name} ${quote(asked)} becomes ${quote(wanted)} on this unit`);
    }
    return this.#unit.commands.add(connection, { prepare, silent, confirm, signal, warnings });
  }

  /** Reads any columns, in as many requests as it takes. Those without a value are left out. */
  async readColumns(names: readonly string[], { signal }: CallOptions = {}): Promise<Record<string, ColumnValue>> {
    const checked = checkColumnNames(names);
    const reading = await abortable(this.#connected(signal).contact.reader.read(checked, "read"), signal);
    return { ...reading.values };
  }

  /** Writes any columns, with no companions and no validation. The budget and the outcomes are those of `set`. */
  async writeColumns(values: Columns, { signal, confirm = true }: WriteOptions = {}): Promise<SetResult> {
    const write = rawWrite(values);
    const connection = this.#connected(signal);
    const prepare = (): Write => {
      const mode = Number(write.columns.Mod);
      if (this.#unit.isAirConditioner && mode >= 5 && mode <= 8) {
        throw new InputError(`Mod ${mode} can upset an air conditioner, and is never sent. Allowed: 0 to 4.`);
      }
      return write;
    };
    return this.#unit.commands.add(connection, { prepare, silent: false, confirm, signal, warnings: [] });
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
