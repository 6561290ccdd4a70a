import { FakeClock, seededRandom } from "@hvac/core/testing";
import { MemoryNetwork } from "@hvac/transports/memory";
import { expect, test } from "vitest";
import { clientContract } from "../../../test/support/client-contract.js";
import { GreeClient, type GreeChanges } from "../src/index.js";
import { GreeSimulator } from "../src/simulator/index.js";
import { connected, HOST, pair } from "./client-house.js";

clientContract<GreeChanges>("GreeClient", async () => {
  const clock = new FakeClock();
  const network = new MemoryNetwork();
  const unit = await GreeSimulator.start({ network, clock, address: HOST, port: 7000 });
  const unitSockets = network.socketCount;
  const requests: string[] = [];
  unit.on("request", ({ kind }) => requests.push(kind));
  const client = new GreeClient({ host: HOST, network, clock, random: seededRandom(2) });
  return {
    clock,
    client,
    change: { temperature: 19 },
    badChange: { temperature: 99 },
    deviceHasChange: () => unit.columns.SetTem === 19,
    clientShowsChange: () => client.state.temperature === 19,
    changeAtDevice: () => unit.setColumns({ SetTem: 19 }),
    requestCount: () => requests.length,
    writeCount: () => requests.filter((kind) => kind === "cmd").length,
    setReachable: (isReachable) => void (unit.online = isReachable),
    partial: {
      changes: { temperature: 19, fanSpeed: "mediumLow" },
      arrange: () => void (unit.quirks.threeFanSpeeds = true),
      applied: ["temperature"],
    },
    openCount: () => network.socketCount - unitSockets,
  };
});

test("polls that bring nothing new emit no change", async () => {
  // Without its own clock, which changes at every read.
  const { client, clock, polls } = await connected({ columns: { time: null } });
  let changes = 0;
  client.on("change", () => changes++);
  const before = polls().length;
  await clock.advance(60_000);
  expect(polls().length).toBeGreaterThan(before + 10);
  expect(changes).toBe(0);
});

test("each failed attempt is a failure, while connectionState names that kind once", async () => {
  const { client, clock, unit, states } = await pair();
  const failures: string[] = [];
  client.on("failure", ({ code }) => failures.push(code));
  unit.online = false;
  client.start();
  await clock.advance(120_000);
  expect(failures.slice(0, 3)).toEqual(["NO_REPLY", "NO_REPLY", "NO_REPLY"]);
  expect(states).toEqual(["scanning", "reconnecting NO_REPLY"]);
});
