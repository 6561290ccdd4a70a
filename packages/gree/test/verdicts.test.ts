import { expect, test } from "vitest";
import { connected, outcomeOf } from "./client-house.js";

test("a lag that later commands prolong is not taken for a change that did not hold", async () => {
  const { client, clock } = await connected({ quirks: { staleStatus: true } });
  const outcomes = [];
  for (const changes of [{ power: true }, { temperature: 21 }, { fanSpeed: "high" }]) {
    outcomes.push(outcomeOf(client.set(changes)));
    await clock.advance(1500);
  }
  expect(await clock.run(Promise.all(outcomes))).toEqual(["confirmed", "confirmed", "confirmed"]);
});

test("a late answer to an earlier poll is not taken for a change that did not hold", async () => {
  const { client, clock, unit } = await connected({ quirks: { staleStatus: true } });
  unit.faults = { jitterMs: 7000, duplication: 0.5 };
  const outcomes = [];
  for (let count = 0; count < 100; count++) {
    outcomes.push(await clock.run(outcomeOf(client.set({ temperature: 17 + (count % 10) }))));
    await clock.advance(10_000);
  }
  expect(outcomes).not.toContain("NOT_APPLIED");
  expect(outcomes.filter((outcome) => outcome === "confirmed").length).toBeGreaterThan(90);
});

test("a unit that is never left to settle gives UNCONFIRMED in the end", async () => {
  const { client, clock } = await connected({ quirks: { staleStatus: true } }, { commandBudget: 100 });
  const outcome = outcomeOf(client.set({ power: true }));
  for (let temperature = 17; temperature < 27; temperature++) {
    await clock.advance(1500);
    void outcomeOf(client.set({ temperature }));
  }
  expect(await Promise.race([outcome, clock.advance(0)])).toBe("UNCONFIRMED");
});

test.for(["cutOffReply", "omitsUnsupported", "columnLimit"])("NOT_APPLIED still comes with %s", async (quirk) => {
  const quirks = { ignoresCommands: true, [quirk]: quirk === "columnLimit" ? 18 : true };
  const { client, clock } = await connected({ quirks, columns: { Blo: null } });
  expect(await clock.run(outcomeOf(client.set({ power: true })))).toBe("NOT_APPLIED");
});
