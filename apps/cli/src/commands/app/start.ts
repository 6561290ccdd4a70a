import { join } from "node:path";
import { InputError } from "@hvac/core";
import type { Service } from "@hvac/service";
import { dataDir as findDataDir } from "@hvac/service/files";
import { runHub } from "../serve.js";
import { readAppOptions } from "./options.js";
import { followBroker, type Supervisor } from "./supervisor.js";

export interface AppFlags {
  supervisor: string;
  ingressSource: string;
  watchdogSource: string;
  host: string;
  port: number;
  config: string;
  dataDir?: string;
}

/** A container's host name depends on how the app was installed, so it would make a poor name for topics. */
const HUB_NAME = "home-assistant";

function supervisorAt(url: string): Supervisor {
  if (!(url.startsWith("http://") && URL.canParse(url))) throw new InputError("--supervisor must be like http://HOST");
  const token = process.env.SUPERVISOR_TOKEN;
  if (!token) throw new InputError("SUPERVISOR_TOKEN is not set. Outside Home Assistant, run `hvac serve` instead.");
  return { url, token };
}

/** Runs the hub under Home Assistant's Supervisor. It starts at once, and takes up the broker when there is one. */
export async function startApp(flags: AppFlags): Promise<void> {
  const supervisor = supervisorAt(flags.supervisor);
  const dataDir = findDataDir(flags.dataDir);
  const options = await readAppOptions(join(dataDir, "options.json"));
  let { broker } = options;

  const findBroker = (service: Service, signal: AbortSignal): Promise<void> =>
    followBroker(supervisor, { logger: service.logger, signal }, (found) => {
      broker = found;
      return service.reload();
    });

  await runHub(
    {
      dataDir,
      configPath: flags.config,
      logLevel: options.logLevel,
      defaultName: HUB_NAME,
      defaultBroker: () => broker,
      server: {
        host: flags.host,
        port: flags.port,
        authenticatingProxies: [flags.ingressSource],
        onlySources: { health: [flags.watchdogSource] },
      },
    },
    // The app's Log tab shows lines as they are.
    { json: false, alongside: options.broker ? undefined : findBroker },
  );
}
