/** @import { Resident } from "../devices.js" */
/** @import { Dice } from "../dice.js" */
/** @import { House } from "../house.js" */
/** @import { Value } from "../../packages/hub/dist/index.js" */
/** @import { Member, Simulator } from "../members.js" */

/**
 * @typedef {object} Activity What a fault can make people do, and what it can check.
 * @property {(durationMs: number, gapMs: number, among?: Resident[]) => Promise<void>} live
 * @property {(member: Member, changes?: Record<string, Value>) => Promise<boolean>} command
 * @property {() => Promise<unknown>} agree Waits until the house is at rest, and the hub shows it as it is.
 * @property {boolean} isAlone No other fault overlaps this one.
 */
/** @typedef {House & Activity} LivingHouse */
/** @typedef {() => unknown} EndFault */
/** @typedef {Record<string, (house: LivingHouse, dice: Dice) => EndFault | Promise<EndFault>>} Faults */

/** @type {<T>(dice: Dice, list: T[]) => T[]} */
export const some = (dice, list) => dice.shuffled(list).slice(0, dice.between(1, list.length));

/** @param {Simulator[]} simulators */
export function takeOffline(simulators) {
  for (const simulator of simulators) simulator.online = false;
  return () => simulators.forEach((simulator) => (simulator.online = true));
}

/**
 * Sends each of these members a command, and lets it get under way.
 * @param {LivingHouse} house
 * @param {Dice} dice
 * @param {string[]} ids
 */
export async function interrupt({ members, command, clock }, dice, ids) {
  for (const member of members) if (ids.includes(member.id)) void command(member);
  await clock.advance(dice.pick([0, 5, 50, 300]));
}

/**
 * Lets open commands end. Held bytes that arrive while their command still waits would not be late.
 * @param {LivingHouse} house
 * @param {Dice} dice
 */
export async function outlastCommands({ clock, ledger }, dice) {
  for (let waits = 0; waits < 120 && ledger.open.length > 0; waits++) await clock.advance(1000);
  await clock.advance(dice.pick([1000, 40_000]));
}
