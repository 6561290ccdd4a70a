import { plainMessage } from "@hvac/core";
import { DriverSet, type Driver, type LazyDriver } from "@hvac/hub";
import type { ConfigDocument } from "./document.js";

export type AnyDriver = Driver | LazyDriver;

export interface ListedDrivers {
  /** The URL of each module. */
  readonly urls: string[];
  /** The program's own drivers, followed by those of the modules. */
  readonly drivers: AnyDriver[];
}

/** Imports the modules in the section `drivers`. `key` is that word as the file spells it. */
export async function parseDrivers(
  document: ConfigDocument,
  key: string,
  value: unknown,
  programDrivers: readonly AnyDriver[] = [],
): Promise<ListedDrivers> {
  const listed: ListedDrivers = { urls: [], drivers: [...programDrivers] };
  const example = "such as: drivers: [./my-driver.js]";
  if (value !== null && !Array.isArray(value)) throw document.error([key], `This must be a list, ${example}`);
  for (const [index, name] of ((value ?? []) as unknown[]).entries()) {
    const fail = (message: string): Error => document.error([key, index], message);
    if (typeof name !== "string" || name === "") throw fail(`Each item is a path or a package name, ${example}`);
    const { findDriver, importDriver, requireSafeForRoot } = await import("../drivers/load.js");
    try {
      const url = findDriver(name, document.path);
      if (listed.urls.includes(url)) throw new Error(`${name} is listed twice. Keep one.`);
      requireSafeForRoot(url, document.path);
      listed.urls.push(url);
      listed.drivers.push(await importDriver(url));
      // The constructor refuses a malformed driver, and a scheme that is taken. Asking now gives the line.
      new DriverSet(listed.drivers);
    } catch (thrown) {
      throw fail(plainMessage(thrown));
    }
  }
  return listed;
}
