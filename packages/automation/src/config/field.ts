import { InputError, quote, requireName } from "@hvac/core";
import { readBoolean } from "@hvac/hub";

/** Leads from the top of the configuration to a value. A number is a position in a list. */
export type FieldPath = readonly (string | number)[];

/** A value in the plan is wrong. */
export class PlanError extends InputError {
  override readonly name = "PlanError";
  /** Spelled as the user did, for finding the line in their file. */
  readonly path: FieldPath;
  /** The message without the path. */
  readonly reason: string;

  constructor(path: FieldPath, reason: string) {
    const keys = path.filter((key) => typeof key === "string").join(".");
    const position = path.find((key) => typeof key === "number");
    super(`${keys}${position === undefined ? "" : ` (entry ${position + 1})`}${keys && ": "}${reason}`);
    this.path = path;
    this.reason = reason;
  }
}

const MAX_NAME_LENGTH = 64;

/** A value as a user gave it, which knows its place, so that whatever is wrong with it can name that place. */
export class Field {
  readonly path: FieldPath;
  readonly value: unknown;

  constructor(path: FieldPath, value: unknown) {
    this.path = path;
    this.value = value;
  }

  get isGiven(): boolean {
    return this.value !== undefined && this.value !== null;
  }

  /** This field, or `undefined` if it is left out or empty. */
  get ifGiven(): this | undefined {
    return this.isGiven ? this : undefined;
  }

  error(reason: string): PlanError {
    return new PlanError(this.path, reason);
  }

  /** Runs `parse` on the value, and gives any `InputError` this place. */
  read<Result>(parse: (value: unknown) => Result): Result {
    try {
      return parse(this.value);
    } catch (thrown) {
      throw thrown instanceof InputError && !(thrown instanceof PlanError) ? this.error(thrown.message) : thrown;
    }
  }

  /** The members of a map whose keys the user chooses. `example` shows one, for the message. */
  entries(example: string): [string, Field][] {
    const { value } = this;
    if (!this.isGiven || (Array.isArray(value) && value.length === 0)) return [];
    if (typeof value !== "object" || Array.isArray(value)) {
      const found = Array.isArray(value) ? "a list" : "a single value";
      throw this.error(`Expected "key: value", but found ${found}. Write it like ${example}`);
    }
    return Object.entries(value as object).map(([key, item]) => [key, new Field([...this.path, key], item)]);
  }

  /** The members of a map with fixed keys, which may be typed in any case. One that is absent is not `isGiven`. */
  members<const Name extends string>(names: readonly Name[], example: string): Record<Name, Field> {
    const found = new Map<string, Field>();
    for (const [key, field] of this.entries(example)) {
      const name = field.read(() => requireName("key", key, names));
      if (found.has(name)) throw field.error(`${name} is given twice. Keep one.`);
      found.set(name, field);
    }
    const all = names.map((name) => [name, found.get(name) ?? new Field([...this.path, name], undefined)]);
    return Object.fromEntries(all) as Record<Name, Field>;
  }

  items(example: string): Field[] {
    if (!this.isGiven) return [];
    if (!Array.isArray(this.value)) throw this.error(`Expected a list. Start each item with a dash, like ${example}`);
    return this.value.map((item, index) => new Field([...this.path, index], item));
  }

  required(example: string): this {
    if (!this.isGiven) throw this.error(`This is missing. Write it like ${example}`);
    return this;
  }

  /** One line of text. The message leaves the value out, as it may be a secret. */
  text(maxLength = MAX_NAME_LENGTH): string {
    const text = typeof this.value === "string" || typeof this.value === "number" ? String(this.value).trim() : "";
    if (text === "" || text.length > maxLength || /\p{Cc}/u.test(text))
      throw this.error(`This must be one line of text, of up to ${maxLength} characters.`);
    return text;
  }

  boolean(): boolean {
    const value = readBoolean(this.value);
    if (value === undefined) throw this.error(`This cannot be ${quote(this.value)}. Allowed: true, false.`);
    return value;
  }
}

/** Checks the name of a scene or rule. `field` is what it names. */
export function checkName(name: string, field: Field): void {
  if (new Field(field.path, name).text() !== name) throw field.error("A name cannot start or end with a space.");
}

/** Leaves out what is `undefined`, so that a plan holds only what was given. */
export function withoutGaps<Value extends object>(value: Value): Value {
  return Object.fromEntries(Object.entries(value).filter(([, member]) => member !== undefined)) as Value;
}
