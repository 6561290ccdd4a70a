import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { hasCode } from "@hvac/core";
import type { DiscoveredDevice, DiscoveryRequest } from "@hvac/hub";
import { stringify } from "yaml";
import type { CommonFlags } from "../context.js";
import { startService, type Service } from "@hvac/service";
import { dashboardDir } from "../dashboard.js";
import { standardErrorLogger } from "../output/log.js";
import { VERSION } from "../version.js";
import type { SimulatedHouse } from "./house.js";
import { HOUSE_PLAN } from "./plan.js";
import { scanHouse } from "./scan.js";

/** The service of `hvac serve` for a simulated house. With no `port`, it takes the usual one or else a free one. */
export async function serveHouse(
  house: SimulatedHouse,
  dataDir: string,
  { port, json, verbose }: CommonFlags & { port?: number },
): Promise<Service> {
  const log = { level: verbose ? "debug" : "warn" };
  await writeFile(join(dataDir, "hvac.yaml"), stringify({ name: "demo", log, devices: house.devices, ...HOUSE_PLAN }));
  const logger = standardErrorLogger(json);

  function start(onPort: number | undefined): Promise<Service> {
    async function* discover(request: DiscoveryRequest): AsyncGenerator<DiscoveredDevice> {
      yield* scanHouse((await started).hub, house, request);
    }
    const server = { port: onPort, simulated: true, dashboardDir: dashboardDir(), discover };
    const started = startService({
      dataDir,
      version: VERSION,
      logger,
      transports: house.transports,
      broker: house.broker,
      server,
    });
    return started;
  }

  try {
    return await start(port);
  } catch (thrown) {
    if (port === undefined && hasCode(thrown, "ADDRESS_IN_USE")) return start(0);
    throw thrown;
  }
}
