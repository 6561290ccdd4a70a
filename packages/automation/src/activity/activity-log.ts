import { Emitter, InputError, quote, type Clock, type Logger, type Timer } from "@hvac/core";
import type { ActivityRow, Store } from "@hvac/hub";
import type { Activity } from "../status.js";

export interface ActivityEvents {
  added: [activity: Activity];
}

export interface ActivityQuery {
  /** A device's id. Default: all devices, and the house. */
  readonly device?: string | undefined;
  /** Only lines before this time, in Unix milliseconds. */
  readonly beforeMs?: number | undefined;
  /** Default 100. */
  readonly limit?: number | undefined;
}

const KEPT_LINES = 20_000;
/** How many lines wait in memory while the store cannot be written. */
const MAX_UNSAVED_LINES = 5000;
/** Lines wait this long, so that no command waits for the disk and a scene's lines share one write. */
const SAVE_AFTER_MS = 5000;
const RETRY_MS = 60_000;
/** Many lines are saved in batches with a pause between them, which lets commands get through. */
const BATCH_LINES = 25;
const PAUSE_MS = 10;

function isActivity(line: unknown): line is Activity {
  const { at, origin, outcome, changes } = (line ?? {}) as Partial<Activity>;
  return [at, origin, outcome].every((text) => typeof text === "string") && changes instanceof Object;
}

/** Each change to a device, with its origin and outcome. The newest 20,000 lines are kept. */
export class ActivityLog extends Emitter<ActivityEvents> {
  readonly #store: Store;
  readonly #clock: Clock;
  readonly #unsaved: (ActivityRow & { readonly line: Activity })[] = [];
  #timer: Timer | undefined;
  #closed = false;

  /** @internal */
  constructor({ store, clock, logger }: { store: Store; clock: Clock; logger: Logger }) {
    super(logger);
    this.#store = store;
    this.#clock = clock;
  }

  add(activity: Activity): void {
    if (this.#closed) return;
    const atMs = Date.parse(activity.at);
    if (Number.isNaN(atMs)) throw new InputError(`An activity's time must be in ISO 8601, not ${quote(activity.at)}.`);
    this.#unsaved.push({ atMs, deviceId: activity.device ?? "", line: activity });
    if (this.#unsaved.length > MAX_UNSAVED_LINES) this.#unsaved.shift();
    this.#saveAfter(SAVE_AFTER_MS);
    this.emit("added", activity);
  }

  /** Newest first. It includes what is not written yet. */
  list({ device, beforeMs = Number.MAX_SAFE_INTEGER, limit = 100 }: ActivityQuery = {}): Activity[] {
    if (!Number.isSafeInteger(limit) || limit < 1) {
      throw new InputError(`The limit must be a whole number above 0, not ${quote(limit)}.`);
    }
    if (!Number.isFinite(beforeMs)) throw new InputError(`beforeMs must be a time, not ${quote(beforeMs)}.`);
    const unsaved = this.#unsaved
      .filter(({ atMs, deviceId }) => atMs < beforeMs && (device === undefined || deviceId === device))
      .map(({ line }) => line);
    const stored = this.#store.activity.newest(device, beforeMs, limit).filter(isActivity);
    return [...unsaved.reverse(), ...stored].sort((a, b) => Date.parse(b.at) - Date.parse(a.at)).slice(0, limit);
  }

  /** @internal */
  close(): void {
    this.#closed = true;
    this.#timer?.cancel();
    this.#save(Infinity);
  }

  #saveAfter(delayMs: number): void {
    this.#timer ??= this.#clock.after(delayMs, () => {
      this.#timer = undefined;
      // A flood is saved in one go, or the next would push lines out.
      const isSaved = this.#save(this.#unsaved.length > MAX_UNSAVED_LINES / 2 ? Infinity : BATCH_LINES);
      if (this.#unsaved.length > 0) this.#saveAfter(isSaved ? PAUSE_MS : RETRY_MS);
    });
  }

  /** Saves the oldest lines, and gives whether that worked. */
  #save(count: number): boolean {
    const batch = this.#unsaved.slice(0, count);
    if (batch.length > 0 && !this.#store.activity.append(batch, KEPT_LINES)) return false;
    this.#unsaved.splice(0, batch.length);
    return true;
  }
}
