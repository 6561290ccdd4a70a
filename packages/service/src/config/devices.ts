import { DEVICE_KEYS } from "@hvac/automation";
import { didYouMean, matchName, quote } from "@hvac/core";
import { OptionError, TEXT_RULES, type DeviceSpec, type DriverSet, type SpecIdentity } from "@hvac/hub";
import { needsBroker, NO_BROKER_ADVICE } from "../drivers/broker.js";
import type { ConfigDocument } from "./document.js";
import { isSameDevice } from "./duplicates.js";
import { entriesOf, located, parseEntries, resolvePaths, type Entries } from "./entries.js";
import { toPlain, type ListedDevice } from "./plan.js";
import { guessUrl, lineForListItem } from "./rewrites.js";
import { DEVICE_ID_ADVICE, deviceSchema } from "./schema.js";

const OWN_KEYS = Object.keys(deviceSchema.shape);
/** A key this short may be a misspelt "url" or "name". */
const MAX_MISSPELT_KEY_LENGTH = 4;

/** What `spec` means when it stands in the file at `configPath`. Throws an `InputError` for a bad URL. */
export function withResolvedPaths(configPath: string, spec: DeviceSpec, drivers: DriverSet): DeviceSpec {
  const { pathOptions } = drivers.declarationFor(spec.url);
  return { ...spec, ...Object.fromEntries(resolvePaths(configPath, Object.entries(spec), pathOptions)) };
}

/** Checks the keys that every device has, and sets the rest aside for its driver. */
function splitEntry(
  document: ConfigDocument,
  keys: string[],
  value: unknown,
  drivers: DriverSet,
): { own: DeviceSpec; options: Entries } {
  const entries: Entries = typeof value === "string" ? [["url", value]] : entriesOf(document, keys, value);
  const hasUrl = entries.some(([key]) => matchName(key, ["url"]));
  const guess = hasUrl ? undefined : guessUrl(drivers, entries);
  if (guess)
    throw document.error([...keys, guess.key], `A device is named by a URL. Write this line as: url: ${guess.url}`);
  // With no URL, there is no driver to say which keys are its options. Short keys are then checked as ours, so that
  // "ulr" gets the answer 'Did you mean "url"?'.
  const isOwn = ([key]: Entries[number]): boolean =>
    hasUrl ? matchName(key, OWN_KEYS) !== undefined : key.length <= MAX_MISSPELT_KEY_LENGTH;
  const own = parseEntries(document, keys, deviceSchema, entries.filter(isOwn));
  return { own, options: entries.filter((entry) => !isOwn(entry)).map(([key, item]) => [key, toPlain(item)]) };
}

const isForAutomation = ([key]: Entries[number]): boolean => matchName(key, DEVICE_KEYS) !== undefined;

/** A driver knows only its own options, so it cannot suggest one of the keys that every device takes. */
function withOwnKeyHint(error: OptionError): OptionError {
  const hint = didYouMean(error.option, [...DEVICE_KEYS, "matter"]);
  if (!hint || !error.message.startsWith("Unknown option") || error.message.includes("Did you mean")) return error;
  return new OptionError(error.option, `Unknown option ${quote(error.option)}.${hint}`);
}

export interface ParsedDevices {
  /** In the file's order. */
  readonly specs: Map<string, DeviceSpec>;
  readonly devices: Map<string, ListedDevice>;
  /** By id, the keys that concern automation, not checked yet. They are no part of a spec, so they reconnect nothing. */
  readonly settings: Record<string, unknown>;
}

/** The entries of the section `devices`. `key` is that word as the file spells it. */
export async function parseDevices(
  document: ConfigDocument,
  key: string,
  value: unknown,
  {
    drivers,
    hasBroker,
    allowMissingFiles,
  }: { drivers: DriverSet; hasBroker: boolean; allowMissingFiles?: boolean | undefined },
): Promise<ParsedDevices> {
  if (Array.isArray(value) && value.length > 0) {
    const advice = `Give each device an id of your choice in place of its dash, as in: ${lineForListItem(drivers, value[0])}`;
    throw document.error([key], `This is a list. ${advice}`);
  }
  const [specs, devices] = [new Map<string, DeviceSpec>(), new Map<string, ListedDevice>()];
  const settings: Entries = [];
  const listed: { id: string; identity: SpecIdentity }[] = [];
  for (const [id, entry] of entriesOf(document, [key], value)) {
    const keys = [key, id];
    if (!TEXT_RULES.deviceId.pattern.test(id)) throw document.error(keys, DEVICE_ID_ADVICE);
    const { own, options: rest } = splitEntry(document, keys, entry, drivers);
    const options = rest.filter((option) => !isForAutomation(option));
    if (options.length < rest.length) settings.push([id, Object.fromEntries(rest.filter(isForAutomation))]);
    let identity: SpecIdentity;
    try {
      const spec = withResolvedPaths(document.path, { url: own.url, ...Object.fromEntries(options) }, drivers);
      if (!allowMissingFiles) await drivers.check(spec);
      identity = await drivers.identify(spec);
      specs.set(id, { ...own, ...spec });
      devices.set(id, { url: identity.url, ...(await drivers.catalogsOf(spec)) });
    } catch (thrown) {
      if (thrown instanceof OptionError) throw located(document, keys, withOwnKeyHint(thrown));
      throw located(document, [...keys, "url"], thrown);
    }
    if (!hasBroker && needsBroker(drivers.parseUrl(own.url).kind))
      throw document.error([...keys, "url"], NO_BROKER_ADVICE);
    const twin = listed.find((other) => isSameDevice(identity, other.identity));
    if (twin) {
      const { pinOption } = drivers.declarationFor(own.url);
      const advice = `Remove one, or give each its own address${pinOption ? ` or ${pinOption}` : ""}.`;
      throw document.error(keys, `One device is listed twice: this is also ${quote(twin.id)}. ${advice}`);
    }
    listed.push({ id, identity });
  }
  return { specs, devices, settings: Object.fromEntries(settings) };
}
