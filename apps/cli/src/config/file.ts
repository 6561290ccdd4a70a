import { existsSync } from "node:fs";
import { realpath } from "node:fs/promises";
import { join, resolve } from "node:path";
import { HvacError, InputError, toError } from "@hvac/core";
import type { Document } from "yaml";
import { replaceFile } from "../replace-file.js";
import { decodeText, readUserFile } from "../text-file.js";
import { ConfigDocument } from "./document.js";
import { parseConfig } from "./parse.js";
import type { Config } from "./schema.js";

/** `hvac.yaml`, which need not exist until a device is added. */
export class ConfigFile {
  readonly path: string;

  constructor(path: string) {
    this.path = resolve(path);
  }

  /** The named file, which must exist; else `hvac.yaml` in the current folder; else that in the data folder. */
  static find(named: string | undefined, dataDir: string): ConfigFile {
    if (named === undefined) return new ConfigFile(existsSync("hvac.yaml") ? "hvac.yaml" : join(dataDir, "hvac.yaml"));
    if (existsSync(named)) return new ConfigFile(named);
    throw new InputError(`There is no configuration file ${named}. To start with no devices, create it empty.`);
  }

  async load(environment = process.env): Promise<Config> {
    return parseConfig(new ConfigDocument(this.path, decodeText(await this.#read(), this.path)), environment);
  }

  /** Applies `change` to the file as it is now, so that an edit made since the start is kept. */
  async edit(change: (yaml: Document) => void): Promise<void> {
    const before = await this.#read();
    let text: string;
    try {
      const source = decodeText(before, this.path);
      const { yaml } = new ConfigDocument(this.path, source);
      change(yaml);
      text = yaml.toString({ lineWidth: 0, indent: /^ +(?=[^\s#])/m.exec(source)?.[0].length ?? 2 });
    } catch (thrown) {
      if (thrown instanceof InputError && thrown.code === "DUPLICATE_DEVICE") throw thrown;
      throw new HvacError(
        "CONFIG_CONFLICT",
        `The configuration file needs mending by hand first: ${toError(thrown).message}`,
      );
    }
    const stillCurrent = async (): Promise<void> => {
      if (!before.equals(await this.#read()))
        throw new HvacError("CONFIG_CONFLICT", `${this.path} was edited just now. Try again.`);
    };
    try {
      // Through a link, the file behind it is replaced and the link stays.
      const target = existsSync(this.path) ? await realpath(this.path) : this.path;
      await replaceFile(target, before.includes("\r") ? text.replaceAll("\n", "\r\n") : text, stillCurrent);
    } catch (thrown) {
      if (thrown instanceof HvacError) throw thrown;
      const message = `${this.path} cannot be replaced (${toError(thrown).message}). The hub needs to write to its folder.`;
      throw new HvacError("CONFIG_NOT_WRITABLE", message, { cause: thrown });
    }
  }

  #read(): Promise<Buffer> {
    return existsSync(this.path) ? readUserFile(this.path) : Promise.resolve(Buffer.alloc(0));
  }
}
