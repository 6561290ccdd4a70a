import { describeFault, throwIfAborted, type Timer } from "@hvac/core";
import { Lane } from "./lane.js";
import { Link } from "./link.js";
import type { Settings } from "./options.js";
import { Readings } from "./readings.js";
import { sendClock } from "./unit-clock.js";

export interface UnitHandlers {
  readonly onReading: () => void;
  readonly onLost: () => void;
}

// Long enough for a call that follows from the last one to find the link still there.
const LINGER_MS = 500;

/** Turns on the link, full readings, and letting the link go between them. */
export class Unit {
  readonly link: Link;
  readonly readings = new Readings();
  readonly #settings: Settings;
  readonly #handlers: UnitHandlers;
  readonly #lane: Lane;
  #release: Timer | undefined;
  #syncedOffsetMinutes: number | undefined;
  #syncWarning: string | undefined;

  constructor(settings: Settings, handlers: UnitHandlers) {
    this.#settings = settings;
    this.#handlers = handlers;
    this.#lane = new Lane(settings.clock);
    this.link = new Link(settings, {
      onReply: (reply) => {
        this.readings.take(reply);
        handlers.onReading();
      },
      onLost: () => {
        // It may have lost power, and the time with it.
        this.#syncedOffsetMinutes = undefined;
        if (!settings.releaseLink) handlers.onLost();
      },
    });
  }

  run<T>(signal: AbortSignal | undefined, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    const { clock, releaseLink } = this.#settings;
    return this.#lane.run(signal, async (turn) => {
      this.#release?.cancel();
      try {
        return await work(turn);
      } finally {
        if (releaseLink) this.#release = clock.after(LINGER_MS, () => void this.link.disconnect());
      }
    });
  }

  /** Only the state must be read: a unit can be controlled without its thermometers. */
  async poll(signal: AbortSignal): Promise<void> {
    const { link, readings } = this;
    try {
      await link.readState(signal);
    } catch (thrown) {
      throwIfAborted(signal);
      this.#syncedOffsetMinutes = undefined;
      // A link can stay up and carry nothing.
      await link.disconnect();
      throw thrown;
    }
    const patience = { retries: Math.min(1, this.#settings.retries) };
    const skip = (thrown: unknown): undefined => {
      throwIfAborted(signal);
      this.#settings.logger.debug(describeFault(thrown));
    };
    readings.takeProbes(await link.ask({ name: "readProbes" }, "PROBES", signal, patience).catch(skip));
    readings.takeSensors(await link.ask({ name: "readSensors" }, "SENSORS", signal, patience).catch(skip));
    this.#handlers.onReading();
    if (this.#settings.syncClock) await this.#syncClock(signal);
  }

  /** Ends every operation, the link and a central of our own. The unit can be used again afterwards. */
  async free(): Promise<void> {
    await Promise.all([this.#lane.clear(), this.link.disconnect()]);
    this.#release?.cancel();
    // A connection may have been made just as it was called off.
    await this.link.disconnect();
    await this.#settings.freeCentral();
  }

  async #syncClock(signal: AbortSignal): Promise<void> {
    const { clock, logger, device } = this.#settings;
    const offsetMinutes = new Date(clock.wallMs()).getTimezoneOffset();
    if (offsetMinutes === this.#syncedOffsetMinutes) return;
    try {
      // The next poll tries again.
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
