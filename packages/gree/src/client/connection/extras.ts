import { OPTIONAL_COLUMNS } from "../../properties/index.js";
import type { Unit } from "../unit/unit.js";
import { tryRead, type Reader } from "./reader.js";

/**
 * Reads the optional columns. Some units ignore a whole request that names a column they lack (G10), so if the first
 * request fails, it asks for each column alone and keeps those that are answered.
 */
export class Extras {
  readonly #reader: Reader;
  readonly #unit: Unit;
  #names: readonly string[] = OPTIONAL_COLUMNS;
  #hasFoundSupported = false;

  constructor(reader: Reader, unit: Unit) {
    this.#reader = reader;
    this.#unit = unit;
  }

  /** Rejects only when the connection ends. Resolves to whether any column is worth asking for again. */
  async read(): Promise<boolean> {
    const together = await this.#read(this.#names);
    // After the first time, the list has only columns that the unit answers, so a failure is just a lost datagram.
    if (!together && !this.#hasFoundSupported) {
      const answered: string[] = [];
      for (const name of this.#names) if (await this.#read([name])) answered.push(name);
      this.#names = answered;
    }
    this.#hasFoundSupported = true;
    return this.#names.length > 0;
  }

  async #read(names: readonly string[]): Promise<boolean> {
    const reading = await tryRead(this.#reader, names);
    if (reading) this.#unit.absorb(reading);
    return reading !== undefined;
  }
}
