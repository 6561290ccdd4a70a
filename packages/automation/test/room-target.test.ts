import { describe, expect, test } from "vitest";
import { entry, HOUR, MINUTE, planOf, SELDOM } from "./control-rig.js";
import { regulatedHome, regulatedPlan } from "./room-rig.js";

const DAY = [entry("06:30", { temperature: 21 }), entry("22:00", { temperature: 18 })];

/** The target is 21 °C, and the unit is set to 23 °C. */
async function shifted(options) {
  const rig = await regulatedHome(options);
  await rig.learn();
  expect(rig.unit.columns.SetTem).toBe(23);
  return rig;
}

describe("target and setpoint", () => {
  test("people see the target and the room, and the unit's own values are details", async () => {
    const rig = await shifted({ entries: DAY });
    expect(rig.shown()).toMatchObject({ temperature: 21, currentTemperature: 21, unitSetpoint: 23 });
    expect(rig.shown().unitTemperature).toEqual(expect.any(Number));
    expect(rig.room()).toMatchObject({ state: "regulating", target: 21, unitSetpoint: 23, sensor: "probe" });
    expect(rig.room().summary).toBe("Holding the room at 21 °C, with the unit set to 23 °C");
    expect([rig.seenAtRemote(), rig.status().ruling.layer]).toEqual([[], "schedule"]);
  });

  test("a new target is one command, with the learnt offset", async () => {
    const rig = await shifted();
    expect((await rig.set({ temperature: 19 })).state).toEqual({ temperature: 19 });
    await rig.stay(19, 60);
    expect(rig.commands.map(({ SetTem }) => SetTem)).toEqual([21]);
  });

  test("the target stands although the unit's range ends below its setpoint", async () => {
    const rig = await shifted();
    await rig.set({ temperature: 29 });
    expect(rig.shown()).toMatchObject({ temperature: 29, unitSetpoint: 30 });
  });

  test("each mode has its own offset, other modes get the plain target, and each change is one command", async () => {
    const rig = await shifted();
    for (const changes of [{ mode: "cool" }, { mode: "heat", temperature: 20 }, { mode: "dry" }, { mode: "heat" }]) {
      await rig.set(changes);
      await rig.clock.advance(2 * MINUTE);
    }
    expect(rig.commands.map(({ SetTem }) => SetTem)).toEqual([21, 22, 20, 22]);
  });

  test("a restart keeps target and offset, sends nothing and is nobody's change", async () => {
    const rig = await shifted({ entries: DAY });
    await rig.restart(5 * MINUTE);
    await rig.stay(21, 60);
    expect(rig.shown()).toMatchObject({ temperature: 21, unitSetpoint: 23 });
    expect(rig.room().offset).toBeGreaterThan(1.8);
    expect([rig.commands, rig.seenAtRemote()]).toEqual([[], []]);
  });

  test("a target that reached the unit as the hub was killed is known as the hub's own", async () => {
    const rig = await shifted();
    rig.unit.quirks = { losesAcks: true, ignoresStatus: true };
    const lost = rig.liveHub.get("bedroom").set({ temperature: 24 });
    lost.catch(() => undefined);
    await rig.clock.advance(200);
    await rig.kill();
    rig.unit.quirks = {};
    await rig.start();
    expect(rig.shown()).toMatchObject({ temperature: 24, unitSetpoint: 26 });
  });

  test("a target that the unit does not take is not stored", async () => {
    const rig = await shifted();
    rig.unit.quirks = { ignoresCommands: true };
    await expect(rig.set({ temperature: 25 })).rejects.toMatchObject({ code: "NOT_APPLIED" });
    await rig.clock.advance(MINUTE);
    expect(rig.room()).toMatchObject({ state: "regulating", target: 21 });
  });

  test("new options for the device keep the target", async () => {
    const rig = await shifted({ entries: DAY });
    await rig.clock.run(rig.liveHub.update("bedroom", { url: rig.unit.url, pollingIntervalMs: 15_000 }));
    await rig.clock.advance(2 * MINUTE);
    expect(rig.shown()).toMatchObject({ temperature: 21, unitSetpoint: 23 });
    expect([rig.commands, rig.seenAtRemote()]).toEqual([[], []]);
  });

  test("giving a unit a sensor sends nothing, and until then it is as any other", async () => {
    const rig = await regulatedHome({ plan: planOf({ entries: DAY }) });
    expect([rig.room(), rig.shown().unitSetpoint, rig.store.get("bedroom", "room")]).toEqual([
      null,
      undefined,
      undefined,
    ]);
    await rig.replan(regulatedPlan({ entries: DAY }));
    await rig.stay(21, 60);
    expect([rig.room().state, rig.commands, rig.seenAtRemote()]).toEqual(["regulating", [], []]);
  });

  test.each(["while it runs", "while it is stopped", "while the unit is offline"])(
    "taking the hub's sensor away %s sends the plain target",
    async (when) => {
      const rig = await shifted({ entries: DAY });
      rig.unit.online = !when.includes("offline");
      await rig.clock.advance(5 * MINUTE);
      rig.plan = planOf({ entries: DAY });
      await (when.includes("stopped") ? rig.restart() : rig.replan(rig.plan));
      rig.unit.online = true;
      await rig.clock.advance(5 * MINUTE);
      expect(rig.commands.map(({ SetTem }) => SetTem)).toEqual([21]);
      expect([rig.shown().temperature, rig.shown().unitSetpoint, rig.seenAtRemote()]).toEqual([21, undefined, []]);
    },
  );
});

describe("the remote control", () => {
  test("its setpoint is kept, shown and held, across a restart", async () => {
    const rig = await shifted({ entries: DAY });
    await rig.remote({ SetTem: 25 });
    await rig.stay(17, 60);
    await rig.restart();
    await rig.stay(17, 60);
    expect([rig.commands, rig.shown().temperature, rig.status().ruling.layer]).toEqual([[], 25, "hold"]);
    expect(rig.room()).toMatchObject({ state: "resting", target: 21 });
  });

  test.each([
    ["another target", { temperature: 18 }, 18],
    ["the old target", { temperature: 21 }, 21],
    ["the value set at the remote", { temperature: 25 }, 25],
    ["no target", { fanSpeed: "low" }, 21],
  ])("an entry with %s ends the rest in one command", async (_, set, target) => {
    const rig = await shifted({ entries: [DAY[0], entry("22:00", set)] });
    await rig.remote({ SetTem: 25 });
    await rig.stay(21, 150);
    await rig.until("22:10");
    expect(rig.commands.map(({ SetTem }) => SetTem)).toEqual([target + 2]);
    expect(rig.room()).toMatchObject({ state: "regulating", target });
    expect([rig.seenAtRemote(), rig.status().ruling.layer]).toEqual([[{ temperature: 25 }], "schedule"]);
  });

  test("an entry that came due while the hub was stopped ends a rest that began meanwhile", async () => {
    const rig = await shifted({ entries: DAY });
    await rig.kill();
    rig.unit.setColumns({ SetTem: 25 });
    await rig.until("22:10");
    await rig.start();
    expect(rig.commands.map(({ SetTem }) => SetTem)).toEqual([20]);
    expect([rig.room().target, rig.status().ruling.layer]).toEqual([18, "schedule"]);
  });

  test.each([
    ["resuming", (rig) => rig.automation.resume("bedroom"), 21],
    ["a new target", (rig) => rig.set({ temperature: 22 }), 22],
  ])("%s ends the rest", async (_, act, target) => {
    const rig = await shifted();
    await rig.remote({ SetTem: 26 });
    expect(rig.status().canResume).toBe(true);
    await act(rig);
    await rig.clock.advance(MINUTE);
    expect([rig.room().state, rig.shown().temperature]).toEqual(["regulating", target]);
    expect(rig.commands.map(({ SetTem }) => SetTem)).toEqual([target + 2]);
  });

  test("a setpoint equal to the target only repeats it", async () => {
    const rig = await shifted({ entries: DAY });
    await rig.remote({ SetTem: 21 });
    await rig.stay(21, 40);
    expect([rig.room().state, rig.unit.columns.SetTem, rig.seenAtRemote()]).toEqual(["regulating", 23, []]);
  });

  test("its change of mode gets that mode's setpoint", async () => {
    const rig = await shifted();
    await rig.remote({ Mod: 1 });
    expect(rig.commands).toMatchObject([{ Mod: 1, SetTem: 21 }]);
    expect(rig.room()).toMatchObject({ state: "regulating", target: 21 });
  });

  test("a change that the hub has not polled yet is not overwritten", async () => {
    const rig = await shifted();
    const device = rig.liveHub.get("bedroom");
    const stop = device.on("change", ({ state }) => {
      if (state.mode !== "cool") return;
      stop();
      rig.clock.after(1000, () => rig.unit.setColumns({ SetTem: 27 }));
    });
    await rig.remote({ Mod: 1 });
    expect([rig.commands, rig.room().state, rig.shown().temperature]).toEqual([[], "resting", 27]);
  });
});

describe("what is not a person's change", () => {
  test("a unit that shows its old setpoint for a while", async () => {
    const rig = await regulatedHome({ entries: DAY });
    rig.unit.quirks = { staleStatus: true };
    await rig.learn();
    expect([rig.room().state, rig.unit.columns.SetTem, rig.seenAtRemote()]).toEqual(["regulating", 23, []]);
  });

  test("a setpoint that is taken back, which the caller hears of", async () => {
    const rig = await shifted();
    rig.unit.on("command", () => rig.clock.after(2000, () => rig.unit.setColumns({ SetTem: 23 })));
    const command = rig.liveHub.get("bedroom").set({ temperature: 24 }, { settle: true });
    await expect(rig.clock.run(command)).rejects.toThrow(/is 21 °C, not 24 °C/);
    await rig.clock.advance(MINUTE);
    expect(rig.room()).toMatchObject({ state: "regulating", target: 21 });
  });

  test("a display that is switched to °F", async () => {
    const rig = await shifted();
    await rig.remote({ TemUn: 1, TemRec: 0 });
    await rig.stay(21, 60);
    expect([rig.room().state, rig.shown().temperature, rig.commands]).toEqual(["regulating", 21, []]);
  });

  test("the shift that sleep makes, though a change against it is", async () => {
    const rig = await shifted();
    await rig.remote({ SwhSlp: 1, SlpMod: 1 });
    await rig.remote({ SetTem: 22 });
    expect([rig.room().state, rig.shown().temperature]).toEqual(["idle", 21]);
    await rig.remote({ SwhSlp: 0, SlpMod: 0 });
    expect([rig.room().state, rig.shown().temperature]).toEqual(["regulating", 21]);
    await rig.remote({ SwhSlp: 1, SlpMod: 1 });
    await rig.remote({ SetTem: 26 });
    expect(rig.room().state).toBe("resting");
  });
});

describe("other units", () => {
  test("a target in °F on a unit in °C reads back as it was given", async () => {
    const rig = await shifted();
    await rig.set({ temperature: "72F" });
    await rig.stay(22.2, 60);
    expect(rig.shown()).toMatchObject({ temperature: 22.2, unitSetpoint: 23.9, displayUnit: "fahrenheit" });
    expect([rig.room().state, rig.commands.length]).toEqual(["regulating", 1]);
  });

  test("a unit with half degrees gets them", async () => {
    const setUp = async (home) => {
      const columns = { Pow: 1, Mod: 4, SetTem: 21 };
      const unit = await home.gree({ port: 7001, mac: "aabbccddee01", columns, quirks: { halfDegrees: true } });
      return { study: { url: unit.url, halfDegrees: true, ...SELDOM } };
    };
    const rig = await regulatedHome({ id: "study", setUp });
    await rig.learn();
    await rig.set({ temperature: 20.5 }, "study");
    await rig.stay(20.5, 40);
    expect(rig.room()).toMatchObject({ state: "regulating", target: 20.5, unitSetpoint: 22.5 });
  });

  test("a unit in °F with a setpoint for each mode keeps a target for each, under every name", async () => {
    let simulator;
    const setUp = async (home) => {
      simulator = await home.ge("/dev/a", { protocol: "gea3", model: "zoneline" });
      return { den: { url: "gea3:///dev/a", pollingIntervalMs: 60_000, retainMs: 10 * MINUTE, lostMs: HOUR } };
    };
    const rig = await regulatedHome({ id: "den", setUp });
    const set = async (changes) => {
      await rig.set(changes, "den");
      await rig.clock.advance(2 * MINUTE);
    };
    await set({ power: true, mode: "heat", heatingTemperature: 70, coolingTemperature: 76 });
    await rig.stay(19, 20);
    await rig.learn(19, 21.1);
    expect(rig.shown()).toMatchObject({ temperature: 70, heatingTemperature: 70, currentTemperature: 70 });
    expect(rig.room()).toMatchObject({ state: "regulating", unit: "°F", unitSetpoint: expect.closeTo(74.5, -0.5) });

    await set({ heatingTemperature: 68 });
    expect(rig.room()).toMatchObject({ state: "regulating", target: 68, unitSetpoint: 72 });
    await set({ mode: "cool" });
    expect(rig.shown()).toMatchObject({ temperature: 76, unitSetpoint: 76, heatingTemperature: 68 });
    await set({ mode: "heat", temperature: 69 });
    expect(rig.shown()).toMatchObject({ temperature: 69, unitSetpoint: 73 });
    await set({ mode: "cool" });

    const writes = [];
    simulator.on("write", (write) => writes.push(write));
    await rig.replan(planOf());
    await rig.clock.advance(HOUR / 10);
    expect(rig.shown()).toMatchObject({ temperature: 76, heatingTemperature: 69 });
    expect([rig.shown().unitSetpoint, writes.length, rig.seenAtRemote()]).toEqual([undefined, 1, []]);
  });
});
