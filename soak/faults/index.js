import { AUTOMATION_FAULTS } from "./automation.js";
import { DEVICE_FAULTS } from "./devices.js";
import { RELAY_FAULTS } from "./relays.js";
import { RELOAD_FAULTS } from "./reloads.js";

/** @import { Dice } from "../dice.js" */

/** Each starts a fault, and gives the function that ends it. */
export const FAULTS = { ...DEVICE_FAULTS, ...RELAY_FAULTS, ...AUTOMATION_FAULTS, ...RELOAD_FAULTS };

/**
 * After these, it is not enough that the hub shows the right state: the members that match must take a command again.
 * @type {[kinds: RegExp, ids: RegExp][]}
 */
const BLOCKED = [
  [/^(freeze|reloadChanged|reloadRemoved)/, /./],
  [/^greeSwap/, /ecb|gcm|sub|heatpump|scheduled|room/],
  [/^(geSwap|halfOpen)/, /gea|twin/],
  [/^vmiNamesake/, /purevent/],
  [/^(adapter|reloadMqtt)/, /adapter/],
  [/^(far|reloadMqtt)/, /mirror/],
  [/^server/, /server/],
  [/^proxy/, /proxied/],
  [/^modeCut/, /heatpump/],
];

/** @type {(kind: string, id: string) => boolean} */
export const mayBlock = (kind, id) => BLOCKED.some(([kinds, ids]) => kinds.test(kind) && ids.test(id));

/** Two faults of one group cannot overlap, since they start and stop the same thing. */
const GROUPS = [/^broker/, /^adapter/, /^server/, /^proxy/, /^far/, /^reload|Cut$/];
/** A device that is added again is pinned to whatever answers, and the others check what only a calm house shows. */
const ALWAYS_ALONE = ["reloadRemoved", "sensorDies"];

/** @param {string[]} pair */
const mayOverlap = (pair) =>
  !pair.some((kind) => ALWAYS_ALONE.includes(kind)) && !GROUPS.some((group) => pair.every((kind) => group.test(kind)));

/**
 * Deals every kind once, in a new order each time, and now and then two that overlap.
 * @param {Dice} dice
 * @param {string[]} kinds
 */
export function* deal(dice, kinds) {
  for (;;) {
    const deck = dice.shuffled(kinds);
    while (deck.length > 0) yield deck.splice(0, dice.chance(0.3) && mayOverlap(deck.slice(0, 2)) ? 2 : 1);
  }
}
