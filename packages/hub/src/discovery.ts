import { asHvacError, HvacError, InputError, throwIfAborted } from "@hvac/core";
import type { DiscoveredDevice, DiscoveryRequest, Driver, Environment } from "./driver.js";
import type { DriverSet } from "./driver-set.js";
import { merge } from "./merge.js";
import type { Kind } from "./url.js";

/** One error that tells of them all, with the code of the first. */
function joinFailures(failures: readonly unknown[]): unknown {
  if (failures.length === 1) return failures[0];
  const message = [...new Set(failures.map((failure) => asHvacError(failure).message))].join("\n");
  return new HvacError(asHvacError(failures[0]).code, message, { cause: new AggregateError(failures) });
}

/** Searches with every vendor at once. A search that fails stops no other, and is thrown when all have ended. */
export async function* discoverAll(
  drivers: DriverSet,
  request: DiscoveryRequest,
  environment: Environment,
): AsyncGenerator<DiscoveredDevice> {
  // Otherwise a forgotten proxy would turn the search into a broadcast.
  if (request.proxyKey !== undefined && request.proxy === undefined) {
    throw new InputError("A proxy's key was given, but no proxy.");
  }
  const done = new AbortController();
  const signal = request.signal ? AbortSignal.any([request.signal, done.signal]) : done.signal;
  const { serialPorts } = request;
  const serialDrivers = serialPorts ? await drivers.searchersFor({ serialPorts }) : [];
  const failures: unknown[] = [];

  async function* search(driver: Driver): AsyncGenerator<DiscoveredDevice> {
    // Port by port, so that one that cannot be opened does not hide those after it.
    const parts =
      serialPorts && serialDrivers.includes(driver) ? serialPorts.map((port) => ({ serialPorts: [port] })) : [{}];
    for (const part of parts) {
      try {
        for await (const { url, info } of driver.discover?.({ ...request, ...part, signal }, environment) ?? []) {
          yield { url, kind: drivers.parseUrl(url).kind as Kind, info };
        }
      } catch (thrown) {
        if (thrown instanceof InputError) throw thrown;
        throwIfAborted(signal);
        failures.push(thrown);
      }
    }
  }

  try {
    yield* merge((await drivers.searchersFor(request)).map(search));
  } finally {
    done.abort();
  }
  if (failures.length > 0) throw joinFailures(failures);
}
