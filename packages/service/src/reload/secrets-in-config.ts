import type { DriverSet } from "@hvac/hub";
import { settingsOf, type Config, type SettingsSection } from "../config/schema.js";
import { secretsInSpec, secretsInUrl } from "../secrets.js";

/** The values of every option that an outlet or a driver declares secret, and the passwords in URLs. */
export function secretsInConfig(config: Config, sections: readonly SettingsSection[], drivers: DriverSet): string[] {
  const inSections = sections.flatMap(({ section, secretOptions = [] }) =>
    Object.entries(settingsOf(config, section) ?? {}).flatMap(([option, value]) => {
      if (typeof value !== "string") return [];
      return secretOptions.includes(option) ? [value] : secretsInUrl(value);
    }),
  );
  return [...inSections, ...Object.values(config.devices).flatMap((spec) => secretsInSpec(spec, drivers))];
}
