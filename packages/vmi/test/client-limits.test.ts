import { MemoryRadio } from "@hvac/transports/memory";
import { expect, test } from "vitest";
import { diagnose, VmiClient } from "../src/index.js";
import { VmiSimulator } from "../src/simulator/index.js";
import { collect, connected, rig } from "./client-rig.js";

const DAILY = { kind: "daily", slots: Array(24).fill({ speed: "high", preheatC: 18 }) };
const WEEKLY = { kind: "weekly", days: Array(7).fill([{ hour: 6, speed: "high", preheatC: null }]) };
const count = (sent, name) => sent.filter((other) => other === name).length;

/** Gives limits of 20 s, and freezes the process past them when the unit gets the command `name`. */
function frozenAt({ clock, unit }, name) {
  const off = unit.on("command", (command) => {
    if (command.name !== name) return;
    off();
    // After the reply is on its way, and before it arrives.
    clock.after(1, () => clock.freeze(21_000));
  });
  return { sendByMs: clock.nowMs() + 20_000 };
}

test.each([
  ["a setting", {}, (client, limits) => client.set({ preheat: true }, limits)],
  ["the time", {}, (client, limits) => client.setClock(undefined, limits)],
  ["a daily schedule", {}, (client, limits) => client.writeSchedule(DAILY, limits)],
  ["a weekly schedule", { model: "urban" }, (client, limits) => client.writeSchedule(WEEKLY, limits)],
])("%s that waited through a freeze is not sent", async (_, options, change) => {
  const { clock, client, sent, run } = await connected(options);
  const result = change(client, { sendByMs: clock.nowMs() + 5000 });
  clock.freeze(6000);
  await expect(run(result)).rejects.toMatchObject({ code: "EXPIRED" });
  expect(sent.filter((name) => !name.startsWith("read"))).toEqual([]);
});

test("time that runs out in the read before a toggle stops the toggle", async () => {
  const parts = await connected();
  const result = parts.client.set({ nightBoost: true }, frozenAt(parts, "readState"));
  await expect(parts.run(result)).rejects.toMatchObject({ code: "EXPIRED" });
  expect(parts.sent).not.toContain("toggleNightBoost");
});

test("time that runs out part-way stops the rest, and the error lists what was applied", async () => {
  const parts = await connected();
  const result = parts.client.set({ fanSpeed: "high", preheat: true }, frozenAt(parts, "fanSpeed"));
  await expect(parts.run(result)).rejects.toMatchObject({ code: "UNCONFIRMED", applied: ["fanSpeed"] });
  expect(parts.sent).not.toContain("preheat");
});

test.each([
  ["boost", { ignoresSetters: true }, (client, limits) => client.set({ boost: true }, limits)],
  ["writeSchedule", { ignoresScheduleWrite: true }, (client, limits) => client.writeSchedule(DAILY, limits)],
])("an unanswered %s is not sent again after its time", async (name, quirks, change) => {
  const parts = await connected({ quirks });
  parts.spoil(name, { lostReplies: 1 });
  await expect(parts.run(change(parts.client, frozenAt(parts, name)))).rejects.toMatchObject({ code: "NOT_APPLIED" });
  expect(count(parts.sent, name)).toBe(1);
});

test("a week stops at the day on which its time runs out", async () => {
  const parts = await connected({ model: "urban" });
  const result = parts.client.writeSchedule(WEEKLY, frozenAt(parts, "writeWeekDay"));
  await expect(parts.run(result)).rejects.toMatchObject({ code: "NOT_APPLIED", applied: ["Monday"] });
  expect(count(parts.sent, "writeWeekDay")).toBe(1);
});

test("an aborted call sends nothing more, and lists what was applied", async () => {
  const { clock, client, unit, sent, run } = await connected();
  const abort = new AbortController();
  unit.on("command", ({ name }) => name === "boost" && abort.abort());
  const result = client.set({ fanSpeed: "high", boost: true, preheat: true }, { signal: abort.signal });
  await expect(run(result)).rejects.toMatchObject({ code: "ABORTED", applied: ["fanSpeed"] });
  await clock.advance(5000);
  expect(sent).toEqual(["fanSpeed", "boost"]);
});

test("the serial is checked through a lost reply and a dropped link", async () => {
  for (const fault of [{ lostReplies: 1 }, { drops: 1 }]) {
    const { client, run, spoil } = rig({}, { serial: "50000001" });
    spoil("readState", fault);
    await run(client.connect());
    expect(client.info.serial).toBe("50000001");
  }
});

test("a serial picks one of several namesakes, and none is offered if all are others", async () => {
  const { clock, run } = rig();
  const units = [1, 2, 3].map((number) => new VmiSimulator({ clock, address: `00:a0:50:00:00:0${number}` }));
  const options = { device: "VisionAir", serial: "50000003", clock, central: new MemoryRadio(units, { clock }) };
  expect((await run(collect(diagnose(options)))).at(-1)).toMatchObject({ step: "read", ok: true });
  const client = new VmiClient(options);
  await run(client.connect());
  expect([client.info.address, units.map((unit) => unit.connected)]).toEqual([units[2].address, [false, false, true]]);
  await run(client.close());

  units[2].online = false;
  const other = new VmiClient(options);
  await expect(run(other.connect())).rejects.toMatchObject({ code: "WRONG_DEVICE", found: null });
  expect(other.state).toBeNull();
});
