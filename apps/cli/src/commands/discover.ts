import { HvacError, toError, type Logger } from "@hvac/core";
import { Hub, type DiscoveredDevice, type DiscoveryRequest, type DriverSet } from "@hvac/hub";
import { devicesOnBroker } from "../access/broker.js";
import { configuredDrivers } from "../access/drivers.js";
import { commandLogger, type CommonFlags } from "../context.js";
import { spinBetween } from "../output/spinner.js";
import { note, print, printable, printJson, styled, table, warn } from "../output/text.js";

export interface DiscoverFlags extends CommonFlags {
  target?: string[];
  serial?: string[];
  ble?: boolean | string;
  broker?: boolean;
  proxy?: string;
  proxyKey?: string;
  timeout?: number;
  add?: boolean;
}

/** A line for each device. A column that no device fills is left out. */
function formatFound(devices: readonly DiscoveredDevice[]): string {
  const columns = (["name", "model", "hardwareId", "firmware"] as const).filter((key) =>
    devices.some(({ info }) => info[key]),
  );
  const cell = ({ info }: DiscoveredDevice, key: (typeof columns)[number]): string => {
    const text = printable(info[key] ?? "");
    return key === "name" || text === "" ? text : styled("dim", text);
  };
  return table(devices.map((device) => [printable(device.url), ...columns.map((key) => cell(device, key))]));
}

/** What to try next. The kinds of device come from the drivers that took part in the search. */
function advice(drivers: DriverSet, request: DiscoveryRequest): string {
  const schemes = drivers.kinds
    .map(({ kind, schemes: [scheme = kind] = [] }) => scheme)
    .filter((scheme) => drivers.declarationFor(`${scheme}://`).discovers?.(request));
  const doctor = (address: string): string =>
    schemes.map((scheme) => `\`hvac doctor ${scheme}://${address}\``).join(" or ");
  if (request.broker) return "Check that the adapter or the other hub is running, and that it uses this broker.";
  if (request.ble || request.proxy)
    return "A Bluetooth device is hidden while a phone app or a hub is connected to it: close the app, and move closer.";
  if (request.serialPorts) return `Check the wiring with ${doctor(request.targets ? "ADDRESS" : "PORT")}.`;
  if (request.targets) return `Check the addresses, or run ${doctor("ADDRESS")}.`;
  return "Broadcasts do not cross VLANs, guest networks or Docker bridges: name the addresses with --target HOST or --target CIDR.";
}

/** This process has no broker of its own, so the devices there are looked for separately. */
async function* search(hub: Hub, request: DiscoveryRequest, logger: Logger): AsyncGenerator<DiscoveredDevice> {
  const { broker, targets, serialPorts, ble, proxy } = request;
  const isBroadcast = !broker && !(targets ?? serialPorts ?? proxy ?? ble);
  try {
    yield* hub.discover(request);
  } finally {
    if (broker) yield* await devicesOnBroker(request, logger);
    else if (isBroadcast)
      yield* await devicesOnBroker(request, logger).catch((thrown: unknown) => {
        warn(`GE adapters and other hubs are left out of this search: ${toError(thrown).message}`);
        return [];
      });
  }
}

async function offer(found: readonly DiscoveredDevice[], flags: DiscoverFlags): Promise<void> {
  const canAsk = process.stdin.isTTY && process.stdout.isTTY && !flags.json;
  if (flags.add || canAsk) return (await import("./devices/add-found.js")).addFound(found, flags);
  if (flags.proxyKey !== undefined) note("The key is not printed: add &proxyKey=KEY to the URL.");
}

export async function discover(flags: DiscoverFlags): Promise<void> {
  // People search before they have a working configuration, so a broken one must not stop them.
  const drivers = await configuredDrivers().catch((thrown: unknown) => {
    warn(`Only the built-in drivers take part in this search: ${toError(thrown).message}`);
    return [];
  });
  const hub = new Hub({ drivers, logger: { ...commandLogger(flags), warn } });
  const request = {
    targets: flags.target,
    serialPorts: flags.serial,
    ble: flags.ble,
    proxy: flags.proxy,
    proxyKey: flags.proxyKey,
    broker: flags.broker,
    timeoutMs: flags.timeout && Math.round(flags.timeout * 1000),
  };
  const all: DiscoveredDevice[] = [];
  let failure: Error | undefined;
  try {
    const waiting = (): string => `Listening for devices, ${all.length} found so far`;
    for await (const found of spinBetween(waiting, search(hub, request, commandLogger(flags)))) {
      all.push(found);
      if (flags.json && !flags.add) printJson(found);
    }
  } catch (thrown) {
    // What the other searches found can still be added.
    failure = toError(thrown);
  }
  // The widths of the columns are known only once the search has ended.
  if (all.length > 0 && !flags.json) print(formatFound(all));
  if (all.length > 0) await offer(all, flags);
  if (failure) throw failure;
  if (all.length > 0) return;
  throw new HvacError("NOTHING_FOUND", `No device answered. ${advice(hub.drivers, request)}`);
}
