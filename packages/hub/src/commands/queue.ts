import {
  AbortedError,
  asHvacError,
  isExpired,
  mayHaveApplied,
  type Clock,
  type HvacError,
  type Timer,
} from "@hvac/core";
import type { Connection, Hold } from "../driver.js";
import type { Change } from "../model/changes.js";
import type { State } from "../model/property.js";
import {
  changesOf,
  findSwitchOff,
  harmfulRepeats,
  isCircuitOff,
  isSwitchOff,
  mergeCommands,
  nextBatch,
} from "./batch.js";
import type { Batch } from "./batch.js";
import type { Command } from "./command.js";
import { assignBlame } from "./retry.js";
import { SentLog } from "./sent-log.js";
import type { Waiting } from "./types.js";
import { WaitingLine } from "./waiting-line.js";

export interface QueueHost {
  connection(): Connection;
  /** What the device reports at this moment. */
  readState(): State;
  whyUnreachable(): HvacError | undefined;
  /** Runs before anything is sent. It drops the waiting commands if the process has just been frozen. */
  checkForStall(): void;
  /** `waiting` has changed. `hold` is set when a new wait for the device's pace begins. */
  onWaiting(hold: Hold | undefined): void;
  /** The device has read back these commands' `applied` properties. */
  onApplied(commands: readonly Command[], sentUpToId: number): void;
}

interface Flight {
  readonly batch: Batch;
  readonly abort: AbortController;
  readonly sendByMs: number;
}

const isAnyOff = (change: Change): boolean => isSwitchOff(change) || isCircuitOff(change);

const BUSY_REASON = "the device is still busy with the previous change";

/**
 * The one path by which commands reach a device. One batch is on its way at a time. Whatever comes meanwhile waits,
 * and is merged into the next batch. Switching off interrupts the batch that is on its way, and never waits.
 */
export class CommandQueue {
  readonly sent = new SentLog();
  readonly #host: QueueHost;
  readonly #clock: Clock;
  readonly #line: WaitingLine;
  /** Every batch without an outcome. All but `#onItsWay` have been delivered and are being read back. */
  readonly #flights = new Set<Flight>();
  #onItsWay: Flight | undefined;
  #timer: Timer | undefined;
  #waiting: Waiting | undefined;
  #heldUntilMs: number | undefined;
  #isAdvancing = false;
  #mustAdvanceAgain = false;

  constructor(clock: Clock, host: QueueHost) {
    this.#clock = clock;
    this.#host = host;
    this.#line = new WaitingLine(clock);
  }

  get waiting(): Waiting | undefined {
    return this.#waiting;
  }

  /** The changes that wait or are on their way, oldest first. */
  get pending(): Change[] {
    const commands = [...this.#line.commands, ...[...this.#flights].flatMap(({ batch }) => batch.commands)];
    const unfinished = commands.filter(({ hasEnded }) => !hasEnded).sort((a, b) => a.id - b.id);
    return unfinished.flatMap(({ open }) => [...open.values()]);
  }

  add(command: Command, gather: boolean): void {
    this.#line.add(command, gather);
    this.#advance();
  }

  /** Ends one command at its caller's wish. Those merged with it go on. */
  cancel(command: Command, signal: AbortSignal): void {
    const flight = [...this.#flights].find(({ batch }) => batch.commands.includes(command));
    if (flight && !command.hasEnded) command.mayBeSent = true;
    command.fail(new AbortedError(signal));
    if (flight?.batch.commands.every(({ hasEnded }) => hasEnded)) flight.abort.abort();
    this.#advance();
  }

  /** Fails every command that has not been sent. None is kept for later. */
  dropWaiting(reason: HvacError): void {
    for (const command of this.#line.commands) command.drop(reason);
    this.#advance();
  }

  /** Listeners hear of outcomes from inside this, and may give new commands there, so it never runs within itself. */
  #advance(): void {
    this.#mustAdvanceAgain = true;
    if (this.#isAdvancing) return;
    this.#isAdvancing = true;
    try {
      while (this.#mustAdvanceAgain) {
        this.#mustAdvanceAgain = false;
        this.#step();
      }
    } finally {
      this.#isAdvancing = false;
    }
  }

  #step(): void {
    this.#timer?.cancel();
    this.#host.checkForStall();
    const unreachable = this.#host.whyUnreachable();
    if (unreachable) for (const command of this.#line.commands) command.drop(unreachable);
    this.#line.dropExpired();
    for (const command of this.#line.commands) this.sent.supersede(command);
    const off = findSwitchOff(this.#line.commands);
    if (off) this.#clearWayFor(off);

    const { gatherUntilMs } = this.#line;
    if (this.#line.commands.length === 0) this.#showWaiting(undefined);
    else if (!off && this.#clock.nowMs() < gatherUntilMs) this.#wakeAt(gatherUntilMs);
    else if (this.#onItsWay) this.#waitFor(undefined);
    else this.#sendNext(off);
  }

  #clearWayFor(off: Command): void {
    for (const older of this.#line.commands) {
      // A raw write might switch the device on again.
      if (older.raw && older.id < off.id) older.supersede("The device was switched off first, so nothing was sent.");
    }
    if (this.#onItsWay && !changesOf(this.#onItsWay.batch).some(isSwitchOff)) this.#onItsWay.abort.abort();
  }

  #sendNext(off: Command | undefined): void {
    const connection = this.#host.connection();
    let batch = nextBatch(this.#line.commands, connection);
    if (off && !off.hasEnded && !batch?.commands.includes(off)) batch = nextBatch([off], connection);
    const isPaced = batch && !batch.commands[0]?.raw && !changesOf(batch).some(isAnyOff);
    const hold = batch && isPaced ? connection.hold?.(changesOf(batch)) : undefined;
    if (hold) {
      const circuitOff = this.#line.commands.find(({ open }) => [...open.values()].some(isCircuitOff));
      if (!circuitOff) {
        this.#waitFor(hold);
        return;
      }
      batch = nextBatch([circuitOff], connection);
    }
    if (batch) this.#send(batch, connection);
    this.#advance();
  }

  #send(merged: Batch, connection: Connection): void {
    this.#line.take(merged.commands);
    this.sent.record(merged, connection);
    for (const command of merged.commands) this.sent.supersede(command);
    // While an earlier batch is being read back, the state does not tell what is a repeat.
    const repeats = this.#flights.size === 0 ? harmfulRepeats(merged, this.#host.readState(), connection) : [];
    for (const command of merged.commands) {
      for (const name of repeats) command.markApplied(name);
      command.endIfDone();
    }
    const commands = merged.commands.filter(({ hasEnded }) => !hasEnded);
    if (commands.length === 0) return;
    const sendByMs = Math.min(...commands.map((command) => command.sendByMs));
    const flight = { batch: mergeCommands(commands, connection), abort: new AbortController(), sendByMs };
    this.#flights.add((this.#onItsWay = flight));
    void this.#fly(flight, connection);
  }

  async #fly(flight: Flight, connection: Connection): Promise<void> {
    const { batch, abort, sendByMs } = flight;
    const letNextFollow = (): void => {
      if (this.#onItsWay === flight) this.#onItsWay = undefined;
      this.#advance();
    };
    const options = { signal: abort.signal, sendByMs };
    const [first] = batch.commands;
    try {
      if (first?.raw) {
        await first.raw.send(options);
        first.succeed();
      } else {
        const origin = batch.commands.at(-1)?.origin;
        const warnings = await connection.set(changesOf(batch), { ...options, origin, onDelivered: letNextFollow });
        this.#markApplied(batch, [...batch.winners.keys()], warnings);
      }
    } catch (thrown) {
      this.#onFailure(flight, asHvacError(thrown));
    }
    this.#flights.delete(flight);
    letNextFollow();
  }

  #markApplied({ commands }: Batch, names: readonly string[], warnings: readonly string[]): void {
    for (const command of commands) {
      for (const name of names) command.markApplied(name);
      for (const warning of warnings) command.warnings.add(warning);
    }
    this.#host.onApplied(commands, commands.at(-1)?.id ?? 0);
    for (const command of commands) command.endIfDone();
  }

  #onFailure({ batch, abort, sendByMs }: Flight, error: HvacError): void {
    const { commands } = batch;
    if (error.applied) this.#markApplied(batch, error.applied, []);
    for (const command of commands) {
      command.mayBeSent ||= mayHaveApplied(error);
      this.sent.supersede(command);
      if (command.raw && abort.signal.aborted) {
        command.supersede("The write was interrupted to switch the device off. It may or may not have been made.");
      }
    }
    const isOverdue = isExpired(this.#clock, sendByMs);
    for (const command of commands) if (isExpired(this.#clock, command.sendByMs)) command.drop(error);
    const unfinished = commands.filter(({ hasEnded }) => !hasEnded);
    const wasCutShort = abort.signal.aborted || isOverdue;
    this.#line.putBack(assignBlame({ unfinished, error, wasMerged: commands.length > 1, wasCutShort }));
  }

  #waitFor(hold: Hold | undefined): void {
    this.#wakeAt(hold?.untilMs ?? Infinity);
    const isNewHold = hold?.untilMs !== this.#heldUntilMs;
    const untilWallMs = hold && this.#clock.wallMs() + hold.untilMs - this.#clock.nowMs();
    const until = untilWallMs === undefined ? null : new Date(untilWallMs).toISOString();
    this.#showWaiting({ changes: this.#line.changes, reason: hold?.reason ?? BUSY_REASON, until }, hold, isNewHold);
  }

  #wakeAt(atMs: number): void {
    const waitMs = Math.min(atMs, this.#line.nextExpiryMs) - this.#clock.nowMs();
    this.#timer = this.#clock.after(waitMs, () => this.#advance());
  }

  #showWaiting(waiting: Waiting | undefined, hold?: Hold, isNewHold = false): void {
    if (!waiting && !this.#waiting) return;
    this.#waiting = waiting;
    this.#heldUntilMs = hold?.untilMs;
    this.#host.onWaiting(isNewHold ? hold : undefined);
  }
}
