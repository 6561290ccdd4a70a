import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { vi } from "vitest";
import { cleanUp } from "./side-by-side.js";
import { findTool } from "./tools.js";

/** For `test.skipIf(!socat)`. */
export const socat = findTool("socat");

/** Two serial ports joined by socat, gone at the end of the test. `unplug` removes both; `plug` brings them back. */
export async function ptyPair() {
  const folder = mkdtempSync(join(tmpdir(), "hvac-pty-"));
  const [near, far] = [join(folder, "near"), join(folder, "far")];
  let child;
  async function plug() {
    child = spawn(
      socat,
      [near, far].map((link) => `pty,raw,echo=0,link=${link}`),
      { stdio: "ignore" },
    );
    await vi.waitUntil(() => existsSync(near) && existsSync(far), { timeout: 10_000, interval: 10 });
  }
  async function unplug() {
    if (child.kill()) await once(child, "exit");
  }
  cleanUp(async () => {
    await unplug();
    rmSync(folder, { recursive: true, force: true });
  });
  await plug();
  return { near, far, plug, unplug };
}
