import { isatty } from "node:tty";
import { setFlagsFromString } from "node:v8";
import { describeFault, InputError } from "@hvac/core";
import type { Service, ServiceOptions } from "@hvac/service";
import { ConfigFile } from "@hvac/service/config";
import { dataDir as findDataDir, isServiceDir, requireAccess } from "@hvac/service/files";
import { untilStopped, type CommonFlags } from "../context.js";
import { dashboardDir } from "../dashboard.js";
import { VERSION } from "../version.js";
import { checkConfig } from "./check.js";

export interface ServeFlags extends CommonFlags {
  config?: string;
  dataDir?: string;
  host?: string;
  port?: number;
  check?: boolean;
}

/**
 * Shutting down is cut off after this long, in case a device or a client never lets go of its connection. That loses
 * no more of the store than being killed would.
 */
const SHUTDOWN_LIMIT_MS = 15_000;

const IS_A_SERVICE =
  "The hub is installed as a service here: `sudo systemctl start hvac` starts it. To run a second hub, give --data-dir.";

/** V8 sizes its heap for throughput on a big machine. A hub is mostly idle, and often shares a small one. */
const V8_FLAGS = [
  // Keeps the young generation small. The burst of work at the start would otherwise grow it to 32 MB.
  "--semi-space-growth-factor=1",
  // One thread collects so small a young generation in less time than it takes to wake the others.
  "--no-parallel-scavenge",
  // Collects when the heap has grown by 70 %. By default, garbage may pile up to three times the live data.
  "--heap-growing-percent=70",
  // Lasts only through the start, whose garbage would otherwise leave the heap megabytes larger for good.
  "--optimize-for-size",
];

/** V8's quick compiler and its inlining take 9 MB, and save a hub time only if it has this many devices to poll. */
const SPEED = { features: ["sparkplug", "turbo-inlining"], fromDevices: 50 };

function stopWithoutTerminal(): void {
  // Node aborts on a normal exit if it cannot reset the terminal. So shut down as usual, and then end by the signal.
  process.once("exit", () => process.removeAllListeners("SIGHUP").kill(process.pid, "SIGHUP"));
  process.emit("SIGTERM");
}

/** SIGHUP reloads the configuration. Closing the terminal sends the same signal, and that still ends the hub. */
function reloadOnHangup(starting: Promise<Service>): void {
  const hadTerminal = isatty(2);
  // Writing the log to a closed terminal fails, which must not cut the shutdown short.
  process.stderr.on("error", () => undefined);
  process.on("SIGHUP", () => {
    if (hadTerminal && !isatty(2)) stopWithoutTerminal();
    // A start that fails is reported by `serve`.
    else
      void starting.then(
        (service) => service.reload(),
        () => undefined,
      );
  });
}

/** Runs the hub until a signal stops it. `alongside` runs beside it, and must end when its signal fires. */
export async function runHub(
  options: ServiceOptions,
  { json, alongside }: { json?: boolean; alongside?: (service: Service, signal: AbortSignal) => Promise<void> },
): Promise<void> {
  for (const flag of V8_FLAGS) setFlagsFromString(flag);
  for (const feature of SPEED.features) setFlagsFromString(`--no-${feature}`);
  const stopped = untilStopped();
  const starting = Promise.all([import("@hvac/service"), import("../output/log.js")]).then(
    ([{ startService }, { standardErrorLogger }]) =>
      startService({
        ...options,
        version: VERSION,
        server: { ...options.server, dashboardDir: dashboardDir() },
        logger: standardErrorLogger(json),
      }),
  );
  reloadOnHangup(starting);
  const service = await starting;
  setFlagsFromString("--no-optimize-for-size");
  if (service.hub.devices.length >= SPEED.fromDevices) {
    for (const feature of SPEED.features) setFlagsFromString(`--${feature}`);
  }
  // A bug in the handling of one device must not end the hub, which the other devices depend on.
  process.on("unhandledRejection", (reason) => service.logger.error(`Unexpected: ${describeFault(reason)}`));
  const running = new AbortController();
  void alongside?.(service, running.signal);
  await stopped;
  running.abort();
  service.logger.info("Shutting down");
  setTimeout(() => process.exit(1), SHUTDOWN_LIMIT_MS).unref();
  // The service has logged what failed.
  await service.close().catch(() => (process.exitCode = 1));
}

export async function serve(flags: ServeFlags): Promise<void> {
  const dataDir = findDataDir(flags.dataDir);
  const file = ConfigFile.find(flags.config ?? (process.env.HVAC_CONFIG || undefined), dataDir);
  if (flags.config === undefined) requireAccess(dataDir);
  if (flags.check) return checkConfig(file, flags);
  // A hub run by root would leave files there that the service cannot read. The service itself names its folder.
  if (isServiceDir(dataDir) && !flags.dataDir && !process.env.HVAC_DATA_DIR) throw new InputError(IS_A_SERVICE);
  const { host, port, verbose, json } = flags;
  const logLevel = verbose ? "debug" : undefined;
  return runHub({ dataDir, configPath: file.path, server: { host, port }, logLevel }, { json });
}
