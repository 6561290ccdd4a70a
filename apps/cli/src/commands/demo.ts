import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import type { CommonFlags } from "../context.js";
import { startHouse } from "../demo/house.js";
import { seedAutomation } from "../demo/life.js";
import { seedHistory } from "../demo/past.js";
import { serveHouse } from "../demo/service.js";
import { withSpinner } from "../output/spinner.js";
import { note, print, printJson } from "../output/text.js";

export interface DemoFlags extends CommonFlags {
  port?: number;
}

/** How long to wait for the devices before printing the address, so that the page opens with all of them online. */
const CONNECT_LIMIT_MS = 4000;
const SHUTDOWN_LIMIT_MS = 5000;

export async function demo(flags: DemoFlags): Promise<void> {
  // The listeners are never removed. Under npm one Ctrl-C arrives twice, and with no listener the second would end the
  // process before it has deleted its temporary folder.
  const stopped = new Promise((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, resolve);
  }).then(() => void setTimeout(() => process.exit(1), SHUTDOWN_LIMIT_MS).unref());
  const dataDir = mkdtempSync(join(tmpdir(), "hvac-demo-"));
  process.once("exit", () => rmSync(dataDir, { recursive: true, force: true }));

  const house = await startHouse();
  try {
    const startMs = Date.now();
    const service = await serveHouse(house, dataDir, flags);
    seedAutomation(service.automation, startMs);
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
