import { FakeClock, seededRandom } from "../packages/core/dist/testing.js";
import { differences, eventually, retainedDifferences } from "./agreement.js";
import { commander } from "./commander.js";
import { dice as seededDice } from "./dice.js";
import { CheckFailed, Failures } from "./failure.js";
import { BLOCKING_FAULTS, deal, FAULTS } from "./faults.js";
import { buildHouse } from "./house.js";
import { Ledger } from "./ledger.js";
import { changeByHand } from "./people.js";
import { Flatness, watchProcess } from "./resources.js";

/** @import { Outcome, RunOptions } from "./report.js" */

const MINUTE_MS = 60_000;
/** Polling every GEA2 ERD once takes about 20 minutes at the soak's pace. */
const AGREE_MS = 25 * MINUTE_MS;
const BROKER_AGREE_MS = 5000;
const RECOVER_MS = 5 * MINUTE_MS;

/**
 * Runs the house for `hours` of simulated time, and until each of the `kinds` of fault has come.
 * @param {RunOptions} options
 * @returns {Promise<Outcome>}
 */
export async function soakSimulated({ seed, hours, kinds: allKinds, dataDir, onStep }) {
  const dice = seededDice(seed);
  const clock = new FakeClock();
  // Back-offs use Math.random. Each draw is made from the fake time, not from the draws before it, so that it does
  // not depend on when the real broker answered.
  const { random } = Math;
  Math.random = () => seededRandom(seed ^ (clock.nowMs() * 16))();
  const sample = watchProcess();
  const failures = new Failures();
  const house = await buildHouse({ clock, dice, dataDir, failures });
  const { hub, members, broker, store } = house;
  const ledger = new Ledger([...members, ...house.strangers], clock, failures);
  const flatness = new Flatness();
  const faults = Object.fromEntries(allKinds.map((kind) => [kind, 0]));
  const agreeMs = [];

  const command = commander(house, { dice, ledger, failures });

  /**
   * People act about every `gapMs`, sometimes several times in a row on one device.
   * @param {number} durationMs
   * @param {number} gapMs
   */
  async function live(durationMs, gapMs, among = members) {
    const endMs = clock.nowMs() + durationMs;
    while (clock.nowMs() < endMs) {
      await clock.advance(Math.min(dice.between(0, 2 * gapMs), endMs - clock.nowMs()));
      const member = dice.pick(among);
      do {
        if (dice.chance(0.7)) void command(member);
        else changeByHand(dice, ledger, member);
        await clock.advance(dice.pick([0, 10, 300, 1000]));
      } while (dice.chance(0.4));
      failures.throwIfAny();
    }
  }

  async function agree() {
    const startMs = clock.nowMs();
    for (; ; await clock.advance(2000)) {
      failures.throwIfAny();
      const running = ledger.open.map(({ label }) => `${label} has no outcome`);
      const problems = [...running, ...differences(members, (id) => hub.get(id))];
      if (problems.length === 0) break;
      if (clock.nowMs() - startMs > AGREE_MS)
        throw new CheckFailed("state", `after ${AGREE_MS / 1000} s, ${problems.join("; ")}`);
    }
    await eventually("retained", BROKER_AGREE_MS, () => retainedDifferences(members, broker));
    if (store.problem) throw new CheckFailed("store", store.problem);
    return clock.nowMs() - startMs;
  }

  /** The hub may learn of a fault only through a command, so each device gets several tries. */
  async function obey() {
    const startMs = clock.nowMs();
    for (let left = members; ; await clock.advance(10_000)) {
      const done = await clock.run(Promise.all(left.map(command)));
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
      for (const member of members) if (dice.chance(0.5)) void command(member);
      await clock.advance(dice.between(0, 200));
      onStep(`${kinds.join(" and ")} at hour ${(clock.nowMs() / 60 / MINUTE_MS).toFixed(2)}`);
      const ends = [];
      for (const kind of kinds) {
        ends.push(await FAULTS[kind]({ ...house, ledger, live, command }, dice));
        faults[kind]++;
      }
      await live(dice.pick([3000, 20_000, 50_000, 3 * MINUTE_MS]), 3000);
      for (const end of ends) await end();
      agreeMs.push(await agree());
      flatness.add(await sample(house));
      if (kinds.some((kind) => BLOCKING_FAULTS.includes(kind))) await obey();
    }
  } finally {
    await house.close();
    Math.random = random;
  }
  failures.throwIfAny();
  if (clock.timerCount > 0) throw new CheckFailed("timers", `${clock.timerCount} are left after closing`);
  return { elapsedMs: clock.nowMs(), faults, ...ledger.counts, agreeMs, levels: flatness.levels };
}
