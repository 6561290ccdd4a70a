import { sleep } from "@hvac/core";
import { describe, expect, onTestFinished, test } from "vitest";
import { DriverSet, Store } from "../src/index.js";
import { house, memoryFolder } from "../../../test/support/house.js";

const URL = "gea2:///dev/a";
const serialErd = (text) => Uint8Array.from(Buffer.from(text.padEnd(32, "\0")));

async function setUp() {
  const home = house();
  const store = await Store.open(memoryFolder());
  onTestFinished(() => store.close());
  const writes = [];
  return {
    ...home,
    store,
    writes,
    /** An appliance, for `boot` to find on the port. */
    async plug(options) {
      const simulator = await home.ge("/dev/a", { protocol: "gea2", model: "windowAirConditioner", ...options });
      simulator.on("write", (write) => writes.push(write));
      return simulator;
    },
    /** Starts a hub, as after a reboot, and gives it a minute, unless it has found everything sooner. */
    async boot(port, spec = {}, options = {}) {
      const transports = { serial: () => port.cable.near };
      const hub = home.hub({ memory: store, transports, ...options });
      const device = await hub.add("nursery", { url: URL, ...spec });
      const minute = sleep(home.clock, 60_000);
      const found = device.ready().then(() => device.extensions.erds.discovered());
      await home.clock.run(Promise.race([minute, found.catch(() => minute)]));
      return { hub, device };
    },
  };
}

test("after two ports swap, the other appliance gets nothing until it is accepted", async () => {
  const { plug, boot, clock, writes } = await setUp();
  await (await boot(await plug({ serial: "NURSERY" }))).hub.close();
  const { hub, device } = await boot(await plug({ serial: "GARAGE" }));
  expect(device.health).toMatchObject({
    lastError: { code: "WRONG_DEVICE", message: expect.stringMatching(/GARAGE.*NURSERY/) },
    replacement: { option: "serial", value: "GARAGE" },
  });
  await expect(clock.run(device.set({ power: true }))).rejects.toMatchObject({ code: "OFFLINE" });
  expect([writes, device.extensions.erds.values.size]).toEqual([[], 0]);
  await hub.acceptReplacement("nursery");
  await clock.run(device.ready());
  expect(device.pin).toEqual({ option: "serial", value: "GARAGE" });
});

test("the list of ERDs outlives a wrong appliance and a long silence", async () => {
  const { plug, boot, clock } = await setUp();
  const own = await plug({ serial: "NURSERY" });
  await (await boot(own)).hub.close();
  await (await boot(await plug({ serial: "GARAGE" }))).hub.close();
  const { device } = await boot(own);
  own.online = false;
  await clock.advance(90_000);
  expect(device.available).toBe(false);
  const progress = [];
  device.on("change", () => device.health.discovery && progress.push(device.health.discovery));
  own.online = true;
  await clock.advance(15_000);
  expect([device.available, progress]).toEqual([true, []]);
});

describe.each([
  ["another serial number", "OWN", "NEIGHBOUR"],
  ["the same serial number", "SHARED", "SHARED"],
  ["no serial number", "", ""],
])("a bus neighbour with %s", (_, ownSerial, serial) => {
  test.each([
    ["at first contact", { address: 0xa0 }, false],
    ["after a restart", {}, true],
  ])("does not stand in for an unpowered board %s", async (_, options, isKnown) => {
    const { plug, boot, clock } = await setUp();
    if (isKnown) await (await boot(await plug({ serial: ownSerial }), options)).hub.close();
    const bus = await plug({ address: 0x60, serial });
    const { device } = await boot(bus, options);
    expect(device.available).toBe(false);
    bus.addAppliance({ model: "windowAirConditioner", serial: ownSerial });
    await clock.advance(30_000);
    await clock.run(device.set({ temperature: 70 }));
    expect(bus.erds.get(0x7003)).not.toEqual(Uint8Array.of(0, 70));
  });
});

test("an appliance without a serial number is told from another model", async () => {
  const { plug, boot } = await setUp();
  await (await boot(await plug({ serial: "" }))).hub.close();
  const { device } = await boot(await plug({ serial: "", model: "zoneline" }));
  expect([device.available, device.health.replacement]).toEqual([false, { option: "serial", value: null }]);
});

test("a stored list of ERDs with no pin beside it names the appliance", async () => {
  const { plug, boot } = await setUp();
  await (await boot(await plug({ serial: "NURSERY" }), {}, { pinDevices: false })).hub.close();
  const { device } = await boot(await plug({ serial: "GARAGE" }));
  expect([device.available, device.health.lastError.code]).toEqual([false, "WRONG_DEVICE"]);
});

test("without pinning, a URL means whichever appliance is there", async () => {
  const { plug, boot } = await setUp();
  await (await boot(await plug({ serial: "NURSERY" }))).hub.close();
  const { device } = await boot(await plug({ serial: "GARAGE", address: 0x60 }), {}, { pinDevices: false });
  expect(device.info.serial).toBe("GARAGE");
});

test("the option serial picks its board from the bus, leading zero and all", async () => {
  const { plug, boot } = await setUp();
  const bus = await plug({ serial: "12345" });
  bus.addAppliance({ model: "dehumidifier", address: 0x60, serial: "012345" });
  const { device } = await boot(bus, { url: `${URL}?serial=012345` }, { pinDevices: false });
  expect(device.info).toMatchObject({ type: "dehumidifier", serial: "012345" });
  expect(await new DriverSet().identify({ url: `${URL}?address=160`, serial: 12345 })).toEqual({
    url: URL,
    subAddress: "0xA0",
    pin: { option: "serial", value: "12345" },
  });
});

describe.each(["gea2", "gea3"])("a swap on %s with no outage", (protocol) => {
  async function swapped() {
    const rig = await setUp();
    const port = await rig.plug({ protocol, serial: "NURSERY", quirks: { neverPublishes: true } });
    const { device } = await rig.boot(port, { url: `${protocol}:///dev/a` });
    port.setErd(0x0002, serialErd("GARAGE"));
    return { ...rig, port, device };
  }

  test("is found before a write", async () => {
    const { device, clock, writes } = await swapped();
    await expect(clock.run(device.set({ power: true }))).rejects.toMatchObject({ code: "WRONG_DEVICE" });
    expect(writes).toEqual([]);
  });

  test("is found without a command, and heals when it is undone", async () => {
    const { device, clock, port } = await swapped();
    await clock.advance(11_000);
    expect([device.available, device.health.replacement?.value]).toEqual([false, "GARAGE"]);
    port.setErd(0x0002, serialErd("NURSERY"));
    await clock.advance(10_000);
    expect(device.available).toBe(true);
  });
});
