import { toHex } from "@hvac/core";
import { expect, test } from "vitest";
import { checkSpec, Store } from "../src/index.js";
import { house, memoryFolder } from "../../../test/support/house.js";

test("GEA2 and GEA3 run at once on separate ports, under the same names as every vendor", async () => {
  const home = house();
  const heater = await home.ge("/dev/a", { protocol: "gea2", model: "waterHeater" });
  await home.ge("/dev/b", { protocol: "gea3", model: "windowAirConditioner" });
  const hub = home.hub();
  const [water, air] = [
    await hub.add("water", { url: "gea2:///dev/a" }),
    await hub.add("air", { url: "gea3:///dev/b" }),
  ];
  await home.clock.run(Promise.all([water.ready(), air.ready()]));
  expect(water.toJSON()).toMatchObject({ kind: "gea2", name: "Water heater", info: { type: "waterHeater" } });
  expect(Object.keys(air.state)).toEqual(
    expect.arrayContaining(["power", "mode", "temperature", "currentTemperature", "fanSpeed"]),
  );
  expect((await home.clock.run(water.set({ temperature: "50 °C" }))).state).toEqual({ temperature: 122 });
  expect(toHex(heater.erds.get(0x4024))).toBe("04c4");
  expect((await home.clock.run(air.set({ mode: "fan_only" }))).state).toEqual({ mode: "fan" });
});

test("a setpoint given with a new mode is judged by that mode's limits", async () => {
  const home = house();
  const heater = await home.ge("/dev/a", { protocol: "gea2", model: "waterHeater" });
  const device = await home.hub().add("water", { url: "gea2:///dev/a" });
  await home.clock.run(device.ready());
  const before = toHex(heater.erds.get(0x4020));
  await expect(home.clock.run(device.set({ mode: "vacation", temperature: 139 }))).rejects.toMatchObject({
    code: "INVALID_INPUT",
  });
  expect(toHex(heater.erds.get(0x4020))).toBe(before);
  const { state } = await home.clock.run(device.set({ mode: "vacation", temperature: 55 }));
  expect(state).toEqual({ mode: "vacation", temperature: 55 });
});

test("a device is usable while discovery goes on, and reports its progress", async () => {
  const home = house();
  await home.ge("/dev/a", { protocol: "gea2", model: "refrigerator" });
  const device = await home.hub().add("fridge", { url: "gea2:///dev/a" });
  await home.clock.run(device.ready());
  await home.clock.advance(1000);
  expect(device.health.discovery.done).toBeLessThan(device.health.discovery.total);
  await home.clock.run(device.extensions.erds.discovered());
  expect(device.health.discovery).toBeNull();
});

test("two appliances on one bus share its port", async () => {
  const home = house();
  const bus = await home.ge("/dev/a", { protocol: "gea2", model: "waterHeater", address: 0xa0 });
  bus.addAppliance({ model: "dehumidifier", address: 0xc0 });
  const hub = home.hub();
  const devices = [
    await hub.add("a", { url: "gea2:///dev/a?address=A0" }),
    await hub.add("b", { url: "gea2:///dev/a", gea2_address: 192 }),
  ];
  await home.clock.run(Promise.all(devices.map((device) => device.ready())));
  expect(devices.map(({ info }) => info.type)).toEqual(["waterHeater", "dehumidifier"]);
  await hub.remove("a");
  expect((await home.clock.run(devices[1].set({ targetHumidity: 45 }))).state).toEqual({ targetHumidity: 45 });
});

test("an unplugged adapter makes the device offline, and it comes back by itself", async () => {
  const home = house();
  const { cable } = await home.ge("/dev/a", { protocol: "gea2", model: "waterHeater" });
  const device = await home.hub().add("water", { url: "gea2:///dev/a" });
  await home.clock.run(device.ready());
  cable.unplug();
  await home.clock.advance(120_000);
  await expect(device.set({ temperature: 120 })).rejects.toMatchObject({ code: "OFFLINE" });
  cable.plug();
  await home.clock.advance(30_000);
  expect(device.available).toBe(true);
});

test("a stored ERD list spares the next start the probing", async () => {
  const home = house();
  await home.ge("/dev/a", { protocol: "gea2", model: "waterHeater" });
  const store = await Store.open(memoryFolder());
  const requestsToDiscover = async () => {
    const hub = home.hub({ memory: store });
    const device = await hub.add("water", { url: "gea2:///dev/a" });
    await home.clock.run(device.ready().then(() => device.extensions.erds.discovered()));
    const { requests } = device.health.link;
    await hub.close();
    return requests;
  };
  expect(await requestsToDiscover()).toBeGreaterThan(150);
  expect(await requestsToDiscover()).toBeLessThanOrEqual(44);
  store.close();
});

test.each([
  ["gea2://dev/ttyUSB0", "gea2:///dev/ttyUSB0"],
  ["GEA3://COM3?mode=Poll&address=0xC0", "gea3://COM3"],
  ["gea2+tcp://localhost:4001/?gea2_polling_interval=3s&extraErds=1234,0xABCD", "gea2+tcp://localhost:4001"],
])("the URL %j is %s", async (url, usual) => {
  expect(await checkSpec({ url })).toBe(usual);
});

test.each([
  ["/dev/ttyUSB0", /gea2:\/\/\/dev\/ttyUSB0/],
  ["gea2://", /not a serial port/],
  ["gea2://localhost:4001", /gea2\+tcp/],
  ["gea2+tcp://localhost", /needs its port/],
  ["gea2://COM3?address=300", /address/],
  ["gea2://COM3?definitions=/absent", /absent/],
])("the URL %j is refused", async (url, message) => {
  await expect(checkSpec({ url })).rejects.toThrow(message);
});
