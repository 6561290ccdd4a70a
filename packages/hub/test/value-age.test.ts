import { expect, test } from "vitest";
import { z } from "zod";
import { house } from "../../../test/support/house.js";
import { UNKNOWN_INFO } from "../src/index.js";

test("a polled value has no age until its device goes offline", async () => {
  const home = house();
  const unit = await home.gree();
  const device = await home.hub().add("unit", { url: unit.url });
  expect(device.ageOf("temperature")).toBe(Infinity);
  await home.clock.advance(60_000);
  expect(device.ageOf("temperature")).toBe(0);
  unit.online = false;
  await home.clock.advance(600_000);
  expect(device.ageOf("temperature")).toBe(home.clock.wallMs() - Date.parse(device.health.since));
  expect(device.ageOf("temperature")).toBeGreaterThan(500_000);
});

test("a reported value ages from its message, and has no known age without one or with one from the future", async () => {
  const home = house();
  const nowMs = home.clock.wallMs();
  const state = { fresh: 1, retained: 2, future: 3 };
  const reportedAtMs = { fresh: nowMs, future: nowMs + 3_600_000 };
  const reading = { available: true, info: UNKNOWN_INFO, properties: [], state, reportedAtMs };
  const driver = {
    kinds: [{ kind: "probe", label: "Probe", address: { hint: "Any name" } }],
    options: z.object({}),
    target: () => ({ url: "probe://a", connect: () => ({ start() {}, read: () => reading, async close() {} }) }),
  };
  const device = await home.hub({ drivers: [driver] }).add("probe", { url: "probe://a" });
  await home.clock.advance(5000);
  expect(Object.keys(state).map((name) => device.ageOf(name))).toEqual([5000, Infinity, Infinity]);
});
