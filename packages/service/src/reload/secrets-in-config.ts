import type { AlertSettings } from "@hvac/automation";
import type { DriverSet } from "@hvac/hub";
import { settingsOf, type Config, type SettingsSection } from "../config/schema.js";
import { secretsInSpec, secretsInUrl } from "../secrets.js";

const MIN_TOPIC_LENGTH = 10;

/** Whoever knows an ntfy topic or a webhook's path can use it, so those are secret on their own too. */
export function secretsInAlerts({ ntfy, ntfyToken, webhook }: AlertSettings = {}): string[] {
  const inUrls = [ntfy, webhook].flatMap((url) => {
    if (url === undefined) return [];
    const { href, pathname, search } = new URL(url);
    const topic = pathname.split("/").findLast(Boolean) ?? "";
    // A short name such as "home" is an ordinary word, which must not be blotted out of every line.
    const parts = [pathname + search, topic].filter((part) => part.length >= MIN_TOPIC_LENGTH);
    return [url, href, ...parts, ...secretsInUrl(url)];
  });
  return ntfyToken === undefined ? inUrls : [...inUrls, ntfyToken];
}

/** The values of every option that an outlet or a driver declares secret, the passwords in URLs, and the alerts'. */
export function secretsInConfig(config: Config, sections: readonly SettingsSection[], drivers: DriverSet): string[] {
  const inSections = sections.flatMap(({ section, secretOptions = [] }) =>
    Object.entries(settingsOf(config, section) ?? {}).flatMap(([option, value]) => {
      if (typeof value !== "string") return [];
      return secretOptions.includes(option) ? [value] : secretsInUrl(value);
    }),
  );
  const inDevices = Object.values(config.devices).flatMap((spec) => secretsInSpec(spec, drivers));
  return [...inSections, ...inDevices, ...secretsInAlerts(config.automation.plan.alerts)];
}
