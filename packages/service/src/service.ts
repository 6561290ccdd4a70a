import { hostname } from "node:os";
import { setImmediate as nextTurn } from "node:timers/promises";
import { toError, type Logger } from "@hvac/core";
import { History, Hub, lockDataDir, Store, type DeviceSpec, type Transports } from "@hvac/hub";
import { needsToken, startServer, type ServerOptions } from "@hvac/server";
import type { ConfigFile } from "./config/file.js";
import { fileRegistry } from "./config/registry.js";
import { specOf, type Config } from "./config/schema.js";
import { secretsInSpec, secretsInUrl } from "./secrets.js";
import { removeHubAddress, writeHubAddress } from "./address-file.js";
import { serviceLogger } from "./logger.js";
import { stopAll } from "./shutdown.js";
import { storedToken } from "./token.js";

export interface ServiceOptions {
  readonly config: Config;
  readonly file: ConfigFile;
  readonly dataDir: string;
  readonly jsonLogs?: boolean | undefined;
  readonly version?: string;
  readonly transports?: Transports;
  readonly server?: Partial<ServerOptions>;
}

export interface Service {
  readonly url: string;
  readonly hub: Hub;
  readonly history: History;
  readonly logger: Logger;
  close(): Promise<void>;
}

/** No device can have this id. */
const HUB_ITSELF = "";

/** Remembered, so that topics stay put when the machine or container is renamed. */
function defaultName(store: Store): string {
  const stored = store.get(HUB_ITSELF, "name");
  if (typeof stored === "string") return stored;
  const name = hostname().split(".")[0]?.toLowerCase() || "home";
  store.set(HUB_ITSELF, "name", name);
  return name;
}

/** Starts every part of the hub. If one fails, those before it are stopped again. */
export async function startService({
  config,
  file,
  dataDir,
  jsonLogs,
  version,
  transports,
  server: overrides,
}: ServiceOptions): Promise<Service> {
  const secrets = [
    config.http.token,
    config.mqtt?.password,
    ...secretsInUrl(config.mqtt?.url ?? ""),
    ...Object.values(config.devices).flatMap(secretsInSpec),
  ];
  const logger = serviceLogger({ level: config.log.level, json: jsonLogs, secrets });
  const stops: (() => unknown)[] = [await lockDataDir(dataDir)];
  const close = (): Promise<void> => stopAll(stops.splice(0), logger);
  try {
    const stored = config.http.token === undefined && needsToken(config.http) ? await storedToken(dataDir) : undefined;
    const token = config.http.token ?? stored?.token;
    secrets.push(stored?.token);
    for (const warning of config.warnings) logger.warn(warning);

    const store = await Store.open(dataDir, { logger });
    stops.push(() => store.close());
    const hub = new Hub({ memory: store, transports, logger, refuseDuplicates: true });
    stops.push(() => hub.close());
    const history = new History({ hub, store, retentionDays: config.history.retentionDays, logger });
    stops.push(() => history.close());
    hub.on("added", (device) => device.on("warning", (message) => logger.warn(`${device.name}: ${message}`)));
    for (const id of config.deviceIds) {
      const spec = specOf(config, id);
      if (spec) await hub.add(id, spec);
      // Else the first devices' deadlines run while the rest are added, and all are polled in step from then on.
      await nextTurn();
    }

    const name = config.name ?? defaultName(store);
    const registry = fileRegistry(hub, file, { memory: store, logger });
    stops.push(() => registry.idle());
    const add = (id: string, spec: DeviceSpec): ReturnType<typeof registry.add> => {
      secrets.push(...secretsInSpec(spec).filter((secret) => !secrets.includes(secret)));
      return registry.add(id, spec);
    };
    const server = await startServer({
      ...config.http,
      token,
      hub,
      history,
      store,
      registry: { ...registry, add },
      name,
      version,
      logger,
      ...overrides,
    });
    stops.push(() => server.close());

    if (config.mqtt) {
      const { MqttBridge } = await import("@hvac/mqtt");
      const bridge = new MqttBridge({ ...config.mqtt, hub, name, version, logger });
      stops.push(() => bridge.close());
      bridge.start();
    }

    const { url } = server;
    await writeHubAddress(dataDir, { url, token }).catch((thrown: unknown) => {
      logger.warn(`Commands will need HVAC_URL to find this hub: ${toError(thrown).message}`);
    });
    stops.push(() => removeHubAddress(dataDir).catch(() => undefined));
    logger.info(`The hub "${name}" is listening on ${url}, with ${hub.devices.length} devices from ${file.path}`);
    if (stored) logger.info(`It needs a token, which is in ${stored.path}`);
    return { url, hub, history, logger, close };
  } catch (thrown) {
    // What failed in stopping has been logged, and must not hide why the start failed.
    await close().catch(() => undefined);
    throw thrown;
  }
}
