import { setFlagsFromString } from "node:v8";
import { describeFault } from "@hvac/core";
import { ConfigFile } from "@hvac/service/config";
import { untilStopped, type CommonFlags } from "../context.js";
import { dashboardDir } from "../dashboard.js";
import { VERSION } from "../version.js";
import { dataDir as findDataDir } from "@hvac/service/files";
import { print, printJson, warn } from "../output/text.js";
import { dashboardDir } from "../dashboard.js";
import { VERSION } from "../version.js";

export interface ServeFlags extends CommonFlags {
  config?: string;
  dataDir?: string;
  host?: string;
  port?: number;
  check?: boolean;
}

/** For a peer that never lets go. The store has nothing to lose by then that a kill would not lose too. */
const SHUTDOWN_LIMIT_MS = 15_000;

/** V8 sizes its heap for throughput on a big machine. A hub is mostly idle, and often shares a small one. */
const V8_FLAGS = [
  // The burst of starting would grow the young heap to 32 MB.
  "--semi-space-growth-factor=1",
  // So small a young heap is collected sooner than other threads wake up.
  "--no-parallel-scavenge",
  // Else garbage may pile up to three times what is alive.
  "--heap-growing-percent=100",
];

export async function serve(flags: ServeFlags): Promise<void> {
  for (const flag of V8_FLAGS) setFlagsFromString(flag);
  const dataDir = findDataDir(flags.dataDir);
  const file = ConfigFile.find(flags.config ?? (process.env.HVAC_CONFIG || undefined), dataDir);
  const config = await file.load(process.env, { allowMissingFiles: !flags.check });
  if (flags.check) {
    const devices = config.deviceIds;
    config.warnings.forEach(warn);
    if (flags.json) printJson({ path: file.path, devices });
    else print(`${file.path} is valid. Devices: ${devices.join(", ") || "none"}`);
    return;
  }
  config.http.host = flags.host ?? config.http.host;
  config.http.port = flags.port ?? config.http.port;
  if (flags.verbose) config.log.level = "debug";

  const { startService } = await import("@hvac/service");
  const stopped = untilStopped();
  const service = await startService({ config, file, dataDir, jsonLogs: flags.json, version: VERSION, server: { dashboardDir: dashboardDir() } });
  // A slip in the handling of one device must not take the heating of the others down.
  process.on("unhandledRejection", (reason) => service.logger.error(`Unexpected: ${describeFault(reason)}`));
  await stopped;
  service.logger.info("Shutting down");
  setTimeout(() => process.exit(1), SHUTDOWN_LIMIT_MS).unref();
  // The service has logged what failed.
  await service.close().catch(() => (process.exitCode = 1));
}
