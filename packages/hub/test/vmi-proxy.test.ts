import { FakeClock } from "@hvac/core/testing";
import { ProxySimulator } from "@hvac/esphome/simulator";
import { MemoryNetwork } from "@hvac/transports/memory";
import { VmiSimulator } from "@hvac/vmi/simulator";
import { expect, onTestFinished, test } from "vitest";
import { recordingLogger } from "../../../test/support/house.js";
import { checkSpec, Hub } from "../src/index.js";

const KEY = "QRTIErOb/fcE9Ukd/5qA3RGYMn0Y+p06U58SCtOXvPc=";
const WRONG_KEY = `${"A".repeat(43)}=`;
const vmi = (options) => new VmiSimulator({ faults: { delayMs: 0 }, ...options });

async function startProxy(peripherals, port) {
  const proxy = await ProxySimulator.start({ peripherals, port, key: KEY });
  onTestFinished(() => proxy.close());
  return proxy;
}

/** TCP is real and UDP is not. The hub's clock moves only while `until` waits. */
async function attic(...units) {
  const proxy = await startProxy(units);
  const [clock, logger] = [new FakeClock(), recordingLogger()];
  const hub = new Hub({ clock, logger, transports: { network: new MemoryNetwork() } });
  onTestFinished(() => hub.close());
  const address = `127.0.0.1:${proxy.port}`;
  const urlOf = (unit, key = KEY) => `vmi://${unit.address}?proxy=${address}&proxyKey=${key}`;
  const until = (get) => expect.poll(() => clock.advance(100).then(get), { interval: 5, timeout: 30_000 });
  return { proxy, hub, logger, address, urlOf, until };
}

test("two units share one connection, with discovery too, and a wrong key affects only its own device", async () => {
  const units = [vmi(), vmi({ model: "urban" }), vmi({ address: "00:a0:50:00:00:03" })];
  const { proxy, hub, logger, address, urlOf, until } = await attic(...units);
  const one = await hub.add("one", { url: urlOf(units[0]) });
  const two = await hub.add("two", { url: `vmi://${units[1].address}`, proxy: address, proxy_key: ` ${KEY} ` });
  await until(() => one.available && two.available).toBe(true);
  for await (const { url } of hub.discover({ proxy: address, proxyKey: KEY })) {
    expect(url).toBe(`vmi://00:a0:50:00:00:03?proxy=${address}`);
    break;
  }
  expect(proxy.clientCount).toBe(1);

  const three = await hub.add("three", { url: urlOf(units[2], WRONG_KEY) });
  await until(() => three.toJSON().health.lastError?.message).toMatch(/the key is wrong/);
  await hub.remove("three");
  await hub.remove("one");
  proxy.inject(79, Uint8Array.of(8));
  await two.set({ boost: true });
  expect(units.map((unit) => unit.state.boost)).toEqual([false, true, false]);
  expect(JSON.stringify(two)).toContain('"discarded":1');
  expect(JSON.stringify([two, logger.lines])).not.toMatch(/QRTIErOb|AAAAAAAA/i);
  await hub.close();
  await until(() => proxy.clientCount).toBe(0);
});

test("a hub recovers when the proxy restarts, and does not take another unit for its own", async () => {
  const unit = vmi();
  const { proxy, hub, urlOf, until } = await attic(unit);
  const device = await hub.add("air", { url: urlOf(unit) });
  await until(() => device.available).toBe(true);
  await proxy.close();
  const second = await startProxy([unit], proxy.port);
  unit.setState({ holidayDays: 4 });
  await until(() => device.state.holidayDays).toBe(4);
  await device.set({ holidayDays: 2 });
  expect(unit.state.holidayDays).toBe(2);

  await second.close();
  const stranger = vmi({ serial: "0BADF00D" });
  const commands = new Set();
  stranger.on("command", ({ name }) => commands.add(name));
  await startProxy([stranger], proxy.port);
  await until(() => device.toJSON().health.lastError?.code).toBe("WRONG_DEVICE");
  await expect(device.set({ boost: true })).rejects.toThrow();
  expect([...commands]).toEqual(["readState"]);
});

test("a search through a proxy is not a broadcast, even if the proxy was forgotten", async () => {
  const { hub, address } = await attic();
  const searchers = await hub.drivers.searchersFor({ proxy: address });
  expect(searchers.flatMap(({ kinds }) => kinds.map(({ kind }) => kind))).toEqual(["vmi"]);
  await expect(hub.discover({ proxyKey: KEY }).next()).rejects.toThrow(/no proxy/);
});

test.each([
  [`proxyKey=${KEY}`, /needs the option proxy/],
  ["proxy=127.0.0.1&adapter=hci0", /not both/],
  ["proxy=127.0.0.1:70000", /Bad option proxy: must be a host/],
  [
    `proxy=127.0.0.1?proxyKey=${KEY}`,
    /^Bad option proxy: must be a host name or IPv4 address, with an optional :PORT\.$/,
  ],
  ["proxy=127.0.0.1&proxyKey=short", /44 characters/],
])("the options %s are refused", async (query, words) => {
  await expect(checkSpec({ url: `vmi://VisionAir?${query}` })).rejects.toThrow(words);
});
