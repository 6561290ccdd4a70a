/** A big-endian integer inside an ERD. */
export interface Field {
  readonly erd: number;
  readonly size: number;
  readonly offset?: number;
  readonly signed?: boolean;
}

export function readField(data: Uint8Array | undefined, { size, offset = 0, signed }: Field): number | undefined {
  if (!data || data.length < offset + size) return undefined;
  const value = data.subarray(offset, offset + size).reduce((sum, byte) => sum * 256 + byte, 0);
  return signed && value >= 256 ** size / 2 ? value - 256 ** size : value;
}

export function withField(data: Uint8Array, { size, offset = 0 }: Field, value: number): Uint8Array {
  const copy = Uint8Array.from(data);
  for (let at = 0; at < size; at++) copy[offset + at] = value >> (8 * (size - 1 - at));
  return copy;
}

/** A board's ERDs as numbers, for a model's behaviour. ERDs that are absent, too short or held are left alone. */
export class Registers {
  readonly values = new Map<number, Uint8Array>();
  /** Set by hand, and so no longer moved by the model. */
  readonly held = new Set<number>();
  /** What rounding to the ERD's unit left over. */
  readonly #fractions = new Map<Field, number>();

  get(field: Field): number {
    return (readField(this.values.get(field.erd), field) ?? 0) + (this.#fractions.get(field) ?? 0);
  }

  set(field: Field, value: number): void {
    const data = this.values.get(field.erd);
    if (!data || readField(data, field) === undefined || this.held.has(field.erd)) return;
    this.#fractions.set(field, value - Math.round(value));
    this.values.set(field.erd, withField(data, field, Math.round(value)));
  }

  add(field: Field, amount: number): void {
    this.set(field, this.get(field) + amount);
  }

  approach(field: Field, target: number, byAtMost: number): void {
    this.add(field, Math.max(-byAtMost, Math.min(byAtMost, target - this.get(field))));
  }
}
