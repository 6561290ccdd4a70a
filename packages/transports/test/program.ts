import { execFile } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { onTestFinished } from "vitest";

const root = fileURLToPath(new URL("..", import.meta.url));

export const scanAndPrint = `await central.scan(() => {}, new AbortController().signal)
  .catch((error) => console.log(error.code, error.message));`;

/** Runs `body` in a process of its own, which must exit by itself. `prefix` is the command to run it under. */
export function run(adapter: string | undefined, body: string, { prefix = [], folder = root } = {}) {
  const script = `import { bleCentral } from ${JSON.stringify(pathToFileURL(join(folder, "dist/ble/index.js")))};
    const central = bleCentral(${JSON.stringify({ adapter })});
    const connect = () => central.connect("00:A0:50:00:00:0A", { timeoutMs: 3_600_000, onLost: console.log });
    ${body}`;
  const [command, ...args] = [...prefix, process.execPath, "--input-type=module", "-e", script];
  return promisify(execFile)(command, args, { timeout: 20_000 });
}

/** A copy of the built package, as it is installed without its optional peers. */
export function withoutPeers() {
  const folder = mkdtempSync(join(tmpdir(), "hvac-ble-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const name of ["dist", "package.json"]) cpSync(join(root, name), join(folder, name), { recursive: true });
  mkdirSync(join(folder, "node_modules/@hvac"), { recursive: true });
  symlinkSync(join(root, "../core"), join(folder, "node_modules/@hvac/core"));
  return folder;
}
