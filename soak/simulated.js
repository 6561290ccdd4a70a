import { seededRandom } from "../packages/core/dist/testing.js";
import { differences, retainedDifferences } from "./agreement.js";
import { SoakClock } from "./clock.js";
import { commander } from "./commander.js";
import { dice as seededDice } from "./dice.js";
import { CheckFailed, Failures } from "./failure.js";
import { deal, FAULTS, mayBlock } from "./faults/index.js";
import { buildHouse } from "./house.js";
import { changeByHand } from "./people.js";
import { Flatness, watchProcess } from "./resources.js";

/** @import { Problem } from "./ledger.js" */
/** @import { Outcome, RunOptions } from "./report.js" */

const MINUTE_MS = 60_000;
/** Polling every GEA2 ERD once takes about 40 minutes at the soak's pace. */
const AGREE_MS = { withGea2: 45 * MINUTE_MS, without: 10 * MINUTE_MS };
const FAULT_MS = [3000, 20_000, 50_000, 3 * MINUTE_MS];
/** For a run of under an hour, in which every kind of fault must still come. */
const BRIEF_FAULT_MS = [3000, 20_000];
/** A sample needs a full garbage collection, which costs as much as a fault. */
const SAMPLE_EVERY = 4;
/** In a long run, V8's notes on the code that it has run add about 3 MB to the heap, mostly in this first part. */
const WARM_UP_SHARE = 0.1;
const RECOVER_MS = 5 * MINUTE_MS;

/**
 * Runs the house for `hours` of simulated time, and until each of the `kinds` of fault has come.
 * @param {RunOptions} options
 * @returns {Promise<Outcome>}
 */
export async function soakSimulated({ seed, hours, kinds: allKinds, ids, dataDir, onStep }) {
  const dice = seededDice(seed);
  const clock = new SoakClock();
  // Back-offs use Math.random. Each draw is made from the fake time, not from the draws before it, so that it does
  // not depend on the order in which the broker's clients are served.
  const { random } = Math;
  Math.random = () => seededRandom(seed ^ (clock.nowMs() * 16))();
  const sample = watchProcess();
  const failures = new Failures();
  // GE's topics carry a message a second for each appliance, which a run of several days cannot afford.
  const house = await buildHouse({ clock, dice, dataDir, ids, hasGeTopics: hours <= 24, failures });
  const { hub, members, broker, bridge, ledger, freezer, schedule, room } = house;
  const flatness = new Flatness();
  const faults = Object.fromEntries(allKinds.map((kind) => [kind, 0]));
  const agreeMs = [];

  const command = commander(house, { dice, failures });

  /**
   * People act about every `gapMs`, sometimes several times in a row on one device.
   * @param {number} durationMs
   * @param {number} gapMs
   */
  async function live(durationMs, gapMs, among = members) {
    const endMs = clock.nowMs() + durationMs;
    while (clock.nowMs() < endMs) {
      await clock.advance(Math.min(dice.between(0, 2 * gapMs), endMs - clock.nowMs()));
      const member = dice.pick(among.length > 0 ? among : members);
      if (member.id === "room" && dice.chance(0.2)) freezer.input(() => room?.setTarget(dice))();
      do {
        if (dice.chance(0.7)) void command(member);
        else changeByHand(dice, ledger, member);
        await clock.advance(dice.pick([0, 10, 300, 1000]));
      } while (dice.chance(0.4));
      failures.throwIfAny();
    }
  }

  /** @returns {Problem[]} */
  function problems() {
    const found = [
      ...ledger.open.map(({ label }) => `${label} has no outcome`),
      ...(bridge.connected ? [] : ["the hub is not connected to the broker"]),
      ...differences(members, (id) => hub.find(id)),
    ];
    return found.length > 0 ? [["state", found.join("; ")]] : ledger.problems;
  }

  async function agree() {
    const limitMs = AGREE_MS[members.some(({ id }) => id === "gea2") ? "withGea2" : "without"];
    const startMs = clock.nowMs();
    for (await clock.advance(0); ; await clock.advance(2000)) {
      failures.throwIfAny();
      const [problem] = problems();
      if (!problem) break;
      if (clock.nowMs() - startMs > limitMs)
        throw new CheckFailed(problem[0], `after ${limitMs / 1000} s, ${problem[1]}`);
    }
    const stale = await retainedDifferences(members, broker);
    if (stale.length > 0) throw new CheckFailed("retained", stale.join("; "));
    return clock.nowMs() - startMs;
  }

  /**
   * The hub may learn of a fault only through a command, so each device gets several tries.
   * @param {typeof members} blocked
   */
  async function obey(blocked) {
    const startMs = clock.nowMs();
    for (let left = blocked; ; await clock.advance(10_000)) {
      const done = await clock.run(Promise.all(left.map((member) => command(member))));
      left = left.filter((_, at) => !done[at]);
      failures.throwIfAny();
      if (left.length === 0) return;
      if (clock.nowMs() - startMs > RECOVER_MS)
        throw new CheckFailed("recovery", `after ${RECOVER_MS / 1000} s, ${left[0].id} still takes no command`);
    }
  }

  try {
    onStep("the start");
    await agree();
    const totalMs = hours * 60 * MINUTE_MS;
    for (const kinds of deal(dice, allKinds)) {
      if (clock.nowMs() >= totalMs && Object.values(faults).every(Boolean)) break;
      await live(dice.between(0, Math.min(80 * MINUTE_MS, totalMs / 50)), 3 * MINUTE_MS);
      // Send commands first, so that the fault meets some in flight.
      for (const member of members) if (dice.chance(Math.min(0.5, 5 / members.length))) void command(member);
      await clock.advance(dice.between(0, 200));
      onStep(`${kinds.join(" and ")} at hour ${(clock.nowMs() / 60 / MINUTE_MS).toFixed(2)}`);
      const ends = [];
      for (const kind of kinds) {
        ends.push(await FAULTS[kind]({ ...house, live, command, agree, isAlone: kinds.length === 1 }, dice));
        faults[kind]++;
      }
      const faultMs = dice.pick(hours < 1 ? BRIEF_FAULT_MS : FAULT_MS);
      await live(faultMs, Math.max(3000, faultMs / 20));
      for (const end of ends) await end();
      agreeMs.push(await agree());
      const isWarmingUp = hours >= 24 && clock.nowMs() < totalMs * WARM_UP_SHARE;
      if (flatness.isUnsure || agreeMs.length % SAMPLE_EVERY === 0) flatness.add(await sample(house), isWarmingUp);
      await obey(members.filter(({ id }) => kinds.some((kind) => mayBlock(kind, id))));
    }
  } finally {
    await house.close();
    Math.random = random;
  }
  failures.throwIfAny();
  if (clock.timerCount > 0) throw new CheckFailed("timers", `${clock.timerCount} are left after closing`);
  const { applied = 0, skipped = 0 } = schedule?.counts ?? {};
  const automated = { "entries applied": applied, "entries skipped": skipped, adjustments: room?.adjustments ?? 0 };
  return { elapsedMs: clock.nowMs(), faults, ...ledger.counts, automated, agreeMs, levels: flatness.levels };
}
