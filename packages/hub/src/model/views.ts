import type { Property } from "./property.js";

/**
 * A heat pump's power and mode can be set as a whole or circuit by circuit. This says which of the two a property
 * does, and is `undefined` for any other property.
 */
function viewOf({ role, circuit }: Property): "whole" | "circuit" | undefined {
  if (circuit?.part === "mode") return "circuit";
  return role === "power" || role === "mode" ? "whole" : undefined;
}

/** The names of the properties that set the same as this one in the other way. Only a heat pump has any. */
export function otherViewOf(properties: readonly Property[], property: Property): string[] {
  const own = viewOf(property);
  if (!own) return [];
  return properties.filter((other) => (viewOf(other) ?? own) !== own).map(({ name }) => name);
}
