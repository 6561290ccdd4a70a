import { describe, expect, test } from "vitest";
import { EsphomeCentral } from "../src/index.js";
import { encodeMessage } from "../src/wire/messages.js";
import { ADDRESS, bytes, centralAt, ECHO, echoDevice, firstSeen, KEY, rig, serve, until, waitOut } from "./rig.js";

const address = 0x00a050000001;
const OTHER = "00:a0:50:00:00:02";
const inject = (proxy, message) => proxy.inject(encodeMessage(message).id, encodeMessage(message).body);
const failure = (code, words) => ({ code, message: expect.stringMatching(words) });

describe.each([
  ["plain", undefined],
  ["encrypted", KEY],
])("%s", (_, key) => {
  test("a device is scanned, connected, heard and written to, in the order that a proxy needs", async () => {
    const { central, link, device, sent, bodies, lost } = await rig({ key });
    const seen = { id: ADDRESS, address: ADDRESS, name: "Echo", rssi: -70, serviceUuids: [ECHO.service] };
    expect(await firstSeen(central)).toEqual(seen);
    const gatt = await link();
    const heard = [];
    await gatt.subscribe(ECHO, (value) => heard.push([...value]));
    // The notification comes before the write is acknowledged.
    await gatt.write(ECHO, Uint8Array.of(1, 2));
    expect([gatt.mtu, heard]).toEqual([247, [[1, 2]]]);
    await expect(gatt.write({ ...ECHO, uuid: ECHO.service }, bytes("01"))).rejects.toMatchObject({
      code: "NO_SUCH_CHARACTERISTIC",
    });
    await central.close();
    expect([device.peer, lost]).toEqual([undefined, []]);
    expect(sent.map(([id]) => id)).toEqual([1, 3, 9, 66, 80, 68, 70, 78, 77, 75, 68, 7, 5]);
    // Raw advertisements; then a connection without the cache, with has_address_type; then the descriptor's value.
    expect([bodies(66)[0], bodies(68)[0], bodies(77)[0].slice(-4)]).toEqual(["0801", "0881808080851410051801", "0100"]);
    expect((await link()).mtu).toBe(247);
  });

  test("unknown ids and fields are skipped, and a malformed message is counted and dropped", async () => {
    const { central, link, proxy } = await rig({ key });
    const gatt = await link();
    const heard = [];
    await gatt.subscribe(ECHO, (value) => heard.push([...value]));
    proxy.inject(999, bytes("ffff"));
    proxy.inject(79, bytes("0881"));
    proxy.inject(79, bytes("0881808080851410031a0107" + "f80105" + "7d01020304"));
    await gatt.write(ECHO, bytes("08"));
    expect([heard, central.discarded]).toEqual([[[7], [8]], 1]);
  });
});

test("an oversized message is counted and skipped", async () => {
  const { central, link, proxy } = await rig();
  const gatt = await link();
  proxy.inject(93, Buffer.alloc(300_000, 1));
  await gatt.write(ECHO, bytes("01"));
  expect(central.discarded).toBe(1);
});

test("a changed encrypted frame ends the connection, and the next use makes a new one", async () => {
  const { central, link, net, lost, device } = await rig({ key: KEY });
  const gatt = await link();
  net.change = (chunk) => chunk.map((byte, at) => (at === chunk.length - 1 ? byte ^ 1 : byte));
  await expect(gatt.write(ECHO, bytes("01"))).rejects.toMatchObject(failure("DISCONNECTED", /authentication/));
  expect([lost.length, central.discarded]).toEqual([1, 1]);
  net.change = (chunk) => chunk;
  await until(() => device.peer).toBeUndefined();
  await (await link()).write(ECHO, bytes("02"));
});

test("the subscription comes before a connection, and outlasts a scan", async () => {
  const { central, link, sent } = await rig({ peripherals: [echoDevice(), echoDevice(OTHER)] });
  const gatt = await link();
  expect((await firstSeen(central, ({ id }) => id === OTHER)).name).toBe("Echo");
  await gatt.write(ECHO, bytes("01"));
  expect(sent.map(([id]) => id).filter((id) => [66, 68, 87].includes(id))).toEqual([66, 68]);
});

test("a random address is connected to as such, and a name is kept from an earlier advertisement", async () => {
  const { central, link, proxy, bodies, flush } = await rig({ peripherals: [] });
  const seen = [];
  central.on("advertisement", ({ name }) => seen.push(name));
  await central.info();
  for (const data of [bytes("03094869"), bytes("020106")]) {
    inject(proxy, { type: "advertisements", advertisements: [{ address, rssi: -1, addressType: 1, data }] });
  }
  await flush();
  link().catch(() => {});
  await until(() => bodies(68)).toEqual(["08818080808514100518012001"]);
  expect(seen).toEqual(["Hi", "Hi"]);
});

test("a passive scanner gives the address and services, without a name", async () => {
  const { central } = await rig({ quirks: { scansPassively: true } });
  expect(await firstSeen(central)).toMatchObject({ address: ADDRESS, name: null, serviceUuids: [ECHO.service] });
  expect(await central.info()).toEqual({ name: "simulated-proxy", version: "2026.7.0", scansPassively: true });
});

describe("slots", () => {
  test("a full proxy is told from an absent device", async () => {
    const { link } = await rig({ slots: 1, peripherals: [echoDevice(), echoDevice(OTHER)] });
    await link();
    await expect(link(OTHER)).rejects.toMatchObject(failure("BLE_ERROR", /no free slot: it has 1/));
  });

  test.each(["NOT_FOUND", "ABORTED"])("an attempt that ends with %s frees its slot", async (code) => {
    const { link, clock, bodies } = await rig({ slots: 1 });
    const abort = new AbortController();
    const attempt = link(OTHER, { signal: abort.signal, timeoutMs: 500 }).catch((error) => error);
    await until(() => bodies(68).length).toBe(1);
    if (code === "ABORTED") abort.abort();
    else await clock.advance(500);
    expect(await attempt).toMatchObject({ code });
    expect((await link()).mtu).toBe(247);
  });

  test("a second caller for one address waits for the first to leave", async () => {
    const { link, bodies, flush } = await rig();
    const first = await link();
    const second = link();
    await flush();
    expect(bodies(68)).toHaveLength(1);
    await first.disconnect();
    await (await second).write(ECHO, bytes("01"));
  });
});

describe("answers", () => {
  async function pendingWrite() {
    const all = await rig();
    const gatt = await all.link();
    all.proxy.faults.droppedIds = [83];
    const write = gatt.write(ECHO, bytes("01")).catch((error) => error);
    await until(() => all.device.written).toHaveLength(1);
    return { ...all, gatt, write };
  }

  test("count only with the right id, address and handle", async () => {
    const { proxy, write } = await pendingWrite();
    inject(proxy, { type: "written", address: address + 1, handle: 3 });
    inject(proxy, { type: "written", address, handle: 4 });
    inject(proxy, { type: "listening", address, handle: 3 });
    inject(proxy, { type: "gattError", address, handle: 3, error: 133 });
    expect(await write).toMatchObject(failure("BLE_ERROR", /GATT error 133/));
  });

  test.each([
    ["a lost link", ({ device }) => device.peer.drop()],
    ["error -1", ({ proxy }) => inject(proxy, { type: "gattError", address, handle: 3, error: -1 })],
    ["the proxy's goodbye", ({ proxy }) => inject(proxy, { type: "goodbye" })],
  ])("%s fails what is pending and what is queued", async (_, happen) => {
    const all = await pendingWrite();
    const queued = all.gatt.write(ECHO, bytes("02")).catch((error) => error);
    happen(all);
    expect([await all.write, await queued, ...all.lost].map(({ code }) => code)).toEqual(Array(3).fill("DISCONNECTED"));
    expect(all.device.written).toEqual([[1]]);
  });

  test("subscribing waits for the descriptor's write", async () => {
    const { link, proxy, bodies, flush } = await rig();
    const gatt = await link();
    proxy.faults.droppedIds = [83];
    let isDone = false;
    const subscribing = gatt.subscribe(ECHO, () => {}).then(() => (isDone = true));
    await until(() => bodies(77)).toHaveLength(1);
    await flush();
    expect(isDone).toBe(false);
    inject(proxy, { type: "written", address, handle: 4 });
    await subscribing;
  });

  test("one that is dropped costs the link, but not the connection", async () => {
    const { clock, write, lost, link, bodies } = await pendingWrite();
    await clock.advance(5000);
    expect([await write, ...lost].map(({ code }) => code)).toEqual(["BLE_TIMEOUT", "BLE_TIMEOUT"]);
    await link();
    expect(bodies(1)).toHaveLength(1);
  });
});

describe("a dead connection", () => {
  test("is reset when a write times out, and the write is never sent again", async () => {
    const { link, net, clock, device, lost } = await rig();
    const gatt = await link();
    net.isCut = true;
    const write = gatt.write(ECHO, bytes("01")).catch((error) => error);
    await until(() => net.heldBytes).toBeGreaterThan(0);
    const heldBytes = net.heldBytes;
    await clock.advance(5000);
    await until(() => net.heldBytes).toBeGreaterThan(heldBytes);
    await clock.advance(3000);
    expect(await write).toMatchObject(failure("BLE_TIMEOUT", /stopped answering/));
    await until(() => net.endings).toEqual(["ECONNRESET"]);
    net.isCut = false;
    await until(() => device.peer).toBeUndefined();
    await (await link()).write(ECHO, bytes("02"));
    expect([device.written, lost.length]).toEqual([[[2]], 1]);
  });

  test("is noticed by pings while nothing is asked", async () => {
    const { link, net, clock, lost, bodies, flush, proxy } = await rig();
    await link();
    inject(proxy, { type: "ping" });
    await flush();
    await clock.advance(20_000);
    await until(() => [bodies(7).length, bodies(8).length]).toEqual([1, 1]);
    await flush();
    net.isCut = true;
    expect(lost).toEqual([]);
    await clock.advance(30_000);
    expect(lost).toMatchObject([failure("DISCONNECTED", /stopped answering/)]);
  });
});

describe("another subscriber", () => {
  test("that takes over is reported, and left alone for five minutes", async () => {
    const { central, link, proxy, clock, bodies, net, device } = await rig();
    const gatt = await link();
    await centralAt(proxy.port).central.info();
    const write = gatt.write(ECHO, bytes("01")).catch((error) => error);
    await until(() => device.written).toHaveLength(1);
    // Only the pong tells this from a dead connection. A ping is put behind it, whose answer shows that it was read.
    net.change = (chunk) =>
      chunk.toString("hex").endsWith("000008") ? Buffer.concat([chunk, bytes("000007")]) : chunk;
    await clock.advance(5000);
    await until(() => bodies(8)).toHaveLength(1);
    await clock.advance(5000);
    expect(await write).toMatchObject(failure("BLE_TIMEOUT", /taken it over.*Home Assistant/));
    await clock.advance(299_000);
    await expect(link()).rejects.toMatchObject(failure("ADAPTER_OFF", /taken it over/));
    expect(bodies(66)).toHaveLength(2);
    await clock.advance(1000);
    await central.info();
    expect(bodies(66)).toHaveLength(3);
  });

  test("that takes over while only scans are made is outlasted too", async () => {
    const { central, proxy, clock } = await rig({ faults: { droppedIds: [93] } });
    await central.info();
    await centralAt(proxy.port).central.info();
    proxy.faults = {};
    clock.freeze(300_000);
    expect((await firstSeen(central)).id).toBe(ADDRESS);
  });

  test("that came first, on older firmware, is reported", async () => {
    const { central, proxy, clock, bodies } = await rig({ quirks: { keepsFirstSubscriber: true } });
    await centralAt(proxy.port).central.info();
    const info = central.info();
    info.catch(() => {});
    await until(() => bodies(66)).toHaveLength(2);
    expect(await waitOut(clock, info)).toMatchObject(failure("ADAPTER_OFF", /in use by another.*Home Assistant/));
  });
});

describe("a proxy that cannot be used says why", () => {
  test.each([
    ["a wrong key", KEY, Buffer.alloc(32).toString("base64"), /the key is wrong/],
    ["a missing key", KEY, undefined, /needs its key/],
    ["a key too many", undefined, KEY, /has no key/],
  ])("%s", async (_, key, given, words) => {
    const { proxy, sent } = await rig({ key });
    await expect(centralAt(proxy.port, given).link()).rejects.toMatchObject(failure("PERMISSION_DENIED", words));
    expect(sent).toEqual([]);
  });

  test.each([
    [{ features: 1 | 4 | 32 }, "NO_ADAPTER", /127.0.0.1:\d+ lacks active Bluetooth connections\./],
    [{ features: 1 | 2 }, "NO_ADAPTER", /lacks remote caching, raw advertisements/],
    [{ faults: { scannerFailed: true } }, "ADAPTER_OFF", /scanner has failed/],
  ])("%j", async (options, code, words) => {
    await expect(firstSeen((await rig(options)).central)).rejects.toMatchObject(failure(code, words));
  });

  test.each([
    ["a password", bytes("0002040801"), "PERMISSION_DENIED", /wants a password/],
    ["another protocol", "HTTP/1.1 400\r\n", "NO_ADAPTER", /not ESPHome's protocol/],
  ])("%s", async (_, answer, code, words) => {
    const { central } = centralAt(await serve((socket) => socket.write(answer)));
    await expect(central.info()).rejects.toMatchObject(failure(code, words));
  });

  test("silence", async () => {
    const { central, clock } = centralAt(await serve(() => {}));
    expect(await waitOut(clock, central.info())).toMatchObject(failure("NO_ADAPTER", /did not answer/));
  });

  test("a key of the wrong form is refused, and not quoted", () => {
    expect(() => new EsphomeCentral({ host: "127.0.0.1", key: "hunter2" })).toThrow(/^(?!.*hunter2).*44 characters/);
  });
});

test("closing ends a scan", async () => {
  const { central } = await rig();
  const scan = central.scan(() => {}, new AbortController().signal).catch((error) => error);
  await central.info();
  await central.close();
  expect(await scan).toMatchObject({ code: "CLOSED" });
});
