import { isDeepStrictEqual } from "node:util";
import type { Device, DeviceSpec, Hub } from "@hvac/hub";
import { specOf, type Config } from "../config/schema.js";

/** The hub's devices that come from the file. One that a program put straight into the hub is left alone. */
export class ConfiguredDevices {
  readonly #hub: Hub;
  /** The entry that each device runs with. */
  readonly #specs = new WeakMap<Device, DeviceSpec>();

  constructor(hub: Hub) {
    this.#hub = hub;
  }

  /** The ids of running devices that `config` no longer lists. */
  missingFrom(config: Config): string[] {
    return this.#hub.devices
      .filter((device) => this.#specs.has(device) && !specOf(config, device.id))
      .map(({ id }) => id);
  }

  /** Makes the device `id` what `config` says. Gives a word for what was done, or `undefined` if nothing was. */
  async apply(id: string, config: Config): Promise<string | undefined> {
    const spec = specOf(config, id);
    const device = this.#hub.find(id);
    if (!spec) {
      if (device) await this.#hub.remove(id);
      return device && "removed";
    }
    if (device && isDeepStrictEqual(spec, this.#specs.get(device))) return undefined;
    this.#specs.set(await (device ? this.#hub.update(id, spec) : this.#hub.add(id, spec)), spec);
    return device ? "changed" : "added";
  }
}
