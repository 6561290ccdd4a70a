import { NotAppliedError, quote } from "@hvac/core";
import type { Change } from "./changes.js";
import type { Fields } from "./channel.js";
import { notResent, notSent, unknownOutcome } from "./failures.js";
import type { Link, SendLimits } from "./link.js";

type State = Fields<"STATE">;

function holds({ name, wanted, actual }: Change, state: State): boolean {
  // An Urban reports only whether a holiday is on (1) or off (0), not the days left.
  const isUrbanHoliday = name === "holidayDays" && state.model === "urban" && wanted !== 0;
  return actual(state) === wanted || (isUrbanHoliday && actual(state) === 1);
}

async function readBack(link: Link, change: Change, signal: AbortSignal): Promise<State> {
  const state = await link.readState(signal);
  return !holds(change, state) && (await link.disconnectIfReplyPending()) ? link.readState(signal) : state;
}

/**
 * Sends one change, and resolves with a state that shows it. The command is sent again only if it got no reply and a
 * fresh read shows that it had no effect. That makes resending safe even for night boost, which can only be toggled.
 */
export async function apply(link: Link, change: Change, retries: number, limits: SendLimits): Promise<State> {
  const { signal } = limits;
  const { name, wanted, command, actual } = change;
  if (!command) {
    const state = await link.readFreshState(signal).catch(notSent);
    if (holds(change, state)) return state;
    const message = `The unit no longer shows ${name} ${quote(wanted)}, which cannot be sent: it reports ${quote(actual(state))}.`;
    throw new NotAppliedError(message, { [name]: actual(state) });
  }
  if (command.name === "toggleNightBoost") {
    const before = await link.readFreshState(signal).catch(notSent);
    if (holds(change, before)) return before;
  }
  const replyName = command.name === "timeSlots" ? "WEEK_PROGRAMME" : "STATE";
  let notTaken: NotAppliedError | undefined;
  for (let tries = 0; ; tries++) {
    const reply = await link
      .sendChange(command, replyName, limits)
      .catch((thrown: unknown) => notResent(notTaken, thrown));
    if (reply?.name === "STATE" && holds(change, reply.fields)) return reply.fields;
    const state = await readBack(link, change, signal).catch((thrown: unknown) => {
      throw unknownOutcome(name, reply !== undefined, thrown);
    });
    if (holds(change, state)) return state;
    const message = `The unit did not take ${name} ${quote(wanted)}: it reports ${quote(actual(state))}.`;
    notTaken = new NotAppliedError(message, { [name]: actual(state) });
    if (reply || tries >= retries) throw notTaken;
  }
}

/** Warnings about side effects of the changes, and about why they may not last. */
export function warningsOf(changes: readonly Change[], before: State | undefined, after: State): string[] {
  const asked = new Map(changes.map(({ name, wanted }) => [name, wanted]));
  const warnings: string[] = [];
  if (after.scheduleEnabled && (asked.has("fanSpeed") || asked.has("preheat") || asked.has("preheatTemperature")))
    warnings.push("The schedule is enabled, and may undo this within 30 seconds");
  if (after.boost && asked.has("fanSpeed")) warnings.push("Boost is on: the fan takes this speed when it ends");
  if (after.preheatOn && before?.preheatOn === false && !asked.has("preheat"))
    warnings.push("This also switched the electric preheater on");
  if (Number(asked.get("holidayDays")) > 1 && after.holidayDays === 1)
    warnings.push("This unit shows only that a holiday is on, and may not end it by itself");
  return warnings;
}
