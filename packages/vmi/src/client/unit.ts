import { describeFault, throwIfAborted, type Timer } from "@hvac/core";
import { LastFrames } from "./frames.js";
import { Link } from "./link.js";
import { OperationQueue } from "./operation-queue.js";
import type { Settings } from "./options.js";
import { Readings } from "./readings.js";
import { sendClock } from "./unit-clock.js";

export interface UnitHandlers {
  readonly onReading: () => void;
  readonly onLost: () => void;
}

// With `releaseLink`, the link stays up this long after an operation, so that a follow-up call need not reconnect.
const LINGER_MS = 500;

/** Runs operations on the link one at a time, takes full readings, and with `releaseLink` disconnects in between. */
export class Unit {
  readonly link: Link;
  readonly readings = new Readings();
  readonly frames = new LastFrames();
  readonly #settings: Settings;
  readonly #handlers: UnitHandlers;
  readonly #operations: OperationQueue;
  #release: Timer | undefined;
  #syncedOffsetMinutes: number | undefined;
  #syncWarning: string | undefined;

  constructor(settings: Settings, handlers: UnitHandlers) {
    this.#settings = settings;
    this.#handlers = handlers;
    this.#operations = new OperationQueue(settings.clock);
    this.link = new Link(settings, {
      onReply: (reply, bytes) => {
        this.frames.take(reply, bytes);
        this.readings.take(reply);
        handlers.onReading();
      },
      onLost: () => {
        // The unit may have lost power, and with it the time, so set its clock again.
        this.#syncedOffsetMinutes = undefined;
        if (!settings.releaseLink) handlers.onLost();
      },
    });
  }

  run<T>(signal: AbortSignal | undefined, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    const { clock, releaseLink } = this.#settings;
    return this.#operations.run(signal, async (turn) => {
      this.#release?.cancel();
      try {
        return await work(turn);
      } finally {
        if (releaseLink) this.#release = clock.after(LINGER_MS, () => void this.link.disconnect());
      }
    });
  }

  /**
   * Takes a full reading. It fails only if the state cannot be read, since a unit can be controlled without its
   * sensors.
   */
  async poll(signal: AbortSignal): Promise<void> {
    const { link, readings } = this;
    try {
      await link.readState(signal);
    } catch (thrown) {
      throwIfAborted(signal);
      this.#syncedOffsetMinutes = undefined;
      // A Bluetooth link can stay up while no data gets through, so the next attempt starts with a new one.
      await link.disconnect();
      throw thrown;
    }
    const retryOptions = { retries: Math.min(1, this.#settings.retries) };
    const skip = (thrown: unknown): undefined => {
      throwIfAborted(signal);
      this.#settings.logger.debug(describeFault(thrown));
    };
    readings.takeProbes(await link.ask({ name: "readProbes" }, "PROBES", signal, retryOptions).catch(skip));
    readings.takeSensors(await link.ask({ name: "readSensors" }, "SENSORS", signal, retryOptions).catch(skip));
    this.#handlers.onReading();
    if (this.#settings.syncClock) await this.#syncClock(signal);
  }

  /** Ends every operation, the link and a central of our own. The unit can be used again afterwards. */
  async free(): Promise<void> {
    await Promise.all([this.#operations.clear(), this.link.disconnect()]);
    this.#release?.cancel();
    // Disconnect again: an attempt to connect may have succeeded just as it was aborted.
    await this.link.disconnect();
    await this.#settings.freeCentral();
  }

  async #syncClock(signal: AbortSignal): Promise<void> {
    const { clock, logger, device } = this.#settings;
    const offsetMinutes = new Date(clock.wallMs()).getTimezoneOffset();
    if (offsetMinutes === this.#syncedOffsetMinutes) return;
    try {
      // No retries here, as the next poll tries again.
      await sendClock(this.link, { clock, retries: 0 }, undefined, { signal, sendByMs: undefined });
      this.#syncedOffsetMinutes = offsetMinutes;
      this.#syncWarning = undefined;
    } catch (thrown) {
      throwIfAborted(signal);
      const warning = `Setting the clock of ${device} failed: ${describeFault(thrown)}`;
      if (warning !== this.#syncWarning) logger.warn(warning);
      this.#syncWarning = warning;
    }
  }
}
