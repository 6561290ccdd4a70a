import { asHvacError } from "@hvac/core";
import type { Connection } from "../driver.js";
import type { Change } from "../model/changes.js";
import type { State } from "../model/property.js";
import type { Command } from "./command.js";

/** Commands that go to the device as one. */
export interface Batch {
  /** Oldest first. */
  readonly commands: readonly Command[];
  /** The newest value of each property, with the command that gave it. */
  readonly winners: ReadonlyMap<string, { readonly change: Change; readonly command: Command }>;
  /** The setting that each property stands for in this batch. See `Connection.settingOf`. */
  readonly settings: ReadonlyMap<string, string>;
}

export const changesOf = ({ winners }: Batch): Change[] => [...winners.values()].map(({ change }) => change);

export const isSwitchOff = ({ property, value }: Change): boolean => property.role === "power" && value === false;

/** Stops one circuit of a heat pump. The other goes on, so this interrupts nothing, but it never waits for the pace. */
export const isCircuitOff = ({ property, value }: Change): boolean =>
  property.circuit?.part === "mode" && value === "off";

/** The command that switches off, unless a newer one switches on again. */
export function findSwitchOff(waiting: readonly Command[]): Command | undefined {
  const powerOf = ({ open }: Command): Change | undefined =>
    [...open.values()].find(({ property }) => property.role === "power");
  const newest = waiting.findLast((command) => powerOf(command));
  return newest && powerOf(newest)?.value === false ? newest : undefined;
}

const inOneScene = (a: Command, b: Command): boolean => a === b || (a.scene !== undefined && a.scene === b.scene);

/** Gives what the device would end at if it got the commands one by one, except that a scene has no order. */
export function mergeCommands(commands: readonly Command[], connection: Connection): Batch {
  const winners = new Map<string, { change: Change; command: Command }>();
  for (const command of commands) {
    for (const [name, change] of command.open) {
      for (const affected of connection.sideEffects?.(change) ?? []) {
        const older = winners.get(affected)?.command;
        if (older && !inOneScene(older, command)) winners.delete(affected);
      }
      winners.set(name, { change, command });
    }
  }
  const changes = [...winners.values()].map(({ change }) => change);
  const names = new Set(commands.flatMap(({ open }) => [...open.keys()]));
  const settings = new Map([...names].map((name) => [name, connection.settingOf?.(name, changes) ?? name]));
  // A newer value for the same setting wins even if it came under another name.
  for (const [name, older] of winners) {
    const isOverruled = [...winners].some(
      ([otherName, { command, change }]) =>
        settings.get(otherName) === settings.get(name) &&
        command.id > older.command.id &&
        change.value !== older.change.value,
    );
    if (isOverruled) winners.delete(name);
  }
  return { commands, winners, settings };
}

/**
 * Whether adding `command` would send an older command's value to another setting. A setpoint that was given while
 * cooling must not become the heating setpoint because a change of mode follows it.
 */
function redirectsOlder(command: Command, before: Batch, after: Batch): boolean {
  return before.commands
    .filter((older) => !inOneScene(older, command))
    .some(({ open }) => [...open.keys()].some((name) => before.settings.get(name) !== after.settings.get(name)));
}

const mustFollow = ({ open }: Command, batch: Batch, connection: Connection): boolean =>
  [...open.values()].some((change) => changesOf(batch).some((older) => connection.mustFollow?.(change, older)));

/**
 * Merges the oldest waiting commands, as far as they can go together. A command that is bad by itself fails here.
 * One that only clashes with an older one stays for the next batch.
 */
export function nextBatch(waiting: readonly Command[], connection: Connection): Batch | undefined {
  let batch: Batch | undefined;
  for (const command of waiting) {
    // A raw write could touch anything, so nothing overtakes it.
    if (command.raw) return batch ?? mergeCommands([command], connection);
    if (batch && mustFollow(command, batch, connection)) return batch;
    if (batch && command.mustGoAlone) continue;
    const larger = mergeCommands([...(batch?.commands ?? []), command], connection);
    if (batch && redirectsOlder(command, batch, larger)) {
      // The rest of its scene is meant for the new mode, and so waits with it.
      const outsideScene = batch.commands.filter((older) => !inOneScene(older, command));
      return mergeCommands(outsideScene, connection);
    }
    try {
      connection.check?.(changesOf(larger));
    } catch (thrown) {
      if (!batch) command.drop(asHvacError(thrown));
      continue;
    }
    if (command.mustGoAlone) return larger;
    batch = larger;
  }
  return batch;
}

/**
 * The properties that a scene only repeats, where sending them would end something that is on. Home Assistant sends
 * a scene's fan speed even if it is unchanged, but leaves out a turbo switch that is on already.
 */
export function harmfulRepeats(batch: Batch, state: State, connection: Connection): string[] {
  const isHarmful = ({ change, command }: { change: Change; command: Command }): boolean =>
    batch.commands.some((other) => other !== command && inOneScene(other, command)) &&
    state[change.property.name] === change.value &&
    (connection.sideEffects?.(change) ?? []).some((name) => state[name] === true);
  return [...batch.winners].filter(([, winner]) => isHarmful(winner)).map(([name]) => name);
}
