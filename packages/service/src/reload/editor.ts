import { HvacError, quote, SerialQueue } from "@hvac/core";
import type { Hub } from "@hvac/hub";
import type { ConfigFile, YamlEdit } from "../config/file.js";
import type { Config } from "../config/schema.js";
import { ConfiguredDevices } from "./configured-devices.js";

/** Changes the configuration file on behalf of a running hub. */
export class ConfigEditor {
  readonly file: ConfigFile;
  readonly devices: ConfiguredDevices;
  /** Every edit and every reload runs in this queue, so that none sees the file and the hub half changed. */
  readonly queue = new SerialQueue();

  constructor(hub: Hub, file: ConfigFile) {
    this.file = file;
    this.devices = new ConfiguredDevices(hub);
  }

  /**
   * Changes a top-level section or its entry `id`, and gives the configuration that results. Call it from a job in
   * `queue`, and then apply that one entry. What was edited by hand meanwhile is left to the next reload.
   */
  edit(section: string, id: string | undefined, change: YamlEdit): Promise<Config> {
    return this.file.edit(section, id, (yaml, before) => {
      // Another program may be halfway through writing the file. Saving that half would lose the rest.
      const missing = this.devices.missingFrom(before).find((other) => section !== "devices" || other !== id);
      if (missing !== undefined) {
        const fault = `${this.file.path} no longer lists ${quote(missing)}, and that edit has not taken effect`;
        throw new HvacError("CONFIG_CONFLICT", `${fault}. Try again once it has, or mend the file.`);
      }
      return change(yaml, before);
    });
  }
}
