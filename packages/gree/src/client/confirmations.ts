import { ClosedError, NotAppliedError, quote, UnconfirmedError, type HvacError } from "@hvac/core";
import type { Columns } from "../protocol/index.js";
import { fail, succeed, survives, type Call } from "./call.js";
import type { Settings } from "./options.js";
import type { Reading } from "./reader.js";
import { holds, type Check } from "./writes.js";

interface Watched {
  readonly call: Call;
  /** When its command was acknowledged, or was last waited for. */
  readonly deliveredAtMs: number;
  /** Set if no acknowledgement came. It is the outcome, unless a read tells more. */
  readonly silence: HvacError | undefined;
  /** A read sent before this proves nothing. */
  readonly trustFromMs: number;
}

const namesOf = (checks: readonly Check[]): string => checks.map(({ name }) => name).join(", ");

/** A `res` means received, not applied. This watches the reads that follow, and gives each call its verdict (G17). */
export class Confirmations {
  readonly #settings: Settings;
  #watched: Watched[] = [];
  // Writes that were never seen to land, and so may still show up.
  #unseen: { columns: Columns; settledAtMs: number }[] = [];
  // Any command can start a unit's lag afresh, whatever columns it names.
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

  /** A command has been acknowledged or, with `silence`, will not be sent again. */
  delivered(calls: readonly Call[], sent: Columns, reported: Columns, silence?: HvacError): void {
    const nowMs = (this.#lastCommandAtMs = this.#settings.clock.nowMs());
    for (const { call, deliveredAtMs } of this.#watched) this.#mayLand(call.write.columns, deliveredAtMs);
    this.#watched = this.#watched.filter(({ call }) => survives(call, reported, sent));
    for (const call of calls) {
      const { checks } = call.write;
      if (silence && checks.length === 0) fail(call, silence);
      if (!silence && (!call.confirm || checks.length === 0)) succeed(call, "acknowledged");
      const trustFromMs = Math.max(nowMs, ...checks.map((check) => this.#staleUntilMs(check, reported)));
      if (checks.length > 0) this.#watched.push({ call, deliveredAtMs: nowMs, silence, trustFromMs });
    }
    if (silence) this.#mayLand(sent, nowMs);
  }

  #mayLand(columns: Columns, sinceMs: number): void {
    const { clock, settleMs } = this.#settings;
    this.#lastCommandAtMs = Math.max(this.#lastCommandAtMs, sinceMs);
    const all = [...this.#unseen, { columns, settledAtMs: sinceMs + settleMs }];
    this.#unseen = all.filter(({ settledAtMs }) => settledAtMs > clock.nowMs());
  }

  /** `reported` includes the reading. Gives the changes that it shows did not hold. */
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

  /** After 22, 24 and 22 again, a unit that lags shows 22 whether or not it took the last command. */
  #staleUntilMs(check: Check, reported: Columns): number {
    const earlier = this.#unseen.filter(({ columns }) => check.column in columns);
    const others = earlier.filter(({ columns }) => !holds(check, { ...reported, ...columns }));
    const couldBeOld = holds(check, reported) || others.length < earlier.length;
    return couldBeOld ? Math.max(0, ...others.map(({ settledAtMs }) => settledAtMs)) : 0;
  }

  /** Whether the call is settled. */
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
