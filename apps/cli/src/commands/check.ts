import type { EffectiveOption } from "@hvac/hub";
import type { ConfigFile } from "@hvac/service/config";
import type { CommonFlags } from "../context.js";
import { print, printable, printJson, styled, table, warn } from "../output/text.js";

function optionRow({ name, value, isDefault, whenUnset, isHex }: EffectiveOption): string[] {
  const inHex = (number: unknown): string => `0x${Number(number).toString(16).toUpperCase().padStart(2, "0")}`;
  const plain = typeof value === "string" ? value : JSON.stringify(value);
  const hex = isHex && [value].flat().map(inHex).join(", ");
  const text = value === null ? (whenUnset ?? "unset") : hex || plain;
  return [printable(name), printable(text) + (isDefault ? styled("dim", " (default)") : "")];
}

/** `serve --check`: reads the configuration, and shows the options that each device would run with. */
export async function checkConfig(file: ConfigFile, { json }: CommonFlags): Promise<void> {
  const config = await file.load();
  const { deviceIds: devices, warnings } = config;
  warnings.forEach(warn);
  const byDevice = [...(await file.deviceOptions(config))];
  const leftOut = devices.filter((id) => config.devices[id]?.matter === false);
  const matter = config.matter?.enabled ? { ...config.matter, leftOut } : undefined;
  if (json) {
    const options = byDevice.map(
      ([id, list]) => [id, Object.fromEntries(list.map(({ name, value }) => [name, value]))] as const,
    );
    printJson({ path: file.path, devices, options: Object.fromEntries(options), matter });
    return;
  }
  print(`${file.path} is valid. Devices: ${devices.join(", ") || "none"}`);
  if (matter) print(`Matter is on, at UDP port ${matter.port}. Left out: ${leftOut.join(", ") || "none"}`);
  for (const [id, list] of byDevice)
    print(`\n${styled("bold", id)}\n${table(list.map(optionRow), "  ") || "  no options"}`);
}
