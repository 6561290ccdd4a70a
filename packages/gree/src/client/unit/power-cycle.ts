import {
  abortable,
  asHvacError,
  ClosedError,
  ExpiredError,
  hasCode,
  HvacError,
  isExpired,
  SerialQueue,
  sleep,
  throwIfAborted,
  withTimeout,
  type Timer,
} from "@hvac/core";
import type { Columns } from "../../protocol/index.js";
import { offline, powerNotRestored } from "../errors.js";
import type { Emit } from "../events.js";
import { durationOfTries } from "../module/resend.js";
import type { Settings } from "../options.js";
import type { GreeSession } from "../session.js";
import { switchesOff } from "./batch.js";
import type { SetResult } from "./call.js";
import type { CallRequest, CommandQueue, CommandRoute } from "./command-queue.js";
import type { Reading, UnitState } from "./state.js";
import { holds, settingWrite, type Write } from "./writes.js";

const RESTORE_TRIES = 3;
const RESTORE_AGAIN_MS = 30_000;

/** What a change of mode needs of a connection. */
export interface CycleRoute extends CommandRoute {
  readFresh(columns: readonly string[]): Promise<Reading[]>;
  /** Sends `Pow` 1 even after the connection has ended. */
  switchOnUnread(signal: AbortSignal): Promise<void>;
}

/** What a change of mode needs of the `Unit`. */
export interface CycledUnit {
  readonly state: UnitState;
  readonly commands: CommandQueue;
  readonly session: GreeSession | undefined;
  /** Kept in the session, so that it outlasts a restart. */
  powerOwed: boolean;
  absorb(reading: Reading): void;
  publish(): void;
}

type Limits = Pick<CallRequest, "signal" | "sendByMs">;

interface Change {
  readonly write: Write;
  readonly stop: AbortController;
  /** A newer call has switched the unit off, so this one must not switch it on. */
  isOverruled: boolean;
}

/**
 * Changes the mode of a heat pump that takes one only while it is off: off, mode, on, each an ordinary confirmed call
 * of the `CommandQueue`. From just before the "off" until a read shows it on again, the power is owed. Only a newer
 * call that switches off ends that debt in any other way. Switching on also comes here, so as not to fall in between.
 */
export class PowerCycle {
  /** The power and mode to show in place of the steps in between. */
  masked: Columns | undefined;
  readonly #unit: CycledUnit;
  readonly #settings: Settings;
  readonly #emit: Emit;
  readonly #turns = new SerialQueue();
  #changes: Change[] = [];
  #route: CycleRoute | undefined;
  #restoring: AbortController | undefined;
  #restoringUnread: AbortController | undefined;
  #timer: Timer | undefined;
  #closed = false;

  constructor(unit: CycledUnit, settings: Settings, emit: Emit) {
    this.#unit = unit;
    this.#settings = settings;
    this.#emit = emit;
  }

  /** The power and mode that the unit will have once the changes under way are done. */
  get intended(): Columns {
    const wanted = this.#changes.map(({ write, isOverruled }) => ({
      ...write.columns,
      ...(isOverruled && { Pow: 0 }),
    }));
    return Object.assign({}, this.masked, ...wanted) as Columns;
  }

  /** `write` has a `Mod`, a `Pow` of 1, or both. */
  async change(route: CycleRoute, write: Write, { signal, sendByMs }: Limits): Promise<SetResult> {
    const change: Change = { write, stop: new AbortController(), isOverruled: false };
    const abort = (): void => change.stop.abort(signal?.reason);
    signal?.addEventListener("abort", abort);
    this.#changes.push(change);
    try {
      await this.#turns.run(() => this.#run(route, change, { signal: change.stop.signal, sendByMs }));
    } catch (thrown) {
      const reason: unknown = change.stop.signal.reason;
      throw hasCode(thrown, "ABORTED") && reason instanceof ClosedError ? reason : thrown;
    } finally {
      signal?.removeEventListener("abort", abort);
    }
    return { status: "confirmed", warnings: [] };
  }

  /**
   * Call before any command is sent. The newest call wins even if the unit is out of reach: a heat pump that is told
   * "off" is owed no power.
   */
  noteCommand({ columns }: Write, { signal, sendByMs }: Partial<Limits>): void {
    const isVoid = this.#closed || signal?.aborted === true || isExpired(this.#settings.clock, sendByMs);
    if (!switchesOff(columns) || isVoid) return;
    this.#restoringUnread?.abort();
    for (const change of this.#changes) change.isOverruled = true;
    this.#unit.powerOwed = false;
    this.#restoring?.abort();
    this.#timer?.cancel();
    this.#unmask();
  }

  /** Call when a connection can take commands. Switches the unit on if that is still owed. */
  attach(route: CycleRoute): void {
    this.#route = route;
    this.#timer?.cancel();
    if (!this.#unit.powerOwed || route.isOver()) return;
    const restoreLate = async (): Promise<void> => {
      if (!this.#unit.powerOwed || this.#closed || !(await this.#restore(route))) return;
      this.#emit("warning", `${this.#settings.host} is on again, after a change of mode that was cut short`);
    };
    // A failure has been given as a warning, and there is no caller to tell.
    this.#turns.run(restoreLate).catch(() => undefined);
  }

  /** Call when the module with this MAC answers, but gives no state. Switches the unit on if that is still owed. */
  noteUnread(mac: string, switchOn: (stop: AbortController) => void): void {
    if (!this.#unit.powerOwed || mac !== this.#unit.session?.mac) return;
    switchOn((this.#restoringUnread = new AbortController()));
  }

  /** Ends the changes under way. If there are any, gives a promise of their end, which includes switching on. */
  close(): Promise<unknown> | undefined {
    this.#closed = true;
    this.#timer?.cancel();
    if (this.#turns.size === 0) return undefined;
    const ended = this.#turns.idle();
    const error = new ClosedError("The GREE client");
    for (const { stop } of this.#changes) stop.abort(error);
    const { clock, settleMs, resendMs } = this.#settings;
    return withTimeout(clock, ended, settleMs + durationOfTries(3, resendMs), () => error).catch(() => {
      this.#restoring?.abort(error);
      return ended;
    });
  }

  async #run(route: CycleRoute, change: Change, limits: Limits): Promise<void> {
    const { columns, checks } = change.write;
    const unit = this.#unit;
    try {
      let isOn = false;
      try {
        if (columns.Mod !== undefined) await this.#setMode(route, change, limits);
      } finally {
        // If this fails too, its error is the one that the caller must see.
        if (unit.powerOwed && this.masked) isOn = await this.#restore(route);
      }
      // A change of mode has just read the unit, so its power is current.
      isOn ||= columns.Mod !== undefined && unit.state.columns.Pow === 1 && unit.commands.pendingColumns.Pow !== 0;
      if (columns.Pow === 1 && !isOn && !change.isOverruled) {
        await this.#send(route, "Pow", 1, { ...limits, unpaced: columns.Mod !== undefined });
        unit.powerOwed = false;
      }
    } finally {
      this.#changes = this.#changes.filter((other) => other !== change);
      this.#unmask();
    }
    const after = { ...unit.state.columns, ...(change.isOverruled && { Pow: 0 }) };
    const lost = checks.filter((check) => !holds(check, after)).map(({ name }) => name);
    if (lost.length > 0) throw new HvacError("SUPERSEDED", `A newer call replaced the value of ${lost.join(", ")}`);
  }

  async #setMode(route: CycleRoute, change: Change, limits: Limits): Promise<void> {
    const unit = this.#unit;
    await this.#waitForBudget(limits);
    this.#throwIfOver(route, limits);
    // The last poll may be old, and a unit that has since been switched off at its panel must stay off.
    const readings = await abortable(route.readFresh(["Mod"]), limits.signal).catch((thrown: unknown) => {
      throw hasCode(thrown, "ABORTED") ? thrown : offline(this.#settings.host, asHvacError(thrown));
    });
    for (const reading of readings) unit.absorb(reading);
    const { Pow = 0, Mod = 0 } = unit.state.columns;
    const expected = { ...unit.state.columns, ...unit.commands.pendingColumns };
    // Going straight to the newest mode saves the heat pump a stop.
    const mode = Number(this.intended.Mod);
    if (Mod === mode && expected.Mod === mode) return;
    const wasOwed = unit.powerOwed;
    if (wasOwed || (expected.Pow === 1 && !change.isOverruled)) {
      this.masked = { Pow, Mod };
      unit.powerOwed = true;
    }
    try {
      if (Pow !== 0 || expected.Pow !== 0) await this.#send(route, "Pow", 0, limits);
    } catch (thrown) {
      // These codes mean that the unit is certainly still on.
      if (!wasOwed && hasCode(thrown, "OFFLINE", "EXPIRED", "DEVICE_REFUSED")) unit.powerOwed = false;
      throw thrown;
    }
    await this.#send(route, "Mod", mode, { ...limits, unpaced: true });
  }

  /** The waiting is done first, so that the unit is off for as short a time as can be. */
  async #waitForBudget({ signal, sendByMs }: Limits): Promise<void> {
    const { clock } = this.#settings;
    for (;;) {
      if (isExpired(clock, sendByMs)) throw new ExpiredError();
      const hold = this.#unit.commands.hold({ Mod: Number(this.intended.Mod) });
      if (!hold) return;
      this.#unit.commands.announce(hold);
      await sleep(clock, Math.min(hold.untilMs, (sendByMs ?? Infinity) + 1) - clock.nowMs(), signal);
    }
  }

  /** Resolves to true once a read shows the unit on, and to false if a newer call has switched it off. */
  async #restore(first: CycleRoute): Promise<boolean> {
    const { signal } = (this.#restoring = new AbortController());
    const route = (): CycleRoute => (this.#route?.isOver() === false ? this.#route : first);
    let cause: unknown;
    for (let tries = 0; tries < RESTORE_TRIES && !signal.aborted; tries++) {
      // Often only the answers are lost, and the unit still obeys. Meanwhile the client may also reconnect.
      if (route().isOver()) await first.switchOnUnread(signal).catch(() => undefined);
      try {
        await this.#send(route(), "Pow", 1, { signal, sendByMs: undefined, unpaced: true });
        this.#unit.powerOwed = false;
        return true;
      } catch (thrown) {
        cause = thrown;
        if (hasCode(thrown, "OFFLINE") && tries > 0) break;
      }
    }
    if (!this.#unit.powerOwed) return false;
    const { clock, host } = this.#settings;
    this.#timer?.cancel();
    if (!this.#closed) this.#timer = clock.after(RESTORE_AGAIN_MS, () => this.attach(route()));
    const error = powerNotRestored(host, asHvacError(signal.reason ?? cause), this.#closed);
    this.#emit("warning", error.message);
    throw error;
  }

  #send(
    route: CycleRoute,
    column: "Pow" | "Mod",
    value: number,
    how: Limits & { unpaced?: boolean },
  ): Promise<unknown> {
    this.#throwIfOver(route, how);
    const write = settingWrite(column, value);
    const call = { prepare: () => write, silent: false, confirm: true, onDelivered: undefined, warnings: [] };
    return this.#unit.commands.add(route, { ...call, ...how });
  }

  #throwIfOver(route: CycleRoute, { signal }: Limits): void {
    throwIfAborted(signal);
    if (route.isOver()) throw offline(this.#settings.host, undefined);
  }

  #unmask(): void {
    if (!this.masked) return;
    this.masked = undefined;
    this.#unit.publish();
  }
}
