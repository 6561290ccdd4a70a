import { matchName } from "@hvac/core";
import { DriverSet, type DeviceSpec, type Driver, type LazyDriver } from "@hvac/hub";
import { secretsInSpec } from "@hvac/service/secrets";
import { hideSecrets } from "../secrets.js";
import { configFile } from "./config-file.js";

/** Whether the URL has a scheme that neither a built-in driver nor one of `added` takes. */
function hasOtherScheme(url: string, added: readonly LazyDriver[] = []): boolean {
  const scheme = /^([^:/]+):\/\//.exec(url.trim())?.[1];
  const known = new DriverSet(added).kinds.flatMap(({ kind, schemes = [kind] }) => schemes);
  return scheme !== undefined && !matchName(scheme, known);
}

/** Whether the URL names a device that is reached through an MQTT broker. */
export async function isOnBroker(url: string): Promise<boolean> {
  if (!hasOtherScheme(url)) return false;
  const { mqttDrivers, SharedBroker } = await import("@hvac/mqtt/drivers");
  return !hasOtherScheme(url, mqttDrivers(new SharedBroker()));
}

/** The drivers that the configuration adds. */
export async function configuredDrivers(): Promise<(Driver | LazyDriver)[]> {
  return (await configFile()).loadDrivers();
}

/**
 * The added drivers that a one-shot command needs for `spec`, whose secrets are masked from then on. The
 * configuration is read only for a scheme that is not built in, which keeps the usual command quick.
 */
export async function driversFor(spec: DeviceSpec): Promise<(Driver | LazyDriver)[]> {
  const drivers = hasOtherScheme(spec.url) ? await configuredDrivers() : [];
  hideSecrets(secretsInSpec(spec, new DriverSet(drivers)));
  return drivers;
}
