// No message here quotes what was typed or read. Even a file's path may be a password that was put in the wrong place.
import { createInterface } from "node:readline";
import { Writable } from "node:stream";
import { AbortedError, InputError, systemReason } from "@hvac/core";
import { decodeText, readUserFile } from "@hvac/service/files";
import { inputLines } from "../../input.js";

function onlyLine(lines: readonly string[], source: string): string {
  const [line = "", ...more] = lines.filter((text) => text !== "");
  if (more.length > 0) throw new InputError(`${source} has several lines. It must hold the password and nothing else.`);
  return line;
}

async function fromFile(path: string): Promise<string> {
  const bytes = await readUserFile(path).catch((thrown: unknown) => {
    const { code } = ((thrown as Error).cause ?? {}) as NodeJS.ErrnoException;
    if (code === "ENOENT") throw new InputError("The password file does not exist.");
    throw new InputError(`The password file cannot be read: ${systemReason(code) ?? code ?? "it is too large"}.`);
  });
  return onlyLine(decodeText(bytes, "The password file").split("\n"), "The password file");
}

/** Asks twice, because a unit does not report a wrong password and may then need another reset. */
async function fromPrompt(): Promise<string> {
  const hidden = new Writable({ write: (_chunk, _encoding, done) => done() });
  const terminal = createInterface({ input: process.stdin, output: hidden, terminal: true, historySize: 0 });
  const lines = terminal[Symbol.asyncIterator]();
  const ask = async (prompt: string): Promise<string> => {
    process.stderr.write(prompt);
    const line = await lines.next();
    process.stderr.write("\n");
    if (line.done) throw new AbortedError();
    return line.value;
  };
  try {
    const password = await ask("Wi-Fi password (not shown): ");
    if (password === (await ask("The same again: "))) return password;
    throw new InputError("The two passwords differ, so nothing was sent.");
  } finally {
    terminal.close();
  }
}

/** From `file` ("-" is standard input), else from the environment, else from a prompt or whatever is piped in. */
export async function readWifiPassword(file: string | undefined): Promise<string> {
  if (file !== undefined && file !== "-") return fromFile(file);
  const { HVAC_WIFI_PASSWORD } = process.env;
  if (file === undefined && HVAC_WIFI_PASSWORD) return HVAC_WIFI_PASSWORD;
  if (process.stdin.isTTY) return fromPrompt();
  const lines = await inputLines("-").catch((thrown: unknown) => {
    if (!(thrown instanceof InputError)) throw thrown;
    throw new InputError(
      `${thrown.message} Give the Wi-Fi password there, by --password-file or in HVAC_WIFI_PASSWORD.`,
    );
  });
  return onlyLine(lines, "Standard input");
}
