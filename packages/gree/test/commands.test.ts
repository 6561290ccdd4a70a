import { InputError, NotAppliedError } from "@hvac/core";
import { describe, expect, test } from "vitest";
import { connected, outcomeOf } from "./client-house.js";

describe("outcomes", () => {
  test("a prompt unit is confirmed in two round trips, and is unconfirmed until then", async () => {
    const { client, timeMs, commands } = await connected({ faults: { delayMs: 12 } });
    const result = client.set({ power: true, mode: "heat" });
    expect([client.state.mode, client.reportedState.mode]).toEqual(["heat", "cool"]);
    expect(client.unconfirmed).toEqual(["power", "mode"]);
    expect(await timeMs(result)).toBe(24);
    expect(await result).toEqual({ status: "confirmed", warnings: [] });
    expect([client.reportedState.mode, client.unconfirmed, commands[0].opt]).toEqual(["heat", [], ["Mod", "Pow"]]);
  });

  test("confirm: false resolves at the res, and a failure to hold is still reported", async () => {
    const { client, clock, set } = await connected({ quirks: { ignoresCommands: true } });
    const errors = [];
    client.on("notApplied", (error) => errors.push(error.actual));
    expect((await set({ power: true }, { confirm: false })).status).toBe("acknowledged");
    await clock.advance(2900);
    expect([client.state.power, errors]).toEqual([true, []]);
    await clock.advance(100);
    expect([client.state.power, errors]).toEqual([false, [{ power: false }]]);
  });

  test("a refusal carries its number", async () => {
    const { client, failure } = await connected({ faults: { refusalCode: 400 } });
    const error = await failure(client.set({ power: true }));
    expect([error.code, client.state.power]).toEqual(["DEVICE_REFUSED", false]);
    expect(error.message).toContain("400");
  });

  test("silence fails it, what waits behind it is not sent, and nothing is replayed", async () => {
    const { client, clock, unit, commands } = await connected();
    unit.online = false;
    const first = outcomeOf(client.set({ power: true }));
    const second = outcomeOf(client.set({ lights: false }));
    expect([await clock.run(first), clock.nowMs()]).toEqual(["NO_REPLY", 10_000]);
    expect(await clock.run(second)).toBe("OFFLINE");
    expect(await outcomeOf(client.set({ power: true }))).toBe("OFFLINE");
    unit.online = true;
    await clock.advance(120_000);
    expect([client.connectionState, commands, client.unconfirmed]).toEqual(["connected", [], []]);
  });

  test("a unit that goes silent after its res leaves the change unconfirmed", async () => {
    const { client, clock, unit, failure } = await connected({ faults: { delayMs: 12 } });
    clock.after(6, () => unit.on("request", () => (unit.online = false)));
    expect((await failure(client.set({ power: true }))).code).toBe("UNCONFIRMED");
  });

  test("a column that the unit does not report is unconfirmed", async () => {
    const { client, failure } = await connected({ quirks: { omitsUnsupported: true } });
    expect((await failure(client.set({ draughtGuard: true }))).code).toBe("UNCONFIRMED");
  });

  test("optional columns, the running clock and °F are confirmed", async () => {
    const { client, set } = await connected({ columns: { Dwet: 3 }, quirks: { staleStatus: true } });
    const changes = { targetHumidity: 55, clock: "2030-05-06 07:08:09", temperatureF: 72 };
    expect((await set(changes)).status).toBe("confirmed");
    expect(client.reportedState).toMatchObject({ targetHumidity: 55, temperatureF: 72, displayUnit: "fahrenheit" });
  });

  test("a fan speed is not confirmed while turbo stays on", async () => {
    const { client, failure } = await connected({ columns: { Tur: 1, WdSpd: 1 }, quirks: { ignoresCommands: true } });
    expect((await failure(client.set({ fanSpeed: "low" }))).actual).toEqual({ turbo: true });
  });

  test("a lagging read of the old value does not confirm a return to it", async () => {
    const { client, unit, set, failure } = await connected({ quirks: { staleStatus: true } });
    await set({ temperature: 20 }, { confirm: false });
    unit.quirks = { ignoresCommands: true };
    const error = await failure(client.set({ temperature: 24 }));
    expect(error).toBeInstanceOf(NotAppliedError);
    expect(error.actual).toEqual({ temperature: 20 });
  });

  test("a late res does not acknowledge a newer command", async () => {
    const { client, clock, unit, set, failure } = await connected({ faults: { delayMs: 700 } });
    await set({ temperature: 20 }, { confirm: false });
    unit.faults = { loss: 1 };
    await clock.advance(0);
    expect((await failure(client.set({ temperature: 21 }, { confirm: false }))).code).toBe("NO_REPLY");
  });

  test("a late res with other values does not acknowledge a new command", async () => {
    const { client, clock, unit, set } = await connected({ faults: { delayMs: 1200 } });
    // Its resend at 0.5 s brings a second res at 1.7 s.
    await set({ temperature: 20 }, { confirm: false });
    const startMs = clock.nowMs();
    unit.faults = { loss: 1 };
    let deliveredAtMs;
    const onDelivered = () => (deliveredAtMs = clock.nowMs());
    const outcome = outcomeOf(client.set({ power: false, temperature: 21 }, { confirm: false, onDelivered }));
    expect([await clock.run(outcome), deliveredAtMs - startMs]).toEqual(["NO_REPLY", 8000]);
  });

  test("a command takes the wire from a read that is overdue", async () => {
    const { client, clock, unit, commands } = await connected();
    unit.online = false;
    await clock.advance(3100);
    unit.online = true;
    await clock.run(client.set({ power: true }));
    expect(commands[0].atMs).toBe(3500);
  });

  test("close() rejects what is pending", async () => {
    const { client } = await connected({ faults: { delayMs: 12 } });
    const outcomes = [client.set({ power: true }), client.set({ lights: false })].map(outcomeOf);
    await client.close();
    expect(await Promise.all(outcomes)).toEqual(["CLOSED", "CLOSED"]);
  });
});

describe("validation", () => {
  const forbidden = { mode: "dry", turbo: true, powerSave: true };

  test("strict lists every violation, and sends nothing", async () => {
    const { client, failure, commands } = await connected({}, { validation: "strict" });
    const error = await failure(client.set(forbidden));
    expect([error instanceof InputError, error.code, commands]).toEqual([true, "VALIDATION_FAILED", []]);
    expect(error.message).toMatch(/turbo is not.*powerSave is not/);
    expect(client.validate({ blow: true, mode: "heat" }).violations).toHaveLength(1);
  });

  test.each([
    [{}, 2],
    [{ checkWind: false }, 1],
    [{ validation: "none" }, 0],
  ])("with %j it is sent, with %i violations reported", async (options, count) => {
    const { set } = await connected({}, options);
    const { status, warnings } = await set(forbidden);
    expect([status, warnings.filter((text) => text.includes("not available")).length]).toEqual(["confirmed", count]);
  });

  test.each([5, 6, 7, 8, "8"])("Mod %j is never sent to an air conditioner", async (Mod) => {
    const { client, failure, commands } = await connected();
    expect([(await failure(client.writeColumns({ Mod }))).code, commands]).toEqual(["INVALID_INPUT", []]);
  });

  test("bad input is never sent", async () => {
    const { client, commands } = await connected({}, { validation: "none" });
    const wide = Object.fromEntries(Array.from({ length: 26 }, (_, index) => [`C${index}`, 1]));
    for (const changes of [{}, null, { temperature: 31 }, { currentTemperature: 20 }, { powr: true }]) {
      await expect(client.set(changes)).rejects.toThrow(InputError);
    }
    for (const values of [{}, null, { Pow: 0.5 }, { Pow: true }, { Mod: 5 }, wide]) {
      await expect(client.writeColumns(values)).rejects.toThrow(InputError);
    }
    expect([commands, client.unconfirmed]).toEqual([[], []]);
  });
});

describe("pacing", () => {
  test("beyond the budget, calls merge and the newest value wins", async () => {
    const { client, clock, set, commands, warnings } = await connected();
    for (let index = 0; index < 5; index++) await set({ temperature: 16 + index });
    const calls = [{ temperature: 28 }, { power: true, temperature: 29 }, { lights: false }, { temperature: 30 }];
    const outcomes = await clock.run(Promise.all(calls.map((changes) => outcomeOf(client.set(changes)))));
    expect(outcomes).toEqual(["SUPERSEDED", "SUPERSEDED", "confirmed", "confirmed"]);
    expect(commands.map(({ atMs }) => atMs)).toEqual([...Array(5).fill(0), 12_000]);
    expect(commands[5].values).toMatchObject({ SetTem: 30, Pow: 1, Lig: 0 });
    expect(warnings[0]).toBe("The command is held back for 12 s, as the unit takes only 10 commands a minute");
  });

  test("changes of mode are 5 s apart, and other changes do not wait", async () => {
    const { set, commands, warnings } = await connected();
    for (const changes of [{ mode: "heat" }, { mode: "heat", power: true }, { mode: "fan" }]) await set(changes);
    expect(commands.map(({ atMs }) => atMs)).toEqual([0, 0, 5000]);
    expect(warnings).toEqual(["The command is held back for 5 s, as changes of mode must be 5 s apart"]);
  });

  test("a companion supersedes, and is superseded without blame", async () => {
    const { client, clock, set, unit } = await connected({ columns: { Quiet: 2 } }, { commandBudget: 1 });
    await set({ power: true });
    const calls = [{ turbo: true }, { fanSpeed: "low" }, { quiet: true }];
    const outcomes = await clock.run(Promise.all(calls.map((changes) => outcomeOf(client.set(changes)))));
    expect(outcomes).toEqual(["SUPERSEDED", "confirmed", "confirmed"]);
    expect(unit.columns).toMatchObject({ Tur: 0, WdSpd: 1, Quiet: 2 });
  });

  test("a call that awaits its read-back is superseded by the next", async () => {
    const { client, clock } = await connected({ quirks: { staleStatus: true } });
    const outcomes = [20, 21].map((temperature) => outcomeOf(client.set({ temperature })));
    expect(await clock.run(Promise.all(outcomes))).toEqual(["SUPERSEDED", "confirmed"]);
  });

  test("a held call that is aborted is never sent, and supersedes nothing", async () => {
    const { client, clock, set, commands } = await connected({}, { commandBudget: 1 });
    await set({ power: true });
    const controller = new AbortController();
    const kept = outcomeOf(client.set({ temperature: 20 }));
    const aborted = outcomeOf(client.set({ temperature: 30 }, { signal: controller.signal }));
    controller.abort();
    expect([await aborted, client.state.temperature, await clock.run(kept)]).toEqual(["ABORTED", 20, "confirmed"]);
    expect(commands.map(({ values }) => values.SetTem)).toEqual([undefined, 20]);
  });

  test("a held call is dropped when the unit goes offline", async () => {
    const { client, clock, set, unit, commands } = await connected({}, { commandBudget: 1 });
    await set({ lights: false });
    unit.online = false;
    expect(await clock.run(outcomeOf(client.set({ power: true })))).toBe("OFFLINE");
    unit.online = true;
    await clock.advance(120_000);
    expect(commands).toHaveLength(1);
  });

  test("held calls that do not fit one command go in two", async () => {
    const { client, clock, set, commands } = await connected({}, { commandBudget: 1 });
    await set({ power: true });
    const write = (prefix) => {
      const values = Object.fromEntries(Array.from({ length: 20 }, (_, index) => [prefix + index, 1]));
      return client.writeColumns(values, { confirm: false });
    };
    await clock.run(Promise.all([write("A"), write("B")]));
    expect(commands.map(({ opt }) => opt.length)).toEqual([1, 20, 20]);
  });
});
