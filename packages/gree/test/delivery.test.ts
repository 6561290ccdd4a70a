import { seededRandom } from "@hvac/core/testing";
import { describe, expect, test } from "vitest";
import { connected, house, KEY, outcomeOf, pair } from "./client-house.js";

const powers = (commands) => commands.map(({ values }) => values.Pow);

describe("switching off", () => {
  test.each([
    ["set", (client) => client.set({ power: false })],
    ["writeColumns", (client) => client.writeColumns({ Pow: 0 })],
  ])("with %s passes the budget and the mode spacing, and takes along what waits", async (_, off) => {
    const { client, clock, set, commands } = await connected({}, { commandBudget: 1 });
    await set({ power: true, mode: "heat" });
    const outcomes = [client.set({ mode: "dry" }), off(client)].map(outcomeOf);
    expect(await clock.run(Promise.all(outcomes))).toEqual(["confirmed", "confirmed"]);
    expect(commands[1]).toMatchObject({ atMs: 0, values: { Mod: 2, Pow: 0 } });
  });

  test("does not wait for an unanswered read", async () => {
    const { clock, unit, set, commands } = await connected({ columns: { Pow: 1 } });
    unit.online = false;
    await clock.advance(11_100);
    unit.online = true;
    await set({ power: false });
    expect(commands[0].atMs).toBe(11_100);
  });

  test("ends the resends of an older command", async () => {
    const { client, clock, unit, commands } = await connected({ quirks: { losesAcks: true } });
    const on = client.set({ power: true, temperature: 20 }).catch((error) => error);
    await clock.advance(600);
    unit.quirks = {};
    const off = outcomeOf(client.set({ power: false }));
    await clock.advance(30_000);
    expect([powers(commands), commands[2].atMs, await off]).toEqual([[1, 1, 0], 600, "confirmed"]);
    expect(await on).toMatchObject({ code: "SUPERSEDED", applied: ["temperature"] });
  });

  test("overtakes calls that do not fit with it, and none undoes it", async () => {
    const { client, clock, set, commands } = await connected({}, { commandBudget: 1 });
    await set({ power: true });
    const wide = (prefix) => Object.fromEntries(Array.from({ length: 20 }, (_, index) => [prefix + index, 1]));
    const writes = [wide("A"), { ...wide("B"), Pow: 1 }, { Pow: 0 }];
    const outcomes = writes.map((values) => outcomeOf(client.writeColumns(values, { confirm: false })));
    await clock.advance(200_000);
    expect(await Promise.all(outcomes)).toEqual(["acknowledged", "SUPERSEDED", "acknowledged"]);
    expect([powers(commands), commands[1].atMs]).toEqual([[1, 0], 0]);
  });

  test("does not wait for another unit of the gateway, whose command goes on afterwards", async () => {
    const { clock, addUnit, addClient } = house();
    const { unit, commands } = await addUnit({ subUnits: 2 });
    const [first, second] = unit.subMacs.map((subMac) => addClient({ subMac }).client);
    for (const client of [first, second]) await clock.run(client.connect().then(() => client.extrasRead()));
    unit.online = false;
    const other = outcomeOf(first.set({ power: true }));
    await clock.advance(1600);
    unit.online = true;
    const startMs = clock.nowMs();
    const outcomes = await clock.run(Promise.all([other, outcomeOf(second.set({ power: false }))]));
    expect([outcomes, powers(commands), commands[0].atMs]).toEqual([["confirmed", "confirmed"], [0, 1], startMs]);
  });
});

describe("pacing", () => {
  test.each([{}, { losesAcks: true }])("a flood keeps both bounds, with %j", async (quirks) => {
    const { client, clock, commands } = await connected({ quirks });
    const random = seededRandom(3);
    const calls = [];
    for (let count = 1; count <= 150; count++) {
      const mode = count % 2 ? "heat" : "cool";
      const changes = random() < 0.02 ? { power: false } : { mode, temperature: 16 + (count % 15) };
      calls.push({ atMs: clock.nowMs(), sentBefore: commands.length });
      void outcomeOf(client.set(changes));
      await clock.advance(random() * 2000);
    }
    await clock.advance(60_000);
    const isResend = ({ values }, at) => at > 0 && JSON.stringify(values) === JSON.stringify(commands[at - 1].values);
    const waitMs = ({ atMs, sentBefore }) =>
      commands.find((one, at) => at >= sentBefore && !isResend(one, at)).atMs - atMs;
    expect(Math.max(...calls.map(waitMs))).toBeLessThanOrEqual(15_000);
    const times = commands.filter((one, at) => one.values.Pow !== 0 && !isResend(one, at)).map(({ atMs }) => atMs);
    expect(times.length).toBeGreaterThan(12);
    expect(Math.min(...times.slice(10).map((atMs, at) => atMs - times[at]))).toBeGreaterThanOrEqual(60_000);
  });

  test("a large budget allows a burst, and the hold names one time", async () => {
    const { client, clock, set, commands } = await connected({}, { commandBudget: 100 });
    for (let count = 0; count < 50; count++) await set({ lights: count % 2 === 1 });
    const hold = client.hold({ lights: false });
    await clock.advance(700);
    expect([commands.at(-1).atMs, hold.untilMs, client.hold({ power: false })]).toEqual([0, 1200, undefined]);
    expect(client.hold({ lights: false })).toEqual(hold);
  });
});

describe("deadlines and aborts", () => {
  test("a held call expires, alone", async () => {
    const { client, clock, set, commands } = await connected({}, { commandBudget: 1 });
    await set({ lights: false });
    const kept = outcomeOf(client.set({ temperature: 20 }));
    const late = outcomeOf(client.writeColumns({ Pow: 1 }, { sendByMs: 5000 }));
    expect([await clock.run(late), clock.nowMs(), await clock.run(kept)]).toEqual(["EXPIRED", 5001, "confirmed"]);
    expect(powers(commands)).toEqual([undefined, undefined]);
  });

  test("a call that waited for the wire through a freeze is not sent", async () => {
    const { client, clock, commands } = await connected({ faults: { delayMs: 100 } });
    void outcomeOf(client.set({ lights: false }));
    const late = outcomeOf(client.set({ power: true }, { sendByMs: clock.nowMs() + 30_000 }));
    clock.freeze(75_000);
    expect(await clock.run(late)).toBe("EXPIRED");
    await clock.advance(20_000);
    expect(powers(commands)).not.toContain(1);
  });

  test("a command is not resent after a freeze", async () => {
    const { client, clock, unit, commands } = await connected();
    unit.online = false;
    const late = outcomeOf(client.set({ power: true }, { sendByMs: 30_000 }));
    await clock.advance(100);
    clock.freeze(75_000);
    unit.online = true;
    expect([await clock.run(late), commands, client.connectionState]).toEqual(["NOT_APPLIED", [], "connected"]);
  });

  test("an aborted command is not resent, and frees the wire", async () => {
    const { client, clock, unit, set, commands } = await connected();
    unit.online = false;
    const controller = new AbortController();
    const aborted = outcomeOf(client.set({ power: true }, { signal: controller.signal }));
    await clock.advance(100);
    unit.online = true;
    controller.abort();
    expect(await aborted).toBe("ABORTED");
    await set({ lights: false });
    await clock.advance(20_000);
    expect([powers(commands), commands[0].atMs]).toEqual([[undefined], 100]);
  });
});

describe("outcomes", () => {
  test.each([
    [{ losesAcks: true }, "confirmed"],
    [{ losesAcks: true, ignoresCommands: true }, "NOT_APPLIED"],
    [{ losesAcks: true, ignoresStatus: true }, "NO_REPLY"],
  ])("with %j, the read gives %s", async (quirks, expected) => {
    const { client, clock, unit } = await connected();
    unit.quirks = quirks;
    expect(await clock.run(outcomeOf(client.set({ power: true })))).toBe(expected);
  });

  test("errors list what did hold", async () => {
    const { client, failure } = await connected({ quirks: { threeFanSpeeds: true, omitsUnsupported: true } });
    const refused = await failure(client.set({ power: true, fanSpeed: "mediumLow" }));
    expect(refused).toMatchObject({ code: "NOT_APPLIED", applied: ["power"], actual: { fanSpeed: "low" } });
    const unread = await failure(client.set({ lights: false, draughtGuard: true }));
    expect(unread).toMatchObject({ code: "UNCONFIRMED", applied: ["lights"] });
  });

  test("a fan speed is not listed as applied while turbo stays on", async () => {
    const { client, failure } = await connected({ columns: { Tur: 1, WdSpd: 1 }, quirks: { ignoresCommands: true } });
    expect((await failure(client.set({ fanSpeed: "low" }))).applied).toBeUndefined();
  });

  test("reread takes no late copy of an older answer", async () => {
    const { client, clock, unit } = await connected({ columns: { Dwet: 3 } });
    unit.faults = { delayMs: 1200 };
    // The poll at 3 s is answered at 4.2 s, and its resend at 4.7 s.
    await clock.advance(4300);
    unit.setColumns({ SetTem: 20, Dwet: 5 });
    expect((await clock.run(client.reread(["temperature"]))).temperature).toBe(20);
    expect((await clock.run(client.reread(["targetHumidity"]))).targetHumidity).toBe(40);
  });
});

describe("a unit that gives no state", () => {
  test("is switched off by its known key if it will not bind", async () => {
    const { client, clock, unit } = await connected({ key: KEY, columns: { Pow: 1 } });
    unit.quirks = { ignoresStatus: true, refusesBind: true };
    await clock.advance(60_000);
    expect([await clock.run(outcomeOf(client.writeColumns({ Pow: 0 }))), unit.columns.Pow]).toEqual(["UNCONFIRMED", 0]);
  });

  test("is not mistaken for another that has just taken its address", async () => {
    const { client, unit, failure, addUnit } = await pair({ key: KEY, quirks: { ignoresStatus: true } });
    await failure(client.connect());
    expect(client.unreadUnit.mac).toBe(unit.mac);
    await unit.close();
    const other = await addUnit({ key: KEY, mac: "02ffffffffff" });
    expect(await failure(client.set({ power: false }))).toMatchObject({ code: "WRONG_DEVICE", found: "02ffffffffff" });
    expect(other.commands).toEqual([]);
  });

  test("leaves nothing running when closed in mid-command", async () => {
    const { client, clock, failure, commands } = await pair({ quirks: { ignoresStatus: true, losesAcks: true } });
    await failure(client.connect());
    const off = outcomeOf(client.set({ power: false }));
    await clock.advance(100);
    await client.close();
    expect([await off, powers(commands), clock.timerCount]).toEqual(["CLOSED", [0], 0]);
  });
});
