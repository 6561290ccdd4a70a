import {
  abortable,
  AbortedError,
  deferred,
  HvacError,
  SerialQueue,
  sleep,
  throwIfAborted,
  toError,
  within,
} from "@hvac/core";
import type { ConnectOptions, GattLink } from "../gatt.js";
import { adapterError } from "./adapter.js";
import { NobleLink } from "./link.js";
import type { Sighting } from "./messages.js";
import { Stack, type Environment } from "./stack.js";

const REDIAL_MS = 250;
// noble can miss the end of a cancelled connection attempt. It then waits for ever and makes no new attempt, so after
// this many stalled attempts in a row the stack is ended, and a fresh one takes over. BlueZ needs no such cure.
const MAX_STALLED_DIALS = 3;
// noble's list of heard addresses only grows.
const MAX_AGE_MS = 24 * 3_600_000;
// An adapter that has stopped receiving looks just like an absent device, until it has heard nothing at all for long.
const DEAF_AFTER_MS = 60_000;

const normalId = (id: string): string => id.toLowerCase().replace(/[:-]/g, "");

/** Shares one stack between scans and connects: a controller makes one connection at a time, and not while scanning. */
export class Radio {
  readonly stack: Stack;
  readonly #startedMs: number;
  readonly #environment: Environment;
  readonly #operations = new SerialQueue();
  #watchers = 0;
  #scanning = false;
  #stalledDials = 0;
  #hasConnected = false;
  /** The time spent scanning since anything was heard, as of `#countedMs`. */
  #silenceMs = 0;
  #countedMs = 0;

  constructor(environment: Environment) {
    this.#environment = environment;
    this.#startedMs = environment.clock.nowMs();
    this.stack = new Stack(environment);
    this.stack.on("sighting", () => {
      this.#countSilence();
      this.#silenceMs = 0;
    });
  }

  /**
   * Whether a fresh stack should take over. On raw HCI that resets the adapter, so silence counts only if this stack has
   * had a link: a device that stays away then costs one reset at most.
   */
  get worn(): boolean {
    const deaf = this.#hasConnected && this.#silenceMs >= DEAF_AFTER_MS;
    return deaf || this.#environment.clock.nowMs() - this.#startedMs > MAX_AGE_MS;
  }

  /** Scans until `signal` fires, and then rejects with an `AbortedError`. */
  watch(onSighting: (sighting: Sighting) => void, signal: AbortSignal): Promise<unknown> {
    return this.#scanFor((sighting) => {
      if (!signal.aborted) onSighting(sighting);
      return false;
    }, signal);
  }

  /**
   * Scans for the device first, and connects only once it has been heard. There are three reasons. noble assumes that
   * an address it has not scanned is of the type "random", with which a VMI never connects. macOS hides addresses, so
   * only a scan finds a device there. And an attempt to reach an absent device would hold up all the others.
   */
  connect(id: string, { timeoutMs, signal: caller, onLost }: ConnectOptions): Promise<GattLink> {
    const { clock, logger } = this.#environment;
    return within(clock, timeoutMs, caller, async (signal) => {
      let cause: Error | undefined;
      while (!signal.aborted) {
        try {
          if (cause) await sleep(clock, REDIAL_MS, signal);
          const sighting = await this.#scanFor(
            ({ advertisement }) => normalId(advertisement.id) === normalId(id),
            signal,
          );
          return await this.#dial(sighting, signal, onLost);
        } catch (thrown) {
          if (this.stack.error) throw this.stack.error;
          if (thrown instanceof AbortedError) break;
          cause = toError(thrown);
          logger.debug(`Connecting to ${id} failed: ${cause.message}`);
        }
      }
      throwIfAborted(caller);
      throw new HvacError("NOT_FOUND", `${id} did not accept a connection`, { cause });
    });
  }

  async #scanFor(matches: (sighting: Sighting) => boolean, signal: AbortSignal): Promise<Sighting> {
    if (this.stack.error) throw this.stack.error;
    const found = deferred<Sighting>();
    const releases = [
      this.stack.on("end", found.reject),
      this.stack.on("sighting", (sighting) => {
        if (matches(sighting)) found.resolve(sighting);
      }),
    ];
    this.#addWatchers(1);
    try {
      return await abortable(found.promise, signal);
    } finally {
      for (const release of releases) release();
      this.#addWatchers(-1);
    }
  }

  #countSilence(): void {
    const nowMs = this.#environment.clock.nowMs();
    if (this.#watchers > 0) this.#silenceMs += nowMs - this.#countedMs;
    this.#countedMs = nowMs;
  }

  #addWatchers(count: number): void {
    this.#countSilence();
    this.#watchers += count;
    void this.#operations.run(() => this.#setScanning(this.#watchers > 0));
  }

  async #setScanning(on: boolean): Promise<void> {
    if (on === this.#scanning) return;
    this.#scanning = on;
    await this.stack.command({ op: "scan", on });
  }

  async #dial(sighting: Sighting, signal: AbortSignal, onLost: ConnectOptions["onLost"]): Promise<GattLink> {
    const dialled = this.#operations.run(async () => {
      await this.#setScanning(false);
      throwIfAborted(signal);
      const link = new NobleLink(this.stack, sighting);
      await link.open(signal, onLost).catch((thrown: unknown) => {
        const stalled = thrown instanceof HvacError && ["ABORTED", "BLE_TIMEOUT"].includes(thrown.code);
        if (stalled && !this.stack.throughBluez && ++this.#stalledDials >= MAX_STALLED_DIALS) {
          this.stack.end(adapterError(this.#environment.adapter, "silent"));
        }
        throw thrown;
      });
      this.#stalledDials = 0;
      this.#hasConnected = true;
      return link;
    });
    // Queue a check of the scanning state behind this attempt, so that the scans of other callers resume after it.
    this.#addWatchers(0);
    return abortable(dialled, signal).catch((thrown: unknown) => {
      dialled.then((link) => link.disconnect()).catch(() => undefined);
      throw thrown;
    });
  }
}
