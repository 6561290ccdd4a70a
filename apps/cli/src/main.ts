#!/usr/bin/env node
import { CommanderError } from "commander";
import { buildProgram } from "./program/index.js";

// A reader that has had enough, such as `head`, is no failure.
process.stdout.on("error", (error: NodeJS.ErrnoException) => process.exit(error.code === "EPIPE" ? 0 : 1));

try {
  await buildProgram().parseAsync();
} catch (thrown) {
  // Commander has printed its own message by now.
  if (thrown instanceof CommanderError) process.exitCode = thrown.exitCode === 0 ? 0 : 2;
  else process.exitCode = (await import("./output/failure.js")).reportFailure(thrown);
}
