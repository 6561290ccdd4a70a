import { existsSync } from "node:fs";
import { realpath, stat } from "node:fs/promises";
import { join, resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { PlanError } from "@hvac/automation";
import { HvacError, InputError, plainReason, toError } from "@hvac/core";
import { DriverSet, type EffectiveOption } from "@hvac/hub";
import type { Document } from "yaml";
import { isServiceDir } from "../data-dir.js";
import { BROKER_DRIVERS } from "../drivers/broker.js";
import { replaceOrOverwrite } from "../replace-file.js";
import { decodeText, readUserFile } from "../text-file.js";
import { ConfigDocument } from "./document.js";
import type { AnyDriver } from "./drivers.js";
import { parseConfig, parseDriversOnly, type ConfigAdditions, type ParseOptions } from "./parse.js";
import { withMember, type PlanCheck } from "./plan.js";
import { specOf, type Config } from "./schema.js";

/** @internal Changes the YAML in place. `config` is what the file says before the change. */
export type YamlEdit = (yaml: Document, config: Config) => void | Promise<void>;

/** All that a change to `section`, or to its entry `id`, must leave as it is. A device may take its schedule along. */
function apartFrom(section: string, id: string | undefined, { automation, ...config }: Config): unknown {
  const rest = (members: unknown): unknown => (id === undefined ? undefined : withMember(members, id, undefined));
  const isDevice = section === "devices";
  const sections = Object.entries(automation.sections).map(([name, members]) =>
    name === section || (isDevice && name === "schedules") ? rest(members) : members,
  );
  return {
    ...config,
    sections,
    devices: isDevice ? rest(config.devices) : config.devices,
    deviceIds: config.deviceIds.filter((other) => !isDevice || other !== id),
    declaresNoDevices: false,
    warnings: [],
  };
}

/** `hvac.yaml`, which need not exist until a device is added. */
export class ConfigFile {
  /** An absolute path. */
  readonly path: string;
  readonly #additions: ConfigAdditions;
  /** The environment that `load` was last given. Reloads and edits are checked with the same one. */
  #environment = process.env;
  /** @internal The `stamp` from just before the last `load`. */
  loadedStamp: string | undefined;
  /** @internal Once the hub runs, reloads and edits must pass this too. */
  checkPlan: PlanCheck | undefined;

  constructor(path: string, additions: ConfigAdditions = {}) {
    this.path = resolve(path);
    this.#additions = additions;
  }

  /** The named file, which must exist; else `hvac.yaml` in the current folder; else that in the data folder. */
  static find(named: string | undefined, dataDir: string): ConfigFile {
    // The installed service never reads the folder that a command happens to be run in.
    const isHere = existsSync("hvac.yaml") && !isServiceDir(dataDir);
    if (named === undefined) return new ConfigFile(isHere ? "hvac.yaml" : join(dataDir, "hvac.yaml"));
    if (existsSync(named)) return new ConfigFile(named);
    throw new InputError(`There is no configuration file ${named}. To start with no devices, create it empty.`);
  }

  /** Reads and checks the file, and imports its drivers. Throws an `InputError` that names the line. */
  async load(environment = process.env, options?: ParseOptions): Promise<Config> {
    this.#environment = environment;
    this.loadedStamp = await this.stamp();
    return parseConfig(await this.#document(), environment, { ...options, ...this.#additions });
  }

  /** The drivers that the file adds to the built-in ones. Its other sections are not checked. */
  async loadDrivers(environment = process.env): Promise<AnyDriver[]> {
    return parseDriversOnly(await this.#document(), environment, this.#additions.drivers);
  }

  /** The options that each device of `config` runs with, by id: defaults included, secrets masked. */
  async deviceOptions(config: Config): Promise<Map<string, EffectiveOption[]>> {
    const drivers = new DriverSet([...BROKER_DRIVERS, ...(await this.driversOf(config))]);
    const options = new Map<string, EffectiveOption[]>();
    for (const id of config.deviceIds) {
      const spec = specOf(config, id);
      if (spec) options.set(id, await drivers.effectiveOptions(spec));
    }
    return options;
  }

  /** @internal The added drivers of a configuration that this file gave. Node has their modules in its cache. */
  async driversOf({ drivers: urls }: Config): Promise<AnyDriver[]> {
    const listed = urls.map(async (url) => (await import("../drivers/load.js")).importDriver(url));
    return [...(this.#additions.drivers ?? []), ...(await Promise.all(listed))];
  }

  /** @internal The file as the next start would read it. */
  async reload(): Promise<Config> {
    return this.#parse(await this.#document());
  }

  /** @internal Text that changes whenever the file, or the one behind its link, is written, replaced or removed. */
  stamp(): Promise<string> {
    return stat(this.path).then(
      ({ dev, ino, size, mtimeMs, ctimeMs }) => [dev, ino, size, mtimeMs, ctimeMs].join(),
      () => "missing",
    );
  }

  /**
   * @internal Applies `change` to the file as it is now, so that an edit made by hand since the start is kept. Gives
   * what the next start will read. A change that would alter more than the entry `id` of `section` is refused.
   */
  async edit(section: string, id: string | undefined, change: YamlEdit): Promise<Config> {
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
      if (!isDeepStrictEqual(apartFrom(section, id, edited), apartFrom(section, id, config)))
        throw new Error("through its anchors, this change would alter other entries too");
      if (isDeepStrictEqual(edited, config)) return config;
    } catch (thrown) {
      if (thrown instanceof PlanError) throw thrown;
      if (thrown instanceof HvacError && ["DUPLICATE_DEVICE", "CONFIG_CONFLICT"].includes(thrown.code)) throw thrown;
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
      const message = `${this.path} cannot be changed: ${plainReason(thrown)}. The hub needs to write to it.`;
      throw new HvacError("CONFIG_NOT_WRITABLE", message, { cause: thrown });
    }
    return edited;
  }

  #parse(document: ConfigDocument): Promise<Config> {
    const { checkPlan } = this;
    return parseConfig(document, this.#environment, { allowMissingFiles: true, checkPlan, ...this.#additions });
  }

  async #document(): Promise<ConfigDocument> {
    return new ConfigDocument(this.path, decodeText(await this.#read(), this.path));
  }

  #read(): Promise<Buffer> {
    return existsSync(this.path) ? readUserFile(this.path) : Promise.resolve(Buffer.alloc(0));
  }
}
