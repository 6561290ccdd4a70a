import { describe, expect, test } from "vitest";
import { connected, outcomeOf } from "./client-house.js";

const HOT_WATER = { mode: "hotWater" };
/** A fresh read, then off, mode and on, each acknowledged and read back in two requests. The last is not awaited. */
const PACKETS = 20;
const from = (first) => Array.from({ length: 5000 }, (_, at) => first + at);

async function running(unitOptions = {}, clientOptions = {}) {
  const options = { kind: "versati", columns: { Pow: 1, Mod: 4 }, faults: { delayMs: 10 }, ...unitOptions };
  const home = await connected(options, clientOptions);
  const sent = () => home.commands.map(({ opt, values }) => `${opt} ${Object.values(values)}`);
  /** Calls `action` just after the unit has obeyed its nth command. */
  const afterCommand = (nth, action) =>
    home.unit.on("command", () => home.commands.length === nth && home.clock.after(1, action));
  return { ...home, sent, afterCommand, outcome: (...args) => home.clock.run(outcomeOf(home.client.set(...args))) };
}

test("no state is published between the steps", async () => {
  const { client, outcome, unit, clock } = await running();
  const shown = [];
  client.on("change", () => shown.push(`${client.values.power} ${client.values.mode}`));
  const before = unit.datagramCount;
  expect(await outcome(HOT_WATER)).toBe("confirmed");
  await clock.advance(100);
  expect(unit.datagramCount - before).toBe(PACKETS);
  expect(shown.filter((state) => state !== "true heatAndHotWater")).toEqual(["true hotWater"]);
  expect(client.exportSession().powerOwed).toBe(false);
});

describe.each([{}, { staleStatus: true }])("with quirks %j", (quirks) => {
  const positions = from(1).slice(0, quirks.staleStatus ? 2 * PACKETS : PACKETS);

  test("any one packet may be lost", async () => {
    for (const position of positions) {
      const { unit, outcome, warnings } = await running({ quirks });
      unit.loseDatagrams(position);
      const result = [await outcome(HOT_WATER), unit.columns.Pow, unit.columns.Mod, warnings];
      expect(result, `packet ${position}`).toEqual(["confirmed", 1, 2, []]);
    }
  });

  test("with every packet lost from any one on, it is on or reported, and is on again once it answers", async () => {
    let leftOff = 0;
    for (const position of positions) {
      const { unit, outcome, warnings, clock, client } = await running({ quirks });
      unit.loseDatagrams(...from(position));
      const code = await outcome(HOT_WATER);
      if (unit.columns.Pow === 0) {
        leftOff++;
        expect([code, warnings], `packet ${position}`).toEqual([
          "POWER_NOT_RESTORED",
          [expect.stringContaining("OFF")],
        ]);
        expect(client.exportSession().powerOwed).toBe(true);
      }
      unit.loseDatagrams();
      await clock.advance(60_000);
      const after = [unit.columns.Pow, client.values.power, !!client.exportSession().powerOwed];
      expect(after, `packet ${position}`).toEqual([1, true, false]);
    }
    expect(leftOff).toBeGreaterThanOrEqual(12);
  });
});

test("a unit that stops giving its state is still switched on", async () => {
  const { unit, outcome, afterCommand } = await running();
  afterCommand(1, () => (unit.quirks = { ignoresStatus: true }));
  expect([await outcome(HOT_WATER), unit.columns.Pow]).toEqual(["POWER_NOT_RESTORED", 1]);
});

test("after a restart, a unit that gives no state is still switched on", async () => {
  const { unit, client, addClient, clock } = await running({ columns: { Pow: 0 } });
  await client.close();
  unit.quirks = { ignoresStatus: true };
  addClient({ session: { ...client.exportSession(), powerOwed: true } }).client.start();
  await clock.advance(5000);
  expect(unit.columns.Pow).toBe(1);
});

test("a newer off stops the power from being restored to a unit that gives no state", async () => {
  const { unit, client, addClient, clock, sent } = await running({ columns: { Pow: 0 } });
  await client.close();
  unit.quirks = { ignoresStatus: true };
  const next = addClient({ session: { ...client.exportSession(), powerOwed: true } }).client;
  let off;
  next.on("unreadUnit", () => void (off ??= outcomeOf(next.set({ power: false }))));
  next.start();
  await clock.advance(120_000);
  expect([await off, sent(), next.exportSession().powerOwed]).toEqual(["OFFLINE", [], false]);
});

test("a unit that will not switch on is shown as off, and is tried again", async () => {
  const { unit, outcome, afterCommand, client, clock } = await running();
  afterCommand(2, () => (unit.quirks = { ignoresCommands: true }));
  expect([await outcome(HOT_WATER), client.values.power]).toEqual(["POWER_NOT_RESTORED", false]);
  unit.quirks = {};
  await clock.advance(40_000);
  expect(client.values.power).toBe(true);
});

test("a refusal to switch off is no alarm", async () => {
  const { outcome, warnings, requests, client } = await running({ faults: { refusalCode: 400 } });
  expect([await outcome(HOT_WATER), warnings, client.values.power]).toEqual(["DEVICE_REFUSED", [], true]);
  expect(requests.filter(({ opt }) => opt)).toHaveLength(1);
});

describe.each([1, 2])("after command %i", (nth) => {
  test("an abort restores the power", async () => {
    const { unit, outcome, afterCommand } = await running();
    const stop = new AbortController();
    afterCommand(nth, () => stop.abort());
    expect([await outcome(HOT_WATER, { signal: stop.signal }), unit.columns.Pow]).toEqual(["ABORTED", 1]);
  });

  test("closing restores the power", async () => {
    const { unit, outcome, afterCommand, client } = await running();
    afterCommand(nth, () => void client.close());
    expect([await outcome(HOT_WATER), unit.columns.Pow]).toEqual(["CLOSED", 1]);
  });

  test("closing while the unit is silent ends, says so, and the next start restores the power", async () => {
    const { unit, outcome, afterCommand, client, addClient, clock } = await running();
    afterCommand(nth, () => {
      unit.online = false;
      void client.close();
    });
    expect([await outcome(HOT_WATER), unit.columns.Pow]).toEqual(["POWER_NOT_RESTORED", 0]);
    unit.online = true;
    const next = addClient({ session: JSON.parse(JSON.stringify(client.exportSession())) });
    next.client.start();
    await clock.advance(5000);
    expect([unit.columns.Pow, next.warnings]).toEqual([1, [expect.stringContaining("on again")]]);
  });

  test.each([
    ["set", (client) => client.set({ power: false })],
    ["writeColumns", (client) => client.writeColumns({ Pow: 0 })],
  ])("a newer off by %s wins", async (_, switchOff) => {
    const { outcome, afterCommand, client, clock, sent } = await running();
    let off;
    afterCommand(nth, () => (off = outcomeOf(switchOff(client))));
    expect([await outcome(HOT_WATER), await clock.run(off)]).toEqual(["confirmed", "confirmed"]);
    await clock.advance(60_000);
    expect(new Set(sent())).toEqual(new Set(["Pow 0", "Mod 2"]));
    expect(client.values).toMatchObject({ power: false, ...HOT_WATER });
  });

  test("a newer on waits for the mode", async () => {
    const { outcome, afterCommand, client, clock, unit } = await running();
    let on;
    afterCommand(nth, () => (on = outcomeOf(client.set({ power: true }))));
    expect([await outcome(HOT_WATER), await clock.run(on)]).toEqual(["confirmed", "confirmed"]);
    expect(unit.columns).toMatchObject({ Pow: 1, Mod: 2 });
  });
});

test("a newer off also wins over the last step, and over a debt while the unit is silent", async () => {
  const { outcome, afterCommand, client, clock, unit } = await running();
  afterCommand(3, () => void outcomeOf(client.set({ power: false })));
  expect(await outcome({ ...HOT_WATER, power: true })).toBe("SUPERSEDED");
  await clock.advance(60_000);
  expect(unit.columns.Pow).toBe(0);

  await outcome({ power: true });
  afterCommand(6, () => (unit.online = false));
  expect([await outcome({ mode: "heat" }), await outcome({ power: false })]).toEqual(["POWER_NOT_RESTORED", "OFFLINE"]);
  unit.online = true;
  await clock.advance(120_000);
  expect([client.available, unit.columns.Pow]).toEqual([true, 0]);
});

test("the debt is in the session before the unit is switched off", async () => {
  const { client, outcome, commands } = await running();
  const stored = [];
  client.on("session", ({ powerOwed }) => stored.push([powerOwed, commands.length]));
  await outcome(HOT_WATER);
  expect(stored).toEqual([
    [true, 0],
    [false, 3],
  ]);
});

test("a deadline that passes in the middle stops the mode, but not the power", async () => {
  const { outcome, clock, sent } = await running();
  expect(await outcome(HOT_WATER, { sendByMs: clock.nowMs() + 15 })).toBe("EXPIRED");
  expect(sent()).toEqual(["Pow 0", "Pow 1"]);
});

test("a unit that was just switched off at its panel stays off", async () => {
  const { outcome, unit, sent } = await running();
  unit.setColumns({ Pow: 0 });
  expect([await outcome(HOT_WATER), sent()]).toEqual(["confirmed", ["Mod 2"]]);
});

test("the budget is waited for while the unit is still on", async () => {
  const { outcome, commands } = await running({}, { commandBudget: 1 });
  await outcome({ tankSetpoint: 45 });
  await outcome(HOT_WATER);
  const [setpoint, off, , on] = commands.map(({ atMs }) => atMs);
  expect(off - setpoint).toBeGreaterThanOrEqual(60_000);
  expect(on - off).toBeLessThan(100);
});

test("changes that wait together cost one stop, and each circuit keeps what the other set", async () => {
  const { client, clock, sent } = await running({ columns: { Pow: 1, Mod: 1 } }, { cooling: true });
  const calls = [{ mode: "heatAndHotWater" }, { roomsMode: "cool" }].map((changes) => outcomeOf(client.set(changes)));
  expect(await clock.run(Promise.all(calls))).toEqual(["SUPERSEDED", "confirmed"]);
  expect(sent()).toEqual(["Pow 0", "Mod 3", "Pow 1"]);
});
