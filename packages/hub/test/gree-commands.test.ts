import { seededRandom } from "@hvac/core/testing";
import { describe, expect, onTestFinished, test } from "vitest";
import { Store } from "../src/index.js";
import { house, memoryFolder } from "../../../test/support/house.js";

const OTHER_MAC = "02ffffffffff";

const outcomeOf = (promise) =>
  promise.then(
    () => "ok",
    (error) => error.code,
  );

async function connected(simulatorOptions = {}, query = "", hubOptions = {}) {
  const home = house();
  const unit = await home.gree(simulatorOptions);
  const commands = [];
  unit.on("command", ({ values }) => commands.push({ ...values, atMs: home.clock.nowMs() }));
  const hub = home.hub(hubOptions);
  const device = await hub.add("study", { url: unit.url + query });
  await home.clock.run(device.settled());
  const scene = (...messages) => Promise.all(messages.map((one) => outcomeOf(device.set(one, { gather: true }))));
  return { ...home, unit, hub, device, commands, scene };
}

async function openStore() {
  const store = await Store.open(memoryFolder());
  onTestFinished(() => store.close());
  return store;
}

describe("order and pace", () => {
  test("cool, dry, fan, heat and off, a second apart, end off at once", async () => {
    const { clock, device, unit, commands } = await connected();
    for (const mode of ["cool", "dry", "fan", "heat"]) {
      void outcomeOf(device.set({ power: true, mode }));
      await clock.advance(1000);
    }
    await clock.run(device.set({ power: false }));
    expect(clock.nowMs()).toBe(4000);
    await clock.advance(120_000);
    expect([unit.columns.Pow, commands.at(-1)]).toEqual([0, expect.objectContaining({ Pow: 0, Mod: 4, atMs: 4000 })]);
  });

  test("two scenes of five messages are two commands, and off follows at once", async () => {
    const { clock, device, unit, commands, scene } = await connected();
    for (const [mode, temperature] of [
      ["cool", 20],
      ["heat", 26],
    ]) {
      const swings = [{ swingVertical: "full" }, { swingHorizontal: "full" }];
      void scene({ power: true, mode }, { temperature }, { fanSpeed: "high" }, ...swings);
      await clock.advance(1000);
    }
    void outcomeOf(device.set({ power: false }));
    await clock.advance(120_000);
    expect(commands.map(({ Pow }) => Pow)).toEqual([1, 1, 0]);
    expect([commands[2].atMs, unit.columns.SetTem]).toEqual([2000, 26]);
  });

  test.for([
    ["turbo", "Tur", 1],
    ["quiet", "Quiet", 2],
  ])("a scene ends with %s on, in either order", async ([name, column, raw]) => {
    const messages = [{ [name]: true }, { fanSpeed: "high" }];
    for (const order of [messages, messages.toReversed()]) {
      const { clock, unit, scene } = await connected();
      expect(await clock.run(scene(...order))).toEqual(["ok", "ok"]);
      expect(unit.columns).toMatchObject({ [column]: raw, WdSpd: 5 });
    }
  });

  test("under a flood, at most 10 go out in a minute, none waits over 15 s, and off never waits", async () => {
    const { clock, device, commands } = await connected();
    const waits = { off: [], other: [] };
    for (let count = 1; count <= 400; count++) {
      const startMs = clock.nowMs();
      const isOff = count % 97 === 0;
      const changes = isOff ? { power: false } : { mode: count % 3 ? "heat" : "cool", temperature: 16 + (count % 15) };
      void outcomeOf(device.set(changes)).then(() => waits[isOff ? "off" : "other"].push(clock.nowMs() - startMs));
      await clock.advance(700);
    }
    await clock.advance(30_000);
    expect([waits.off, waits.other.length]).toEqual([[0, 0, 0, 0], 396]);
    expect(Math.max(...waits.other)).toBeLessThanOrEqual(15_000);
    const times = commands.filter(({ Pow }) => Pow !== 0).map(({ atMs }) => atMs);
    expect(times.length).toBeGreaterThan(20);
    expect(Math.min(...times.slice(10).map((atMs, at) => atMs - times[at]))).toBeGreaterThanOrEqual(60_000);
  });

  test("a wait is told in words, and a command that cannot wait expires", async () => {
    const { clock, device, commands } = await connected();
    for (let count = 0; count < 5; count++) await clock.run(device.set({ temperature: 20 + count }));
    const late = outcomeOf(device.set({ power: true }, { sendWithinMs: 2000 }));
    expect(device.health.waiting.reason).toBe("the unit takes only 10 commands a minute");
    await clock.advance(60_000);
    expect([await late, commands.length]).toEqual(["EXPIRED", 5]);
  });

  test("off ends the resends of an unanswered command", async () => {
    const { clock, device, unit, commands } = await connected();
    unit.online = false;
    const on = outcomeOf(device.set({ power: true, temperature: 20 }));
    await clock.advance(2000);
    unit.online = true;
    const off = outcomeOf(device.set({ power: false }));
    await clock.advance(60_000);
    expect([await on, await off]).toEqual(["SUPERSEDED", "ok"]);
    expect(commands).toEqual([expect.objectContaining({ Pow: 0, SetTem: 20, atMs: 2000 })]);
  });

  test.for([
    [{}, "?validation=strict", { blow: true, mode: "heat" }, "VALIDATION_FAILED"],
    [{ columns: { TemUn: 1 } }, "?halfDegrees=true", { temperature: 22.5 }, "INVALID_INPUT"],
    [{ quirks: { threeFanSpeeds: true } }, "", { fanSpeed: "mediumLow" }, "NOT_APPLIED"],
  ])("one bad command among merged ones fails alone: %j %s", async ([options, query, bad, code]) => {
    const { clock, unit, scene } = await connected(options, query);
    expect(await clock.run(scene({ power: true }, bad, { lights: false }))).toEqual(["ok", code, "ok"]);
    expect(unit.columns).toMatchObject({ Pow: 1, Lig: 0 });
  });
});

describe("outcomes", () => {
  test.for([
    [{ Mod: 0 }, { temperature: 20 }, ["power"]],
    [{ Mod: 1 }, { mode: "heat" }, ["power"]],
  ])("with %j, %j is reported as taken back", async ([columns, change, applied]) => {
    const { clock, device } = await connected({ columns, quirks: { takesBack: true } });
    const reports = [];
    device.on("takenBack", (report) => reports.push(report));
    await clock.run(device.set({ power: true, ...change }));
    expect(clock.nowMs()).toBe(0);
    await clock.advance(4000);
    expect(reports).toMatchObject([{ outcome: "takenBack", applied }]);
  });

  test("late and repeated answers never pass for a change taken back", async () => {
    const { clock, device, unit } = await connected({ columns: { Dwet: 3 }, random: seededRandom(1) });
    const reports = [];
    device.on("takenBack", (report) => reports.push(report));
    unit.faults = { jitterMs: 5000, duplication: 0.5 };
    const outcomes = [];
    for (let count = 0; count < 40; count++) {
      const change = count % 2 ? { temperature: 17 + (count % 9) } : { targetHumidity: 35 + 5 * (count % 7) };
      outcomes.push(await clock.run(outcomeOf(device.set(change, { settle: true }))));
    }
    expect(reports).toEqual([]);
    expect(outcomes.filter((outcome) => outcome === "ok").length).toBeGreaterThan(20);
  });

  test("a change of display is not a setpoint taken back", async () => {
    const { clock, device } = await connected();
    const kept = outcomeOf(device.set({ temperature: 22 }, { settle: true }));
    await clock.advance(1000);
    await clock.run(device.set({ displayUnit: "fahrenheit" }));
    expect(await clock.run(kept)).toBe("ok");
  });

  test("a lost acknowledgement is settled by a read", async () => {
    const { clock, device } = await connected({ quirks: { losesAcks: true } });
    expect((await clock.run(device.set({ power: true }))).state).toEqual({ power: true });
  });

  test("a new name is reported as applied on firmware that echoes its MAC", async () => {
    const { clock, device, unit } = await connected({ quirks: { echoesMacAsName: true } });
    const reports = [];
    device.on("command", (report) => reports.push(report));
    await clock.run(outcomeOf(device.extensions.columns.write({ name: "Hall" })));
    expect([unit.name, reports]).toMatchObject(["Hall", [{ raw: "columns name", outcome: "applied" }]]);
  });

  test("errors use the hub's name for a setpoint in °F", async () => {
    const { clock, device, unit } = await connected({ quirks: { threeFanSpeeds: true } });
    const half = clock.run(device.set({ temperature: "68F", fanSpeed: "mediumLow" }));
    await expect(half).rejects.toMatchObject({ code: "NOT_APPLIED", applied: ["temperature"] });
    unit.quirks = { ignoresCommands: true };
    const error = await clock.run(device.set({ temperature: "80F" }).catch((thrown) => thrown));
    expect(error.actual).toEqual({ temperature: 20 });
  });
});

describe("a unit that ignores status requests", () => {
  const RUNNING = { columns: { Pow: 1 } };

  test.each([1000, 20_000, 600_000])("is switched off after %i ms", async (afterMs) => {
    const { clock, device, unit } = await connected(RUNNING);
    unit.quirks.ignoresStatus = true;
    await clock.advance(afterMs);
    expect([await clock.run(outcomeOf(device.set({ power: false }))), unit.columns.Pow]).toEqual(["UNCONFIRMED", 0]);
  });

  test("gets nothing but off, and nothing once it is gone", async () => {
    const { clock, device, unit, commands } = await connected(RUNNING);
    unit.quirks.ignoresStatus = true;
    await clock.advance(60_000);
    expect(await outcomeOf(device.set({ power: true }))).toBe("OFFLINE");
    await clock.run(outcomeOf(device.set({ power: false, temperature: 30 })));
    expect(commands).toEqual([{ Pow: 0, atMs: expect.any(Number) }]);
    unit.online = false;
    await clock.advance(90_000);
    expect(await outcomeOf(device.set({ power: false }))).toBe("OFFLINE");
  });

  test("is switched off a second after a restart", async () => {
    const memory = await openStore();
    const { clock, hub, unit, network } = await connected(RUNNING, "", { memory });
    await hub.close();
    unit.quirks.ignoresStatus = true;
    const device = await house().hub({ memory, clock, transports: { network } }).add("study", { url: unit.url });
    await clock.advance(1000);
    expect([await clock.run(outcomeOf(device.set({ power: false }))), unit.columns.Pow]).toEqual(["UNCONFIRMED", 0]);
  });

  test("is switched off by a one-shot hub that could not get ready", async () => {
    const home = house();
    const unit = await home.gree({ ...RUNNING, quirks: { ignoresStatus: true } });
    const device = await home.hub({ pinDevices: false }).add("study", { url: unit.url });
    expect(await home.clock.run(outcomeOf(device.ready()))).toBe("NO_REPLY");
    const outcome = await home.clock.run(outcomeOf(device.set({ power: false })));
    expect([outcome, unit.columns.Pow]).toEqual(["UNCONFIRMED", 0]);
  });
});

describe("pins", () => {
  test("a MAC in the URL is the pin, in its usual spelling", async () => {
    const { device } = await connected({ mac: OTHER_MAC }, "?mac=02:FF:FF:FF:FF:FF");
    expect(device.pin).toEqual({ option: "mac", value: OTHER_MAC });
  });

  test.for(["session", "pin"])("with only the %s stored, another unit is never bound", async (kept) => {
    const home = house();
    const stored = new Map();
    const memory = {
      get: (_, key) => (key.endsWith(kept) ? stored.get(key) : undefined),
      set: (_, key, value) => void stored.set(key, value),
      forget: () => undefined,
    };
    const first = await home.gree();
    const hub = home.hub({ memory });
    await home.clock.run((await hub.add("study", { url: first.url })).ready());
    await hub.close();
    await first.close();
    // As if the unit were named by a host name that now leads to another address.
    for (const value of stored.values()) if (value.origin) value.origin = "127.0.0.51:7000";
    const other = await home.gree({ mac: OTHER_MAC });
    const kinds = new Set();
    other.on("request", ({ kind }) => kinds.add(kind));
    const device = await home.hub({ memory }).add("study", { url: first.url });
    const error = await home.clock.run(device.ready().catch((thrown) => thrown));
    expect(error).toMatchObject({ code: "WRONG_DEVICE", found: OTHER_MAC });
    expect(error.message).toMatch(/^Another unit answers .* accept the new one\.$/);
    expect(await outcomeOf(device.set({ power: false }))).toBe("OFFLINE");
    await home.clock.advance(120_000);
    expect([...kinds]).toEqual(["scan"]);
  });
});
