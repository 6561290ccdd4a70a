import { afterApplying, deferred, HvacError, mayHaveApplied, UnconfirmedError, type SendOptions } from "@hvac/core";
import { valuesOf, type Change } from "../model/changes.js";
import type { State } from "../model/property.js";
import type { CommandOutcome, CommandReport } from "./types.js";

/** A write through `extensions`, whose meaning the hub does not know. */
export interface RawWrite {
  /** What it is aimed at. A newer write with the same label replaces one that still waits. */
  readonly label: string;
  send(options: SendOptions): Promise<void>;
}

export interface CommandSetup {
  readonly id: number;
  readonly origin: string;
  readonly sendByMs: number;
  readonly changes: readonly Change[];
  readonly raw?: RawWrite | undefined;
  /** Called once, before the caller hears of the outcome. */
  readonly onEnd: (command: Command) => void;
}

/** One call, from when it is given until its outcome is known. Its properties may be settled one by one. */
export class Command {
  readonly id: number;
  readonly origin: string;
  readonly sendByMs: number;
  readonly raw: RawWrite | undefined;
  readonly changes: readonly Change[];
  readonly asked: State;
  /** The changes that have no outcome yet, by property. */
  readonly open: Map<string, Change>;
  readonly applied: string[] = [];
  readonly warnings = new Set<string>();
  /** The commands that were gathered together share a number. */
  scene: number | undefined;
  /** Set after a merged command was refused as a whole, to find out which of its parts was at fault. */
  mustGoAlone = false;
  /** Set once the device may have received some of it. */
  mayBeSent = false;
  readonly #superseded: string[] = [];
  readonly #ended = deferred();
  readonly #onEnd: (command: Command) => void;
  #result: { error: HvacError | undefined } | undefined;

  constructor({ id, origin, sendByMs, changes, raw, onEnd }: CommandSetup) {
    this.id = id;
    this.origin = origin;
    this.sendByMs = sendByMs;
    this.raw = raw;
    this.changes = changes;
    this.asked = valuesOf(changes);
    this.open = new Map(changes.map((change) => [change.property.name, change]));
    this.#onEnd = onEnd;
  }

  get ended(): Promise<void> {
    return this.#ended.promise;
  }

  get hasEnded(): boolean {
    return this.#result !== undefined;
  }

  markApplied(name: string): void {
    if (this.open.delete(name)) this.applied.push(name);
  }

  markSuperseded(name: string): void {
    if (this.open.delete(name)) this.#superseded.push(name);
  }

  /** Ends a command whose changes all have their outcome. One that lost any of its values never hears of success. */
  endIfDone(): void {
    if (this.raw || this.open.size > 0) return;
    if (this.#superseded.length === 0) this.succeed();
    else this.supersede(`A newer command replaced the value of ${this.#superseded.join(", ")}.`);
  }

  succeed(): void {
    this.#end(undefined);
  }

  supersede(message: string): void {
    this.fail(new HvacError("SUPERSEDED", message));
  }

  fail(error: HvacError): void {
    this.#end(afterApplying(this.applied, error));
  }

  /** Ends a command that is not on its way. `reason` says that nothing was sent, which an earlier try may belie. */
  drop(reason: HvacError): void {
    const message = "The change was interrupted and could not be sent again. It may or may not have been made.";
    this.fail(this.mayBeSent && !mayHaveApplied(reason) ? new UnconfirmedError(message, { cause: reason }) : reason);
  }

  report(wallMs: number): CommandReport {
    const error = this.#result?.error;
    return {
      id: this.id,
      origin: this.origin,
      at: new Date(wallMs).toISOString(),
      changes: this.asked,
      raw: this.raw?.label ?? null,
      outcome: this.#outcome(error),
      applied: [...this.applied],
      error: error ? { code: error.code, message: error.message } : null,
    };
  }

  #outcome(error: HvacError | undefined): CommandOutcome {
    if (!error) return "applied";
    if (error.code === "SUPERSEDED") return "superseded";
    return this.mayBeSent && mayHaveApplied(error) ? "unconfirmed" : "failed";
  }

  #end(error: HvacError | undefined): void {
    if (this.#result) return;
    this.#result = { error };
    this.#onEnd(this);
    if (error) this.#ended.reject(error);
    else this.#ended.resolve();
  }
}
