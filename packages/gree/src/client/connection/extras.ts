import { asHvacError, type HvacError, type Timer } from "@hvac/core";
import { OPTIONAL_COLUMNS } from "../../properties/index.js";
import type { Reading } from "../unit/state.js";
import type { Unit } from "../unit/unit.js";
import type { ReadListener } from "./column-read.js";
import { isIgnoredOrRefused, tryRead, type Reader } from "./reader.js";

/**
 * Reads the optional columns on a timer. Some units ignore a whole request that names a column they lack (G10), so if
 * the first request fails, it asks for each column alone and keeps those that are answered.
 */
export class Extras implements ReadListener {
  readonly #reader: Reader;
  readonly #unit: Unit;
  readonly #onLost: (error: HvacError) => void;
  #names: readonly string[] = OPTIONAL_COLUMNS;
  #timer: Timer | undefined;
  #stopped = false;

  constructor(reader: Reader, unit: Unit, onLost: (error: HvacError) => void) {
    this.#reader = reader;
    this.#unit = unit;
    this.#onLost = onLost;
  }

  /** Resolves when the columns have been tried for the first time. Rejects only when the connection ends. */
  async start(): Promise<void> {
    if (!(await this.#try(this.#names))) {
      const answered: string[] = [];
      for (const name of this.#names) if (await this.#try([name])) answered.push(name);
      this.#names = answered;
    }
    if (this.#names.length > 0) this.#schedule();
  }

  stop(): void {
    this.#stopped = true;
    this.#timer?.cancel();
  }

  onReading(reading: Reading): void {
    try {
      this.#unit.absorb(reading);
      this.#schedule();
    } catch (thrown) {
      this.onFailure(thrown);
    }
  }

  onFailure(thrown: unknown): void {
    // The list has only columns that the unit answers, so silence is just a lost datagram.
    if (isIgnoredOrRefused(thrown)) this.#schedule();
    // Not at once: the module may be in the middle of dropping this client.
    else void Promise.resolve(asHvacError(thrown)).then(this.#onLost);
  }

  async #try(names: readonly string[]): Promise<boolean> {
    const reading = await tryRead(this.#reader, names);
    if (reading) this.#unit.absorb(reading);
    return reading !== undefined;
  }

  #schedule(): void {
    const { clock, extrasIntervalMs } = this.#reader.handle.settings;
    if (!this.#stopped) this.#timer = clock.after(extrasIntervalMs, this.#read);
  }

  readonly #read = (): void => {
    try {
      this.#reader.readFor(this, this.#names, "optional");
    } catch (thrown) {
      this.onFailure(thrown);
    }
  };
}
