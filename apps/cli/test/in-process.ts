import { Readable } from "node:stream";
import { vi } from "vitest";
import { runProgram } from "../src/program/run.js";
import { resultOf, tempFolder } from "./hvac.js";

let isRunning = false;

/**
 * As `hvac`, but in this process, which saves loading the command again for each case of a table. It borrows the
 * process's arguments, variables and streams, so only one can run at a time.
 *
 * Each command also needs a test with `hvac`, since only that shows that it ends by itself. So does whatever depends
 * on signals, pipes, locks or a driver's file.
 */
export async function inProcess(args, { dataDir = tempFolder(), input = "", env = {} } = {}) {
  if (isRunning) throw new Error("Another command is still running in this process");
  isRunning = true;
  const before = { argv: process.argv, env: process.env, exitCode: process.exitCode };
  const events = ["exit", "SIGINT", "SIGTERM"].map((name) => [name, process.rawListeners(name)]);
  const output = { stdout: "", stderr: "" };
  const spies = [
    vi.spyOn(process, "stdin", "get").mockReturnValue(Readable.from([Buffer.from(input)], { objectMode: false })),
    ...["stdout", "stderr"].map((stream) =>
      vi.spyOn(process[stream], "write").mockImplementation((text) => ((output[stream] += text), true)),
    ),
  ];
  Object.assign(process, {
    argv: [process.execPath, "hvac", ...args],
    env: { ...process.env, HVAC_DATA_DIR: dataDir, ...env },
    exitCode: undefined,
  });
  try {
    await runProgram();
    return resultOf(process.exitCode ?? 0, output);
  } finally {
    Object.assign(process, before);
    for (const spy of spies) spy.mockRestore();
    for (const [name, earlier] of events)
      for (const listener of process.rawListeners(name)) if (!earlier.includes(listener)) process.off(name, listener);
    isRunning = false;
  }
}
