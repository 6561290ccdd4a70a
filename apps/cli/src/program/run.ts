import { CommanderError } from "commander";
import { buildProgram } from "./index.js";

/** Commander has printed its own message for people by now. */
function reportUsage({ exitCode, code, message }: CommanderError): number {
  if (exitCode === 0) return 0;
  if (code === "commander.excessArguments")
    process.stderr.write("If a name has spaces, put it in quotes, as in: hvac status 'Living room'\n");
  if (process.argv.includes("--json")) {
    const text = code === "commander.help" ? "Name a command. --help lists them." : message.replace(/^error: /, "");
    process.stdout.write(`${JSON.stringify({ error: { code: "INVALID_INPUT", message: text } })}\n`);
  }
  return 2;
}

/** Runs the command in `process.argv`. A failure is printed, and sets `process.exitCode`. */
export async function runProgram(): Promise<void> {
  try {
    await buildProgram().parseAsync();
  } catch (thrown) {
    if (thrown instanceof CommanderError) process.exitCode = reportUsage(thrown);
    else process.exitCode = (await import("../output/failure.js")).reportFailure(thrown);
  }
}
