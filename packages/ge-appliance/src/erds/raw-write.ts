import { InputError } from "@hvac/core";
import { formatErd } from "@hvac/gea2-framing";
import { presentMode } from "./describe.js";
import { decodeField, fits, readInteger, type Field } from "./field.js";
import { LAYOUTS } from "./layouts/index.js";
import { describeBounds, limitsOf, offeredOptions, unitOf, writtenField } from "./limits.js";
import { dangerOf, isSecretErd } from "./restricted.js";
import { tableFor, TABLES } from "./tables/index.js";
import { writtenErd, type Row } from "./tables/row.js";
import type { ErdValues } from "./types.js";

const MAX_ERD_BYTES = 243;
const OVERRIDE = "Set allowDangerousWrites if you mean it.";

function sizeFault(erd: number, { length }: Uint8Array, values: ErdValues): string | undefined {
  // Sizes vary by model, so the size that this appliance reports counts for more than the documented one.
  const size = values.get(erd)?.length ?? LAYOUTS[erd]?.size;
  if (size !== undefined && length !== size)
    return `holds ${size} byte${size === 1 ? "" : "s"}, not ${length}. Write the whole value.`;
  return length < 1 || length > MAX_ERD_BYTES ? `takes 1 to ${MAX_ERD_BYTES} bytes, not ${length}.` : undefined;
}

function dangerFault(erd: number): string | undefined {
  const danger = dangerOf(erd);
  if (danger !== undefined) return `${danger}. ${OVERRIDE}`;
  return LAYOUTS[erd]?.guarded ? `is a limit or a reading that the appliance relies on. ${OVERRIDE}` : undefined;
}

function choiceFault(field: Field, row: Row | undefined, data: Uint8Array, values: ErdValues): string | undefined {
  const offered = row && field.type === "enum" ? offeredOptions(row, values) : undefined;
  const allowed = Object.entries(field.meanings ?? {}).filter(
    ([, meaning]) => meaning !== null && (offered?.includes(String(meaning)) ?? true),
  );
  const raw = readInteger(field, data);
  if (allowed.some(([code]) => Number(code) === raw)) return undefined;
  return `cannot be ${raw}. Allowed: ${allowed.map(([code, meaning]) => `${code} (${String(meaning)})`).join(", ") || "none"}.`;
}

function rangeFault(row: Row, data: Uint8Array, values: ErdValues, allowDangerous: boolean): string | undefined {
  const limits = limitsOf(row, values);
  if (!limits)
    return allowDangerous ? undefined : `cannot be checked, as the appliance has stated no limits. ${OVERRIDE}`;
  const field = writtenField(row);
  const value = decodeField(field, data);
  if (typeof value === "number" && value >= limits.min && value <= limits.max) return undefined;
  return `cannot be ${String(value ?? readInteger(field, data))}. Allowed: ${describeBounds(limits, unitOf(row, values))}.`;
}

/** The row that writes a field: of this appliance's table if it has one, and for the present mode if that matters. */
function rowFor(erd: number, field: Field, values: ErdValues): Row | undefined {
  const own = tableFor(values).rows;
  const mode = presentMode(values);
  const rows = [own, ...TABLES.map(({ rows }) => rows)]
    .flat()
    .filter((row) => writtenErd(row) === erd && writtenField(row) === field);
  return rows.find((row) => row.inModes?.includes(mode) ?? true) ?? rows[0];
}

function valueFault(erd: number, data: Uint8Array, values: ErdValues, allowDangerous: boolean): string | undefined {
  const fields = Object.values(LAYOUTS[erd]?.fields ?? {}).filter((field) => fits(field, data));
  const current = values.get(erd);
  for (const field of fields) {
    // A write holds the whole ERD, so a field that stays as it is passes, even with a value such as "not fitted".
    if (fields.length > 1 && current && readInteger(field, current) === readInteger(field, data)) continue;
    const row = rowFor(erd, field, values);
    const isChoice = field.type !== "number" && field.meanings && !field.incomplete;
    const fault = isChoice
      ? choiceFault(field, row, data, values)
      : row && rangeFault(row, data, values, allowDangerous);
    if (fault !== undefined) return fault;
  }
  return undefined;
}

/**
 * Throws an `InputError` for a raw write that should not be sent. `allowDangerous` permits reset and service ERDs,
 * limits, sensors, and setpoints without known limits; never a credential, a wrong size or a value out of range.
 */
export function checkRawWrite(
  erd: number,
  data: Uint8Array,
  values: ErdValues,
  { allowDangerous = false }: { allowDangerous?: boolean } = {},
): void {
  const fault = isSecretErd(erd)
    ? "may hold a credential, so it is neither read nor written."
    : ((allowDangerous ? undefined : dangerFault(erd)) ??
      sizeFault(erd, data, values) ??
      valueFault(erd, data, values, allowDangerous));
  if (fault === undefined) return;
  const name = LAYOUTS[erd]?.name;
  throw new InputError(`ERD ${formatErd(erd)}${name === undefined ? "" : ` (${name})`} ${fault}`);
}
