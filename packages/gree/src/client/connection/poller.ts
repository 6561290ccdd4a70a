import { asHvacError, deferred, NoReplyError, type Deferred, type HvacError, type Timer } from "@hvac/core";
import type { ProfileName } from "../../profiles/index.js";
import { noData } from "../errors.js";
import { POLL_FLOOR_MS, type Settings } from "../options.js";
import { isBlank } from "../unit/product.js";
import type { Reading } from "../unit/state.js";
import type { Unit } from "../unit/unit.js";
import type { ReadListener } from "./column-read.js";
import { tryRead, type Reader } from "./reader.js";
import { withScannedName } from "./scanned-name.js";

/** Reads the regular columns on a timer, and decides when the unit is gone. */
export class Poller implements ReadListener {
  readonly #reader: Reader;
  readonly #settings: Settings;
  readonly #unit: Unit;
  readonly #onLost: (error: HvacError) => void;
  #timer: Timer | undefined;
  #timerDelayMs = 0;
  #callers: Deferred<void> | undefined;
  #scanning: AbortController | undefined;
  #running = false;
  #stopped = false;
  #readBackDue = false;
  #endedAtMs = 0;
  // Set when a request has gone unanswered for its full timeout. One more brief read then decides whether the unit is
  // gone, so that a lossy network is not taken for a dead unit.
  #suspect = false;
  #failingSinceMs: number | undefined;
  // What the unit was taken for when the running poll began.
  #polledProfile: ProfileName;
  #polledRequests: readonly (readonly string[])[];

  constructor(reader: Reader, settings: Settings, unit: Unit, onLost: (error: HvacError) => void) {
    this.#reader = reader;
    this.#settings = settings;
    this.#unit = unit;
    this.#onLost = onLost;
    this.#polledProfile = unit.product.name;
    this.#polledRequests = unit.product.requests;
  }

  /** Call when the first state has just been read. The first poll is a whole interval later. */
  start(): void {
    this.#endedAtMs = this.#settings.clock.nowMs();
    this.#schedule(this.#intervalMs);
  }

  get #intervalMs(): number {
    return Math.max(this.#settings.pollingIntervalMs, this.#unit.product.profile?.minPollMs ?? 0);
  }

  /** Resolves with the poll that is running, or else polls as soon as `POLL_FLOOR_MS` has passed since the last one. */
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
    this.#scanning?.abort();
    this.#timer?.cancel();
    this.#callers?.reject(error);
  }

  #schedule(delayMs: number): void {
    if (this.#stopped) return;
    // A timer lives long enough to reach V8's old space, so a new one for each poll would pile up there.
    if (delayMs === this.#timerDelayMs && this.#timer?.restart?.()) return;
    this.#timer?.cancel();
    this.#timer = undefined;
    this.#timerDelayMs = delayMs;
    if (delayMs <= 0) this.#poll();
    else this.#timer = this.#settings.clock.after(delayMs, this.#poll);
  }

  readonly #poll = (): void => {
    this.#running = true;
    this.#readBackDue = false;
    const { name, requests } = this.#unit.product;
    this.#polledProfile = name;
    this.#polledRequests = requests;
    const tag = this.#unit.isVerdictDue ? this.#reader.newTag() : undefined;
    try {
      this.#reader.pollFor(this, requests[0], this.#suspect ? "brief" : "read", tag);
    } catch (thrown) {
      this.onFailure(thrown);
    }
  };

  /** The answer to the poll's first request, which for most units is its only one. */
  onReading(reading: Reading): void {
    if (this.#stopped) return;
    this.#suspect = false;
    const profile = this.#polledProfile;
    try {
      // An answer to another product's columns is no state, if the unit was identified meanwhile.
      if (profile === this.#unit.product.name) this.#unit.absorb(reading);
    } catch (thrown) {
      this.onFailure(thrown);
      return;
    }
    const isState = reading.answered.length > 0 && !isBlank(profile, reading.values);
    const error = isState || profile === "raw" ? undefined : noData(this.#settings.host);
    if (this.#polledRequests.length === 1 && !this.#unit.awaitedColumns) this.#finish(error);
    else void this.#readRest(reading.sentAtMs, error);
  }

  onFailure(thrown: unknown): void {
    // Not at once: the module may be in the middle of dropping this client, and a failure can end the connection.
    void Promise.resolve(asHvacError(thrown)).then(this.#finish.bind(this));
  }

  /** Reads the product's other requests, and any columns that only a waiting command needs. */
  async #readRest(sentAtMs: number, firstError: HvacError | undefined): Promise<void> {
    const requests = this.#polledRequests;
    let error = firstError;
    try {
      for (const names of requests.slice(1)) {
        // Measurements that stop coming must not stay on show, so silence counts as an answer without values.
        const measured = await tryRead(this.#reader, names);
        this.#unit.absorb(measured ?? { answered: names, values: {}, sentAtMs });
      }
      const others = this.#unit.awaitedColumns?.filter((name) => !requests.some((names) => names.includes(name)));
      const more = others?.length ? await tryRead(this.#reader, others) : undefined;
      if (more && !this.#stopped) {
        const { signal } = (this.#scanning ??= new AbortController());
        this.#unit.absorb(await withScannedName(this.#reader.handle, more, signal));
      }
    } catch (thrown) {
      error = asHvacError(thrown);
    }
    this.#finish(error);
  }

  #finish(error: HvacError | undefined): void {
    if (this.#stopped) return;
    const { clock, requestTimeoutMs } = this.#settings;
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

    // A unit that keeps refusing reads or sending empty arrays leaves the state as stale as a silent one does. After
    // `requestTimeoutMs` of that, it counts as lost too.
    this.#failingSinceMs = error && (this.#failingSinceMs ?? this.#endedAtMs);
    const failingForMs = this.#endedAtMs - (this.#failingSinceMs ?? Infinity);
    const isFinal = error && error.code !== "NO_DATA" && error.code !== "DEVICE_REFUSED";
    if (error && (isFinal || failingForMs >= requestTimeoutMs)) this.#onLost(error);
    else if (this.#unit.awaitedColumns) this.#schedule(this.#readBackDue ? 0 : POLL_FLOOR_MS);
    else this.#schedule(this.#intervalMs);
  }
}
