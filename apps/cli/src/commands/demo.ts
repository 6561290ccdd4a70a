import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import type { CommonFlags } from "../context.js";
import { startHouse } from "../demo/house.js";
import { seedHistory } from "../demo/past.js";
import { serveHouse } from "../demo/service.js";
import { withSpinner } from "../output/spinner.js";
import { note, print, printJson } from "../output/text.js";

export interface DemoFlags extends CommonFlags {
  port?: number;
}

/** The address waits this long at most for the devices, so that the first look is at a whole house. */
const CONNECT_LIMIT_MS = 4000;
const SHUTDOWN_LIMIT_MS = 5000;

export async function demo(flags: DemoFlags): Promise<void> {
  // The listeners stay, since npm passes on a Ctrl-C that has come here too, and dying of it would leave the folder.
  const stopped = new Promise((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, resolve);
  }).then(() => void setTimeout(() => process.exit(1), SHUTDOWN_LIMIT_MS).unref());
  const dataDir = mkdtempSync(join(tmpdir(), "hvac-demo-"));
  process.once("exit", () => rmSync(dataDir, { recursive: true, force: true }));

  const house = await startHouse();
  try {
    const startMs = Date.now();
    const service = await serveHouse(house, dataDir, flags);
    const limit = delay(CONNECT_LIMIT_MS, undefined, { ref: false });
    await withSpinner("Starting", () => Promise.race([seedHistory(service, house, startMs), limit, stopped]));
    if (flags.json) printJson({ url: service.url });
    else {
      note("A house of simulated devices is running. Open this address; Ctrl-C ends the demo and keeps nothing.");
      print(service.url);
    }
    await stopped;
    await service.close();
  } finally {
    await house.close();
  }
}
