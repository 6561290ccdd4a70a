/** A seeded command: `[name, value]`. */
export function anyCommand(dice, { values, sensors, toggles }) {
  // Toggles count thrice: they are the commands that a resend can undo.
  const name = dice.pick([...Object.keys(values).filter((other) => !sensors.includes(other)), ...toggles, ...toggles]);
  return [name, dice.pick(values[name])];
}

/** A seeded change at the device, of a setting or a sensor. */
export function changeByHand(dice, ledger, member) {
  const name = dice.pick(Object.keys(member.values));
  ledger.changeByHand(member, name, dice.pick(member.values[name]));
}
