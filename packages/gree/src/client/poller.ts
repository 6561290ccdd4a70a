import { asHvacError, deferred, NoReplyError, type Deferred, type HvacError, type Timer } from "@hvac/core";
import { REGULAR_COLUMNS } from "../properties/index.js";
import { noData } from "./failures.js";
import { tryRead } from "./identify.js";
import { POLL_FLOOR_MS, type Settings } from "./options.js";
import type { Reader, Reading } from "./reader.js";

export interface PollerHost {
  /** The columns that commands are waiting to see, or `undefined` if no command is waiting. */
  awaitedColumns(): readonly string[] | undefined;
  /** Whether the next reading may decide that a command did not hold. */
  isVerdictDue(): boolean;
  /** Whether the unit must have some of the regular columns. */
  expectsData(): boolean;
  onReading(reading: Reading): void;
  onLost(error: HvacError): void;
}

/** Reads the regular columns on a timer, and decides when the unit is gone. */
export class Poller {
  readonly #reader: Reader;
  readonly #settings: Settings;
  readonly #host: PollerHost;
  #timer: Timer | undefined;
  #callers: Deferred<void> | undefined;
  #running = false;
  #stopped = false;
  #readBackDue = false;
  #endedAtMs: number;
  // A whole deadline has passed in silence. One brief read decides, so that a lossy link is not taken for a dead one.
  #suspect = false;
  #uselessSinceMs: number | undefined;

  constructor(reader: Reader, settings: Settings, host: PollerHost) {
    this.#reader = reader;
    this.#settings = settings;
    this.#host = host;
    this.#endedAtMs = settings.clock.nowMs();
    this.#schedule(settings.pollingIntervalMs);
  }

  /** Shares the pending poll, or brings the next one forward as far as the floor allows. */
  refresh(): Promise<void> {
    const { promise } = (this.#callers ??= deferred());
    if (!this.#running) this.#schedule(this.#endedAtMs + POLL_FLOOR_MS - this.#settings.clock.nowMs());
    return promise;
  }

  /** Polls at once after a command. */
  readBack(commandAnswered: boolean): void {
    this.#suspect = !commandAnswered;
    if (this.#running) this.#readBackDue = true;
    else this.#schedule(0);
  }

  stop(error: HvacError): void {
    this.#stopped = true;
    this.#timer?.cancel();
    this.#callers?.reject(error);
  }

  #schedule(delayMs: number): void {
    this.#timer?.cancel();
    if (this.#stopped) return;
    if (delayMs <= 0) void this.#poll();
    else this.#timer = this.#settings.clock.after(delayMs, () => void this.#poll());
  }

  async #poll(): Promise<void> {
    this.#running = true;
    this.#readBackDue = false;
    let error: HvacError | undefined;
    try {
      const kind = this.#suspect ? "brief" : "read";
      const mark = this.#host.isVerdictDue() ? this.#reader.newMark() : undefined;
      const reading = await this.#reader.read(REGULAR_COLUMNS, kind, mark);
      if (this.#stopped) return;
      this.#suspect = false;
      this.#host.onReading(reading);
      if (reading.answered.length === 0 && this.#host.expectsData()) error = noData(this.#settings.host);
      const others = this.#host.awaitedColumns()?.filter((name) => !REGULAR_COLUMNS.includes(name));
      const more = others?.length ? await tryRead(this.#reader, others) : undefined;
      if (more) this.#host.onReading(more);
    } catch (thrown) {
      error = asHvacError(thrown);
    }
    this.#finish(error);
  }

  #finish(error: HvacError | undefined): void {
    if (this.#stopped) return;
    const { clock, pollingIntervalMs, requestTimeoutMs } = this.#settings;
    this.#running = false;
    this.#endedAtMs = clock.nowMs();
    if (error instanceof NoReplyError && !this.#suspect) {
      this.#suspect = true;
      this.#schedule(0);
      return;
    }
    if (error) this.#callers?.reject(error);
    else this.#callers?.resolve();
    this.#callers = undefined;

    // A unit that only refuses or sends empty arrays leaves the state as stale as a silent one does.
    this.#uselessSinceMs = error && (this.#uselessSinceMs ?? this.#endedAtMs);
    const uselessForMs = this.#endedAtMs - (this.#uselessSinceMs ?? Infinity);
    const isFinal = error && error.code !== "NO_DATA" && error.code !== "DEVICE_REFUSED";
    if (error && (isFinal || uselessForMs >= requestTimeoutMs)) this.#host.onLost(error);
    else if (this.#host.awaitedColumns()) this.#schedule(this.#readBackDue ? 0 : POLL_FLOOR_MS);
    else this.#schedule(pollingIntervalMs);
  }
}
