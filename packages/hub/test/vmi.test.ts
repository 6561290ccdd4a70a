import { expect, test } from "vitest";
import { checkSpec } from "../src/index.js";
import { house } from "../../../test/support/house.js";

async function connected(model) {
  const home = house();
  const unit = home.vmi({ model });
  const hub = home.hub();
  const device = await hub.add("air", { url: `vmi://${unit.address.toUpperCase()}` });
  await home.clock.run(device.ready());
  return { ...home, unit, hub, device, schedule: device.extensions.schedule };
}

test("a unit describes itself, and takes changes", async () => {
  const { clock, device, unit } = await connected("purevent");
  expect(device.info).toMatchObject({
    type: "ventilation",
    model: "Purevent",
    hardwareId: expect.stringMatching(/^[\dA-F]{8}$/),
  });
  expect(Object.keys(device.state)).toEqual(device.properties.map(({ name }) => name));
  expect(device.state).toMatchObject({
    selfTestFailed: false,
    currentTemperature: expect.any(Number),
    airflow: expect.any(Number),
  });
  const { state } = await clock.run(device.set({ boost: "on", preheat_temperature: "61F" }));
  expect(state).toEqual({ boost: true, preheatTemperature: 16 });
  expect(unit.state.boost).toBe(true);
});

test("a unit that goes out of range is offline, and comes back by itself", async () => {
  const { clock, device, unit } = await connected("urban");
  unit.online = false;
  await clock.advance(300_000);
  expect(device.toJSON()).toMatchObject({ available: false, health: { lastError: { message: expect.any(String) } } });
  unit.online = true;
  await clock.advance(120_000);
  expect(device.available).toBe(true);
});

const paint = (slots, from, to, speed) =>
  slots.map((slot, hour) => (hour >= from && hour < to ? { ...slot, speed } : slot));

test.each([
  ["purevent", "daily", 1],
  ["urban", "weekly", 7],
])("a %s has a %s schedule of hourly slots that reads back as written", async (model, kind, dayCount) => {
  const { clock, schedule } = await connected(model);
  const before = await clock.run(schedule.read());
  expect([before.kind, before.days.length]).toEqual([kind, dayCount]);
  const days = before.days.with(
    0,
    paint(
      paint(
        before.days[0].map(() => before.days[0][0]),
        7,
        9,
        "high",
      ),
      22,
      24,
      "medium",
    ),
  );
  expect(await clock.run(schedule.write(days))).toEqual({ ...before, days });
  expect(await clock.run(schedule.read())).toEqual({ ...before, days });
});

test("a weekly day with too many changes is refused whole, naming the hour", async () => {
  const { clock, schedule } = await connected("urban");
  const before = await clock.run(schedule.read());
  const busy = before.days[0].map((_, hour) => ({ speed: hour % 2 ? "low" : "high", preheatC: null }));
  await expect(clock.run(schedule.write(before.days.with(2, busy)))).rejects.toThrow(
    /Wednesday, hour \d+: .*at most 5/,
  );
  expect(await clock.run(schedule.read())).toEqual(before);
});

test("a Bluetooth search sends no datagram", async () => {
  const home = house();
  const unit = home.vmi({ model: "urban" });
  const [urls, datagrams] = [[], []];
  home.network.onSend = (datagram) => datagrams.push(datagram);
  await home.clock.run(
    (async () => {
      for await (const { url } of home.hub().discover({ ble: true })) urls.push(url);
    })(),
  );
  expect([urls, datagrams]).toEqual([[`vmi://${unit.address}`], []]);
});

test("an address is taken in any spelling, and half of one is refused", async () => {
  expect(await checkSpec({ url: "vmi://00A050-123456?release_link=yes" })).toBe("vmi://00:a0:50:12:34:56");
  await expect(checkSpec({ url: "vmi://00:a0:50" })).rejects.toThrow(/its address/);
});
