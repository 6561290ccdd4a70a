import {
  ClosedError,
  Emitter,
  InputError,
  nearestName,
  quote,
  silentLogger,
  systemClock,
  type Finding,
} from "@hvac/core";
import type { CallOptions, Clock, Logger } from "@hvac/core";
import type { ByteStream } from "@hvac/transports";
import { Device, type DeviceChange } from "./device.js";
import type { DiscoveredDevice, DiscoveryRequest, Environment, Transports } from "./driver.js";
import { driversFor, resolveSpec, type DeviceSpec } from "./drivers/index.js";
import { merge } from "./merge.js";
import { parseChanges, type ChangeInput } from "./model/changes.js";
import { VolatileMemory, type Memory } from "./store/memory.js";

export interface HubOptions {
  /** Where keys and the like are kept, such as a `Store`. Default: in this process only. */
  memory?: Memory;
  /** When a LAN address goes silent, look for the same device at another by broadcast. Default true. */
  followMoves?: boolean;
  transports?: Transports;
  clock?: Clock;
  logger?: Logger;
}

export interface HubEvents {
  added: [device: Device];
  removed: [device: Device];
  change: [device: Device, change: DeviceChange];
}

/** A set of devices, each kept connected on its own. It sends nothing until one is added or a search is asked for. */
export class Hub extends Emitter<HubEvents> {
  readonly #devices = new Map<string, Device>();
  readonly #environment: Environment;
  readonly #memory: Memory;
  #closed = false;

  constructor({
    memory = new VolatileMemory(),
    followMoves = true,
    transports = {},
    clock = systemClock,
    logger = silentLogger,
  }: HubOptions = {}) {
    super(logger);
    this.#environment = { transports, followMoves, clock, logger };
    this.#memory = memory;
  }

  /** In the order they were added. */
  get devices(): Device[] {
    return [...this.#devices.values()];
  }

  find(id: string): Device | undefined {
    return this.#devices.get(id);
  }

  /** As `find`, but throws an `InputError` with the code `UNKNOWN_DEVICE` and the nearest id. */
  get(id: string): Device {
    const device = this.find(id);
    if (device) return device;
    const ids = [...this.#devices.keys()];
    const nearest = nearestName(id, ids);
    const hint = nearest === undefined ? "" : ` Did you mean ${quote(nearest)}?`;
    throw new InputError(`There is no device ${quote(id)}.${hint}`, { code: "UNKNOWN_DEVICE" });
  }

  /** Starts connecting, and resolves without waiting for the device. Rejects only for a bad id, URL or option. */
  async add(id: string, spec: DeviceSpec): Promise<Device> {
    const { kind, target } = await resolveSpec(spec);
    if (this.#closed) throw new ClosedError("The hub");
    if (this.#devices.has(id)) throw new InputError(`The id ${quote(id)} is taken.`, { code: "DUPLICATE_DEVICE" });
    const { logger: hubLogger } = this.#environment;
    const logger = hubLogger.child?.({ device: id }) ?? hubLogger;
    const device = new Device({
      ...this.#environment,
      logger,
      memory: this.#memory,
      id,
      name: spec.name,
      kind,
      target,
    });
    device.start();
    this.#devices.set(id, device);
    device.on("change", (change) => {
      if (this.#devices.get(id) === device) this.emit("change", device, change);
    });
    this.emit("added", device);
    return device;
  }

  /** Disconnects a device and forgets what was learnt about it. */
  async remove(id: string): Promise<void> {
    const device = this.get(id);
    this.#devices.delete(id);
    this.emit("removed", device);
    await device.close();
    this.#memory.forget(id);
  }

  /** Yields devices as they answer. With an empty request, this broadcasts on every interface. */
  async *discover(request: DiscoveryRequest = {}): AsyncGenerator<DiscoveredDevice> {
    const done = new AbortController();
    const signal = request.signal ? AbortSignal.any([request.signal, done.signal]) : done.signal;
    const drivers = await driversFor(request);
    try {
      yield* merge(drivers.map((driver) => driver.discover({ ...request, signal }, this.#environment)));
    } finally {
      done.abort();
    }
  }

  /** Goes step by step to a device that need not have been added. The last step is the verdict. */
  async *diagnose(spec: DeviceSpec, options: CallOptions = {}): AsyncGenerator<Finding> {
    const { target } = await resolveSpec(spec);
    yield* target.diagnose(this.#environment, options);
  }

  /** The serial line that `spec` names, not yet opened, for listening to a bus. */
  async stream(spec: DeviceSpec): Promise<ByteStream> {
    const { target } = await resolveSpec(spec);
    if (!target.stream) throw new InputError(`${target.url} is not on a serial line.`);
    return target.stream(this.#environment);
  }

  /** Disconnects every device. What was learnt is kept. */
  async close(): Promise<void> {
    this.#closed = true;
    const devices = this.devices;
    this.#devices.clear();
    await Promise.all(devices.map((device) => device.close()));
  }
}

/**
 * Checks a device's URL and options, and `changes` as far as that can be done before the device has answered.
 * Sends nothing. Gives the URL in its usual spelling, without options.
 */
export async function checkSpec(spec: DeviceSpec, changes?: ChangeInput): Promise<string> {
  const { target } = await resolveSpec(spec);
  if (changes && target.catalog) parseChanges(target.catalog, changes);
  return target.url;
}
