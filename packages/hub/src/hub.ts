import { isDeepStrictEqual } from "node:util";
import {
  ClosedError,
  Emitter,
  InputError,
  didYouMean,
  quote,
  silentLogger,
  systemClock,
  type Finding,
} from "@hvac/core";
import type { CallOptions, Clock, Logger } from "@hvac/core";
import type { ByteStream } from "@hvac/transports";
import type { CommandReport } from "./commands/types.js";
import { Device, type DeviceChange } from "./device.js";
import { diagnoseTarget } from "./diagnose.js";
import { discoverAll } from "./discovery.js";
import type {
  DiscoveredDevice,
  DiscoveryRequest,
  Driver,
  Environment,
  LazyDriver,
  OneShot,
  Transports,
} from "./driver.js";
import { DriverSet } from "./driver-set.js";
import { Pinning, type Pin } from "./pins.js";
import type { DeviceSpec, ResolvedSpec } from "./spec.js";
import { StallWatch } from "./stall-watch.js";
import { VolatileMemory, type Memory } from "./store/memory.js";

export interface HubOptions {
  /** Where keys and the like are kept, such as a `Store`. Default: in this process only. */
  memory?: Memory;
  /** When a LAN address goes silent, look for the same device at another by broadcast. Default true. */
  followMoves?: boolean;
  /**
   * Bind each id to the hardware that first answers for it, and refuse any other until `acceptReplacement`.
   * Default true.
   */
  pinDevices?: boolean;
  /** For a hub that serves one command: its devices may read only what that needs, and need not follow changes. */
  oneShot?: OneShot;
  /** Keep a new id offline if it reaches hardware that another id is pinned to. Default false. */
  refuseDuplicates?: boolean;
  /** Further vendors, beside the built-in ones. */
  drivers?: readonly (Driver | LazyDriver)[];
  transports?: Transports;
  clock?: Clock;
  logger?: Logger;
}

export interface HubEvents {
  added: [device: Device];
  removed: [device: Device];
  change: [device: Device, change: DeviceChange];
  /** As the device's own events of these names. */
  command: [device: Device, report: CommandReport];
  takenBack: [device: Device, report: CommandReport];
  pinned: [device: Device, pin: Pin];
  /** The process did not run for up to this long, ending now. */
  stall: [durationMs: number];
}

/** Neither a new name nor a pin that spells out the present hardware changes anything for the connection. */
function needsReconnecting(device: Device, { spec, driver, target }: ResolvedSpec): boolean {
  const optionsOf = (from: DeviceSpec): unknown[] =>
    Object.entries(from)
      .filter(([key, value]) => key !== "name" && key !== driver.pinOption && value !== undefined)
      .sort(([a], [b]) => a.localeCompare(b));
  const isOtherHardware = target.pin !== undefined && target.pin !== device.pin?.value;
  return isOtherHardware || !isDeepStrictEqual(optionsOf(spec), optionsOf(device.setup.spec));
}

/** A set of devices, each kept connected on its own. It sends nothing until one is added or a search is asked for. */
export class Hub extends Emitter<HubEvents> {
  /** The built-in drivers and the added ones. Ask it to check a spec before saving that. */
  readonly drivers: DriverSet;
  readonly #devices = new Map<string, Device>();
  readonly #environment: Environment;
  readonly #memory: Memory;
  readonly #stalls: StallWatch;
  readonly #pinDevices: boolean;
  readonly #oneShot: OneShot | undefined;
  readonly #refuseDuplicates: boolean;
  #closed = false;

  constructor({
    memory = new VolatileMemory(),
    followMoves = true,
    pinDevices = true,
    oneShot,
    refuseDuplicates = false,
    drivers,
    transports = {},
    clock = systemClock,
    logger = silentLogger,
  }: HubOptions = {}) {
    super(logger);
    this.drivers = new DriverSet(drivers);
    this.#environment = { transports, followMoves, clock, logger };
    this.#memory = memory;
    this.#pinDevices = pinDevices;
    this.#oneShot = oneShot;
    this.#refuseDuplicates = refuseDuplicates;
    this.#stalls = new StallWatch(clock, (durationMs) => {
      logger.warn(`The hub was frozen for up to ${Math.round(durationMs / 1000)} s. Commands that waited are dropped.`);
      this.emit("stall", durationMs);
      for (const device of this.devices) device.onStall();
    });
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
    const hint = didYouMean(id, [...this.#devices.keys()]);
    throw new InputError(`There is no device ${quote(id)}.${hint}`, { code: "UNKNOWN_DEVICE" });
  }

  /** Starts connecting, and resolves without waiting for the device. Rejects only for a bad id, URL or option. */
  async add(id: string, spec: DeviceSpec): Promise<Device> {
    const resolved = await this.drivers.resolve(spec);
    if (this.#closed) throw new ClosedError("The hub");
    if (this.#devices.has(id)) throw new InputError(`The id ${quote(id)} is taken.`, { code: "DUPLICATE_DEVICE" });
    const { logger: hubLogger } = this.#environment;
    const logger = hubLogger.child?.({ device: id }) ?? hubLogger;
    const device = new Device({
      ...this.#environment,
      logger,
      memory: this.#memory,
      id,
      ...resolved,
      stalls: this.#stalls,
      pinsAtFirstContact: this.#pinDevices,
      oneShot: this.#oneShot,
      findTwin: (hardwareId) => (this.#refuseDuplicates ? this.#findTwin(id, hardwareId) : undefined),
    });
    this.#stalls.start();
    device.start();
    this.#devices.set(id, device);
    device.on("change", (change) => {
      if (this.#devices.get(id) === device) this.emit("change", device, change);
    });
    device.on("command", (report) => this.emit("command", device, report));
    device.on("takenBack", (report) => this.emit("takenBack", device, report));
    device.on("pinned", (pin) => this.emit("pinned", device, pin));
    this.emit("added", device);
    return device;
  }

  /**
   * Gives a device a new name, URL or options. It reconnects only if it must, and what was learnt about it is kept.
   * Rejects for a bad URL or option, and then changes nothing. A device of another kind takes the old one's place as
   * a new `Device`.
   */
  async update(id: string, spec: DeviceSpec): Promise<Device> {
    const resolved = await this.drivers.resolve(spec);
    const device = this.get(id);
    if (resolved.kind !== device.kind) {
      await this.remove(id);
      return this.add(id, spec);
    }
    if (needsReconnecting(device, resolved)) await device.reconnect(() => resolved);
    else device.respecify(resolved);
    device.rename(spec.name);
    return device;
  }

  /**
   * Lets an id pass to the hardware in its `health.replacement`, and forgets what was learnt about the old one.
   * Rejects with the code `NO_REPLACEMENT` if there is none. A pin in the device's options is overridden in this
   * process only, so change it where those options are kept.
   */
  async acceptReplacement(id: string): Promise<void> {
    const device = this.get(id);
    const { replacement } = device.health;
    let { spec, target } = device.setup;
    if (!replacement) {
      throw new InputError(`No other device answers in the place of ${device.name}.`, { code: "NO_REPLACEMENT" });
    }
    const { option, value } = replacement;
    if (target.pin !== undefined) {
      if (value === null) {
        const message = `The device that answers has no ${option}. Remove that option from ${device.name} instead.`;
        throw new InputError(message, { code: "NO_REPLACEMENT" });
      }
      spec = { ...spec, [option]: value };
      ({ target } = await this.drivers.resolve(spec));
    }
    await device.reconnect(() => {
      this.#memory.forget(id);
      if (value !== null) Pinning.remember(this.#memory, id, { option, value }, null);
      return { spec, target };
    });
  }

  /** Emits `stall` now if one has just ended unnoticed. For requests that may be old and do not go through `set`. */
  checkForStall(): void {
    this.#stalls.check();
  }

  /** Disconnects a device and forgets what was learnt about it. */
  async remove(id: string): Promise<void> {
    const device = this.get(id);
    this.#devices.delete(id);
    if (this.#devices.size === 0) this.#stalls.stop();
    this.emit("removed", device);
    await device.close();
    this.#memory.forget(id);
  }

  /**
   * Yields devices as they answer. With an empty request, this broadcasts on every interface. If one search fails,
   * as without a Bluetooth adapter, the others go on, and the failure is thrown after their last device.
   */
  discover(request: DiscoveryRequest = {}): AsyncGenerator<DiscoveredDevice> {
    return discoverAll(this.drivers, request, this.#environment);
  }

  /** Goes step by step to a device that need not have been added. The last step is the verdict. */
  async *diagnose(spec: DeviceSpec, options: CallOptions = {}): AsyncGenerator<Finding> {
    const { target } = await this.drivers.resolve(spec);
    yield* diagnoseTarget(target, this.#environment, options);
  }

  /** The serial line that `spec` names, not yet opened, for listening to a bus. */
  async stream(spec: DeviceSpec): Promise<ByteStream> {
    const { target } = await this.drivers.resolve(spec);
    if (!target.stream) throw new InputError(`${target.url} is not on a serial line.`);
    return target.stream(this.#environment);
  }

  /** Disconnects every device. What was learnt is kept. */
  async close(): Promise<void> {
    this.#closed = true;
    const devices = this.devices;
    this.#devices.clear();
    this.#stalls.stop();
    await Promise.all(devices.map((device) => device.close()));
  }

  #findTwin(id: string, hardwareId: string): string | undefined {
    const own = this.find(id)?.setup.target.subAddress;
    // The boards of one appliance may share its serial number.
    const isOtherBoard = ({ setup: { target } }: Device): boolean =>
      own !== undefined && target.subAddress !== undefined && target.subAddress !== own;
    return this.devices.find(
      (other) => other.id !== id && other.pinnedHardwareId === hardwareId && !isOtherBoard(other),
    )?.id;
  }
}
