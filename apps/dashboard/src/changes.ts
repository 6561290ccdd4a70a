import type { DeviceSnapshot, Property, State, Value } from "@hvac/hub";
import { formatValue, words } from "./format.js";

/** The order in which people say them: "On, heat, 21 °C". */
const LEADING_ROLES: readonly Property["role"][] = ["power", "mode", "setpoint"];

const lowerFirst = (text: string): string => text.replace(/^[A-Z](?![A-Z])/, (initial) => initial.toLowerCase());

function changeInWords(property: Property, value: Value): string {
  if (property.role === "holiday" && value === 0) return `${property.label} off`;
  const shown = formatValue(property, value).replace(/ (?=[°%])/, "\u00a0");
  if (LEADING_ROLES.includes(property.role)) return shown;
  return `${property.label} ${property.type === "text" ? shown : lowerFirst(shown)}`;
}

/** Changes in the viewer's unit, such as "On, heat, 21 °C, fan speed low". A device that is gone has no labels. */
export function changesInWords(device: DeviceSnapshot | undefined, changes: State): string {
  const parts = Object.entries(changes).map(([name, value]) => {
    const property = device?.properties.find((candidate) => candidate.name === name);
    const rank = LEADING_ROLES.indexOf(property?.role);
    const plain = typeof value === "boolean" ? (value ? "on" : "off") : String(value);
    const text = property ? changeInWords(property, value) : `${words(name)} ${plain}`;
    return { text, rank: rank < 0 ? LEADING_ROLES.length : rank };
  });
  return parts
    .sort((a, b) => a.rank - b.rank)
    .map(({ text }, index) => (index === 0 ? text : lowerFirst(text)))
    .join(", ");
}

/** What matters most about some changes: off, else the temperature, else all but the switching on. */
export function gistOf(device: DeviceSnapshot, changes: State): string {
  const { power = "", setpoint = "" } = device.capabilities?.roles ?? {};
  const others = Object.keys(changes).filter((name) => name !== power);
  const names = changes[power] === false || others.length === 0 ? [power] : setpoint in changes ? [setpoint] : others;
  const main = Object.fromEntries(Object.entries(changes).filter(([name]) => names.includes(name)));
  return changesInWords(device, main) || "As it is";
}
