/** A seeded command: `[name, value]`. */
export function anyCommand(dice, { values, sensors, toggles }) {
  // Toggles count thrice: they are the commands that a resend can undo.
  const name = dice.pick([...Object.keys(values).filter((other) => !sensors.includes(other)), ...toggles, ...toggles]);
  return [name, dice.pick(values[name])];
}

/** The changes of one seeded command: mostly one, and sometimes two, so that it can fail part-way. */
export function anyChanges(dice, member) {
  return Object.fromEntries(Array.from({ length: dice.chance(0.25) ? 2 : 1 }, () => anyCommand(dice, member)));
}

/** A seeded change at the device, of a setting or a sensor. */
export function changeByHand(dice, ledger, member) {
  const name = dice.pick(Object.keys(member.values));
  ledger.changeByHand(member, name, dice.pick(member.values[name]));
}
