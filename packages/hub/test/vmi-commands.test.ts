import { rmSync } from "node:fs";
import { expect, test } from "vitest";
import { Store } from "../src/index.js";
import { house, tempFolder } from "../../../test/support/house.js";

const NEIGHBOUR = { address: "00:a0:50:00:00:09" };

function commandsOf(unit) {
  const names = new Set();
  unit.on("command", ({ name }) => names.add(name));
  return names;
}

async function connected(spec = {}, hubOptions = {}, home = house()) {
  const unit = home.vmi();
  const hub = home.hub(hubOptions);
  const device = await hub.add("air", { url: "vmi://VisionAir", ...spec });
  await home.clock.run(device.ready());
  return { ...home, unit, hub, device };
}

test.each([false, true])("with releaseLink %s, a namesake is never adopted, until accepted", async (releaseLink) => {
  const { clock, hub, device, unit, vmi } = await connected({ releaseLink, syncClock: true });
  unit.online = false;
  const neighbour = vmi({ ...NEIGHBOUR, state: { speed: "high" } });
  const sent = commandsOf(neighbour);
  await clock.advance(300_000);
  expect(device.health).toMatchObject({
    lastError: { code: "WRONG_DEVICE", message: expect.stringContaining("serial number 50000001") },
    replacement: { option: "serial", value: "50000009" },
  });
  await expect(clock.run(device.set({ preheat: true }))).rejects.toMatchObject({ code: "OFFLINE" });
  expect([[...sent], device.state.fanSpeed]).toEqual([["readState"], "medium"]);

  await clock.run(hub.acceptReplacement("air"));
  await clock.run(device.ready());
  expect([device.pin.value, device.state.fanSpeed]).toEqual(["50000009", "high"]);
});

test("a unit that takes another's address between two polls gets no command", async () => {
  const { clock, device, unit, vmi } = await connected({ url: "vmi://00:a0:50:00:00:01", releaseLink: true });
  await clock.advance(4000);
  unit.online = false;
  const sent = commandsOf(vmi({ serial: "0000BEEF" }));
  await expect(clock.run(device.set({ preheat: true }))).rejects.toThrow(/Another unit \(0000BEEF\)/);
  expect([...sent]).toEqual(["readState"]);
});

test("after the store is deleted, an id still finds its own unit among namesakes", async () => {
  const [home, folder] = [house(), tempFolder()];
  const neighbour = home.vmi(NEIGHBOUR);
  neighbour.online = false;
  const first = await Store.open(folder);
  const { hub, unit, clock } = await connected({}, { memory: first }, home);
  await clock.run(hub.close());
  first.close();
  rmSync(first.path);

  neighbour.online = true;
  const memory = await Store.open(folder);
  const device = await home.hub({ memory }).add("air", { url: "vmi://VisionAir" });
  await clock.run(device.ready());
  await clock.run(device.set({ preheat: true }));
  expect([unit.state.preheatOn, neighbour.state.preheatOn]).toEqual([true, false]);
  memory.close();
});

test("a one-shot URL means whichever unit is there, unless it gives a serial", async () => {
  const home = house();
  home.vmi(NEIGHBOUR);
  const hub = home.hub({ pinDevices: false });
  const named = await hub.add("named", { url: "vmi://VisionAir?serial=0000beef" });
  await expect(home.clock.run(named.ready())).rejects.toMatchObject({ code: "WRONG_DEVICE", found: "50000009" });
  await home.clock.run(hub.remove("named"));
  const any = await hub.add("any", { url: "vmi://VisionAir" });
  await home.clock.run(any.ready());
  expect(any.pin).toBeUndefined();
  await expect(hub.add("bad", { url: "vmi://VisionAir?serial=12" })).rejects.toThrow(/8 hex digits/);
});

test.each([
  [[{ preheatTemperature: 14 }, { preheat: false }], false],
  [[{ preheat: false }, { preheatTemperature: 14 }], true],
  [[{ preheat: false }, { preheatTemperature: 14 }, { preheat: false }], false],
])("%j, given while the unit is busy, ends with the heater on: %s", async (changes, isOn) => {
  for (const gather of [false, true]) {
    const { clock, device, unit } = await connected();
    const results = [{ boost: true }, ...changes].map((change) => device.set(change, { gather }));
    expect((await clock.run(Promise.allSettled(results))).at(-1).status).toBe("fulfilled");
    await clock.advance(10_000);
    expect([unit.state.preheatOn, device.health.lastFailedCommand], `gather ${gather}`).toEqual([isOn, undefined]);
  }
});

test("a command that contradicts itself does not fail those that wait with it", async () => {
  const { clock, device } = await connected();
  const changes = [{ boost: true }, { fanSpeed: "high" }, { preheat: false, preheatTemperature: 14 }];
  const results = await clock.run(Promise.allSettled(changes.map((change) => device.set(change))));
  expect(results.map(({ reason }) => reason?.code)).toEqual([undefined, undefined, "INVALID_INPUT"]);
});

test("a value that the unit shows and takes back is reported", async () => {
  const { clock, device, unit } = await connected();
  unit.quirks = { takesBackSetters: true };
  const reports = [];
  device.on("takenBack", (report) => reports.push(report));
  expect((await clock.run(device.set({ fanSpeed: "high" }))).state).toEqual({ fanSpeed: "high" });
  await clock.advance(4500);
  expect(reports).toMatchObject([{ changes: { fanSpeed: "high" }, error: { code: "NOT_APPLIED" } }]);
  await expect(clock.run(device.set({ boost: true }, { settle: true }))).rejects.toThrow(/took it back/);
});

test("a schedule whose time runs out while the old one is read is never written", async () => {
  const { clock, device, unit } = await connected();
  const sent = commandsOf(unit);
  unit.once("command", () => clock.freeze(31_000));
  const day = Array(24).fill({ speed: "high", preheatC: 18 });
  await expect(clock.run(device.extensions.schedule.write([day]))).rejects.toMatchObject({ code: "EXPIRED" });
  expect(sent).not.toContain("writeSchedule");
});

test("of two edits that began from the same schedule, the second is refused and writes nothing", async () => {
  const { clock, device } = await connected();
  const { schedule } = device.extensions;
  const { days: basedOn } = await clock.run(schedule.read());
  const highAt = (hour) => [basedOn[0].map((slot, at) => (at === hour ? { ...slot, speed: "high" } : slot))];
  const reports = [];
  device.on("command", ({ outcome, error }) => reports.push([outcome, error?.code]));
  await clock.run(Promise.allSettled([2, 3].map((hour) => schedule.write(highAt(hour), { basedOn }))));
  expect(reports).toEqual([
    ["applied", undefined],
    ["failed", "SCHEDULE_CONFLICT"],
  ]);
  expect((await clock.run(schedule.read())).days).toEqual(highAt(2));
  expect((await clock.run(schedule.write(highAt(3)))).days).toEqual(highAt(3));
});
