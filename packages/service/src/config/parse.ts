import { matchName, requireName } from "@hvac/core";
import { DriverSet } from "@hvac/hub";
import type { MqttOptions } from "@hvac/mqtt";
import { mqttOptionsSchema } from "@hvac/mqtt/options";
import { brokerDrivers } from "../drivers/broker.js";
import { parseDevices } from "./devices.js";
import type { ConfigDocument } from "./document.js";
import { parseDrivers, type AnyDriver } from "./drivers.js";
import { entriesOf, located, parseEntries, resolvePaths } from "./entries.js";
import { parseAutomation, type PlanCheck } from "./plan.js";
import {
  configSchema,
  MATTER_SECTION,
  SECTION_NAMES,
  SETTINGS_SECTIONS,
  type Config,
  type SettingsSection,
} from "./schema.js";

/** What a program that embeds the hub adds to the file's vocabulary. */
export interface ConfigAdditions {
  /** Drivers that need no line in `drivers`. */
  readonly drivers?: readonly AnyDriver[] | undefined;
  /** Further top-level sections, such as those of its outlets. */
  readonly sections?: readonly SettingsSection[] | undefined;
  /** Devices that arrive over MQTT need no `mqtt` section. Default false. */
  readonly hasOwnBroker?: boolean | undefined;
  /** Stands in for a missing `mqtt` section. Devices that arrive over MQTT pass even while it gives none. */
  readonly defaultBroker?: (() => MqttOptions | undefined) | undefined;
}

export interface ParseOptions {
  /**
   * Let a device pass whose files cannot be read, or that mirrors this hub's own. In the hub it is then offline, with
   * that reason. Default false.
   */
  readonly allowMissingFiles?: boolean;
}

/** A top-level key as the file spells it, and its value. One that is absent has the value `null`. */
type Section = [key: string, value: unknown];

/** Refuses a top-level key that is unknown or repeated, and gives a function that finds a section by its name. */
function indexSections(document: ConfigDocument, content: unknown, names: string[]): (name: string) => Section {
  const sections = new Map<string, Section>();
  for (const [key, value] of entriesOf(document, [], content)) {
    let name: string;
    try {
      name = requireName("key", key, names);
    } catch (thrown) {
      throw located(document, [key], thrown);
    }
    if (sections.has(name)) throw document.error([key], `${name} is given twice. Keep one.`);
    sections.set(name, [key, value]);
  }
  return (name) => sections.get(name) ?? [name, null];
}

/**
 * Checks the whole file, or throws an `InputError` with its name, the line and the key. Sections are read in the
 * order of this function, whatever their order in the file, so each can be checked against those before it.
 */
export async function parseConfig(
  document: ConfigDocument,
  environment: NodeJS.ProcessEnv,
  options: ParseOptions & ConfigAdditions & { checkPlan?: PlanCheck | undefined } = {},
): Promise<Config> {
  const {
    hasOwnBroker = false,
    allowMissingFiles,
    drivers: programDrivers = [],
    sections: added = [],
    checkPlan,
  } = options;
  const names = [...SECTION_NAMES, ...added.map(({ section }) => section)];
  const find = indexSections(document, document.resolve(environment), names);

  const settings = parseEntries(document, [], configSchema.pick({ name: true }), [find("name")]);
  for (const { section, schema, pathOptions } of [...SETTINGS_SECTIONS, ...added]) {
    const [key, value] = find(section);
    if (value === null) continue;
    if (section === MATTER_SECTION.section && typeof value !== "object")
      throw document.error([key], "This takes settings. Write it as: matter: { enabled: true }, or with false.");
    const entries = resolvePaths(document.path, entriesOf(document, [key], value), pathOptions);
    Object.assign(settings, { [section]: parseEntries(document, [key], schema, entries) });
  }

  const defaultBroker = "mqtt" in settings ? undefined : options.defaultBroker?.();
  if (defaultBroker) Object.assign(settings, { mqtt: mqttOptionsSchema.parse(defaultBroker) });

  const onBroker = brokerDrivers(allowMissingFiles ? undefined : settings.name);
  const { urls, drivers } = await parseDrivers(document, ...find("drivers"), [...onBroker, ...programDrivers]);
  const driverSet = new DriverSet(drivers);
  const doubts = document.checkTexts([
    ...added.map(({ section, secretOptions }) => ({ section, secret: secretOptions })),
    ...driverSet.declarations.map(({ secretOptions, textOptions = [], pinOption }) => ({
      section: "devices",
      secret: secretOptions,
      other: pinOption === undefined ? textOptions : [...textOptions, pinOption],
    })),
  ]);
  const [key, value] = find("devices");
  const hasBroker = hasOwnBroker || options.defaultBroker !== undefined || "mqtt" in settings;
  const listed = await parseDevices(document, key, value, { drivers: driverSet, hasBroker, allowMissingFiles });
  const { automation, warnings } = parseAutomation(document, (section) => find(section)[1], listed, checkPlan);
  const devices = listed.specs;

  return {
    ...configSchema.parse({}),
    ...settings,
    drivers: urls,
    devices: Object.fromEntries(devices),
    deviceIds: [...devices.keys()],
    declaresNoDevices: value !== null && devices.size === 0,
    automation,
    warnings: [...doubts, ...warnings],
  };
}

/** Reads the section `drivers` alone, so that a mistake or an unset variable in another section does not matter. */
export async function parseDriversOnly(
  document: ConfigDocument,
  environment: NodeJS.ProcessEnv,
  programDrivers?: readonly AnyDriver[],
): Promise<AnyDriver[]> {
  const entries = entriesOf(document, [], document.resolve(environment, "drivers"));
  const [key, value] = entries.find(([typed]) => matchName(typed, ["drivers"])) ?? ["drivers", null];
  return (await parseDrivers(document, key, value, programDrivers)).drivers;
}
