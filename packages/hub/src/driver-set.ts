import { InputError, quote } from "@hvac/core";
import type { z } from "zod";
import type { DeviceKind, DiscoveryRequest, Driver, DriverCode, DriverDeclaration, LazyDriver } from "./driver.js";
import { BUILT_IN_DRIVERS } from "./drivers/index.js";
import { effectiveOptions, type EffectiveOption } from "./effective-options.js";
import { catalogFor, type Catalogs } from "./model/catalogs.js";
import { parseChanges, possiblyShown, type ChangeInput } from "./model/changes.js";
import type { Property } from "./model/property.js";
import type { Pin } from "./pins.js";
import type { DeviceSpec, ResolvedSpec } from "./spec.js";
import { parseDeviceUrl, type DeviceUrl, type Kind } from "./url.js";

export type { DeviceSpec };

/** Which device a spec names, as far as that is known before it answers. */
export interface SpecIdentity {
  /** In its usual spelling, without options. */
  readonly url: string;
  /** Tells it from others at the same URL, as a board's address does on a shared bus. */
  readonly subAddress: string | undefined;
  /** The URL at which the hub itself publishes it, if its options say. */
  readonly publishedAt?: string | undefined;
  /** Set if its options name the hardware. */
  readonly pin: Pin | undefined;
}

const SCHEME = /^[a-z][a-z\d+.-]*$/;

const load = async (driver: Driver | LazyDriver): Promise<DriverDeclaration & DriverCode> => {
  if (!("load" in driver)) return driver;
  return { ...driver, ...(await driver.load()) };
};

const optionsIn = ({ query }: DeviceUrl, spec: DeviceSpec): (readonly [string, unknown])[] => [
  ...query,
  ...Object.entries(spec).filter(([key]) => key !== "url" && key !== "name"),
];

function checkShape(driver: unknown): void {
  const { kinds, load, target, options } = (driver ?? {}) as Partial<Driver & LazyDriver>;
  const hasCode = typeof load === "function" || (typeof target === "function" && typeof options?.shape === "object");
  if (Array.isArray(kinds) && kinds.length > 0 && hasCode) return;
  const message = "A driver needs a list of kinds, a zod object as its options, and a function named target.";
  throw new InputError(message, { code: "INVALID_DRIVER" });
}

/** The built-in drivers and any others, found by URL scheme. It sends nothing. */
export class DriverSet {
  readonly #drivers: readonly (Driver | LazyDriver)[];
  readonly #byScheme = new Map<string, { kind: string; driver: Driver | LazyDriver }>();
  readonly #loaded = new Map<Driver | LazyDriver, Promise<DriverDeclaration & DriverCode>>();

  /** Throws an `InputError` with the code `INVALID_DRIVER` for one that is malformed or claims a scheme in use. */
  constructor(added: readonly (Driver | LazyDriver)[] = []) {
    this.#drivers = [...BUILT_IN_DRIVERS, ...added];
    for (const driver of this.#drivers) {
      checkShape(driver);
      for (const { kind, schemes = [kind] } of driver.kinds) {
        for (const scheme of schemes) this.#claim(scheme, kind, driver);
      }
    }
  }

  /** Every kind of device that can be added, with the fields of its form. */
  get kinds(): DeviceKind[] {
    return this.#drivers.flatMap(({ kinds }) => kinds);
  }

  /** What each driver declares, the built-in ones first. This loads no driver. */
  get declarations(): readonly DriverDeclaration[] {
    return this.#drivers;
  }

  /** Splits a device URL, or throws an `InputError`. */
  parseUrl(url: string): DeviceUrl {
    return parseDeviceUrl(url, this.#byScheme);
  }

  /** What the driver of a URL declares. This loads no driver. Throws an `InputError` for a bad URL. */
  declarationFor(url: string): DriverDeclaration {
    return this.#driverOf(this.parseUrl(url));
  }

  /**
   * Checks a device's URL and options, and `changes` as far as that can be done before the device has answered.
   * Gives the URL in its usual spelling, without options.
   */
  async check(spec: DeviceSpec, changes?: ChangeInput): Promise<string> {
    const { target } = await this.resolve(spec);
    await target.checkFiles?.();
    const catalog = changes && catalogFor(target, changes);
    if (changes && catalog) parseChanges(catalog, changes, possiblyShown(catalog, changes));
    return target.url;
  }

  /** Checks a spec, but not the files that it names, and says which device it means, to search a list for repeats. */
  async identify(spec: DeviceSpec): Promise<SpecIdentity> {
    const { driver, target } = await this.resolve(spec);
    const { pinOption: option } = driver;
    const pin = option === undefined || target.pin === undefined ? undefined : { option, value: target.pin };
    return { url: target.url, subAddress: target.subAddress, publishedAt: target.publishedAt, pin };
  }

  /** Every property that such a device can have, or `undefined` if only the device itself can say. */
  async catalogOf(spec: DeviceSpec): Promise<readonly Property[] | undefined> {
    return (await this.resolve(spec)).target.catalog;
  }

  /** As `catalogOf`, with the catalogs of the other products that may answer at such a URL. */
  async catalogsOf(spec: DeviceSpec): Promise<Catalogs> {
    const { catalog, otherCatalogs } = (await this.resolve(spec)).target;
    return { catalog, otherCatalogs };
  }

  /** Every option of this device as it applies, with the defaults and without the secrets. */
  async effectiveOptions(spec: DeviceSpec): Promise<EffectiveOption[]> {
    return effectiveOptions(await this.resolve(spec), optionsIn(this.parseUrl(spec.url), spec));
  }

  /** The options that each kind of device takes, for editors and forms. This loads every driver. */
  async optionSchemas(): Promise<Record<string, z.ZodObject>> {
    const drivers = await Promise.all(this.#drivers.map((driver) => this.#load(driver)));
    return Object.fromEntries(drivers.flatMap(({ kinds, options }) => kinds.map(({ kind }) => [kind, options])));
  }

  /** @internal Options beside the URL override those in its query. */
  async resolve(spec: DeviceSpec): Promise<ResolvedSpec> {
    const url = this.parseUrl(spec.url);
    const driver = await this.#load(this.#driverOf(url));
    return { spec, kind: url.kind as Kind, driver, target: await driver.target(url, optionsIn(url, spec)) };
  }

  /** @internal */
  searchersFor(request: DiscoveryRequest): Promise<(DriverDeclaration & DriverCode)[]> {
    const concerned = this.#drivers.filter((driver) => driver.discovers?.(request));
    return Promise.all(concerned.map((driver) => this.#load(driver)));
  }

  #claim(scheme: unknown, kind: string, driver: Driver | LazyDriver): void {
    const isValid = typeof scheme === "string" && SCHEME.test(scheme);
    if (!isValid || this.#byScheme.has(scheme)) {
      const fault = isValid ? "is another driver's" : "must be a lower-case word";
      throw new InputError(`The URL scheme ${quote(scheme)} ${fault}.`, { code: "INVALID_DRIVER" });
    }
    this.#byScheme.set(scheme, { kind, driver });
  }

  #driverOf({ scheme }: DeviceUrl): Driver | LazyDriver {
    const entry = this.#byScheme.get(scheme);
    if (!entry) throw new InputError(`No driver takes the URL scheme ${quote(scheme)}.`);
    return entry.driver;
  }

  #load(driver: Driver | LazyDriver): Promise<DriverDeclaration & DriverCode> {
    const loading = this.#loaded.get(driver) ?? load(driver);
    this.#loaded.set(driver, loading);
    return loading;
  }
}

/** As `DriverSet.check`, with the built-in drivers. */
export function checkSpec(spec: DeviceSpec, changes?: ChangeInput): Promise<string> {
  return new DriverSet().check(spec, changes);
}

/** As `DriverSet.optionSchemas`, with the built-in drivers. */
export function deviceOptionSchemas(): Promise<Record<Kind, z.ZodObject>> {
  return new DriverSet().optionSchemas();
}
