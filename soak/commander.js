import { anyChanges, takesCommands } from "./people.js";

/** @import { CommandReport, Value } from "../packages/hub/dist/index.js" */
/** @import { Dice } from "./dice.js" */
/** @import { Failures } from "./failure.js" */
/** @import { House } from "./house.js" */
/** @import { Member } from "./members.js" */

/** Some commands get a short deadline, because few would ever wait long enough to miss the default one. */
const SEND_WITHIN_MS = [undefined, undefined, 1000, 5000];

/**
 * Whether a `command` event tells what the caller was told.
 * @param {CommandReport} report
 * @param {string[]} names
 * @param {{ code: string, applied?: string[] } | undefined} thrown
 */
function agrees({ outcome, error, applied }, names, thrown) {
  const outcomes = !thrown ? ["applied"] : thrown.code === "SUPERSEDED" ? ["superseded"] : ["failed", "unconfirmed"];
  const expected = thrown ? (thrown.applied ?? []) : names;
  return (
    outcomes.includes(outcome) && error?.code === thrown?.code && `${applied.toSorted()}` === `${expected.toSorted()}`
  );
}

/**
 * Gives a function that sends a member a command, by default a seeded one, and resolves with whether it was done.
 * @param {House} house
 * @param {{ dice: Dice, failures: Failures }} run
 * @returns {(member: Member, changes?: Record<string, Value>) => Promise<boolean>}
 */
export function commander({ hub, freezer, ledger }, { dice, failures }) {
  /**
   * The events of each running command, by origin. The soak gives every command an origin of its own.
   * @type {Map<string, CommandReport[]>}
   */
  const events = new Map();
  hub.on("command", ({ id }, report) => {
    const reports = events.get(report.origin);
    if (reports) reports.push(report);
    else if (report.origin.startsWith("soak")) failures.add("event", `${id} reported an ended command again`);
  });

  return async (member, given) => {
    if (!takesCommands(member) || !hub.find(member.id)) return true;
    const changes = given ?? anyChanges(dice, member);
    const options = { sendWithinMs: given ? undefined : dice.pick(SEND_WITHIN_MS), gather: dice.chance(0.2) };
    const end = ledger.begin(member, changes, options.sendWithinMs);
    const origin = `soak ${ledger.counts.commands}`;
    /** @type {CommandReport[]} */
    const reports = [];
    events.set(origin, reports);
    const thrown = await new Promise((resolve) =>
      freezer.input(() => resolve(hub.get(member.id).set(changes, { ...options, origin })))(),
    ).then(
      () => undefined,
      (error) => error,
    );
    events.delete(origin);
    if (thrown && !thrown.code) failures.add("error", thrown.stack);
    const outcome = thrown?.code ?? "done";
    end(outcome, thrown?.applied);
    if (reports.length !== 1 || !agrees(reports[0], Object.keys(changes), thrown))
      failures.add(
        "event",
        `a command to ${member.id} ended as ${outcome}, with the events ${JSON.stringify(reports)}`,
      );
    return !thrown;
  };
}
