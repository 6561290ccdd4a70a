import { readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { plainReason, type Clock, type Logger, type Timer } from "@hvac/core";

/** Writes are put off for this long, since many devices may be pinned at once and each write waits for the disk. */
const WRITE_GAP_MS = 1000;
const RETRY_MS = 30_000;

function parsePins(text: string): Map<string, unknown> {
  try {
    return new Map(Object.entries(JSON.parse(text) as Record<string, unknown>));
  } catch {
    // A damaged copy is made again from the store.
    return new Map();
  }
}

/** A second copy of each device's pin, as JSON. Without it, a lost store would give each id to whoever answers. */
export class PinCopy {
  readonly #path: string;
  readonly #clock: Clock;
  readonly #logger: Logger;
  /** `undefined` stands for a pin that is to be removed. */
  readonly #unsaved = new Map<string, unknown>();
  #file = { stamp: "", pins: new Map<string, unknown>() };
  #savedAtMs = -Infinity;
  #timer: Timer | undefined;
  #hasWarned = false;

  constructor(path: string, clock: Clock, logger: Logger) {
    this.#path = path;
    this.#clock = clock;
    this.#logger = logger;
  }

  get(deviceId: string): unknown {
    if (this.#unsaved.has(deviceId)) return this.#unsaved.get(deviceId);
    try {
      return this.#read().get(deviceId);
    } catch (thrown) {
      this.#warn(thrown);
      return undefined;
    }
  }

  set(deviceId: string, pin: unknown): void {
    if (isDeepStrictEqual(this.get(deviceId), pin)) return;
    this.#unsaved.set(deviceId, structuredClone(pin));
    const waitMs = this.#savedAtMs + WRITE_GAP_MS - this.#clock.nowMs();
    // A removal is written at once, or another process could restore the old pin from this copy.
    if (waitMs <= 0 || pin === undefined) this.#save();
    else this.#timer ??= this.#clock.after(waitMs, () => this.#save());
  }

  close(): void {
    if (this.#unsaved.size > 0) this.#save();
    this.#timer?.cancel();
  }

  /** Reads the file afresh, since another process may have changed it. */
  #read(): ReadonlyMap<string, unknown> {
    let stamp: string;
    try {
      const { ino, ctimeNs, size } = statSync(this.#path, { bigint: true });
      stamp = `${ino} ${ctimeNs} ${size}`;
    } catch {
      return new Map();
    }
    if (stamp !== this.#file.stamp) this.#file = { stamp, pins: parsePins(readFileSync(this.#path, "utf8")) };
    return this.#file.pins;
  }

  #save(): void {
    this.#timer?.cancel();
    this.#timer = undefined;
    this.#savedAtMs = this.#clock.nowMs();
    try {
      // JSON leaves out the pins that are undefined.
      this.#replaceFile(`${JSON.stringify(Object.fromEntries([...this.#read(), ...this.#unsaved]), null, 2)}\n`);
      this.#unsaved.clear();
      this.#hasWarned = false;
    } catch (thrown) {
      this.#warn(thrown);
      this.#timer = this.#clock.after(RETRY_MS, () => this.#save());
    }
  }

  #replaceFile(text: string): void {
    const draft = `${this.#path}.${process.pid}.tmp`;
    try {
      writeFileSync(draft, text, { mode: 0o600, flush: true });
      renameSync(draft, this.#path);
    } finally {
      rmSync(draft, { force: true });
    }
  }

  #warn(thrown: unknown): void {
    const message = `${this.#path}, the spare record of which device is which, cannot be kept up`;
    if (!this.#hasWarned) this.#logger.warn(`${message}: ${plainReason(thrown)}`);
    this.#hasWarned = true;
  }
}
