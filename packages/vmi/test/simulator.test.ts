import { fromHex, InputError } from "@hvac/core";
import { FakeClock, seededRandom } from "@hvac/core/testing";
import { MemoryRadio } from "@hvac/transports/memory";
import { decodeFrame, encodeCommand, GATT } from "@hvac/vmi-codec";
import { describe, expect, test } from "vitest";
import { VMI_QUIRKS, VmiSimulator } from "../src/simulator/index.js";

const HOUR_MS = 3_600_000;
const DAY_MS = 24 * HOUR_MS;
// A Monday.
const at = (hour, day = 9) => ({ year: 2026, month: 2, day, hour, minute: 0, second: 0 });
const WRITE = { name: "writeSchedule", slots: Array(24).fill({ speed: "high", preheatC: 18 }) };
const MORNING = [{ startHour: 7, speed: "high", preheatC: null }];
const names = (frames) => frames.map((frame) => frame.name ?? frame.error);

async function connected(options = {}) {
  const clock = new FakeClock();
  const unit = new VmiSimulator({ clock, random: seededRandom(4), ...options });
  const [heard, losses] = [[], []];
  const connect = () =>
    new MemoryRadio([unit], { clock }).connect(unit.address, {
      timeoutMs: 5000,
      onLost: ({ code }) => losses.push(code),
    });
  const link = await connect();
  await link.subscribe(GATT.replies, (value) =>
    heard.push({ ...decodeFrame(value, "fromDevice"), value, atMs: clock.nowMs() }),
  );
  async function send(command) {
    await link.write(GATT.commands, command.name ? encodeCommand(command) : command);
    await clock.advance(1000);
    return heard.splice(0);
  }
  const ask = async (command) => (await send(command))[0].fields;
  return { clock, unit, link, losses, connect, send, ask };
}

describe("a simulated unit", () => {
  test.each([
    [{ name: "readState" }, "STATE", 180],
    [{ name: "readProbes" }, "PROBES", 210],
    [{ name: "readSensors" }, "SENSORS", 280],
    [{ name: "readBypass" }, "BYPASS", 180],
    [{ name: "greet" }, "UNKNOWN", 280],
    [{ name: "holiday", days: 3 }, "STATE", 130],
    [{ name: "clock", localTime: at(3) }, "ACK", 430],
    [{ name: "timeSlots", on: true }, "WEEK_PROGRAMME", 180],
    [{ name: "scheduleInfo" }, "SCHEDULE_INFO", 180],
    [{ name: "readSchedule" }, "SCHEDULE", 180],
    [WRITE, "ACK", 200],
  ])("answers command %# once, after its delay, and then keeps no timer", async (command, name, atMs) => {
    const { send, clock } = await connected();
    expect(await send(command)).toMatchObject([{ name, atMs, value: { length: 182 } }]);
    expect(clock.timerCount).toBe(0);
  });

  test.each([
    [
      { name: "fanSpeed", speed: "high" },
      { speed: "high", airflowM3h: 200 },
    ],
    [
      { name: "boost", on: true },
      { boost: true, speed: "medium", airflowM3h: 163 },
    ],
    [{ name: "summerLimit", celsius: 30 }, { summerLimitC: 30 }],
    [
      { name: "preheatTarget", celsius: 14 },
      { preheatTargetC: 14, preheatOn: true },
    ],
    [
      { name: "preheatTarget", celsius: 0 },
      { preheatTargetC: 0, preheatOn: false },
    ],
    [
      { name: "preheat", on: false },
      { preheatTargetC: 0, preheatOn: false },
    ],
    [{ name: "toggleNightBoost" }, { nightBoost: true }],
    [{ name: "fixedAirflow", on: true }, { fixedFlow: true }],
  ])("carries out %o", async (command, expected) => {
    const { unit, ask } = await connected({ state: { preheatTargetC: 17 } });
    const commands = [];
    unit.on("command", (seen) => commands.push(seen));
    expect(await ask(command)).toMatchObject(expected);
    expect(unit.state).toMatchObject(expected);
    expect(commands).toEqual([command]);
  });

  test("ignores a damaged frame, an unknown param and a value out of range", async () => {
    const { unit, send } = await connected();
    const frames = ["a5b6100605270000000030", "a5b6100605130000000000", "a5b61006051c0000001e11"].map(fromHex);
    const ignored = [];
    unit.on("ignored", (value) => ignored.push(value));
    for (const frame of frames) expect(await send(frame)).toEqual([]);
    expect(ignored).toEqual(frames);
  });

  test("serves one central at a time, and none while it is offline", async () => {
    const { unit, clock, connect, losses } = await connected();
    await expect(clock.run(connect())).rejects.toMatchObject({ code: "NOT_FOUND" });
    unit.online = false;
    expect([unit.connected, unit.advertisement, losses]).toEqual([false, null, ["DISCONNECTED"]]);
    unit.online = true;
    const link = await connect();
    await link.write(GATT.commands, encodeCommand({ name: "readState" }));
    await link.disconnect();
    expect([unit.connected, clock.timerCount]).toEqual([false, 0]);
  });

  test("an Urban has its own address, the week alone, and holiday as a flag", async () => {
    const { unit, send, ask } = await connected({ model: "urban" });
    expect(unit.address).not.toBe(new VmiSimulator().address);
    for (const command of [{ name: "readSchedule" }, WRITE, { name: "writeWeekDay", day: 2, slots: MORNING }]) {
      expect(await send(command)).toEqual([]);
    }
    expect(await ask({ name: "timeSlots", on: false })).toEqual({
      enabled: false,
      days: [[], MORNING, [], [], [], [], []],
    });
    expect(await ask({ name: "holiday", days: 7 })).toMatchObject({ model: "urban", holidayDays: 1 });
  });

  test.each([
    [{ model: "cube" }, /model must be purevent or urban/],
    [{ address: "here" }, /address must be/],
    [{ state: { speed: "turbo" } }, /speed must be low/],
    [{ faults: { drops: 2 } }, /drops must be a chance/],
    [{ quirks: { capHoliday: true } }, /Did you mean "capsHoliday"/],
  ])("refuses %o", (options, message) => {
    expect(() => new VmiSimulator(options)).toThrow(InputError);
    expect(() => new VmiSimulator(options)).toThrow(message);
  });
});

describe("time", () => {
  test("ends a boost, counts the days and moves the temperatures", async () => {
    const { unit, clock, ask } = await connected({
      state: { boost: true, holidayDays: 2, preheatTargetC: 16, co2Ppm: 800 },
    });
    await clock.advance(HOUR_MS / 2 - 1);
    expect(unit.state).toMatchObject({ boost: true, holidayDays: 2 });
    await clock.advance(1);
    expect(unit.state.boost).toBe(false);
    await clock.advance(5.5 * HOUR_MS);
    expect((await ask({ name: "readProbes" })).probes).toMatchObject([{ temperatureC: 16 }, { temperatureC: 12 }]);
    expect((await ask({ name: "readSensors" })).sensors).toMatchObject([{ temperatureC: 22 }, { co2Ppm: 800 }]);
    await clock.advance(DAY_MS);
    expect(unit.state).toMatchObject({ holidayDays: 1, filterDays: 329, operatingDays: 635 });
    await clock.advance(2 * DAY_MS);
    expect(unit.state.holidayDays).toBe(0);
  });

  test("V8: the schedule runs on the unit's clock, starts the heater and undoes a manual speed", async () => {
    const { unit, clock, send, ask } = await connected();
    await send({ name: "clock", localTime: at(8) });
    expect(unit.clockTime).toEqual({ ...at(8), second: 1 });
    await send({ name: "timeSlots", on: true });
    expect(unit.state).toMatchObject({ speed: "low", preheatOn: true, preheatTargetC: 16 });
    expect((await ask({ name: "fanSpeed", speed: "high" })).speed).toBe("high");
    await clock.advance(30_000);
    expect(unit.state.speed).toBe("low");
    await clock.advance(HOUR_MS);
    expect(unit.state.speed).toBe("medium");
    await send(WRITE);
    expect(unit.state).toMatchObject({ speed: "high", preheatTargetC: 18 });
  });

  test("an empty week means low, and a weekly slot lasts until the next", async () => {
    const { unit } = await connected({ model: "urban", state: { scheduleEnabled: true } });
    expect(unit.state.speed).toBe("low");
    unit.week = [MORNING, [], [{ startHour: 20, speed: "medium", preheatC: null }], [], [], [], []];
    const speeds = [at(6), at(7), at(19, 11), at(20, 11)].map((time) => {
      unit.clockTime = time;
      return unit.state.speed;
    });
    expect(speeds).toEqual(["medium", "high", "high", "medium"]);
  });
});

describe("faults", () => {
  test.each([
    [{ faults: { lostReplies: 1 } }, [], true],
    [{ faults: { damagedReplies: 1 } }, ["checksum"], true],
    [{ faults: { drops: 1 } }, [], false],
    [{ faults: { delayMs: 1001 } }, [], true],
    [{ faults: { delayMs: 0 } }, ["STATE"], true],
    [{ mtu: 23 }, ["truncated"], true],
  ])("%o touches the reply and not the command", async (options, heard, stays) => {
    const { unit, send } = await connected(options);
    expect(names(await send({ name: "boost", on: true }))).toEqual(heard);
    expect([unit.state.boost, unit.connected]).toEqual([true, stays]);
  });
});

describe("quirks", () => {
  async function reconnectMs({ clock, connect }) {
    const startMs = clock.nowMs();
    await clock.run(connect());
    return clock.nowMs() - startMs;
  }
  const afterWrite = async ({ send, unit }) => [names(await send(WRITE)), unit.connected, unit.schedule[0].speed];
  const afterBoost = async ({ ask, unit }) => [(await ask({ name: "boost", on: true })).boost, unit.state.boost];
  const room = async ({ ask }) => (await ask({ name: "readSensors" })).sensors[0];
  const USUAL_WRITE = [["ACK"], true, "high"];

  // What to look at, then what is seen without the quirk and with it.
  const CASES = {
    fullChecksum: [
      async ({ send }) => decodeFrame((await send({ name: "readSchedule" }))[0].value, "toDevice").ok,
      false,
      true,
    ],
    extraFrames: [
      async ({ send }) => names(await send({ name: "readSensors" })),
      ["SENSORS"],
      ["ACK", "STATE", "SENSORS", "PROBES"],
    ],
    staleReply: [afterBoost, [true, true], [false, true]],
    ignoresSetters: [afterBoost, [true, true], [false, false]],
    takesBackSetters: [
      async ({ ask, clock }) => {
        const shown = (await ask({ name: "boost", on: true })).boost;
        await clock.advance(2000);
        return [shown, (await ask({ name: "readState" })).boost];
      },
      [true, true],
      [true, false],
    ],
    preheatWithoutTarget: [async ({ ask }) => (await ask({ name: "preheat", on: true })).preheatTargetC, 16, 0],
    dropsAfterScheduleWrite: [afterWrite, USUAL_WRITE, [["ACK"], false, "high"]],
    dropsBeforeAck: [afterWrite, USUAL_WRITE, [[], false, "high"]],
    ignoresScheduleWrite: [afterWrite, USUAL_WRITE, [["ACK"], true, "low"]],
    acksWeekDay: [
      async ({ send }) => names(await send({ name: "writeWeekDay", day: 1, slots: [] })),
      [],
      ["ACK"],
      "urban",
    ],
    capsHoliday: [async ({ ask }) => (await ask({ name: "holiday", days: 25 })).holidayDays, 25, 15],
    strayReadings: [
      async (rig) => {
        const readings = [];
        while (readings.length < 6) readings.push((await room(rig)).temperatureC);
        return readings.join();
      },
      "21,21,21,21,21,21",
      "21,21,21,21,0,21",
    ],
    missingRoomReading: [async (rig) => (await room(rig)).humidityPct, 52, 255],
    echoesRequests: [
      async ({ link, send }) => {
        const echoes = [];
        await link.subscribe(GATT.commands, (value) => echoes.push(decodeFrame(value, "fromDevice")));
        await send({ name: "readState" });
        return names(echoes);
      },
      [],
      ["REQUEST"],
    ],
    slowReconnect: [(rig) => rig.link.disconnect().then(() => reconnectMs(rig)), 0, 3000],
  };

  test.each(VMI_QUIRKS)("$id $name", async ({ name }) => {
    const [observe, usual, quirky, model] = CASES[name];
    expect(await observe(await connected({ model }))).toEqual(usual);
    expect(await observe(await connected({ model, quirks: { [name]: true } }))).toEqual(quirky);
  });

  test("V7: after the drop it is away for 2 s", async () => {
    const rig = await connected({ quirks: { dropsAfterScheduleWrite: true } });
    await rig.send(WRITE);
    // It left at 250 ms, `send` took a second, and the radio looks every 200 ms.
    expect(await reconnectMs(rig)).toBe(1400);
  });
});
