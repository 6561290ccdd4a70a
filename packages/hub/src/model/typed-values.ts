const BOOLEAN_WORDS = new Map([
  ...["on", "true", "yes", "1"].map((word) => [word, true] as const),
  ...["off", "false", "no", "0"].map((word) => [word, false] as const),
]);

/** on, off, true, false, yes, no, 1 or 0, in any case. */
export function readBoolean(input: unknown): boolean | undefined {
  if (typeof input === "boolean") return input;
  if (typeof input !== "string" && typeof input !== "number") return undefined;
  return BOOLEAN_WORDS.get(String(input).trim().toLowerCase());
}

// A comma is a decimal mark before one or two digits only: "1,000" could mean either, so it is refused.
const QUANTITY = /^([+-]?(?:\d+(?:\.\d*|,\d{1,2})?|\.\d+))\s*([^\d.,].*)?$/;
const MAX_QUANTITY_LENGTH = 40;

/** A number with an optional unit after it, such as `22,5`, `72F` or `-3 °C`. */
export function readQuantity(input: unknown): { amount: number; unit: string } | undefined {
  if (typeof input === "number") return Number.isFinite(input) ? { amount: input, unit: "" } : undefined;
  if (typeof input !== "string" || input.length > MAX_QUANTITY_LENGTH) return undefined;
  const [, digits, unit = ""] = QUANTITY.exec(input.trim().replace("\u2212", "-")) ?? [];
  return digits === undefined ? undefined : { amount: Number(digits.replace(",", ".")), unit };
}
