import {
  checkOptions,
  abortable,
  deadline,
  deferred,
  LinkMeter,
  throwIfAborted,
  toError,
  within,
  type CallOptions,
} from "@hvac/core";
import type { Endpoint } from "@hvac/transports";
import { z } from "zod";
import { PROFILES } from "../../profiles/index.js";
import { kindOfMid, type DevReply } from "../../protocol/index.js";
import { listSubUnits, type SubUnitList } from "../module/gateway.js";
import { ModuleHandle } from "../module/handle.js";
import {
  DEFAULT_PORT,
  environmentOf,
  ENVIRONMENT,
  toSettings,
  whole,
  type Environment,
  type GreeEnvironment,
} from "../options.js";
import { describe, identityOf, type GreeUnit } from "../session.js";
import { resolveTargets, scan, SCAN_WINDOW_MS } from "./scan.js";
import { BROADCAST, parseTargets, type Target } from "./targets.js";

const GATEWAY_BIND_MS = 4000;

/** Where and for how long `discover` looks. */
export interface DiscoverOptions extends GreeEnvironment, CallOptions {
  /**
   * Ask only these: `HOST[:PORT]`, `CIDR[:PORT]` or `broadcast`, 4096 addresses at most, and at least one. Default:
   * broadcast on every interface.
   */
  targets?: readonly string[];
  /** How long to listen. Listing the units of a gateway can add a few seconds. Default 3000. */
  timeoutMs?: number;
  /** The UDP port of targets that name none. Default 7000. */
  port?: number;
}

/**
 * A unit that `discover` found. Its `kind` comes from its model id. One whose id is not known is listed as an air
 * conditioner; only a connected client can tell more.
 */
export interface DiscoveredUnit extends GreeUnit {
  /** Set if its gateway did not list every unit. */
  readonly warning?: string;
}

const error = "must be a list of at least one host or CIDR range; leave it out to broadcast";
const optionsSchema = z.strictObject({
  targets: z
    .array(z.string({ error }), { error })
    .min(1, { error })
    .default([BROADCAST])
    .describe("The hosts or CIDR ranges to ask. Default: broadcast on every interface."),
  timeoutMs: whole(1, 3_600_000).default(SCAN_WINDOW_MS).describe("Milliseconds to listen for answers. Default: 3000."),
  port: whole(1, 65535).default(DEFAULT_PORT).describe("The UDP port of targets that name none. Default: 7000."),
});

async function bindAndList(
  device: DevReply,
  from: Endpoint,
  environment: Environment,
  signal: AbortSignal,
): Promise<SubUnitList> {
  const settings = toSettings({ host: from.address, port: from.port, ...environment }, []);
  const handle = new ModuleHandle(settings, new LinkMeter(), from);
  try {
    await handle.opened;
    handle.device = device;
    if (describe(device).kind === "zoneController") handle.keepGap(PROFILES.zone.requestGapMs);
    const plan = { mac: device.mac, mustMatchMac: true };
    await within(settings.clock, GATEWAY_BIND_MS, signal, (limit) => handle.bind(plan, limit, device));
    return await listSubUnits(handle, signal);
  } catch (thrown) {
    return { units: [], warning: `The units of a gateway could not be listed: ${toError(thrown).message}` };
  } finally {
    await handle.release();
  }
}

/** The units that one scan reply stands for: the module itself, or those behind it if it is a gateway. */
async function unitsOf(
  device: DevReply,
  from: Endpoint,
  environment: Environment,
  signal: AbortSignal,
): Promise<DiscoveredUnit[]> {
  const module = { ...from, mac: device.mac, ...describe(device) };
  if (device.subCount === 0) return [module];
  const { units, warning } = await bindAndList(device, from, environment, signal);
  if (warning && !signal.aborted) environment.logger.warn(warning);
  const noted = { ...module, ...(warning && { warning }) };
  if (units.length === 0) return [noted];
  return units.map(({ mac, name, mid }) => {
    const kind = module.kind === "zoneController" ? module.kind : (kindOfMid(mid) ?? "airConditioner");
    return { ...noted, ...identityOf(kind, mac), subMac: mac, name: name ?? mac, modelId: mid };
  });
}

async function* search(
  targets: Target[],
  environment: Environment,
  timeoutMs: number,
  signal: AbortSignal | undefined,
): AsyncGenerator<DiscoveredUnit> {
  throwIfAborted(signal);
  const endpoints = await abortable(resolveTargets(targets, environment), signal);
  const scope = deadline(environment.clock, undefined, signal);
  const found: DiscoveredUnit[] = [];
  const listings: Promise<void>[] = [];
  let arrival = deferred();
  const finished = scan(endpoints, environment, timeoutMs, scope.signal, (device, from) => {
    const listing = unitsOf(device, from, environment, scope.signal).then((units) => {
      found.push(...units);
      arrival.resolve();
    });
    listings.push(listing);
  }).then(() => Promise.all(listings));
  const progress = { done: false };
  const finish = (): void => {
    progress.done = true;
    arrival.resolve();
  };
  const settled = finished.then(finish, finish);
  try {
    for (;;) {
      throwIfAborted(signal);
      const unit = found.shift();
      if (unit) yield unit;
      else if (progress.done) break;
      else await (arrival = deferred()).promise;
    }
    await finished;
  } finally {
    scope.end();
    await settled;
  }
}

/**
 * Finds units, and yields each as it answers. A gateway gives its units; it appears itself, as the product "gateway",
 * only if it lists none. Throws an `InputError` at once for bad options. Leaving the loop ends the search.
 */
export function discover(options: DiscoverOptions = {}): AsyncIterable<DiscoveredUnit> {
  const { targets, timeoutMs, port } = checkOptions(optionsSchema, options, [...ENVIRONMENT, "signal"]);
  return search(parseTargets(targets, port), environmentOf(options), timeoutMs, options.signal);
}
