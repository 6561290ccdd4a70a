import { ClosedError, NotAppliedError, quote, UnconfirmedError, type HvacError } from "@hvac/core";
import type { Columns } from "../../protocol/index.js";
import type { Settings } from "../options.js";
import { applySupersession, fail, succeed, type Call } from "./call.js";
import type { Reading } from "./state.js";
import { holds, type Check } from "./writes.js";

interface Watched {
  readonly call: Call;
  /** When its command was acknowledged, or when the client stopped waiting for that. */
  readonly deliveredAtMs: number;
  /** Set if no acknowledgement came. The call fails with this error, unless a read shows what happened. */
  readonly silence: HvacError | undefined;
  /** A read sent before this proves nothing. */
  readonly trustFromMs: number;
}

const namesOf = (checks: readonly Check[]): string => checks.map(({ name }) => name).join(", ");

/**
 * Decides whether commands took effect. A `res` means only that the unit received one: it may lag, replace a value or
 * ignore it (G17). So each call waits here until the reads that follow confirm or disprove it.
 */
export class Confirmations {
  readonly #settings: Settings;
  #watched: Watched[] = [];
  // Earlier writes that no read has shown. A unit that lags may still show them until `settledAtMs`.
  #unseen: { columns: Columns; settledAtMs: number }[] = [];
  // Any command can make a unit lag again, whichever columns it names, so settling counts from the latest.
  #lastCommandAtMs = -Infinity;

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  /** Oldest first. */
  get calls(): Call[] {
    return this.#watched.map(({ call }) => call);
  }

  get isEmpty(): boolean {
    return this.#watched.length === 0;
  }

  /** Whether a call is waiting although the unit has had its time to settle. */
  get isVerdictDue(): boolean {
    return !this.isEmpty && this.#hasSettled(this.#settings.clock.nowMs());
  }

  /** `undefined` while no call is waiting. */
  get awaitedColumns(): string[] | undefined {
    if (this.isEmpty) return undefined;
    return [...new Set(this.calls.flatMap(({ write }) => write.checks.map(({ column }) => column)))];
  }

  /**
   * Starts watching the calls of a command that was acknowledged. With `silence`, it was not, and its resends have
   * ended.
   */
  delivered(calls: readonly Call[], sent: Columns, reported: Columns, silence?: HvacError): void {
    const nowMs = (this.#lastCommandAtMs = this.#settings.clock.nowMs());
    for (const { call, deliveredAtMs } of this.#watched) this.#noteUnseen(call.write.columns, deliveredAtMs);
    const stillOpen = applySupersession(this.calls, reported, sent);
    this.#watched = this.#watched.filter(({ call }) => stillOpen.includes(call));
    for (const call of calls) {
      const { checks } = call.write;
      if (silence && checks.length === 0) fail(call, silence);
      if (!silence && (!call.confirm || checks.length === 0)) succeed(call, "acknowledged");
      const trustFromMs = Math.max(nowMs, ...checks.map((check) => this.#staleUntilMs(check, reported)));
      if (checks.length > 0) this.#watched.push({ call, deliveredAtMs: nowMs, silence, trustFromMs });
    }
    if (silence) this.#noteUnseen(sent, nowMs);
  }

  #noteUnseen(columns: Columns, sinceMs: number): void {
    const { clock, settleMs } = this.#settings;
    this.#lastCommandAtMs = Math.max(this.#lastCommandAtMs, sinceMs);
    const all = [...this.#unseen, { columns, settledAtMs: sinceMs + settleMs }];
    this.#unseen = all.filter(({ settledAtMs }) => settledAtMs > clock.nowMs());
  }

  /**
   * Judges the waiting calls by a reading, which `reported` already includes. Returns an error for each acknowledged
   * change that did not hold.
   */
  observe(reading: Reading, reported: Columns): NotAppliedError[] {
    const verdicts: NotAppliedError[] = [];
    this.#watched = this.#watched.filter((watched) => !this.#judge(watched, reading, reported, verdicts));
    return verdicts;
  }

  abandon(cause: HvacError): void {
    for (const { call, silence } of this.#watched.splice(0)) {
      const message = `${this.#acknowledged(call.write.checks)}, then could not be read back: ${cause.message}`;
      fail(call, cause instanceof ClosedError ? cause : (silence ?? new UnconfirmedError(message, { cause })));
    }
  }

  #hasSettled(atMs: number): boolean {
    return atMs - this.#lastCommandAtMs >= this.#settings.settleMs;
  }

  /**
   * Until when a read that shows the wanted value proves nothing; 0 if any read will do. For example, after setpoints
   * of 22, 24 and 22 again, a unit that lags shows 22 whether or not it took the last command. Only a read after the 24
   * has had time to settle can tell.
   */
  #staleUntilMs(check: Check, reported: Columns): number {
    const earlier = this.#unseen.filter(({ columns }) => check.column in columns);
    const others = earlier.filter(({ columns }) => !holds(check, { ...reported, ...columns }));
    const couldBeOld = holds(check, reported) || others.length < earlier.length;
    return couldBeOld ? Math.max(0, ...others.map(({ settledAtMs }) => settledAtMs)) : 0;
  }

  /** Resolves or rejects the call if this reading decides it, and returns whether it did. */
  #judge(watched: Watched, reading: Reading, reported: Columns, verdicts: NotAppliedError[]): boolean {
    const { call, deliveredAtMs, silence, trustFromMs } = watched;
    const { settleMs, requestTimeoutMs } = this.#settings;
    if (reading.sentAtMs < trustFromMs) return false;
    const isRead = ({ column }: Check): boolean => reading.values[column] !== undefined;
    const open = call.write.checks.filter((check) => !isRead(check) || !holds(check, reported));
    const shown = call.write.checks.filter((check) => !check.implied && !open.includes(check));
    call.seen.push(...shown.map(({ name }) => name));
    call.write = { columns: call.write.columns, checks: open };
    if (open.length === 0) {
      succeed(call, "confirmed");
      return true;
    }
    const waitedMs = reading.sentAtMs - deliveredAtMs;
    if (waitedMs < settleMs) return false;

    const wrong = open.filter(isRead);
    const isOverdue = waitedMs >= settleMs + requestTimeoutMs;
    if (wrong.length > 0 && (reading.mayBeOld || !this.#hasSettled(reading.sentAtMs))) {
      if (!isOverdue) return false;
      fail(call, silence ?? new UnconfirmedError(`${this.#acknowledged(wrong)}, but its answers may be out of date`));
      return true;
    }
    if (wrong.length > 0) {
      const actual = Object.fromEntries(wrong.map(({ name, read }) => [name, read(reported)]));
      const facts = wrong.map(({ name, wanted }) => `${name} is ${quote(actual[name])}, not ${quote(wanted)}`);
      const what = silence
        ? "did not answer the command, and does not show it"
        : "acknowledged the change, but it did not hold";
      const error = fail(call, new NotAppliedError(`${this.#settings.host} ${what}: ${facts.join("; ")}`, actual));
      if (!silence && error instanceof NotAppliedError) verdicts.push(error);
      return true;
    }
    const isAbsent = open.every(({ column }) => reading.answered.includes(column));
    if (!isAbsent && !isOverdue) return false;
    fail(
      call,
      silence ?? new UnconfirmedError(`${this.#acknowledged(open)}, but does not report it; it may lack that`),
    );
    return true;
  }

  #acknowledged(checks: readonly Check[]): string {
    return `${this.#settings.host} acknowledged the change of ${namesOf(checks)}`;
  }
}
