import {
  asHvacError,
  abortable,
  ClosedError,
  deferred,
  ExpiredError,
  HvacError,
  isExpired,
  NoReplyError,
  quote,
  RefusedError,
  throwIfAborted,
  toError,
  UnconfirmedError,
  type Timer,
} from "@hvac/core";
import type { Columns, ResReply } from "../../protocol/index.js";
import { offline, refusedCommand, unanswered } from "../errors.js";
import type { Emit } from "../events.js";
import type { ModuleHandle } from "../module/handle.js";
import type { Request } from "../module/request-scheduler.js";
import { seconds } from "../module/resend.js";
import type { Settings } from "../options.js";
import {
  answers,
  chooseCalls,
  columnsOf,
  earliestDeadlineMs,
  encodeCalls,
  sameColumnCalls,
  switchesOff,
  type Batch,
} from "./batch.js";
import { Budget, type Hold } from "./budget.js";
import { applySupersession, fail, type Call, type SetResult } from "./call.js";
import type { Confirmations } from "./confirmations.js";
import type { UnitState } from "./state.js";

/** What commands need of the current connection. */
export interface CommandRoute {
  readonly handle: ModuleHandle;
  /** Polls at once, to see what a command did. */
  readBack(commandAnswered: boolean): void;
  isOver(): boolean;
  end(error: HvacError): void;
}

export type CallRequest = Omit<Call, "outcome" | "write" | "superseded" | "seen">;

/**
 * Sends one unit's calls. A call is first held, until the budget and the module allow a command. All held calls are
 * then merged into one command, which is in flight until it is acknowledged. After that, `Confirmations` has them.
 */
export class CommandQueue {
  /** Set for a product that takes one column at a time. Only calls for the same column are then merged. */
  writesSingly = false;
  readonly #confirmations: Confirmations;
  readonly #settings: Settings;
  readonly #state: UnitState;
  readonly #emit: Emit;
  readonly #onPendingChanged: () => void;
  readonly #budget: Budget;
  #route: CommandRoute | undefined;
  #held: Call[] = [];
  #inFlight: Batch | undefined;
  /** Set from when a command is given to the module's scheduler until it ends. */
  #queued: { request: Request; route: CommandRoute } | undefined;
  #timer: Timer | undefined;
  #announcedUntilMs: number | undefined;

  constructor(
    settings: Settings,
    state: UnitState,
    confirmations: Confirmations,
    emit: Emit,
    onPendingChanged: () => void,
  ) {
    this.#settings = settings;
    this.#state = state;
    this.#emit = emit;
    this.#onPendingChanged = onPendingChanged;
    this.#budget = new Budget(settings);
    this.#confirmations = confirmations;
  }

  /** Every call without a verdict, oldest first. */
  get pending(): Call[] {
    return [...this.#sentCalls(), ...this.#held];
  }

  get pendingColumns(): Columns {
    return columnsOf(this.pending);
  }

  /** Starts sending commands over a new connection. */
  attach(route: CommandRoute): void {
    this.#route = route;
    this.#advance();
  }

  /** Fails every waiting call, because the connection has ended. Nothing is kept for the next one. */
  detach(cause: HvacError): void {
    this.#route = undefined;
    this.#timer?.cancel();
    const error = cause instanceof ClosedError ? cause : offline(this.#settings.host, cause);
    for (const { outcome } of this.#held.splice(0)) outcome.reject(error);
    this.#confirmations.abandon(cause);
  }

  /** Why a command with these columns would have to wait now, if it would. Switching off never waits. */
  hold(columns: Columns): Hold | undefined {
    return switchesOff(columns) ? undefined : this.#budget.hold(this.#changesMode(columns));
  }

  /** Warns that a command has to wait, once for each wait. */
  announce({ untilMs, reason }: Hold): void {
    if (this.#announcedUntilMs === untilMs) return;
    this.#announcedUntilMs = untilMs;
    this.#emit(
      "warning",
      `The command is held back for ${seconds(untilMs - this.#settings.clock.nowMs())}, as ${reason}`,
    );
  }

  async add(route: CommandRoute, request: CallRequest): Promise<SetResult> {
    const write = request.prepare({ ...this.#state.columns, ...this.pendingColumns });
    const call: Call = { ...request, write, outcome: deferred(), superseded: [], seen: [] };
    // Throws now if the call is too large for one command, so that the caller does not wait to hear that.
    this.#encode(route, [call]);
    this.#held.push(call);
    this.#announcedUntilMs = undefined;
    this.#advance();
    this.#onPendingChanged();
    try {
      return await abortable(call.outcome.promise, call.signal);
    } finally {
      if (this.#held.includes(call)) {
        this.#held = this.#held.filter((other) => other !== call);
        this.#advance();
        this.#onPendingChanged();
      } else if (this.#inFlight?.calls.includes(call) && this.#inFlight.calls.every(({ signal }) => signal?.aborted)) {
        this.#interrupt();
      }
    }
  }

  #sentCalls(): Call[] {
    return [...this.#confirmations.calls, ...(this.#inFlight?.calls ?? [])];
  }

  /** The columns that the unit will have once every command sent so far has taken effect. */
  #expected(): Columns {
    return { ...this.#state.columns, ...columnsOf(this.#sentCalls()) };
  }

  #nextCalls(): readonly Call[] {
    return this.writesSingly ? sameColumnCalls(this.#held) : this.#held;
  }

  #holdFor(calls: readonly Call[]): Hold | undefined {
    return calls.some(({ unpaced }) => unpaced) ? undefined : this.hold(columnsOf(calls));
  }

  #changesMode({ Mod }: Columns): boolean {
    return Mod !== undefined && Mod !== this.#expected().Mod;
  }

  /** Does what is due next: sends the held calls, waits for the budget, or makes way for a switch-off. */
  #advance(): void {
    this.#timer?.cancel();
    const route = this.#route;
    this.#dropExpired();
    if (!route || this.#held.length === 0) return;
    if (!this.#queued) {
      const hold = this.#holdFor(this.#nextCalls());
      if (hold) this.#wait(hold);
      else this.#submit(route);
    } else if (switchesOff(columnsOf(this.#held))) {
      if (this.#inFlight) this.#interrupt();
      else route.handle.reconsider();
    }
  }

  #dropExpired(): void {
    const expired = this.#held.filter(({ sendByMs }) => isExpired(this.#settings.clock, sendByMs));
    for (const { outcome } of expired) outcome.reject(new ExpiredError());
    this.#held = this.#held.filter((call) => !expired.includes(call));
  }

  #wait(hold: Hold): void {
    const { clock } = this.#settings;
    const wakeAtMs = Math.min(hold.untilMs, earliestDeadlineMs(this.#held) + 1);
    this.#timer = clock.after(wakeAtMs - clock.nowMs(), () => {
      this.#advance();
      this.#onPendingChanged();
    });
    this.announce(hold);
  }

  #submit(route: CommandRoute): void {
    const { handle } = route;
    const { host, subMac } = this.#settings;
    const request: Request = {
      kind: "command",
      requester: handle,
      isUrgent: () => switchesOff(this.#inFlight?.sent ?? columnsOf(this.#held)),
      mayResend: () => !isExpired(this.#settings.clock, this.#inFlight?.sendByMs),
      encode: () => (this.#inFlight ? this.#resume(route, this.#inFlight) : this.#takeBatch(route)),
      matches: (reply) => answers(reply, this.#inFlight?.sent ?? {}, handle.binding.mac, subMac),
      onReply: (reply) => this.#finish(route, reply.kind === "res" ? reply : refusedCommand(host, reply)),
      onFailure: (error) => this.#finish(route, error),
    };
    this.#queued = { request, route };
    handle.submit(request);
  }

  /** Stops resending the command in flight, for good. A read will tell what became of it. */
  #interrupt(): void {
    if (!this.#queued) return;
    const { request, route } = this.#queued;
    route.handle.withdraw(request, () => this.#finish(route, unanswered(this.#settings.host)));
  }

  /** Gives the datagram again, after this command gave way to a switch-off for another of the gateway's units. */
  #resume(route: CommandRoute, { data, sendByMs }: Batch): Uint8Array | undefined {
    if (!isExpired(this.#settings.clock, sendByMs)) return data;
    this.#finish(route, unanswered(this.#settings.host));
    return undefined;
  }

  #encode(route: CommandRoute, calls: readonly Call[]): ReturnType<typeof encodeCalls> {
    return encodeCalls(route.handle.binding, calls, this.#settings.subMac);
  }

  /** Brings the held calls up to date, and drops those that can no longer be sent. */
  #prepareHeld(route: CommandRoute): void {
    let base = this.#expected();
    this.#held = this.#held.filter((call) => {
      try {
        throwIfAborted(call.signal);
        call.write = call.prepare(base);
        this.#encode(route, [call]);
        base = { ...base, ...call.write.columns };
        return true;
      } catch (thrown) {
        call.outcome.reject(asHvacError(thrown));
        return false;
      }
    });
  }

  /** Called when the module is free. Merges as many held calls as fit, oldest first, and gives the datagram. */
  #takeBatch(route: CommandRoute): Uint8Array | undefined {
    this.#dropExpired();
    this.#prepareHeld(route);
    const calls = chooseCalls(this.#nextCalls(), (some) => this.#encode(route, some));
    const hold = this.#holdFor(calls);
    if (calls.length === 0 || hold) {
      this.#queued = undefined;
      if (hold && calls.length > 0) this.#wait(hold);
      this.#onPendingChanged();
      return undefined;
    }
    const { data, sent } = this.#encode(route, calls);
    this.#take(calls);
    if (!switchesOff(sent)) this.#budget.spend();
    const base = this.#expected();
    this.#inFlight = {
      data,
      sent,
      changesMode: this.#changesMode(sent),
      sendByMs: earliestDeadlineMs(calls),
      calls: applySupersession(calls, base, sent),
    };
    return data;
  }

  /**
   * Removes the chosen calls from those held. A switch-off can overtake older calls that did not fit. Any of those that
   * sets one of the same columns is rejected, since it would otherwise undo the newer call.
   */
  #take(calls: readonly Call[]): void {
    const newestAt = this.#held.findLastIndex((call) => calls.includes(call));
    const newest = this.#held[newestAt]?.write.columns ?? {};
    this.#held = this.#held.filter((call, at) => {
      if (calls.includes(call)) return false;
      if (at > newestAt || !Object.keys(call.write.columns).some((name) => name in newest)) return true;
      fail(call, new HvacError("SUPERSEDED", "A newer call switched the unit off first, so nothing was sent"));
      return false;
    });
  }

  #finish(route: CommandRoute, result: ResReply | HvacError): void {
    const batch = this.#inFlight;
    this.#inFlight = this.#queued = undefined;
    if (!batch) {
      // The command was never sent, because the module has dropped this client.
      if (result instanceof Error) route.end(result);
      return;
    }
    if (batch.changesMode) this.#budget.noteModeChange();
    const isDelivered = !(result instanceof Error) || (result instanceof NoReplyError && !route.isOver());
    if (!(result instanceof Error)) this.#acknowledge(batch, result);
    else if (isDelivered) this.#leaveToRead(batch, result);
    else this.#fail(batch, result, route);
    const timedOut = result instanceof NoReplyError && route.handle.unanswered;
    route.readBack(!timedOut);
    this.#advance();
    this.#onPendingChanged();
    if (isDelivered) for (const call of batch.calls) this.#tellDelivered(call);
  }

  #tellDelivered({ onDelivered, signal }: Call): void {
    try {
      if (!signal?.aborted) onDelivered?.();
    } catch (thrown) {
      this.#settings.logger.error(`onDelivered threw: ${toError(thrown).stack ?? String(thrown)}`);
    }
  }

  #acknowledge({ calls, sent }: Batch, { values }: ResReply): void {
    for (const { write, warnings } of calls) {
      for (const { column } of write.checks) {
        const [asked, taken] = [sent[column], values[column]];
        if (taken === undefined || String(taken) === String(asked)) continue;
        warnings.push(`The unit answered ${quote(taken)} for ${column}, where ${quote(asked)} was sent`);
      }
    }
    this.#confirmations.delivered(calls, sent, this.#state.columns);
  }

  /** The command was not acknowledged, but perhaps only the `res` was lost. A read decides. */
  #leaveToRead({ calls, sent }: Batch, silence: HvacError): void {
    const awaited = calls.filter(({ signal }) => !signal?.aborted);
    this.#confirmations.delivered(awaited, sent, this.#state.columns, silence);
  }

  /**
   * Fails calls whose command was already sent. An error such as `WRONG_DEVICE` would tell the caller that nothing was
   * sent, so it becomes an `UnconfirmedError`.
   */
  #fail({ calls }: Batch, cause: HvacError, route: CommandRoute): void {
    const isRefusal = cause instanceof RefusedError && !route.isOver();
    const causeStands = isRefusal || cause instanceof ClosedError || cause instanceof NoReplyError;
    const message = `The command was sent, and then the connection ended: ${cause.message}`;
    for (const call of calls) fail(call, causeStands ? cause : new UnconfirmedError(message, { cause }));
  }
}
