/** @import { Ledger, Witness } from "../ledger.js" */
/** @import { Member } from "../members.js" */

/**
 * A heat pump takes a mode only while it is off, so the hub sends off, the mode and on. Wherever that is cut, the unit
 * must end up on again, unless someone has switched it off meanwhile.
 * @param {Member} member
 * @param {Ledger} ledger
 * @returns {Witness}
 */
export function heatPumpWitness(member, ledger) {
  let isOn = member.read().power;
  let mayRestore = false;
  let mustRestore = false;
  return {
    onCall(name, value) {
      if (name === "power" && !value) mustRestore = false;
    },
    onOutcome(name, value, outcome) {
      if (name === "power" && !value && outcome === "done") mayRestore = false;
    },
    allowsByHand(name, value) {
      if (name !== "power" && name !== "mode") return true;
      // No client could tell a person's "off" from its own, so the panel is left alone during a change of mode.
      if (ledger.isAsking(member, "mode")) return false;
      if (name === "power") [isOn, mustRestore] = [value, false];
      return true;
    },
    explains(name, value) {
      if (name !== "power") return false;
      const wasOn = isOn;
      isOn = value;
      if (value) {
        mustRestore = false;
        return mayRestore;
      }
      if (!ledger.isAsking(member, "mode")) return false;
      if (wasOn) [mayRestore, mustRestore] = [true, !ledger.isAsking(member, "power", false)];
      return true;
    },
    problems: () => (mustRestore ? [["leftOff", `${member.id} is still off after a change of mode`]] : []),
  };
}
