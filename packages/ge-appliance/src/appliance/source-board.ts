import { abortable, deadline, deferred, NoReplyError, RefusedError, throwIfAborted, throwIfExpired } from "@hvac/core";
import { UnconfirmedError } from "@hvac/core";
import { formatErd } from "@hvac/gea2-framing";
import type { PlannedChange } from "../erds/index.js";
import type { CommonSettings, ErdAccess, Limits } from "./follower.js";
import type { ErdSource } from "./source.js";
import { notApplied, shownValue, unacknowledged, unconfirmed } from "./writes.js";

type Outcome = "shown" | "shownUnacknowledged" | "notShown" | "sourceSilent";

/** A source passes a new value on within this share of its `confirmMs`. The rest is a margin. */
const PASSED_ON_SHARE = 2 / 3;

/** An appliance behind an `ErdSource`. Nothing can be read on request, so a write waits for the value to come. */
export class SourceBoard implements ErdAccess {
  readonly address = null;
  readonly values = new Map<number, Uint8Array>();
  readonly #source: ErdSource;
  readonly #released = new AbortController();
  #checkWrite: (() => void) | undefined;

  constructor(
    source: ErdSource,
    readonly settings: CommonSettings,
  ) {
    this.#source = source;
  }

  get released(): AbortSignal {
    return this.#released.signal;
  }

  release(): void {
    this.#released.abort("released");
  }

  /** Copies the source's values. A released board is not given any, so it never shows another appliance's. */
  takeValues(): void {
    this.values.clear();
    for (const [erd, data] of this.#source.values) this.values.set(erd, data);
    this.#checkWrite?.();
  }

  read(erd: number): Promise<Uint8Array> {
    const data = this.values.get(erd);
    if (data) return Promise.resolve(Uint8Array.from(data));
    const message = `ERD ${formatErd(erd)} has not come from ${this.#source.name}, and cannot be asked for.`;
    return Promise.reject(new RefusedError(message, { code: "NOT_SUPPORTED" }));
  }

  async writeChange(step: PlannedChange, limits: Limits): Promise<string[]> {
    const { name, value, erd } = step;
    const isShown = (): boolean => shownValue(this, name) === value;
    const before = shownValue(this, name);
    const outcome = await this.#write(name, erd, step.apply(this.values.get(erd)), isShown, limits);
    if (outcome === "shown") return [];
    if (outcome === "shownUnacknowledged") return [unacknowledged(name)];
    const actual = shownValue(this, name);
    if (outcome === "sourceSilent" && actual === before) throw this.#notPassedOn(name);
    throw notApplied(step, actual, true);
  }

  async writeWhole(erd: number, data: Uint8Array, limits: Limits): Promise<Uint8Array> {
    const isShown = (): boolean => Buffer.compare(this.values.get(erd) ?? new Uint8Array(), data) === 0;
    const what = `ERD ${formatErd(erd)}`;
    const before = this.values.get(erd);
    const outcome = await this.#write(what, erd, data, isShown, limits);
    if (outcome === "sourceSilent" && this.values.get(erd) === before) throw this.#notPassedOn(what);
    return this.read(erd);
  }

  #notPassedOn(what: string): UnconfirmedError {
    const fact = `The appliance accepted the change of ${what}, but no new value has come from ${this.#source.name}.`;
    return new UnconfirmedError(`${fact} Either the appliance ignored the change, or the connection is lost.`);
  }

  async #write(what: string, erd: number, data: Uint8Array, isShown: () => boolean, limits: Limits): Promise<Outcome> {
    const { clock } = this.settings;
    const { confirmMs, name } = this.#source;
    throwIfAborted(limits.signal);
    throwIfExpired(clock, limits.sendByMs);
    const wait = deadline(clock, confirmMs, limits.signal);
    const passedOnByMs = clock.nowMs() + confirmMs * PASSED_ON_SHARE;
    const done = deferred();
    // A value that was there before proves nothing, as the appliance may be gone. Then the answer is awaited too.
    const progress = { wasShown: isShown(), isAcknowledged: false };
    const check = (this.#checkWrite = (): void => {
      if (isShown() && (progress.isAcknowledged || !progress.wasShown)) done.resolve();
    });
    try {
      this.#source.write(erd, data, wait.signal).then(() => {
        progress.isAcknowledged = true;
        check();
      }, done.reject);
      await abortable(done.promise, wait.signal);
      return "shown";
    } catch (error) {
      if (limits.signal.aborted) throw unconfirmed(what, error);
      if (!wait.signal.aborted) throw error;
      // What a silent source last said may be out of date, whether or not it is the value that was asked for.
      const isSilent = (this.#source.heardAtMs ?? Infinity) < passedOnByMs;
      if (isShown() && !isSilent) return "shownUnacknowledged";
      if (progress.isAcknowledged) return isSilent ? "sourceSilent" : "notShown";
      throw new NoReplyError(`No answer to the change of ${what} came from ${name} within ${confirmMs / 1000} s.`);
    } finally {
      this.#checkWrite = undefined;
      wait.end();
    }
  }
}
