import { isDeepStrictEqual } from "node:util";
import {
  abortable,
  ClosedError,
  deferred,
  Emitter,
  throwIfAborted,
  throwIfExpired,
  type CallOptions,
  type Deferred,
  type DeviceClient,
  type HvacError,
  type LinkStats,
  type SendOptions,
} from "@hvac/core";
import { checkChanges, type VmiChanges } from "./changes.js";
import { failedPartWay, notSent, offline } from "./failures.js";
import { asAddress } from "./find.js";
import type { SendLimits } from "./link.js";
import { toSettings, type Settings, type VmiClientOptions } from "./options.js";
import type { VmiSensor, VmiState } from "./readings.js";
import {
  checkDailySlot,
  checkHour,
  checkSchedule,
  HOURS,
  type DailySlot,
  type VmiSchedule,
  type VmiScheduleInput,
} from "./schedule.js";
import { Scheduler } from "./scheduler.js";
import { apply, warningsOf } from "./setters.js";
import { Supervisor, type ConnectionState } from "./supervisor.js";
import { clockCommand, sendClock } from "./unit-clock.js";
import { Unit } from "./unit.js";

export interface VmiClientEvents {
  /** `available`, `info`, `state` or `sensors` changed. */
  change: [];
  /** An attempt failed while the unit was not available, or it stopped being available. */
  failure: [error: HvacError];
  connectionState: [state: ConnectionState];
}

/** What the unit says about itself. */
export interface VmiInfo {
  /** "purevent", "urban", "pro" or "cube". */
  readonly model: string | null;
  readonly serial: string;
  readonly firmware: string;
  /** The advertised name. It is `null` when the option `device` is an address, since no scan is made then. */
  readonly name: string | null;
  readonly address: string | null;
}

/** The outcome of a change that the unit took. */
export interface SetResult {
  /** Side effects, and reasons why the change may not last. */
  readonly warnings: string[];
}

/** One ventilation unit. It does nothing until `connect()` or `start()`. */
export class VmiClient extends Emitter<VmiClientEvents> {
  readonly #settings: Settings;
  readonly #unit: Unit;
  readonly #scheduler: Scheduler;
  readonly #supervisor: Supervisor;
  readonly #connecting = new Set<Deferred<void>>();
  #announced: unknown = [false, null, null, []];
  #closing: Promise<void> | undefined;

  /** Throws an `InputError` for bad options. */
  constructor(options: VmiClientOptions) {
    const settings = toSettings(options, ["random"]);
    super(settings.logger);
    this.#settings = settings;
    this.#unit = new Unit(settings, {
      onReading: () => {
        if (this.available) this.#announce();
      },
      onLost: () => this.#supervisor.pollSoon(),
    });
    this.#scheduler = new Scheduler(settings, this.#unit.link);
    this.#supervisor = new Supervisor(settings, options.random, {
      poll: (signal) => this.#unit.run(signal, (turn) => this.#unit.poll(turn)),
      onState: (state) => {
        if (state === "connected") for (const caller of this.#connecting) caller.resolve();
        this.emit("connectionState", state);
        this.#announce();
      },
      onFailure: (error) => {
        this.#unit.readings.forgetTrends();
        for (const caller of this.#connecting) caller.reject(error);
        this.emit("failure", error);
      },
    });
  }

  get connectionState(): ConnectionState {
    return this.#supervisor.state;
  }

  /** True from the first full reading until readings have failed for `lostMs`. */
  get available(): boolean {
    return this.#supervisor.state === "connected";
  }

  /** Why the unit is not available. `undefined` while it is. */
  get lastError(): HvacError | undefined {
    return this.#supervisor.lastError;
  }

  /** `null` until the unit has answered. */
  get info(): VmiInfo | null {
    const { readings, link } = this.#unit;
    if (!readings.unit) return null;
    const { model, serial, firmware } = readings.unit;
    const address = link.seen?.address ?? asAddress(this.#settings.device);
    return { model, serial, firmware, name: link.seen?.name ?? null, address };
  }

  /** What the unit last reported, without stray readings. `null` until it has answered. */
  get state(): VmiState | null {
    return this.#unit.readings.state;
  }

  /** The wireless room sensors, the remote control among them. */
  get sensors(): readonly VmiSensor[] {
    return this.#unit.readings.sensors;
  }

  /** The last reply of each kind, by name. They are safe to share: stand-ins replace the serial and sensors' ids. */
  lastFrames(): ReadonlyMap<string, Uint8Array> {
    return this.#unit.frames.withoutIds();
  }

  /** Request counts and response times. */
  get stats(): LinkStats {
    return this.#unit.link.meter.stats;
  }

  /** Returns at once, and tries to connect until `close()`. Failures come as `failure` events. */
  start(): void {
    this.#throwIfClosed();
    this.#supervisor.start(true);
  }

  /**
   * Resolves at the first full reading; the client then polls and reconnects until `close()`. A failure, such as the
   * code `NOT_FOUND`, `NOT_A_VMI` or `NO_ADAPTER`, leaves nothing running, and it can be called again.
   */
  async connect({ signal }: CallOptions = {}): Promise<void> {
    this.#throwIfClosed();
    throwIfAborted(signal);
    if (this.available) return;
    const caller = deferred();
    this.#connecting.add(caller);
    this.#supervisor.start(false);
    try {
      await abortable(caller.promise, signal);
    } finally {
      this.#connecting.delete(caller);
      if (this.#connecting.size === 0) this.#supervisor.abandon();
      if (this.connectionState === "idle") await this.#unit.free();
    }
  }

  /** Frees the link and every timer. Pending calls reject with `ClosedError`. */
  close(): Promise<void> {
    this.#closing ??= this.#unit.free();
    for (const caller of this.#connecting) caller.reject(new ClosedError("The VMI client"));
    this.#supervisor.stop("closed");
    return this.#closing;
  }

  /** Takes a full reading now. */
  async refresh({ signal }: CallOptions = {}): Promise<VmiState | null> {
    await this.#call(signal, (turn) => this.#unit.poll(turn));
    return this.state;
  }

  /** Throws the `InputError` that `set` would, and sends nothing. */
  check(changes: VmiChanges): void {
    checkChanges(changes, this.state);
  }

  /**
   * Resolves when the unit shows every change. Rejects with:
   * - `InputError` or the code `OFFLINE` or `EXPIRED`: nothing was changed, and nothing is kept for later;
   * - `NotAppliedError`: the unit did not take it;
   * - `NoReplyError` or `UnconfirmedError`: it may or may not have.
   *
   * Changes go one by one, and the error's `applied` names those that were applied before a failure.
   */
  set(changes: VmiChanges, input?: CallOptions): Promise<SetResult>;
  set(changes: VmiChanges, limits: SendOptions): Promise<SetResult>;
  async set(changes: VmiChanges, options: SendOptions = {}): Promise<SetResult> {
    const checked = checkChanges(changes, this.state);
    const applied: string[] = [];
    return this.#change(options, async (turn) => {
      const { link, readings } = this.#unit;
      const before = readings.unit;
      let warnings: string[] = [];
      for (const change of checked) {
        warnings = warningsOf(checked, before, await apply(link, change, this.#settings.retries, turn));
        applied.push(change.name);
      }
      return { warnings };
    }).catch((thrown: unknown) => {
      throw failedPartWay(applied, thrown);
    });
  }

  /** Starts a holiday of this many days, which the unit counts down. Rejects as `set` does. */
  setHoliday(days: number, options?: CallOptions): Promise<SetResult>;
  setHoliday(days: number, limits: SendOptions): Promise<SetResult>;
  setHoliday(days: number, options?: SendOptions): Promise<SetResult> {
    return this.set({ holidayDays: days }, options);
  }

  /** Ends the holiday. Rejects as `set` does. */
  clearHoliday(options?: CallOptions): Promise<SetResult>;
  clearHoliday(limits: SendOptions): Promise<SetResult>;
  clearHoliday(options?: SendOptions): Promise<SetResult> {
    return this.setHoliday(0, options);
  }

  /** Sets the clock that schedules run on, in this machine's time zone. Default: now. */
  setClock(date?: Date, input?: CallOptions): Promise<void>;
  setClock(date: Date | undefined, limits: SendOptions): Promise<void>;
  async setClock(date?: Date, options: SendOptions = {}): Promise<void> {
    if (date !== undefined) clockCommand(date);
    await this.#change(options, (turn) => sendClock(this.#unit.link, this.#settings, date, turn));
  }

  /** Gives whichever kind of schedule the unit has, and leaves it enabled or disabled as it was. */
  readSchedule({ signal }: CallOptions = {}): Promise<VmiSchedule> {
    return this.#call(signal, (turn) => this.#scheduler.read(turn));
  }

  /** Checks the whole schedule, writes it, and resolves with what reads back if that matches. Rejects as `set` does. */
  writeSchedule(schedule: VmiScheduleInput, input?: CallOptions): Promise<VmiSchedule>;
  writeSchedule(schedule: VmiScheduleInput, limits: SendOptions): Promise<VmiSchedule>;
  async writeSchedule(schedule: VmiScheduleInput, options: SendOptions = {}): Promise<VmiSchedule> {
    const checked = checkSchedule(schedule);
    return this.#change(options, (turn) => this.#scheduler.write(checked, turn));
  }

  /** Changes one hour of a daily schedule. */
  setSlot(hour: number, slot: Partial<DailySlot>, options?: CallOptions): Promise<VmiSchedule>;
  setSlot(hour: number, slot: Partial<DailySlot>, limits: SendOptions): Promise<VmiSchedule>;
  async setSlot(hour: number, slot: Partial<DailySlot>, options?: SendOptions): Promise<VmiSchedule> {
    const slots = Array<DailySlot>(HOURS).fill({ speed: null, preheatC: null });
    slots[checkHour(hour)] = checkDailySlot(slot, hour);
    return this.writeSchedule({ kind: "daily", slots }, options);
  }

  /** The unit's answer to the schedule information request, as hex. Its meaning is not known. */
  async scheduleInfo({ signal }: CallOptions = {}): Promise<{ payload: string }> {
    const { link } = this.#unit;
    return (await this.#call(signal, (turn) => link.ask({ name: "scheduleInfo" }, "SCHEDULE_INFO", turn))).fields;
  }

  #change<T>({ signal, sendByMs }: SendOptions, work: (turn: SendLimits) => Promise<T>): Promise<T> {
    return this.#call(signal, (turn) => {
      throwIfExpired(this.#settings.clock, sendByMs);
      return work({ signal: turn, sendByMs });
    });
  }

  async #call<T>(signal: AbortSignal | undefined, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    const throwIfOffline = (): void => {
      if (!this.available) throw offline(this.lastError);
    };
    try {
      throwIfOffline();
      return await this.#unit.run(signal, async (turn) => {
        throwIfOffline();
        await this.#unit.link.open(turn).catch(notSent);
        return work(turn);
      });
    } catch (thrown) {
      this.#throwIfClosed();
      throw thrown;
    }
  }

  #throwIfClosed(): void {
    if (this.#closing) throw new ClosedError("The VMI client");
  }

  #announce(): void {
    const now = [this.available, this.info, this.state, this.sensors];
    if (isDeepStrictEqual(now, this.#announced)) return;
    this.#announced = now;
    this.emit("change");
  }
}

// The compiler checks this as it would an `implements` clause, which would change the class's released declaration.
VmiClient satisfies new (options: VmiClientOptions) => DeviceClient<VmiChanges>;
