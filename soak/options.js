import { randomInt } from "node:crypto";
import { parseArgs } from "node:util";
import { FAULTS } from "./faults/index.js";

const HOURS_PER_KILL = 8;
const KILLS_PER_UPSET = 3;
export const USAGE =
  "[--days 7 | --hours N] [--faults KIND,KIND] [--devices ID,ID] [--kills N] [--upsets N] [--seed N]";

/** The members of both parts. */
const SERVED_IDS = ["ecb", "gcm", "sub1", "heatpump", "gea2", "gea3", "proxied"];
const IDS = [
  ...SERVED_IDS,
  ...["sub2", "scheduled", "room", "twin", "server", "adapter", "purevent", "urban", "mirror"],
];

/**
 * @param {string} flag
 * @param {string | undefined} text
 * @param {string[]} known
 */
function readList(flag, text, known) {
  const list = text?.split(",");
  const unknown = list?.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new Error(`--${flag} takes ${known.join(", ")}, not "${unknown}".`);
  return list;
}

/** @param {string[]} args */
export function readOptions(args) {
  const text = /** @type {const} */ ({ type: "string" });
  const options = { days: text, hours: text, faults: text, devices: text, kills: text, upsets: text, seed: text };
  const { faults, devices, ...values } = parseArgs({ args, options }).values;
  const kinds = readList("faults", faults, Object.keys(FAULTS)) ?? Object.keys(FAULTS);
  for (const [name, value] of Object.entries(values)) {
    const [pattern, kind] = ["days", "hours"].includes(name) ? [/^\d+(\.\d+)?$/, "a"] : [/^\d+$/, "a whole"];
    if (!pattern.test(value)) throw new Error(`--${name} must be ${kind} number from 0, not "${value}".`);
  }
  if (values.days && values.hours) throw new Error("Give --days or --hours, not both.");
  const hours = Number(values.hours ?? 24 * Number(values.days ?? 7));
  const kills = Number(values.kills ?? Math.ceil(hours / HOURS_PER_KILL));
  const upsets = Number(values.upsets ?? Math.floor(kills / KILLS_PER_UPSET));
  if (hours + kills + upsets === 0) throw new Error("With no hours, kills or upsets, there is nothing to run.");
  const ids = readList("devices", devices, IDS);
  if (kills + upsets > 0 && ids && !ids.some((id) => SERVED_IDS.includes(id)))
    throw new Error(`Kills and upsets need one of ${SERVED_IDS.join(", ")}. Add --kills 0 to leave them out.`);
  /** The flags that narrow a run, as they were given. */
  const narrowing = `${faults ? ` --faults ${faults}` : ""}${devices ? ` --devices ${devices}` : ""}`;
  return { hours, kinds, ids, narrowing, kills, upsets, seed: Number(values.seed ?? randomInt(2 ** 31)) };
}
