import { MemoryRadio } from "@hvac/transports/memory";
import { describe, expect, test } from "vitest";
import { VmiClient } from "../src/index.js";
import { VmiSimulator } from "../src/simulator/index.js";
import { connected, rig } from "./client-rig.js";

describe("connecting", () => {
  test("is idle until asked, and available only after a full reading", async () => {
    const { client, clock, sent, run } = rig({ state: { co2Ppm: 650 } });
    await clock.advance(60_000);
    expect([sent, client.state, client.info]).toEqual([[], null, null]);
    const shown: unknown[] = [];
    client.on("change", () => shown.push([client.available, client.state?.co2]));
    await run(client.connect());
    expect(shown).toEqual([[true, 650]]);
    expect(client.state).toMatchObject({ fanSpeed: "medium", airflow: 163, currentTemperature: 21, humidity: 52 });
    expect(client.sensors.map(({ room, kind }) => `${room} ${kind}`)).toEqual(["bathroom 1 remote", "living room co2"]);
    await clock.advance(60_000);
    expect(shown).toHaveLength(1);
  });

  test.each(["00:A0:50:00:00:01", "00A050000001", "00-a0-50-00-00-01", "visionair"])("reaches %s", async (device) => {
    const { client } = await connected({}, { device });
    expect(client.info).toMatchObject({ model: "purevent", firmware: "6.4.002", address: "00:a0:50:00:00:01" });
  });

  test("refuses a name that two units have", async () => {
    const { clock, unit, run } = rig();
    const central = new MemoryRadio([unit, new VmiSimulator({ address: "00:a0:50:00:00:09", clock })], { clock });
    await expect(run(new VmiClient({ device: "VisionAir", central, clock }).connect())).rejects.toMatchObject({
      code: "AMBIGUOUS_DEVICE",
    });
  });

  test("a failed or aborted attempt leaves nothing running, and can be repeated", async () => {
    const { client, clock, unit, run } = rig();
    unit.online = false;
    await expect(run(client.connect())).rejects.toThrow(/not found.*phone app/);
    expect([client.connectionState, clock.timerCount]).toEqual(["idle", 0]);
    unit.online = true;
    const stop = new AbortController();
    clock.after(100, () => stop.abort());
    await expect(run(client.connect({ signal: stop.signal }))).rejects.toMatchObject({ code: "ABORTED" });
    expect([client.connectionState, clock.timerCount, unit.connected]).toEqual(["idle", 0, false]);
    await run(client.connect());
    expect(client.available).toBe(true);
  });

  test("names a small MTU", async () => {
    const { client, run } = rig({ mtu: 23 });
    await expect(run(client.connect())).rejects.toMatchObject({ code: "MTU_TOO_SMALL" });
  });

  test("rides out a drop, reports an outage, keeps no change for later and recovers", async () => {
    const { client, clock, unit, states, failures, run } = await connected();
    unit.dropLink();
    await clock.advance(5000);
    expect([unit.connected, states, failures]).toEqual([true, [], []]);
    unit.online = false;
    await expect(run(client.set({ boost: true }))).rejects.toMatchObject({ code: "OFFLINE" });
    await clock.advance(60_000);
    expect([client.available, client.lastError?.code, failures[0]]).toEqual([false, "NOT_FOUND", "NOT_FOUND"]);
    await expect(client.set({ boost: true })).rejects.toMatchObject({ code: "OFFLINE" });
    unit.online = true;
    await clock.advance(45_000);
    expect([states, client.lastError, unit.state.boost]).toEqual([["reconnecting", "connected"], undefined, false]);
  });

  test("a link that stays up but carries nothing is an outage", async () => {
    const { client, clock, unit } = await connected();
    unit.faults = { lostReplies: 1 };
    await clock.advance(70_000);
    expect(client.lastError?.code).toBe("NO_REPLY");
  });

  test("releaseLink lets the phone in between polls", async () => {
    const { client, clock, unit, states, run } = await connected({}, { releaseLink: true });
    await clock.advance(1000);
    const phone = await new MemoryRadio([unit], { clock }).connect(unit.address, { timeoutMs: 1, onLost() {} });
    unit.setState({ speed: "high" });
    await clock.advance(15_000);
    await phone.disconnect();
    await clock.advance(3000);
    expect([client.state?.fanSpeed, unit.connected]).toEqual(["high", false]);
    await run(client.set({ boost: true }));
    expect([unit.state.boost, states]).toEqual([true, []]);
  });

  test("close ends calls that are waiting", async () => {
    const { client, clock, run } = await connected();
    const calls = Promise.allSettled([client.set({ boost: true }), client.readSchedule()]);
    await clock.advance(10);
    await run(client.close());
    expect(await calls).toMatchObject([{ reason: { code: "CLOSED" } }, { reason: { code: "CLOSED" } }]);
    await expect(client.connect()).rejects.toMatchObject({ code: "CLOSED" });
  });

  test("names a bad option", () => {
    expect(() => new VmiClient({ device: " " })).toThrow("device must be a Bluetooth address");
    expect(() => new VmiClient({ device: "x", releaseLnk: true } as never)).toThrow('Did you mean "releaseLink"');
  });
});

describe("set", () => {
  test("applies every kind of change, with one command in flight", async () => {
    const { client, clock, unit, run } = await connected({ faults: { delayMs: 200 } });
    const timesMs: number[] = [];
    unit.on("command", () => timesMs.push(clock.nowMs()));
    const changes = { fanSpeed: "high", boost: true, nightBoost: true, preheat: true, summerLimit: 30 } as const;
    await run(Promise.all([client.set(changes), client.setHoliday(7), client.refresh()]));
    expect(client.state).toMatchObject({ ...changes, holidayDays: 7 });
    expect(unit.state).toMatchObject({ speed: "high", nightBoost: true, summerLimitC: 30, holidayDays: 7 });
    expect(timesMs.slice(1).map((ms, index) => ms - timesMs[index]!)).toEqual(Array(9).fill(200));
    await run(client.clearHoliday());
    expect(unit.state.holidayDays).toBe(0);
  });

  test.each([
    [{ boost: true, summerLimit: 40 }, "summerLimit must be a whole number from 22 to 37"],
    [{ boost: true, preheatTemperature: 12.5 }, "from 12 to 18"],
    [{ fanSpeed: "hihg" }, 'Did you mean "high"'],
    [{ nightBoost: "false" }, "must be true or false"],
    [{ preheat: false, preheatTemperature: 16 }, "disagree"],
    [{ factoryReset: true }, "Unknown name"],
    [{}, "at least one"],
  ])("refuses %j and sends nothing", async (changes, message) => {
    const { client, sent } = await connected();
    await expect(client.set(changes as never)).rejects.toThrow(message);
    expect(sent).toEqual([]);
  });

  test("says what was applied before a failure", async () => {
    const { client, unit, run } = await connected();
    unit.on("command", () => (unit.quirks.ignoresSetters = true));
    await expect(run(client.set({ fanSpeed: "low", boost: true }))).rejects.toThrow(
      /take boost.*Already applied: fanSpeed\./,
    );
  });

  test.each([
    ["boost", "NO_REPLY"],
    ["readState", "UNCONFIRMED"],
  ])("silence from %s on gives %s", async (from, code) => {
    const { client, unit, run } = await connected({ quirks: { staleReply: true } });
    unit.on("command", ({ name }) => name === from && (unit.faults.lostReplies = 1));
    await expect(run(client.set({ boost: true }))).rejects.toMatchObject({ code });
  });

  test("an abort stops the changes that are not yet sent", async () => {
    const { client, clock, unit, sent, run } = await connected();
    const stop = new AbortController();
    unit.once("command", () => stop.abort());
    const call = client.set({ fanSpeed: "low", preheat: true }, { signal: stop.signal });
    await expect(run(call)).rejects.toMatchObject({ code: "ABORTED" });
    await clock.advance(5000);
    expect(sent).toEqual(["fanSpeed"]);
  });
});
