import { FakeClock, seededRandom } from "../packages/core/dist/testing.js";
import { differences, eventually, retainedDifferences } from "./agreement.js";
import { dice as seededDice } from "./dice.js";
import { CheckFailed, Failures } from "./failure.js";
import { deal, FAULTS } from "./faults.js";
import { buildHouse } from "./house.js";
import { Ledger } from "./ledger.js";
import { anyCommand, changeByHand } from "./people.js";
import { Flatness, watchProcess } from "./resources.js";

const MINUTE_MS = 60_000;
/** The GEA2 round robin takes about 20 minutes at the soak's pace. */
const AGREE_MS = 25 * MINUTE_MS;
const BROKER_AGREE_MS = 5000;

/** Runs the house for `hours` of simulated time, and until every kind of fault has come. */
export async function soakSimulated({ seed, hours, dataDir, onStep }) {
  const dice = seededDice(seed);
  const clock = new FakeClock();
  // Back-offs draw on Math.random. Made from the time, a draw does not depend on when the real broker answered.
  const { random } = Math;
  Math.random = () => seededRandom(seed ^ (clock.nowMs() * 16))();
  const sample = watchProcess();
  const failures = new Failures();
  const house = await buildHouse({ clock, dice, dataDir, failures });
  const { hub, members, broker, store } = house;
  const ledger = new Ledger(members, clock, failures);
  const flatness = new Flatness();
  const faults = Object.fromEntries(Object.keys(FAULTS).map((kind) => [kind, 0]));
  const agreeMs = [];

  function command(member) {
    const [name, value] = anyCommand(dice, member);
    const end = ledger.begin(member, name, value);
    hub
      .get(member.id)
      .set({ [name]: value })
      .then(
        () => end("done"),
        (error) => (error.code ? end(error.code) : failures.add("error", error.stack)),
      );
  }

  /** People act about every `gapMs`, sometimes several times in a row on one device. */
  async function live(durationMs, gapMs) {
    const endMs = clock.nowMs() + durationMs;
    while (clock.nowMs() < endMs) {
      await clock.advance(Math.min(dice.between(0, 2 * gapMs), endMs - clock.nowMs()));
      const member = dice.pick(members);
      do {
        if (dice.chance(0.7)) command(member);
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

  try {
    onStep("the start");
    await agree();
    const totalMs = hours * 60 * MINUTE_MS;
    for (const kinds of deal(dice)) {
      if (clock.nowMs() >= totalMs && Object.values(faults).every(Boolean)) break;
      await live(dice.between(0, Math.min(80 * MINUTE_MS, totalMs / 50)), 3 * MINUTE_MS);
      // So that the fault meets commands in flight.
      for (const member of members) if (dice.chance(0.5)) command(member);
      await clock.advance(dice.between(0, 200));
      onStep(`${kinds.join(" and ")} at hour ${(clock.nowMs() / 60 / MINUTE_MS).toFixed(2)}`);
      const ends = [];
      for (const kind of kinds) {
        ends.push(await FAULTS[kind](house, dice));
        faults[kind]++;
      }
      await live(dice.pick([3000, 20_000, 50_000, 3 * MINUTE_MS]), 3000);
      for (const end of ends) await end();
      agreeMs.push(await agree());
      flatness.add(await sample(house));
    }
  } finally {
    await house.close();
    Math.random = random;
  }
  failures.throwIfAny();
  if (clock.timerCount > 0) throw new CheckFailed("timers", `${clock.timerCount} are left after closing`);
  return { elapsedMs: clock.nowMs(), faults, ...ledger.counts, agreeMs, levels: flatness.levels };
}
