import { capabilitiesOf, withRole, type DeviceSnapshot } from "@hvac/hub";
import type { Entity } from "./entity.js";
import { field, whileOn } from "./templates.js";

/** What a unit does in each of Home Assistant's modes while it runs. */
const ACTIONS: Readonly<Record<string, string>> = { heat: "heating", cool: "cooling", dry: "drying" };

/** The values of a GE Zoneline's `activity` that are actions in Home Assistant. */
const ACTIVITIES = ["idle", "heating", "cooling", "drying", "defrosting"];

/**
 * Gives a climate entity its `hvac_action`, if the device says whether it is running. `modes` has Home Assistant's
 * name for each of the device's modes. What the readings do not settle is unknown, and is never guessed.
 */
export function addAction(entity: Entity, device: DeviceSnapshot, modes: ReadonlyMap<string, string>): void {
  const parts = device.properties.filter(({ role, type }) => role === "running" && type === "boolean");
  const activity = device.properties.find(({ name, type }) => name === "activity" && type === "enum");
  if (parts.length === 0 && !activity) return;
  const mode = withRole(device, "mode");
  const heater = parts.find(({ name }) => name === "electricHeater");
  const canHeat = capabilitiesOf(device).modes.includes("heat");
  // A GE unit may heat with an element that it does not report, so a resting compressor does not prove it idle.
  const mayHeatUnseen = canHeat && parts.every(({ name }) => name === "compressor");

  const whileRunning = (name: string): string =>
    ACTIONS[name] ?? (name === "auto" && !canHeat && modes.has("cool") ? "cooling" : "None");
  const atRest = (name: string): string => (mayHeatUnseen && ["heat", "auto"].includes(name) ? "None" : "idle");
  const isMode = (name: string): string[] =>
    [...modes].flatMap(([option, shown]) => (mode && shown === name ? `m == ${JSON.stringify(option)}` : []));
  const all = (value: boolean, joint: string): string =>
    parts.map((part) => `${field(part)} is ${String(value)}`).join(joint);
  const byMode = (action: (name: string) => string, otherwise: string): string =>
    firstOf(
      [...new Set(modes.values())].map((name) => [isMode(name).join(" or "), action(name)]),
      otherwise,
    );

  const rules: Rule[] = [[isMode("off").join(" or "), "off"]];
  if (activity) {
    for (const action of ACTIVITIES) rules.push([`${field(activity)} == "${action}"`, action]);
  }
  if (heater) rules.push([`${field(heater)} is true`, "heating"]);
  rules.push(
    [isMode("fan_only").join(" or "), "fan"],
    [all(true, " or "), byMode(whileRunning, "None")],
    [all(false, " and "), byMode(atRest, "idle")],
  );
  const template = (mode ? `{% set m = ${field(mode)} %}` : "") + firstOf(rules, "None");
  entity.reads("action_topic", "action_template", whileOn(withRole(device, "power"), template));
}

type Rule = readonly [condition: string, result: string];

/** A template for the result of the first rule that holds. A rule with an empty condition never does. */
function firstOf(rules: readonly Rule[], otherwise: string): string {
  const branches = rules.filter(([condition]) => condition !== "");
  if (branches.length === 0) return otherwise;
  const chain = branches.map(([condition, result]) => `if ${condition} %}${result}`).join("{% el");
  return `{% ${chain}{% else %}${otherwise}{% endif %}`;
}
