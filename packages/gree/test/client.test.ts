import { inspect } from "node:util";
import { InputError } from "@hvac/core";
import { describe, expect, test } from "vitest";
import { GreeClient } from "../src/index.js";
import { connected, HOST, house, KEY } from "./client-house.js";

describe("options", () => {
  test.each([
    [{ host: undefined }, "option host"],
    [{ host: "10.0.0" }, "option host"],
    [{ host: "127.0.0.1:7000" }, "without a port"],
    [{ port: 70000 }, "from 1 to 65535"],
    [{ mac: "nope" }, "12 hex digits"],
    [{ pollingIntervalMs: 999 }, "from 1000"],
    [{ validation: "loose" }, "none, warn or strict"],
    [{ sensorOffset: 20 }, "auto, 40 or 0"],
    [{ discoveryTargets: ["127.0.0.0/8"] }, "largest range is a /20"],
    [{ pollingInterval: 3000 }, 'Did you mean "pollingIntervalMs"?'],
  ])("%j is refused", (options, message) => {
    const make = () => new GreeClient({ host: HOST, ...options });
    expect(make).toThrow(InputError);
    expect(make).toThrow(message);
  });

  test("a MAC may have colons and capitals", async () => {
    const { client } = await connected({ mac: "02aabbccddee" }, { mac: "02:AA:BB:CC:DD:EE" });
    expect(client.info).toMatchObject({ mac: "02aabbccddee", address: HOST, port: 7000, version: "V1.2.1" });
  });

  test("a new client holds nothing and knows nothing", () => {
    const { addClient, network, clock } = house();
    const { client } = addClient();
    expect([client.connectionState, client.info, client.exportSession()]).toEqual(["idle", null, null]);
    expect(new Set(Object.values(client.state))).toEqual(new Set([null]));
    expect([network.socketCount, clock.timerCount]).toEqual([0, 0]);
  });
});

describe("reading", () => {
  test("state is emitted only when it changes", async () => {
    const { client, clock, unit, polls } = await connected({}, { extrasIntervalMs: 3_600_000 });
    const seen = [];
    client.on("state", (state) => seen.push(state.temperature));
    await clock.advance(30_000);
    expect(polls()).toHaveLength(11);
    expect(seen).toEqual([]);
    unit.setColumns({ SetTem: 19 });
    await clock.advance(9000);
    expect(seen).toEqual([19]);
    expect(client.columns.SetTem).toBe(19);
  });

  test("optional columns are read after connecting, and kept fresh", async () => {
    const { client, clock, unit } = await connected();
    expect(client.state.outdoorTemperature).toBe(30);
    unit.setColumns({ OutEnvTem: 35 });
    await clock.advance(30_000);
    expect(client.state.outdoorTemperature).toBe(-5);
  });

  test("callers share a refresh, which keeps to the floor of 1 s", async () => {
    const { client, clock, unit, polls } = await connected();
    unit.setColumns({ Pow: 1 });
    const [state] = await clock.run(Promise.all([client.refresh(), client.refresh()]));
    expect(state.power).toBe(true);
    expect(polls().map(({ atMs }) => atMs)).toEqual([0, 1000]);
  });

  test("a copy of a smaller answer does not pass for a larger one", async () => {
    const { client, clock } = await connected({ faults: { delayMs: 10, jitterMs: 20, duplication: 1 } });
    for (let round = 0; round < 20; round++) {
      await clock.run(client.readColumns(["Pow"]));
      expect(await clock.run(client.readColumns(["Pow", "Mod"]))).toEqual({ Pow: 0, Mod: 1 });
    }
  });

  test.each([[[]], [["__proto__"]], [[""]], [[7]], ["Pow"]])("readColumns(%j) sends nothing", async (names) => {
    const { client, requests } = await connected();
    requests.length = 0;
    await expect(client.readColumns(names)).rejects.toThrow(InputError);
    expect(requests).toEqual([]);
  });
});

test("the key shows in no log, error or dump", async () => {
  const lines = [];
  const log = (line) => lines.push(line);
  const logger = { debug: log, info: log, warn: log, error: log };
  const { client, unit, clock, failure } = await connected({ key: KEY, faults: { garbage: 1 } }, { key: KEY, logger });
  const dumps = [client, client.info].flatMap((one) => [
    inspect(one, { depth: 20, showHidden: true }),
    JSON.stringify(one),
  ]);
  unit.online = false;
  dumps.push(inspect(await failure(client.set({ power: true }))));
  await clock.advance(30_000);
  dumps.push(inspect(client.lastError));
  dumps.push(inspect(await failure((async () => new GreeClient({ host: HOST, key: `${KEY}x` }))())));
  expect(lines.length).toBeGreaterThan(3);
  expect([...lines, ...dumps].join()).not.toContain(KEY);
  expect(client.exportSession().key).toBe(KEY);
});
