import { existsSync } from "node:fs";
import { realpath } from "node:fs/promises";
import { join, resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { HvacError, InputError, toError } from "@hvac/core";
import type { Document } from "yaml";
import { replaceOrOverwrite } from "../replace-file.js";
import { decodeText, readUserFile } from "../text-file.js";
import { ConfigDocument } from "./document.js";
import { parseConfig, type ParseOptions } from "./parse.js";
import type { Config } from "./schema.js";

/** All that a change to the device `id` must leave as it is. */
const apartFrom = (id: string, config: Config): unknown => ({
  ...config,
  devices: { ...config.devices, [id]: undefined },
  deviceIds: config.deviceIds.filter((other) => other !== id),
  warnings: [],
});

/** `hvac.yaml`, which need not exist until a device is added. */
export class ConfigFile {
  readonly path: string;
  /** That of the last `load`, with which edits are checked. */
  #environment = process.env;

  constructor(path: string) {
    this.path = resolve(path);
  }

  /** The named file, which must exist; else `hvac.yaml` in the current folder; else that in the data folder. */
  static find(named: string | undefined, dataDir: string): ConfigFile {
    if (named === undefined) return new ConfigFile(existsSync("hvac.yaml") ? "hvac.yaml" : join(dataDir, "hvac.yaml"));
    if (existsSync(named)) return new ConfigFile(named);
    throw new InputError(`There is no configuration file ${named}. To start with no devices, create it empty.`);
  }

  async load(environment = process.env, options?: ParseOptions): Promise<Config> {
    this.#environment = environment;
    return parseConfig(new ConfigDocument(this.path, decodeText(await this.#read(), this.path)), environment, options);
  }

  /** The file as the next start would read it. */
  async reload(): Promise<Config> {
    return this.#parse(new ConfigDocument(this.path, decodeText(await this.#read(), this.path)));
  }

  /**
   * Applies `change`, which concerns the device `id`, to the file as it is now, so that an edit made since the start
   * is kept. Gives what the next start will read. The file stays as it is unless that differs in this device alone.
   */
  async edit(id: string, change: (yaml: Document, config: Config) => void | Promise<void>): Promise<Config> {
    const before = await this.#read();
    let text: string;
    let edited: Config;
    try {
      const source = decodeText(before, this.path);
      const document = new ConfigDocument(this.path, source);
      const config = await this.#parse(document);
      await change(document.yaml, config);
      text = document.yaml.toString({ lineWidth: 0, indent: /^ +(?=[^\s#])/m.exec(source)?.[0].length ?? 2 });
      edited = await this.#parse(new ConfigDocument(this.path, text));
      if (!isDeepStrictEqual(apartFrom(id, edited), apartFrom(id, config)))
        throw new Error("through its anchors, this change would alter other entries too");
      if (isDeepStrictEqual(edited, config)) return config;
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
      await replaceOrOverwrite(target, before.includes("\r") ? text.replaceAll("\n", "\r\n") : text, stillCurrent);
    } catch (thrown) {
      if (thrown instanceof HvacError) throw thrown;
      const message = `${this.path} cannot be changed (${toError(thrown).message}). The hub needs to write to it.`;
      throw new HvacError("CONFIG_NOT_WRITABLE", message, { cause: thrown });
    }
    return edited;
  }

  #parse(document: ConfigDocument): Promise<Config> {
    return parseConfig(document, this.#environment, { allowMissingFiles: true });
  }

  #read(): Promise<Buffer> {
    return existsSync(this.path) ? readUserFile(this.path) : Promise.resolve(Buffer.alloc(0));
  }
}
