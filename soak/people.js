/** @import { Value } from "../packages/hub/dist/index.js" */
/** @import { Dice } from "./dice.js" */
/** @import { Ledger } from "./ledger.js" */
/** @import { Member } from "./members.js" */

/** @param {Member} member */
export const takesCommands = ({ values, sensors }) => Object.keys(values).length > sensors.length;

/**
 * A seeded command for one property.
 * @param {Dice} dice
 * @param {Member} member
 * @returns {[name: string, value: Value]}
 */
export function anyCommand(dice, { values, sensors, toggles }) {
  // Toggles are three times as likely as the rest, because sending one twice undoes it.
  const name = dice.pick([...Object.keys(values).filter((other) => !sensors.includes(other)), ...toggles, ...toggles]);
  return [name, dice.pick(values[name])];
}

/**
 * The changes of one seeded command: mostly one, and sometimes two, so that it can fail part-way.
 * @param {Dice} dice
 * @param {Member} member
 */
export function anyChanges(dice, member) {
  return Object.fromEntries(Array.from({ length: dice.chance(0.25) ? 2 : 1 }, () => anyCommand(dice, member)));
}

/**
 * A seeded change at the device, of a setting or a sensor.
 * @param {Dice} dice
 * @param {Ledger} ledger
 * @param {Member} member
 */
export function changeByHand(dice, ledger, member) {
  const name = dice.pick(Object.keys(member.values));
  ledger.changeByHand(member, name, dice.pick(member.values[name]));
}
