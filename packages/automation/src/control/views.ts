// A heat pump's power and mode can be set as a whole or circuit by circuit. To automation these are one setting, or a
// schedule that names one would undo a hold that names the other. On any other device, all this does nothing.
import { otherViewOf, withRole, type Device } from "@hvac/hub";
import { without, type Values } from "./record.js";
import { named } from "./values.js";

/** The properties that set the same as any of these in the other way. */
export function rivalsOf(device: Device, names: readonly string[]): string[] {
  if (!device.capabilities.circuits) return [];
  return names.flatMap((name) => {
    const property = named(device, name);
    return property ? otherViewOf(device.properties, property) : [];
  });
}

export const circuitModesOf = ({ capabilities }: Device): string[] =>
  capabilities.circuits?.map(({ mode }) => mode) ?? [];

/** The power, the mode and the mode of each circuit. */
export function viewsOf(device: Device): string[] {
  const circuits = circuitModesOf(device);
  return [...new Set(rivalsOf(device, circuits)), ...circuits];
}

/** `above` over `below`, of which nothing is left that says otherwise under another name. */
export function laidOver(device: Device, below: Values, above: Values): Values {
  const isOff = above[withRole(device, "power")?.name ?? ""] === false;
  const stopped = isOff ? Object.fromEntries(circuitModesOf(device).map((name) => [name, "off"])) : {};
  return { ...without(below, rivalsOf(device, Object.keys(above))), ...stopped, ...above };
}
