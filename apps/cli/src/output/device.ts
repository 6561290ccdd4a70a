import { convertTemperature, isTemperatureUnit, type DeviceSnapshot, type Property, type Value } from "@hvac/hub";
import { printable, styled, table } from "./text.js";

/** A value with its unit. A setpoint comes in both units, so that it reads back as it was typed. */
export function formatValue(
  { unit, writable, role }: Pick<Property, "unit" | "writable" | "role">,
  value: Value | undefined,
): string {
  if (value === null || value === undefined) return styled("dim", "unknown");
  if (typeof value === "boolean")
    return (writable || role === "power" ? ["off", "on"] : ["no", "yes"])[Number(value)] ?? "";
  if (typeof value === "string") return printable(value);
  if (!writable || !isTemperatureUnit(unit)) return unit ? `${value} ${unit}` : String(value);
  const otherUnit = unit === "°C" ? "°F" : "°C";
  const converted = convertTemperature(value, unit, otherUnit);
  return `${value} ${unit} (${otherUnit === "°F" ? Math.round(converted) : Math.round(converted * 2) / 2} ${otherUnit})`;
}

function allowed({ writable, type, options = [], min, max }: Property): string {
  if (!writable) return "";
  if (type === "boolean") return "on, off";
  if (type !== "enum") return min === undefined || max === undefined ? type : `${min} to ${max}`;
  const list = options.join(", ");
  return list.length > 56 ? `${options.slice(0, 4).join(", ")} and ${options.length - 4} more` : list;
}

export function formatAvailability({ available, health }: DeviceSnapshot): string {
  if (available) return styled("green", "online");
  return styled("red", "offline") + (health.lastError ? `: ${printable(health.lastError.message)}` : "");
}

/** What to do about other hardware that answers in a device's place, if there is any. */
export function replacementAdvice({ id, health }: DeviceSnapshot): string | undefined {
  // A device that was named by its URL has no id in a hub.
  if (!health.replacement || id.includes("://")) return undefined;
  return `If the device was replaced, run \`hvac accept ${id}\`. If not, correct its address or its cable.`;
}

/** `notes` are lines to show above the properties, and must be `printable` already. */
export function formatDevice(device: DeviceSnapshot, notes: readonly string[] = []): string {
  const { manufacturer, model, serial, firmware, hardwareId } = device.info;
  const details = Object.entries({ maker: manufacturer, model, serial, firmware, id: hardwareId })
    .flatMap(([label, text]) => (text ? [`${label} ${printable(text)}`] : []))
    .join(", ");
  const rows = device.properties.map((property) => [
    property.name,
    formatValue(property, device.state[property.name]),
    styled("dim", allowed(property)),
  ]);
  const heading = ["NAME", "VALUE", "CAN BE SET TO"].map((text) => styled("dim", text));
  const advice = replacementAdvice(device);
  return [
    `${styled("bold", printable(device.name))}  ${printable(device.url)}  ${formatAvailability(device)}`,
    ...(advice ? [printable(advice)] : []),
    styled("dim", details),
    ...notes,
    "",
    rows.length > 0
      ? table([heading, ...rows], "  ")
      : "  This device has no named properties; only raw access is offered.",
  ].join("\n");
}
