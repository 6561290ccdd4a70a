import { OPTIONAL_COLUMNS } from "../properties/index.js";
import { tryRead } from "./identify.js";
import type { Reader, Reading } from "./reader.js";

/** Reads the optional columns, and learns which of them this unit has (G10). */
export class Extras {
  readonly #reader: Reader;
  readonly #onReading: (reading: Reading) => void;
  #names: readonly string[] = OPTIONAL_COLUMNS;
  #sorted = false;

  constructor(reader: Reader, onReading: (reading: Reading) => void) {
    this.#reader = reader;
    this.#onReading = onReading;
  }

  /** Rejects only when the connection ends. Resolves to whether any column is worth asking for again. */
  async read(): Promise<boolean> {
    const together = await this.#read(this.#names);
    // Once the columns that the unit ignores are out, a failure is only a lost datagram.
    if (!together && !this.#sorted) {
      const answered: string[] = [];
      for (const name of this.#names) if (await this.#read([name])) answered.push(name);
      this.#names = answered;
    }
    this.#sorted = true;
    return this.#names.length > 0;
  }

  async #read(names: readonly string[]): Promise<boolean> {
    const reading = await tryRead(this.#reader, names);
    if (reading) this.#onReading(reading);
    return reading !== undefined;
  }
}
