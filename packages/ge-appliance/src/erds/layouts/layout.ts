import { i16, type Field } from "../field.js";

/** What the bytes of one ERD hold. */
export interface Layout {
  readonly name: string;
  /** The first is the one meant where a table names no field. */
  readonly fields: Readonly<Record<string, Field>>;
  /** In bytes, as GE documents it. Some models use another size. */
  readonly size: number;
  /** It does not change while the appliance runs. */
  readonly fixed?: boolean;
  /** GE lets it be written, but it is a limit or a sensor that the appliance's own control relies on. */
  readonly guarded?: boolean;
}

export type Layouts = Readonly<Record<number, Layout>>;

export const FIXED = { fixed: true };
export const GUARDED = { guarded: true };

export function erd(name: string, fields: Layout["fields"], extras: Partial<Layout> = {}): Layout {
  return { name, fields, size: Math.max(...Object.values(fields).map(({ at, size }) => at + size)), ...extras };
}

/** The commonest temperature: tenths of a degree Fahrenheit. */
export const TENTHS_F = { temperatureF: i16(0, { scale: 10 }) };
