import { InputError, quote } from "@hvac/core";
import { DriverSet, type DeviceSpec, type Memory, type SpecIdentity } from "@hvac/hub";
import { BROKER_DRIVERS, brokerDrivers } from "../drivers/broker.js";
import { addition, AWAITS_PIN, checkNewDevice, refuseInherited, removal, renaming } from "./device-edits.js";
import type { ConfigFile } from "./file.js";
import { specOf, type Config } from "./schema.js";

/** A device as the file lists it. `spec` may hold secrets, and `identity` holds none. */
export interface DeviceEntry {
  readonly id: string;
  readonly spec: DeviceSpec;
  readonly identity: SpecIdentity;
}

/** The devices in `hvac.yaml` while no hub runs. Its edits are those that a running hub makes. */
export class DeviceFile {
  readonly #file: ConfigFile;
  readonly #drivers: DriverSet;
  #config: Config;

  private constructor(file: ConfigFile, config: Config, drivers: DriverSet) {
    this.#file = file;
    this.#config = config;
    this.#drivers = drivers;
  }

  /** Throws an `InputError` that names the line if the file is broken. A missing file lists no devices. */
  static async open(file: ConfigFile): Promise<DeviceFile> {
    const config = await file.load(process.env, { allowMissingFiles: true });
    return new DeviceFile(file, config, new DriverSet([...BROKER_DRIVERS, ...(await file.driversOf(config))]));
  }

  /** What the file said when it was opened or last edited. */
  get config(): Config {
    return this.#config;
  }

  /** In the file's order. */
  async entries(): Promise<DeviceEntry[]> {
    const entries: DeviceEntry[] = [];
    for (const id of this.#config.deviceIds) {
      const spec = specOf(this.#config, id);
      if (spec) entries.push({ id, spec, identity: await this.#drivers.identify(spec) });
    }
    return entries;
  }

  /** `memory` is the hub's store. It gets a note to write the device's pin into the file once the device answers. */
  async add(id: string, spec: DeviceSpec, memory: Pick<Memory, "set" | "forget">): Promise<void> {
    const drivers = new DriverSet([...brokerDrivers(this.#config.name), ...(await this.#file.driversOf(this.#config))]);
    const meant = await checkNewDevice(this.#file.path, drivers, id, spec);
    this.#config = await this.#file.edit("devices", id, addition(this.#drivers, id, spec, meant));
    // An entry that was deleted by hand leaves its key and its pin behind under this id.
    memory.forget(id);
    memory.set(id, AWAITS_PIN, (await this.#drivers.identify(meant)).url);
  }

  /** Removes the entry and its schedule, and what `memory` holds about the device. */
  async remove(id: string, memory: Pick<Memory, "forget">): Promise<void> {
    this.#requireListed(id);
    this.#config = await this.#file.edit("devices", id, removal(id));
    if (specOf(this.#config, id)) refuseInherited(this.#file.path, id);
    memory.forget(id);
  }

  /** Changes the name that is shown. The id stays. */
  async rename(id: string, name: string): Promise<void> {
    this.#requireListed(id);
    this.#config = await this.#file.edit("devices", id, renaming(id, name));
  }

  #requireListed(id: string): void {
    if (!specOf(this.#config, id)) throw new InputError(`There is no device ${quote(id)}.`, { code: "UNKNOWN_DEVICE" });
  }
}
