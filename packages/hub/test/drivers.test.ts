import { NoReplyError, RefusedError } from "@hvac/core";
import { expect, test } from "vitest";
import { z } from "zod";
import { house, memoryFolder } from "../../../test/support/house.js";
import { Hub, parseOptions, Store, UNKNOWN_INFO, valuesOf } from "../src/index.js";

const properties = [
  { name: "power", label: "Power", type: "boolean", writable: true, role: "power" },
  { name: "level", label: "Level", type: "number", writable: true, min: 0, max: 9 },
  { name: "lamp", label: "Lamp", type: "boolean", writable: true },
];
const options = z.strictObject({ serial: z.string().optional(), colour: z.string().optional() });

/** The least that a driver can be. `write` stands for the device's handling of a change. */
function plugs({ write = async () => undefined } = {}) {
  const plug = { serial: "A1", state: { power: true, level: 0, lamp: false }, links: [], writes: [] };
  const driver = {
    kinds: [{ kind: "plug", label: "Plug", address: { hint: "Its number" } }],
    options,
    pinOption: "serial",
    target: (url, typed) => ({
      url: `plug://${url.target}`,
      pin: parseOptions(options, typed).serial,
      connect(environment) {
        const link = { ...environment, isOpen: true };
        plug.links.push(link);
        return {
          start: () => undefined,
          read: () => ({ available: true, info: UNKNOWN_INFO, properties, state: plug.state, pin: plug.serial }),
          async set(changes, call) {
            plug.writes.push(valuesOf(changes));
            await write(valuesOf(changes), call);
            plug.state = { ...plug.state, ...valuesOf(changes) };
            return [];
          },
          close: async () => void (link.isOpen = false),
        };
      },
    }),
  };
  const home = house();
  return { ...home, plug, driver, start: (more) => home.hub({ drivers: [driver], ...more }) };
}

const codeOf = (promise) =>
  promise.then(
    () => "applied",
    ({ code }) => code,
  );

test("an added driver's scheme works in that hub alone, with a diagnosis for free", async () => {
  const { start, hub: plainHub } = plugs();
  const hub = start();
  const device = await hub.add("kettle", { url: "plug://1" });
  expect(await device.set({ level: "7" })).toEqual({ state: { level: 7 }, warnings: [] });
  expect(device.toJSON()).toMatchObject({ kind: "plug", available: true, extensions: [] });
  expect(hub.drivers.kinds.map(({ kind }) => kind)).toEqual(["gree", "gea2", "gea3", "vmi", "plug"]);
  for await (const finding of hub.diagnose({ url: "plug://2" })) expect(finding).toMatchObject({ ok: true });
  await expect(plainHub().add("kettle", { url: "plug://1" })).rejects.toThrow(/Unknown URL scheme/);
  expect.assertions(5);
});

test.each([
  [{ kinds: [] }, /needs a list of kinds/],
  [{ target: undefined }, /function named target/],
  [{ kinds: [{ kind: "gree" }] }, /"gree" is another driver's/],
  [{ kinds: [{ kind: "My plug" }] }, /lower-case word/],
])("a driver with %j is refused", (fault, message) => {
  expect(() => new Hub({ drivers: [{ ...plugs().driver, ...fault }] })).toThrow(message);
});

test("the hub keeps an id to its hardware even if the driver does not", async () => {
  const { start, plug } = plugs();
  const hub = start();
  const device = await hub.add("kettle", { url: "plug://1" });
  plug.serial = "B2";
  plug.links[0].onChange();
  expect(await codeOf(device.set({ level: 1 }))).toBe("OFFLINE");
  expect(plug.writes).toEqual([]);
  expect(device.health).toMatchObject({ lastError: { code: "WRONG_DEVICE" }, replacement: { value: "B2" } });

  await hub.acceptReplacement("kettle");
  expect([device.available, device.pin.value]).toEqual([true, "B2"]);
  await expect(hub.acceptReplacement("kettle")).rejects.toMatchObject({ code: "NO_REPLACEMENT" });
});

test("two updates at once leave one connection, to the newer URL", async () => {
  const { start, plug } = plugs();
  const hub = start();
  const device = await hub.add("kettle", { url: "plug://1" });
  await Promise.all([2, 3].map((number) => hub.update("kettle", { url: `plug://${number}` })));
  expect([device.url, plug.links.filter(({ isOpen }) => isOpen).length]).toEqual(["plug://3", 1]);
});

test("when a merged change is refused as a whole, only the command at fault fails", async () => {
  const write = async ({ lamp }) => {
    if (lamp) throw new RefusedError("There is no lamp");
  };
  const { start, plug, clock } = plugs({ write });
  const device = await start().add("kettle", { url: "plug://1" });
  const outcomes = [{ level: 3 }, { lamp: true }].map((changes) => codeOf(device.set(changes, { gather: true })));
  expect(await clock.run(Promise.all(outcomes))).toEqual(["applied", "DEVICE_REFUSED"]);
  expect(plug.state).toMatchObject({ level: 3, lamp: false });
});

test("switching off interrupts a change that hangs, and the rest of that change still lands", async () => {
  const write = ({ power }, { signal }) =>
    power ? new Promise((_, reject) => (signal.onabort = () => reject(new NoReplyError("Cut short")))) : undefined;
  const { start, plug } = plugs({ write });
  const device = await start().add("kettle", { url: "plug://1" });
  const outcomes = [device.set({ power: true, level: 5 }), device.set({ power: false })].map(codeOf);
  expect(await Promise.all(outcomes)).toEqual(["SUPERSEDED", "applied"]);
  expect(plug.state).toMatchObject({ power: false, level: 5 });
});

test.each([
  [{ name: "Kettle" }, 1],
  [{ serial: "A1" }, 1],
  [{ colour: "red" }, 2],
  [{ url: "plug://2" }, 2],
])("after an update with %j, the same device has had %i connections", async (change, connections) => {
  const { start, plug } = plugs();
  const hub = start();
  const device = await hub.add("kettle", { url: "plug://1" });
  const events = [];
  for (const name of ["added", "removed"]) hub.on(name, () => events.push(name));
  const spec = { url: "plug://1", ...change };
  expect(await hub.update("kettle", spec)).toBe(device);
  expect(device).toMatchObject({ available: true, url: spec.url, name: spec.name ?? "kettle" });
  expect([plug.links.length, events]).toEqual([connections, []]);
});

test("a bad update changes nothing", async () => {
  const { start, plug } = plugs();
  const hub = start();
  const device = await hub.add("kettle", { url: "plug://1" });
  await expect(hub.update("kettle", { url: "plug://2", color: "red" })).rejects.toThrow(/Did you mean "colour"/);
  expect([device.url, plug.links.length, plug.links[0].isOpen]).toEqual(["plug://1", 1, true]);
});

test("what a driver remembers outlasts a new option, and is not offered at another URL", async () => {
  const { start, plug, clock } = plugs();
  const memory = await Store.open(memoryFolder(), { clock });
  const hub = start({ memory });
  await hub.add("kettle", { url: "plug://1" });
  plug.links[0].memory.set("key", "secret");
  await hub.update("kettle", { url: "plug://1", colour: "red" });
  await hub.update("kettle", { url: "plug://2" });
  expect(plug.links.slice(1).map((link) => link.memory.get("key"))).toEqual(["secret", undefined]);
  memory.close();
});
