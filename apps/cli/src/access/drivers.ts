import { matchName } from "@hvac/core";
import { DriverSet, type DeviceSpec, type Driver, type LazyDriver } from "@hvac/hub";
import { dataDir } from "@hvac/service/files";
import { secretsInSpec } from "@hvac/service/secrets";
import { hideSecrets } from "../secrets.js";

function hasOtherScheme(url: string): boolean {
  const scheme = /^([^:/]+):\/\//.exec(url.trim())?.[1];
  const builtIn = new DriverSet().kinds.flatMap(({ kind, schemes = [kind] }) => schemes);
  return scheme !== undefined && !matchName(scheme, builtIn);
}

/** The drivers that the configuration adds. */
export async function configuredDrivers(): Promise<(Driver | LazyDriver)[]> {
  const { ConfigFile } = await import("@hvac/service/config");
  return ConfigFile.find(process.env.HVAC_CONFIG || undefined, dataDir()).loadDrivers();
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
