import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { HvacError } from "@hvac/core";
import type { DiscoveredDevice, DiscoveryRequest } from "@hvac/hub";
import { stringify } from "yaml";
import { ConfigFile } from "@hvac/service/config";
import type { CommonFlags } from "../context.js";
import { startService, type Service } from "@hvac/service";
import { dashboardDir } from "../dashboard.js";
import { VERSION } from "../version.js";
import type { SimulatedHouse } from "./house.js";
import { scanHouse } from "./scan.js";

/** The service of `hvac serve` for a simulated house. With no `port`, it takes the usual one or else a free one. */
export async function serveHouse(
  house: SimulatedHouse,
  dataDir: string,
  { port, json, verbose }: CommonFlags & { port?: number },
): Promise<Service> {
  const file = new ConfigFile(join(dataDir, "hvac.yaml"));
  const log = { level: verbose ? "debug" : "warn" };
  await writeFile(file.path, stringify({ name: "demo", log, devices: house.devices }));
  const config = await file.load();

  function start(onPort: number): Promise<Service> {
    async function* discover(request: DiscoveryRequest): AsyncGenerator<DiscoveredDevice> {
      yield* scanHouse((await started).hub, house, request);
    }
    const server = { port: onPort, simulated: true, version: VERSION, dashboardDir: dashboardDir(), discover };
    const started = startService({ config, file, dataDir, jsonLogs: json, transports: house.transports, server });
    return started;
  }

  try {
    return await start(port ?? config.http.port);
  } catch (thrown) {
    if (port === undefined && thrown instanceof HvacError && thrown.code === "ADDRESS_IN_USE") return start(0);
    throw thrown;
  }
}
