import { hostname } from "node:os";
import { join, resolve } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import type { Automation } from "@hvac/automation";
import { InputError, matchName, quote, systemClock, type Logger } from "@hvac/core";
import { History, Hub, lockDataDir, Store } from "@hvac/hub";
import { mqttDrivers, SharedBroker } from "@hvac/mqtt/drivers";
import { ConfigFile } from "./config/file.js";
import { RESERVED_KEYS, type Config } from "./config/schema.js";
import { ServiceLog } from "./logger.js";
import type { ServiceOptions } from "./options.js";
import { httpOutlet } from "./outlets/http.js";
import { matterOutlet } from "./outlets/matter.js";
import { mqttOutlet } from "./outlets/mqtt.js";
import { OutletSet } from "./outlets/outlet-set.js";
import { pageAddress } from "./outlets/page-address.js";
import type { ConfigStatus, Outlet } from "./outlets/outlet.js";
import { fileRegistry } from "./registry.js";
import { ConfiguredPlan } from "./reload/configured-plan.js";
import { ConfigEditor } from "./reload/editor.js";
import { Reloader } from "./reload/reloader.js";
import { secretsInConfig } from "./reload/secrets-in-config.js";
import { watchConfig } from "./reload/watch.js";
import { fileSettings } from "./settings.js";
import { stopAll } from "./shutdown.js";

/** The running hub with its store, history and outlets. */
export interface Service {
  /** Where this machine reaches the HTTP API, with no slash at the end. */
  readonly url: string;
  readonly hub: Hub;
  readonly history: History;
  /** Runs the schedules, timers, rules, alerts and the energy ledger. */
  readonly automation: Automation;
  /** The service's log, which masks the configuration's secrets. */
  readonly logger: Logger;
  /** Whether the file as last saved is in effect. Its members change at each reload. */
  readonly config: ConfigStatus;
  /** Applies the file now. A broken file changes nothing, and is reported as the `problem` of the result. */
  reload(): Promise<ConfigStatus>;
  /** Stops every part. If one fails to stop, the others still do, and then this rejects. */
  close(): Promise<void>;
}

/** The id under which the store keeps the hub's own values. No device can have it. */
const HUB_ITSELF = "";

/** The machine's name at the first start. It is stored, so that topics stay put when the machine is renamed. */
function defaultName(store: Store, given: string | undefined): string {
  const stored = store.get(HUB_ITSELF, "name");
  if (typeof stored === "string") return stored;
  const name = given ?? (hostname().split(".")[0]?.toLowerCase() || "home");
  store.set(HUB_ITSELF, "name", name);
  return name;
}

function refuseTakenSections(outlets: readonly Outlet[]): void {
  const taken = [...RESERVED_KEYS];
  for (const { section } of outlets) {
    if (matchName(section, taken))
      throw new InputError(`An outlet cannot have the section ${quote(section)}: it is taken.`);
    taken.push(section);
  }
}

/**
 * Starts every part of the hub. If one fails, those before it are stopped again. Rejects with an `InputError` that
 * names the line for a bad configuration, or with a code such as `DATA_DIR_IN_USE` or `ADDRESS_IN_USE`.
 */
export async function startService(options: ServiceOptions): Promise<Service> {
  const { outlets: addedOutlets = [], clock = systemClock, transports, version } = options;
  if (typeof options.dataDir !== "string" || options.dataDir === "")
    throw new InputError("The option dataDir must be the path of a folder.");
  refuseTakenSections(addedOutlets);
  const dataDir = resolve(options.dataDir);
  const additions = {
    drivers: options.drivers,
    sections: addedOutlets,
    hasOwnBroker: options.broker !== undefined,
    defaultBroker: options.defaultBroker,
  };
  const file = new ConfigFile(options.configPath ?? join(dataDir, "hvac.yaml"), additions);
  const config = await file.load(options.environment, { allowMissingFiles: true });

  const log = new ServiceLog(config.log.level, options);
  const { logger } = log;
  const broker = options.broker ?? new SharedBroker({ logger });
  const drivers = [...mqttDrivers(broker), ...(await file.driversOf(config))];
  let url = "";
  let { deviceIds } = config;
  const matter = matterOutlet(dataDir);
  matter.leaveOut(config);
  const onConfig = (changed: Config): void => {
    deviceIds = changed.deviceIds;
    matter.leaveOut(changed);
  };
  const http = httpOutlet({
    dataDir,
    configPath: file.path,
    overrides: { deviceOrder: () => deviceIds, ...options.server },
    matter: matter.bridge,
    onToken: (token) => log.hide([token]),
    onListening: (address) => (url = address),
  });
  // A server that lets in only its proxy would refuse a browser that followed a link to its own address.
  const mqtt = mqttOutlet(broker, () =>
    options.server?.onlySources ? undefined : pageAddress(options.server?.host ?? config.http.host, url),
  );
  const allOutlets = [http, mqtt, matter, ...addedOutlets];

  const stops: (() => unknown)[] = [await lockDataDir(dataDir)];
  let closing: Promise<void> | undefined;
  const close = (): Promise<void> => (closing ??= stopAll(stops, logger));
  try {
    log.warnOfNew(config.warnings);
    const store = await Store.open(dataDir, { logger });
    stops.push(() => store.close());
    const hub = new Hub({ memory: store, drivers, transports, clock, logger, refuseDuplicates: true });
    stops.push(() => hub.close());
    log.hide(secretsInConfig(config, allOutlets, hub.drivers));
    const history = new History({ hub, store, retentionDays: config.history.retentionDays, clock, logger });
    stops.push(() => history.close());
    hub.on("added", (device) => device.on("warning", (message) => logger.warn(`${device.name}: ${message}`)));

    const editor = new ConfigEditor(hub, file);
    for (const id of config.deviceIds) {
      await editor.devices.apply(id, config);
      // Without this pause, the first devices' deadlines would run while the rest are added, and all of them would
      // be polled at the same moment from then on.
      await nextTurn();
    }
    const plan = await ConfiguredPlan.start(config, log, { hub, store, clock });
    const { automation } = plan;
    stops.push(() => plan.close());
    file.checkPlan = (changed) => void plan.check(changed);
    const registry = fileRegistry(hub, editor, {
      memory: store,
      logger,
      onSecrets: (secrets) => log.hide(secrets),
      onApplied(changed) {
        onConfig(changed);
        return plan.apply(changed);
      },
    });
    const settings = fileSettings(hub, editor, plan);
    stops.push(() => editor.queue.idle());

    const name = config.name ?? defaultName(store, options.defaultName);
    const status: ConfigStatus = { problem: null, restartNeeded: [] };
    const context = {
      hub,
      history,
      store,
      registry,
      automation,
      settings,
      config: status,
      name,
      version,
      logger,
      clock,
    };
    const outlets = new OutletSet(allOutlets, context);
    stops.push(() => outlets.stop());
    await outlets.check(config);
    for (const outlet of allOutlets) await outlets.apply(outlet, config);

    const reloader = new Reloader({
      hub,
      editor,
      plan,
      outlets,
      log,
      initial: config,
      status,
      onConfig,
    });
    stops.push(() => reloader.close());
    if (options.watch ?? true) {
      const watching = new AbortController();
      void watchConfig(file, { clock, logger, signal: watching.signal, onSave: (save) => reloader.reload(save) });
      stops.push(() => watching.abort());
    }
    const reload = (): Promise<ConfigStatus> => reloader.reload().then(() => ({ ...status }));
    return { url, hub, history, automation, logger, config: status, reload, close };
  } catch (thrown) {
    // A failure in stopping has been logged, and must not hide why the start failed.
    await close().catch(() => undefined);
    throw thrown;
  }
}
