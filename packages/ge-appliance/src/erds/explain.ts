import { decodeDefinedFields } from "../definitions/decode.js";
import type { Definitions } from "../definitions/types.js";
import { decodeField, fits } from "./field.js";
import { LAYOUTS } from "./layouts/index.js";
import { isSecretErd } from "./restricted.js";
import type { GeValue } from "./types.js";

/** What the bytes of an ERD mean. */
export interface ErdExplanation {
  /** `null` for an ERD that is not known. */
  readonly name: string | null;
  /** Only those that fit the bytes. An enum value without a name is its number. */
  readonly fields: Record<string, GeValue>;
}

/**
 * Decodes an ERD by field: with GE's `definitions` if they are given and have it, else with the built-in layouts.
 * An ERD that may hold a credential gives no fields.
 */
export function explainErd(erd: number, data: Uint8Array, definitions?: Definitions): ErdExplanation {
  const defined = definitions?.erds.get(erd);
  const layout = LAYOUTS[erd];
  const name = defined?.name ?? layout?.name ?? null;
  if (isSecretErd(erd)) return { name, fields: {} };
  if (defined) return { name, fields: decodeDefinedFields(defined, data) };
  const fitting = Object.entries(layout?.fields ?? {}).filter(([, field]) => fits(field, data));
  return { name, fields: Object.fromEntries(fitting.map(([key, field]) => [key, decodeField(field, data)])) };
}
