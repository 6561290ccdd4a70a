import { isDeepStrictEqual } from "node:util";
import { settingsOf, type Config } from "../config/schema.js";
import { stopAll } from "../shutdown.js";
import { changedOptions } from "./changes.js";
import type { Outlet, OutletContext, RunningOutlet } from "./outlet.js";

interface Started {
  readonly running: RunningOutlet;
  /** The settings that it was last given. */
  settings: Record<string, unknown>;
  /** Its options whose new values wait for a restart. */
  waiting: readonly string[];
}

/** Keeps each outlet running, with the right settings, for as long as the configuration has its section. */
export class OutletSet {
  readonly outlets: readonly Outlet[];
  readonly #context: OutletContext;
  readonly #started = new Map<Outlet, Started>();

  constructor(outlets: readonly Outlet[], context: OutletContext) {
    this.outlets = outlets;
    this.#context = context;
  }

  /** Such as `http.port`. */
  get restartNeeded(): string[] {
    return [...this.#started].flatMap(([{ section }, { waiting }]) => waiting.map((option) => `${section}.${option}`));
  }

  wouldStopAny(config: Config): boolean {
    return [...this.#started.keys()].some(({ section }) => !settingsOf(config, section));
  }

  /** Lets each outlet refuse new settings, and changes nothing. */
  async check(config: Config): Promise<void> {
    for (const outlet of this.outlets) {
      const settings = settingsOf(config, outlet.section);
      if (settings && !isDeepStrictEqual(settings, this.#started.get(outlet)?.settings))
        await outlet.check?.(settings, this.#context);
    }
  }

  /** Starts, stops or updates one outlet. Gives a word for what was done, or `undefined` if nothing was. */
  async apply(outlet: Outlet, config: Config): Promise<string | undefined> {
    const settings = settingsOf(config, outlet.section);
    const started = this.#started.get(outlet);
    if (!started) {
      if (!settings) return undefined;
      this.#started.set(outlet, { running: await outlet.start(settings, this.#context), settings, waiting: [] });
      return "started";
    }
    if (!settings) {
      this.#started.delete(outlet);
      await started.running.stop();
      return "stopped";
    }
    const changed = changedOptions(started.settings, settings);
    if (!started.running.apply) {
      started.waiting = changed;
      return undefined;
    }
    if (changed.length === 0) return undefined;
    const waitedBefore = started.waiting;
    const waiting: unknown = await started.running.apply(settings);
    // A plain JavaScript outlet may well return nothing.
    started.waiting = Array.isArray(waiting) ? waiting.map(String) : [];
    started.settings = settings;
    const tookEffect = (option: string): boolean => !started.waiting.includes(option) && !waitedBefore.includes(option);
    return changed.some(tookEffect) ? "changed" : undefined;
  }

  /** Stops the outlets, the last one started first. */
  stop(): Promise<void> {
    const steps = [...this.#started.values()].map((started) => () => started.running.stop());
    this.#started.clear();
    return stopAll(steps, this.#context.logger);
  }
}
