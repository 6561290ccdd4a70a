import type { Clock } from "@hvac/core";
import type { ConnectionEnvironment, Property, Reading } from "@hvac/hub";
import { z } from "zod";
import type { SensorSettings } from "./options.js";
import type { KnownValue } from "./parse.js";
import { goesStale } from "./properties.js";

const MEMORY_KEY = "readings";

const savedSchema = z.object({
  /** Says which sensor on the topic these came from. */
  selection: z.string(),
  /** Each property found so far, with its last value if that is a flag or has gone stale. */
  last: z.record(z.string(), z.union([z.boolean(), z.number(), z.null()])),
});

interface Entry {
  readonly value: KnownValue | null;
  /** Unset if only a retained or stored value is known. */
  readonly reportedAtMs?: number;
  /** On the scale of `Clock.nowMs()`. */
  readonly staleAtMs: number;
}

/** What tells this sensor from others on its topic. It is empty if nothing does. */
export function selectionOf({ match, values }: SensorSettings): string {
  const paths = [...values].map(([name, { path, invert }]) => [name, path, invert ?? false]);
  return match.length + paths.length > 0 ? JSON.stringify([match, paths]) : "";
}

/** A sensor's last values, with their ages. */
export class Readings {
  readonly #settings: SensorSettings;
  readonly #possible: ReadonlyMap<string, Property>;
  readonly #clock: Clock;
  readonly #memory: ConnectionEnvironment["memory"];
  readonly #entries = new Map<string, Entry>();
  /** The properties that came live on the present connection. What the broker retains cannot be newer. */
  readonly #live = new Set<string>();
  #properties: readonly Property[] = [];
  #saved: string | undefined;

  constructor(
    settings: SensorSettings,
    possible: ReadonlyMap<string, Property>,
    { clock, memory }: Pick<ConnectionEnvironment, "clock" | "memory">,
  ) {
    this.#settings = settings;
    this.#possible = possible;
    this.#clock = clock;
    this.#memory = memory;
    const saved = savedSchema.safeParse(memory.get(MEMORY_KEY)).data;
    if (saved?.selection !== selectionOf(settings)) return;
    for (const [name, value] of Object.entries(saved.last)) {
      const isFlag = typeof value === "boolean" && possible.get(name)?.type === "boolean";
      if (possible.has(name)) this.#entries.set(name, { value, staleAtMs: isFlag ? Infinity : -Infinity });
    }
  }

  get isEmpty(): boolean {
    return this.#entries.size === 0;
  }

  /** How long until the next value goes stale; `Infinity` if none will. */
  get nextStaleInMs(): number {
    const nowMs = this.#clock.nowMs();
    return Math.min(...[...this.#entries.values()].map(({ staleAtMs }) => staleAtMs - nowMs).filter((ms) => ms > 0));
  }

  take(name: string, value: KnownValue, retained: boolean): void {
    // The broker repeats a retained reading at every connection, which must not make a dead sensor look alive.
    if (retained && (this.#live.has(name) || this.#entries.get(name)?.value === value)) return;
    const property = this.#possible.get(name);
    const staleAtMs = property && goesStale(property) ? this.#clock.nowMs() + this.#settings.staleMs : Infinity;
    this.#entries.set(name, { value, staleAtMs, ...(!retained && { reportedAtMs: this.#clock.wallMs() }) });
    if (!retained) this.#live.add(name);
  }

  onDisconnected(): void {
    this.#live.clear();
  }

  /** Writes only when a flag changes, a value goes stale or revives, or a property is found: not at each message. */
  save(): void {
    const nowMs = this.#clock.nowMs();
    const last = [...this.#entries].map(([name, { value, staleAtMs }]) => {
      const isKept = typeof value === "boolean" || (typeof value === "number" && staleAtMs <= nowMs);
      return [name, isKept ? value : null] as const;
    });
    const text = JSON.stringify(last);
    if (text === this.#saved) return;
    this.#saved = text;
    this.#memory.set(MEMORY_KEY, { selection: selectionOf(this.#settings), last: Object.fromEntries(last) });
  }

  read(): Pick<Reading, "properties" | "state" | "reportedAtMs"> {
    if (this.#properties.length !== this.#entries.size)
      this.#properties = [...this.#possible.values()].filter(({ name }) => this.#entries.has(name));
    const nowMs = this.#clock.nowMs();
    const state: Record<string, KnownValue | null> = {};
    const reportedAtMs: Record<string, number> = {};
    for (const [name, entry] of this.#entries) {
      state[name] = entry.staleAtMs > nowMs ? entry.value : null;
      if (entry.reportedAtMs !== undefined) reportedAtMs[name] = entry.reportedAtMs;
    }
    return { properties: this.#properties, state, reportedAtMs };
  }
}
