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
import type { Columns, ResReply } from "../protocol/index.js";
import { answers, chooseCalls, columnsOf, earliestDeadlineMs, encodeCalls, switchesOff, type Batch } from "./batch.js";
import { Budget, type Hold } from "./budget.js";
import { fail, survives, type Call, type SetResult } from "./call.js";
import { Confirmations } from "./confirmations.js";
import type { Connection } from "./connection.js";
import { offline, refusedCommand, unanswered } from "./failures.js";
import type { Settings } from "./options.js";
import type { Request } from "./request-queue.js";
import { seconds } from "./timing.js";

export interface CommandsHost {
  reported(): Columns;
  /** The pending values have changed. */
  onChange(): void;
  onWarning(message: string): void;
}

export type CallRequest = Omit<Call, "outcome" | "write" | "superseded" | "seen">;

/** Takes one unit's calls from held, through in flight, to acknowledged. Whatever waits is merged into one command. */
export class Commands {
  readonly confirmations: Confirmations;
  readonly #settings: Settings;
  readonly #host: CommandsHost;
  readonly #budget: Budget;
  #connection: Connection | undefined;
  #held: Call[] = [];
  #inFlight: Batch | undefined;
  /** Set from when a command joins the queue for the wire until it ends. */
  #queued: { request: Request; connection: Connection } | undefined;
  #timer: Timer | undefined;
  #announcedUntilMs: number | undefined;

  constructor(settings: Settings, host: CommandsHost) {
    this.#settings = settings;
    this.#host = host;
    this.#budget = new Budget(settings);
    this.confirmations = new Confirmations(settings);
  }

  /** Every call without a verdict, oldest first. */
  get pending(): Call[] {
    return [...this.#sentCalls(), ...this.#held];
  }

  get pendingColumns(): Columns {
    return columnsOf(this.pending);
  }

  /** Lets commands go. */
  attach(connection: Connection): void {
    this.#connection = connection;
    this.#advance();
  }

  /** Fails all that waits. Nothing is kept for the next connection. */
  detach(cause: HvacError): void {
    this.#connection = undefined;
    this.#timer?.cancel();
    const error = cause instanceof ClosedError ? cause : offline(this.#settings.host, cause);
    for (const { outcome } of this.#held.splice(0)) outcome.reject(error);
    this.confirmations.abandon(cause);
  }

  /** Why these columns would have to wait now. Switching off never does. */
  hold(columns: Columns): Hold | undefined {
    return switchesOff(columns) ? undefined : this.#budget.hold(this.#changesMode(columns));
  }

  async add(connection: Connection, request: CallRequest): Promise<SetResult> {
    const write = request.prepare({ ...this.#host.reported(), ...this.pendingColumns });
    const call: Call = { ...request, write, outcome: deferred(), superseded: [], seen: [] };
    // A call that can never fit is refused now, not after its wait.
    this.#encode(connection, [call]);
    this.#held.push(call);
    this.#announcedUntilMs = undefined;
    this.#advance();
    this.#host.onChange();
    try {
      return await abortable(call.outcome.promise, call.signal);
    } finally {
      if (this.#held.includes(call)) {
        this.#held = this.#held.filter((other) => other !== call);
        this.#advance();
        this.#host.onChange();
      } else if (this.#inFlight?.calls.includes(call) && this.#inFlight.calls.every(({ signal }) => signal?.aborted)) {
        this.#interrupt();
      }
    }
  }

  #sentCalls(): Call[] {
    return [...this.confirmations.calls, ...(this.#inFlight?.calls ?? [])];
  }

  /** What the unit has, or has been sent. */
  #expected(): Columns {
    return { ...this.#host.reported(), ...columnsOf(this.#sentCalls()) };
  }

  #changesMode({ Mod }: Columns): boolean {
    return Mod !== undefined && Mod !== this.#expected().Mod;
  }

  #advance(): void {
    this.#timer?.cancel();
    const connection = this.#connection;
    this.#dropExpired();
    if (!connection || this.#held.length === 0) return;
    const columns = columnsOf(this.#held);
    if (!this.#queued) {
      const hold = this.hold(columns);
      if (hold) this.#wait(hold);
      else this.#submit(connection);
    } else if (switchesOff(columns)) {
      if (this.#inFlight) this.#interrupt();
      else connection.contact.link.requests.reconsider();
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
      this.#host.onChange();
    });
    if (this.#announcedUntilMs === hold.untilMs) return;
    this.#announcedUntilMs = hold.untilMs;
    this.#host.onWarning(`The command is held back for ${seconds(hold.untilMs - clock.nowMs())}, as ${hold.reason}`);
  }

  #submit(connection: Connection): void {
    const { link, member } = connection.contact;
    const { host, subMac } = this.#settings;
    const request: Request = {
      kind: "command",
      owner: member,
      isUrgent: () => switchesOff(this.#inFlight?.sent ?? columnsOf(this.#held)),
      mayResend: () => !isExpired(this.#settings.clock, this.#inFlight?.sendByMs),
      encode: () => (this.#inFlight ? this.#resume(connection, this.#inFlight) : this.#takeBatch(connection)),
      matches: (reply) => answers(reply, this.#inFlight?.sent ?? {}, link.binding.mac, subMac),
      onReply: (reply) => this.#finish(connection, reply.kind === "res" ? reply : refusedCommand(host, reply)),
      onFailure: (error) => this.#finish(connection, error),
    };
    this.#queued = { request, connection };
    link.submit(request);
  }

  /** Stops resending the command in flight, for good. A read will tell what became of it. */
  #interrupt(): void {
    if (!this.#queued) return;
    const { request, connection } = this.#queued;
    connection.contact.link.requests.withdraw(request, () => this.#finish(connection, unanswered(this.#settings.host)));
  }

  /** The command gave way while another unit of the gateway was switched off, and has the wire again. */
  #resume(connection: Connection, { data, sendByMs }: Batch): Uint8Array | undefined {
    if (!isExpired(this.#settings.clock, sendByMs)) return data;
    this.#finish(connection, unanswered(this.#settings.host));
    return undefined;
  }

  #encode(connection: Connection, calls: readonly Call[]): ReturnType<typeof encodeCalls> {
    return encodeCalls(connection.contact.link.binding, calls, this.#settings.subMac);
  }

  /** Brings the held calls up to date, and drops those that can no longer be sent. */
  #prepareHeld(connection: Connection): void {
    let base = this.#expected();
    this.#held = this.#held.filter((call) => {
      try {
        throwIfAborted(call.signal);
        call.write = call.prepare(base);
        this.#encode(connection, [call]);
        base = { ...base, ...call.write.columns };
        return true;
      } catch (thrown) {
        call.outcome.reject(asHvacError(thrown));
        return false;
      }
    });
  }

  /** The wire is free: merges as many held calls as fit, oldest first. */
  #takeBatch(connection: Connection): Uint8Array | undefined {
    this.#dropExpired();
    this.#prepareHeld(connection);
    const calls = chooseCalls(this.#held, (some) => this.#encode(connection, some));
    const hold = this.hold(columnsOf(calls));
    if (calls.length === 0 || hold) {
      this.#queued = undefined;
      if (hold && calls.length > 0) this.#wait(hold);
      this.#host.onChange();
      return undefined;
    }
    const { data, sent } = this.#encode(connection, calls);
    this.#take(calls);
    if (!switchesOff(sent)) this.#budget.spend();
    const base = this.#expected();
    this.#inFlight = {
      data,
      sent,
      changesMode: this.#changesMode(sent),
      sendByMs: earliestDeadlineMs(calls),
      calls: calls.filter((call) => survives(call, base, sent)),
    };
    return data;
  }

  /** Only switching off overtakes older calls. None of those may undo it afterwards. */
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

  #finish(connection: Connection, result: ResReply | HvacError): void {
    const batch = this.#inFlight;
    this.#inFlight = this.#queued = undefined;
    if (!batch) {
      // It never left: the link has dropped this client.
      if (result instanceof Error) connection.end(result);
      return;
    }
    if (batch.changesMode) this.#budget.noteModeChange();
    const isDelivered = !(result instanceof Error) || (result instanceof NoReplyError && !connection.isOver());
    if (!(result instanceof Error)) this.#acknowledge(batch, result);
    else if (isDelivered) this.#leaveToRead(batch, result);
    else this.#fail(batch, result, connection);
    connection.poller.readBack(!(result instanceof NoReplyError && connection.contact.link.requests.unanswered));
    this.#advance();
    this.#host.onChange();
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
    this.confirmations.delivered(calls, sent, this.#host.reported());
  }

  /** Perhaps only the acknowledgement was lost. */
  #leaveToRead({ calls, sent }: Batch, silence: HvacError): void {
    const awaited = calls.filter(({ signal }) => !signal?.aborted);
    this.confirmations.delivered(awaited, sent, this.#host.reported(), silence);
  }

  /** Why a connection ended says nothing of a command that had already left. */
  #fail({ calls }: Batch, cause: HvacError, connection: Connection): void {
    const isRefusal = cause instanceof RefusedError && !connection.isOver();
    const isTrue = isRefusal || cause instanceof ClosedError || cause instanceof NoReplyError;
    const message = `The command was sent, and then the connection ended: ${cause.message}`;
    for (const call of calls) fail(call, isTrue ? cause : new UnconfirmedError(message, { cause }));
  }
}
