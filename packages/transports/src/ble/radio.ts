import { abortable, AbortedError, deferred, HvacError, sleep, throwIfAborted, toError, within } from "@hvac/core";
import type { ConnectOptions, GattLink } from "../gatt.js";
import { adapterError } from "./adapter.js";
import { NobleLink } from "./link.js";
import type { Sighting } from "./messages.js";
import { Stack, type Environment } from "./stack.js";
import { Turns } from "./turns.js";

const REDIAL_MS = 250;
// noble waits for ever on a cancelled attempt whose end it did not recognise, and makes no other.
const MAX_STALLED_DIALS = 3;

const bare = (id: string): string => id.toLowerCase().replace(/[:-]/g, "");

/** Shares one stack between scans and connects: a controller makes one connection at a time, and not while scanning. */
export class Radio {
  readonly stack: Stack;
  readonly startedMs: number;
  readonly #environment: Environment;
  readonly #turns = new Turns();
  #watchers = 0;
  #scanning = false;
  #stalledDials = 0;

  constructor(environment: Environment) {
    this.#environment = environment;
    this.startedMs = environment.clock.nowMs();
    this.stack = new Stack(environment);
  }

  /** Scans until `signal` fires, and then rejects with an `AbortedError`. */
  watch(onSighting: (sighting: Sighting) => void, signal: AbortSignal): Promise<unknown> {
    return this.#scanFor((sighting) => {
      if (!signal.aborted) onSighting(sighting);
      return false;
    }, signal);
  }

  /**
   * Dials only a device that it has just heard. That gives the right address type (N6), works where addresses are
   * hidden (N13), and keeps a device that is away from holding up the others.
   */
  connect(id: string, { timeoutMs, signal: caller, onLost }: ConnectOptions): Promise<GattLink> {
    const { clock, logger } = this.#environment;
    return within(clock, timeoutMs, caller, async (signal) => {
      let cause: Error | undefined;
      while (!signal.aborted) {
        try {
          if (cause) await sleep(clock, REDIAL_MS, signal);
          const sighting = await this.#scanFor(({ advertisement }) => bare(advertisement.id) === bare(id), signal);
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

  #addWatchers(count: number): void {
    this.#watchers += count;
    void this.#turns.take(() => this.#setScanning(this.#watchers > 0));
  }

  async #setScanning(on: boolean): Promise<void> {
    if (on === this.#scanning) return;
    this.#scanning = on;
    await this.stack.command({ op: "scan", on });
  }

  async #dial(sighting: Sighting, signal: AbortSignal, onLost: ConnectOptions["onLost"]): Promise<GattLink> {
    const dialled = this.#turns.take(async () => {
      await this.#setScanning(false);
      throwIfAborted(signal);
      const link = new NobleLink(this.stack, sighting);
      await link.open(signal, onLost).catch((thrown: unknown) => {
        const stalled = thrown instanceof HvacError && ["ABORTED", "BLE_TIMEOUT"].includes(thrown.code);
        if (stalled && ++this.#stalledDials >= MAX_STALLED_DIALS) {
          this.stack.end(adapterError(this.#environment.adapter, "silent"));
        }
        throw thrown;
      });
      this.#stalledDials = 0;
      return link;
    });
    // Resumes the scans of others afterwards.
    this.#addWatchers(0);
    return abortable(dialled, signal).catch((thrown: unknown) => {
      dialled.then((link) => link.disconnect()).catch(() => undefined);
      throw thrown;
    });
  }
}
