import { InputError } from "./errors.js";
import { didYouMean, quote } from "./names.js";

/** One thing that a schema found wrong. */
export interface OptionIssue {
  readonly path: readonly PropertyKey[];
  /** Reads on from the option's name, as "must be true or false" does. */
  readonly message: string;
  /** The unknown names, if that is the issue. */
  readonly keys?: readonly string[];
}

/** What `checkOptions` needs of a zod object schema, so that this package need not depend on zod. */
export interface OptionsSchema<Output> {
  readonly shape: object;
  safeParse(
    input: unknown,
  ): { success: true; data: Output } | { success: false; error: { issues: readonly OptionIssue[] } };
}

/**
 * Checks all but the `live` options, which are not data, or throws an `InputError` that names each wrong one.
 * It never quotes a value, which could be a key.
 */
export function checkOptions<Output>(schema: OptionsSchema<Output>, options: unknown, live: readonly string[]): Output {
  if (typeof options !== "object" || options === null) throw new InputError("The options must be an object.");
  const result = schema.safeParse(Object.fromEntries(Object.entries(options).filter(([name]) => !live.includes(name))));
  if (result.success) return result.data;
  const names = [...Object.keys(schema.shape), ...live];
  const messages = result.error.issues.map(({ path, message, keys: [typed] = [] }) => {
    if (typed === undefined) return `The option ${String(path[0])} ${message}.`;
    return `Unknown option ${quote(typed)}.${didYouMean(typed, names)} Allowed: ${names.join(", ")}.`;
  });
  throw new InputError([...new Set(messages)].join(" "));
}

/**
 * Makes a function that gives the schema of a whole number in a range, with a message that suits `checkOptions`.
 * zod's `z.int` is handed in, so that this package need not depend on zod.
 *
 * @example
 * const whole = wholeNumbers(z.int);
 * const schema = z.strictObject({ retries: whole(0, 10).default(2) });
 */
export function wholeNumbers<
  Schema extends Record<"min" | "max", (limit: number, params: { error: string }) => Schema>,
>(int: (params: { error: string }) => Schema): (min: number, max: number) => Schema {
  return (min, max) => {
    const error = `must be a whole number from ${min} to ${max}`;
    return int({ error }).min(min, { error }).max(max, { error });
  };
}
