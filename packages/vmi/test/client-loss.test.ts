import { HvacError } from "@hvac/core";
import { seededRandom } from "@hvac/core/testing";
import { SPEEDS } from "@hvac/vmi-codec";
import { expect, test } from "vitest";
import { connected } from "./client-rig.js";

test.each([1, 2, 3])("on a bad link, what is reported is what happened (seed %i)", async (seed) => {
  const random = seededRandom(seed);
  const { client, clock, unit, run } = await connected({ random, quirks: { dropsAfterScheduleWrite: true } });
  const below = (count: number) => Math.floor(random() * count);
  let wantedNightBoost = false;
  let hasRead = false;
  const toggles = { all: 0, blind: 0, wrongWay: 0 };
  unit.on("command", ({ name }) => {
    // Some replies outlast the timeout, and some commands have no effect.
    unit.faults = {
      lostReplies: 0.2,
      damagedReplies: 0.1,
      drops: 0.05,
      delayMs: random() < 0.1 ? 5000 + below(4000) : 200,
    };
    if (name === "readState") hasRead = true;
    if (name === "toggleNightBoost") {
      toggles.all++;
      if (!hasRead) toggles.blind++;
      if (!unit.quirks.ignoresSetters && unit.state.nightBoost !== wantedNightBoost) toggles.wrongWay++;
      hasRead = false;
    }
    unit.quirks.ignoresSetters = unit.quirks.ignoresScheduleWrite = random() < 0.1;
  });

  const outcomes: Record<string, number> = {};
  for (let round = 0; round < 300; round++) {
    const [speed, days, hour] = [SPEEDS[below(3)]!, below(30), below(24)];
    wantedNightBoost = random() < 0.5;
    const calls: [() => Promise<unknown>, () => boolean][] = [
      [() => client.set({ nightBoost: wantedNightBoost }), () => unit.state.nightBoost === wantedNightBoost],
      [() => client.set({ fanSpeed: speed }), () => unit.state.speed === speed],
      [() => client.setHoliday(days), () => unit.state.holidayDays === days],
      [() => client.setSlot(hour, { speed }), () => unit.schedule[hour]?.speed === speed],
    ];
    const [call, holds] = calls[round % calls.length]!;
    const heldBefore = holds();
    const outcome = await run(call()).then(
      () => "done",
      (error: unknown) => (error instanceof HvacError ? error.code : String(error)),
    );
    outcomes[outcome] = (outcomes[outcome] ?? 0) + 1;
    if (outcome === "done") expect(holds(), `round ${round}`).toBe(true);
    else if (outcome === "NOT_APPLIED") expect(holds(), `round ${round}`).toBe(false);
    else if (outcome === "OFFLINE") expect(holds(), `round ${round}`).toBe(heldBefore);
    else expect(["NO_REPLY", "UNCONFIRMED"]).toContain(outcome);
    await clock.advance(below(8000));
  }
  expect(toggles).toMatchObject({ blind: 0, wrongWay: 0 });
  expect(toggles.all).toBeGreaterThan(20);
  expect(outcomes.done).toBeGreaterThan(200);
  expect(outcomes.NOT_APPLIED).toBeGreaterThan(0);
  expect(client.stats.discarded).toBeGreaterThan(50);
});
