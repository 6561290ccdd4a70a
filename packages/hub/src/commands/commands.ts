import { setMaxListeners } from "node:events";
import {
  abortable,
  AbortedError,
  afterApplying,
  asHvacError,
  ExpiredError,
  InputError,
  quote,
  type Clock,
  type HvacError,
  type Logger,
  type SendOptions,
} from "@hvac/core";
import type { Connection, Reading } from "../driver.js";
import type { Change } from "../model/changes.js";
import type { StallWatch } from "../stall-watch.js";
import { Command, type RawWrite } from "./command.js";
import { CommandQueue } from "./queue.js";
import { scaldWarnings } from "./scald.js";
import { readWhenSettled, takenBack } from "./settle.js";
import { MAX_SEND_WITHIN_MS, type CommandOptions, type CommandReport, type SetResult, type Waiting } from "./types.js";

export interface CommandsHost {
  readonly clock: Clock;
  readonly logger: Logger;
  readonly stalls: StallWatch;
  name(): string;
  connection(): Connection;
  read(): Reading;
  /** Why nothing may go to the connection now, even if it would take it. */
  whyUnreachable(): HvacError | undefined;
  onReport(report: CommandReport): void;
  onWarning(message: string): void;
  /** `waiting` or `lastFailure` has changed. */
  onHealth(): void;
}

type Verdict = "held" | "unknown" | HvacError;

const stalled = (): HvacError =>
  new ExpiredError("The hub was frozen for a while, and this command may be old, so nothing was sent. Try again.");

/** Every change that is being watched listens to this, and there may be more than Node's warning allows. */
function watchController(): AbortController {
  const controller = new AbortController();
  setMaxListeners(0, controller.signal);
  return controller;
}

function checkSendWithinMs(sendWithinMs: number): void {
  if (sendWithinMs > 0 && sendWithinMs <= MAX_SEND_WITHIN_MS) return;
  throw new InputError(`sendWithinMs must be above 0 and at most ${MAX_SEND_WITHIN_MS}, not ${quote(sendWithinMs)}.`);
}

/** A device's commands as their callers see them: each gets a number, an outcome, a report and a settle watch. */
export class Commands {
  lastFailure: CommandReport | undefined;
  readonly #host: CommandsHost;
  readonly #queue: CommandQueue;
  readonly #verdicts = new WeakMap<Command, Promise<Verdict>>();
  #watches = watchController();
  #lastId = 0;

  constructor(host: CommandsHost) {
    this.#host = host;
    this.#queue = new CommandQueue(host.clock, {
      connection: () => host.connection(),
      readState: () => host.read().state,
      whyUnreachable: () => host.whyUnreachable(),
      checkForStall: () => host.stalls.check(),
      onApplied: (commands, sentUpToId) => this.#watch(commands, sentUpToId),
      onWaiting: (hold) => {
        const seconds = hold && Math.ceil((hold.untilMs - host.clock.nowMs()) / 100) / 10;
        if (hold) host.onWarning(`The command is held back for ${seconds} s, as ${hold.reason}`);
        host.onHealth();
      },
    });
  }

  get waiting(): Waiting | undefined {
    return this.#queue.waiting;
  }

  get pending(): readonly Change[] {
    return this.#queue.pending;
  }

  /** `parse` reads the input, and `admit` may refuse it. What either throws is reported like any other failure. */
  async set(parse: () => Change[], admit: (changes: Change[]) => void, options: CommandOptions): Promise<SetResult> {
    const command = await this.#run(parse, admit, undefined, options);
    const { state: now, info } = this.#host.read();
    const state = Object.fromEntries(Object.entries(command.asked).map(([name, value]) => [name, now[name] ?? value]));
    // A device that is mirrored from another hub brings that hub's scald warning along, and it is given only once.
    const warnings = [...new Set([...scaldWarnings(info.type, command.changes), ...command.warnings])];
    if (!options.settle) return { state, warnings };
    const verdict = await abortable(this.#verdicts.get(command) ?? Promise.resolve("held" as const), options.signal);
    if (verdict instanceof Error) throw verdict;
    if (verdict === "unknown") warnings.push("The device could not be read again to see that it kept the change");
    return { state, warnings };
  }

  async writeRaw<Result>(
    label: string,
    write: (options: SendOptions) => Promise<Result>,
    options: CommandOptions,
  ): Promise<Result> {
    let result: Result | undefined;
    const send = async (limits: SendOptions): Promise<void> => void (result = await write(limits));
    await this.#run(
      () => [],
      () => undefined,
      { label, send },
      options,
    );
    return result as Result;
  }

  dropWaiting(reason: HvacError): void {
    this.#queue.dropWaiting(reason);
  }

  onStall(): void {
    this.dropWaiting(stalled());
  }

  /** For when the connection ends: no command and no watch carries over to another. */
  reset(reason: HvacError): void {
    this.#watches.abort();
    this.#watches = watchController();
    this.dropWaiting(reason);
  }

  async #run(
    parse: () => Change[],
    admit: (changes: Change[]) => void,
    raw: RawWrite | undefined,
    { origin = "program", sendWithinMs = MAX_SEND_WITHIN_MS, gather = false, signal }: CommandOptions,
  ): Promise<Command> {
    const { clock, stalls } = this.#host;
    let changes: Change[] = [];
    let refusal: HvacError | undefined;
    try {
      checkSendWithinMs(sendWithinMs);
      changes = parse();
      admit(changes);
      if (signal?.aborted) throw new AbortedError(signal);
      if (stalls.hasJustEnded) throw stalled();
    } catch (thrown) {
      refusal = asHvacError(thrown);
    }
    const onEnd = (ended: Command): void => this.#report(ended.report(clock.wallMs()));
    const sendByMs = clock.nowMs() + sendWithinMs;
    const command = new Command({ id: ++this.#lastId, origin, sendByMs, changes, raw, onEnd });
    const cancel = (): void => signal && this.#queue.cancel(command, signal);
    signal?.addEventListener("abort", cancel);
    if (refusal) command.fail(refusal);
    else this.#queue.add(command, gather);
    try {
      await command.ended;
    } finally {
      signal?.removeEventListener("abort", cancel);
    }
    return command;
  }

  #report(report: CommandReport): void {
    const { outcome, origin, error } = report;
    const isFailure = error !== null && outcome !== "superseded" && error.code !== "ABORTED";
    if (isFailure) this.lastFailure = report;
    // The caller hears of any other failure, but has already been told that this one worked.
    if (error && outcome === "takenBack") this.#host.logger.warn(error.message);
    else this.#host.logger.debug(`Command ${report.id} from ${origin}: ${outcome}${error ? ` (${error.code})` : ""}`);
    this.#host.onReport(report);
    if (isFailure) this.#host.onHealth();
  }

  /** One read at the end of the settle time judges all the commands that went out together. */
  #watch(all: readonly Command[], sentUpToId: number): void {
    const host = this.#host;
    const commands = all.filter(({ applied }) => applied.length > 0);
    if (commands.length === 0) return;
    const confirmed = host.read();
    const names = [...new Set(commands.flatMap(({ applied }) => applied))];
    const context = { clock: host.clock, connection: host.connection(), signal: this.#watches.signal };
    const reading = readWhenSettled(names, { ...context, read: () => host.read() });
    for (const command of commands) {
      const judge = (settled: Reading | undefined): Verdict =>
        settled ? this.#judge(command, sentUpToId, confirmed, settled) : "unknown";
      this.#verdicts.set(command, reading.then(judge));
    }
  }

  #judge(command: Command, sentUpToId: number, confirmed: Reading, settled: Reading): Verdict {
    const watched = confirmed.properties
      .filter(({ name }) => command.applied.includes(name) && settled.state[name] !== command.asked[name])
      .filter((property) => !this.#queue.sent.mayHaveChangedSince(command, property, sentUpToId));
    // An interrupted change can count as applied before it shows, so `confirmed` may still have the old value.
    const differing = watched.filter(({ name }) => settled.state[name] !== command.asked[name]);
    const error = takenBack(this.#host.name(), differing, confirmed, settled);
    if (!error) return "held";
    const applied = command.applied.filter((name) => !(name in error.actual));
    const { code, message } = error;
    this.#report({
      ...command.report(this.#host.clock.wallMs()),
      outcome: "takenBack",
      applied,
      error: { code, message },
    });
    return afterApplying(applied, error);
  }
}
