import { InvalidArgumentError, type Command, type CommandOptions } from "commander";

/** Adds a command with the flags that all share, and examples at the end of its help. */
export function addCommand(
  parent: Command,
  usage: string,
  description: string,
  examples: string[],
  options?: CommandOptions,
): Command {
  return parent
    .command(usage, options)
    .description(description)
    .option("--json", "print one JSON value per line")
    .option("-v, --verbose", "log every step to standard error")
    .addHelpText("after", `\nExamples:\n${examples.map((example) => `  ${example}`).join("\n")}`);
}

export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

/** A flag parser for a number in a range. A decimal comma is accepted. */
export function numberFrom(min: number, max: number, { whole = false } = {}): (text: string) => number {
  return (text) => {
    const value = text.trim() === "" ? NaN : Number(text.replace(/,(?=\d{1,2}$)/, "."));
    if (value >= min && value <= max && (!whole || Number.isInteger(value))) return value;
    throw new InvalidArgumentError(`Give a ${whole ? "whole " : ""}number from ${min} to ${max}.`);
  };
}

export const portNumber = numberFrom(0, 65535, { whole: true });

/** The commands under which each vendor adds its own. */
export interface Groups {
  decode: Command;
  simulate: Command;
}

export const NO_WAIT_FLAG = [
  "--no-wait",
  "end as soon as the device shows the change, though it may still take it back",
] as const;

export const DEFINITIONS_FLAG = [
  "--definitions <path>",
  "your copy of GE's public JSON files, to decode every ERD by field",
] as const;
