import {
  asHvacError,
  abortable,
  ClosedError,
  deferred,
  NoReplyError,
  quote,
  RefusedError,
  throwIfAborted,
  type HvacError,
  type Timer,
} from "@hvac/core";
import { NO_BEEP, toCommand } from "../properties/index.js";
import { encodeCommand, type Columns, type Reply, type ResReply } from "../protocol/index.js";
import { Budget, type Hold } from "./budget.js";
import { survives, type Call, type SetResult } from "./call.js";
import { Confirmations } from "./confirmations.js";
import type { Connection } from "./connection.js";
import { offline } from "./failures.js";
import type { Settings } from "./options.js";
import { seconds } from "./timing.js";

export interface CommandsHost {
  reported(): Columns;
  /** The pending values have changed. */
  onChange(): void;
  onWarning(message: string): void;
}

/** The calls that went out as one `cmd`. */
interface Batch {
  readonly calls: Call[];
  /** With the no-beep flags. */
  readonly sent: Columns;
  readonly changesMode: boolean;
}

const columnsOf = (calls: readonly Call[]): Columns =>
  Object.fromEntries(calls.flatMap(({ write }) => Object.entries(write.columns)));

/** Takes one unit's calls from held, through in flight, to acknowledged. Whatever waits is merged into one command. */
export class Commands {
  readonly confirmations: Confirmations;
  readonly #settings: Settings;
  readonly #host: CommandsHost;
  readonly #budget: Budget;
  #connection: Connection | undefined;
  #held: Call[] = [];
  #inFlight: Batch | undefined;
  #queued = false;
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

  async add(connection: Connection, request: Omit<Call, "outcome" | "write" | "superseded">): Promise<SetResult> {
    const write = request.prepare({ ...this.#host.reported(), ...this.pendingColumns });
    const call: Call = { ...request, write, outcome: deferred(), superseded: [] };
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
    if (!connection || this.#queued || this.#held.length === 0) return;
    const hold = this.#budget.hold(this.#changesMode(columnsOf(this.#held)));
    if (hold) this.#wait(hold);
    else this.#submit(connection);
  }

  #wait(hold: Hold): void {
    const waitMs = hold.untilMs - this.#settings.clock.nowMs();
    this.#timer = this.#settings.clock.after(waitMs, () => this.#advance());
    if (this.#announcedUntilMs === hold.untilMs) return;
    this.#announcedUntilMs = hold.untilMs;
    this.#host.onWarning(`The command is held back for ${seconds(waitMs)}, as ${hold.reason}`);
  }

  #submit(connection: Connection): void {
    const { link, member } = connection.contact;
    this.#queued = true;
    link.submit({
      kind: "command",
      owner: member,
      encode: () => this.#takeBatch(connection),
      matches: (reply) => this.#matches(reply, link.binding.mac),
      onReply: (reply) => this.#finish(connection, reply.kind === "res" ? reply : this.#refusal(reply)),
      onFailure: (error) => this.#finish(connection, error),
    });
  }

  #encode(connection: Connection, calls: readonly Call[]): { data: Uint8Array; sent: Columns } {
    const command = toCommand(columnsOf(calls), { silent: calls.some(({ silent }) => silent) });
    const data = encodeCommand(connection.contact.link.binding, command, this.#settings.subMac);
    return { data, sent: Object.fromEntries(command.opt.map((name, at) => [name, command.p[at] ?? 0])) };
  }

  #fits(connection: Connection, calls: readonly Call[]): boolean {
    try {
      this.#encode(connection, calls);
      return true;
    } catch {
      return false;
    }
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
    this.#prepareHeld(connection);
    let count = this.#held.length;
    while (count > 1 && !this.#fits(connection, this.#held.slice(0, count))) count--;
    const changesMode = this.#changesMode(columnsOf(this.#held.slice(0, count)));
    const hold = this.#budget.hold(changesMode);
    if (count === 0 || hold) {
      this.#queued = false;
      if (hold && count > 0) this.#wait(hold);
      this.#host.onChange();
      return undefined;
    }
    const calls = this.#held.splice(0, count);
    const { data, sent } = this.#encode(connection, calls);
    const base = this.#expected();
    this.#inFlight = { calls: calls.filter((call) => survives(call, base, sent)), sent, changesMode };
    return data;
  }

  /** A late copy of an older `res` must not acknowledge this command. */
  #matches(reply: Reply, moduleMac: string): boolean {
    const sent = this.#inFlight?.sent ?? {};
    if (reply.kind !== "res" && reply.kind !== "deviceError") return false;
    if (reply.mac !== null && reply.mac !== moduleMac && reply.mac !== this.#settings.subMac) return false;
    const isSent = (name: string): boolean => Object.hasOwn(sent, name);
    if (reply.kind === "deviceError") return ["res", "cmd", ""].includes(reply.type) && reply.cols.every(isSent);
    const agrees = ([name, value]: [string, unknown]): boolean => !isSent(name) || String(sent[name]) === String(value);
    // Every silent command has the no-beep flags, so they tell none apart.
    const telling = Object.keys(sent).filter((name) => !(name in NO_BEEP));
    const isNamed = reply.opt.some((name) => (telling.length > 0 ? telling.includes(name) : isSent(name)));
    return isNamed && Object.entries(reply.p ?? {}).every(agrees);
  }

  #finish(connection: Connection, result: ResReply | HvacError): void {
    const batch = this.#inFlight;
    this.#inFlight = undefined;
    this.#queued = false;
    if (!batch) {
      // It never left: the link has dropped this client.
      if (result instanceof Error) connection.end(result);
      return;
    }
    this.#budget.spend(batch.changesMode);
    if (result instanceof Error) this.#fail(batch, result);
    else this.#acknowledge(batch, result);
    connection.poller.readBack(!(result instanceof NoReplyError));
    this.#advance();
    this.#host.onChange();
  }

  #acknowledge({ calls, sent }: Batch, { values }: ResReply): void {
    for (const { write, warnings } of calls) {
      for (const { column } of write.checks) {
        const [asked, taken] = [sent[column], values[column]];
        if (taken === undefined || String(taken) === String(asked)) continue;
        warnings.push(`The unit answered ${quote(taken)} for ${column}, where ${quote(asked)} was sent`);
      }
    }
    this.confirmations.acknowledged(calls, sent, this.#host.reported());
  }

  #fail({ calls, sent }: Batch, error: HvacError): void {
    if (error instanceof NoReplyError) this.confirmations.mayLand(sent, this.#settings.clock.nowMs());
    for (const { outcome } of calls) outcome.reject(error);
  }

  #refusal(reply: Reply): HvacError {
    const code = reply.kind === "deviceError" ? ` with error ${reply.code}` : "";
    return new RefusedError(`${this.#settings.host} refused the command${code}`);
  }
}
