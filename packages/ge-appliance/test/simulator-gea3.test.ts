import { fromHex, toHex } from "@hvac/core";
import { decodeGea3Message } from "@hvac/gea3-erd-client";
import { expect, test } from "vitest";
import { probe } from "./simulator-probe.js";

const gea3 = (options = {}) => probe({ protocol: "gea3", model: "zoneline", ...options });
const published = (payloads) =>
  payloads
    .flatMap((hex) => (hex.startsWith("a6") ? decodeGea3Message(fromHex(hex)).values : []))
    .map(({ erd, data }) => [erd, toHex(data)]);

test("a read takes its bytes at 230400 baud and the response delay, with no echo or ACK", async () => {
  const { ask, events, clock } = await gea3({ latencyMs: 0 });
  expect(await ask("a0050008")).toEqual(["a1050000080114"]);
  // 12 bytes out, one of them an escape in the CRC, and 14 back.
  expect(events.map(({ atMs }) => atMs)).toEqual([expect.closeTo(5 + 26 / 23.04)]);
  expect(clock.timerCount).toBe(0);
});

test.each([
  [{}, "a0001234", ["a100011234"]],
  [{ silentOnUnsupported: true }, "a0001234", []],
  [{}, "a200770a0202e0", ["a30000770a"]],
  [{}, "a200770a0102", ["a30002770a"]],
  [{}, "a20077090202e0", ["a300017709"]],
  [{}, "f0010008", []],
  [{ answersGea2Reads: true }, "f0010008", ["f00100080114"]],
  [{}, "a40001", ["a50001"]],
  [{ refusesSubscriptions: true }, "a40000", ["a50001"]],
  [{ neverPublishes: true }, "a40000", ["a50000"]],
  [{ noManifests: true }, "a0000092", ["a100010092"]],
  [{}, "a0000093", ["a100000093080014000100000000"]],
])("with %o, %s gets %j", async (quirks, request, answers) => {
  expect(await (await gea3({ quirks })).ask(request)).toEqual(answers);
});

test("a busy board takes the second copy", async () => {
  const { ask, value } = await gea3({ quirks: { busyAtFirst: true } });
  expect([await ask("a20077010100"), value(0x7700)]).toEqual([["a300037701"], "01"]);
  expect([await ask("a20077010100"), value(0x7700)]).toEqual([["a300007701"], "00"]);
});

test("a subscriber gets everything once, then changes", async () => {
  const { ask, listen, simulator } = await gea3();
  const first = await ask("a40000");
  expect(first[0]).toBe("a50000");
  expect(published(first)).toEqual([...simulator.erds].map(([erd, data]) => [erd, toHex(data)]));
  simulator.setErd(0x710b, "33");
  expect(published(await listen())).toEqual([[0x710b, "33"]]);
  expect(published(await ask("a201770a0202c6"))).toEqual([[0x7709, "02c6"]]);
  expect(published(await listen(60_000)).map(([erd]) => erd)).toContain(0x7104);
});

test("a publication is repeated until it is acknowledged", async () => {
  const { ask, listen, simulator, behaviour } = await gea3();
  await ask("a40000");
  behaviour.acksPublications = false;
  simulator.setErd(0x710b, "33");
  expect(published(await listen(600))).toEqual(Array(3).fill([0x710b, "33"]));
  behaviour.acksPublications = true;
  expect(await listen(2000)).toHaveLength(1);
});

test("a subscription lapses unless it is retained, and then holds no timer", async () => {
  const { ask, listen, clock } = await gea3();
  await ask("a40000", undefined, 170_000);
  expect((await ask("a40101", undefined, 170_000))[0]).toBe("a50100");
  expect(clock.timerCount).toBe(1);
  await listen(60_000);
  expect(clock.timerCount).toBe(0);
  expect(await ask("a40201")).toEqual(["a50201"]);
});

test("a restart is announced, and ends the subscription", async () => {
  const { ask, listen, simulator } = await gea3();
  await ask("a40000");
  simulator.reboot();
  simulator.setErd(0x710b, "33");
  expect(await listen()).toEqual(["a8"]);
});

test("writing 0032 restarts the board (E16)", async () => {
  expect(await (await gea3({ model: "waterHeater" })).ask("a20000320101")).toContain("a8");
});

test("another board publishes too (E19)", async () => {
  const { ask, received } = await gea3({ quirks: { foreignPublisher: true } });
  await ask("a40000");
  expect(received.filter(({ src }) => src === 0xc5).map(({ hex }) => hex)).toEqual(["a6070902000801067a020121"]);
});

test("everything is republished every 2 s (E20)", async () => {
  const { ask, listen, simulator } = await gea3({ quirks: { republishes: true } });
  await ask("a40000");
  expect(published(await listen(4200))).toHaveLength(2 * simulator.erds.size);
});

test("close leaves no timer", async () => {
  const { ask, simulator, clock } = await gea3();
  await ask("a40000");
  await simulator.close();
  simulator.setErd(0x710b, "33");
  expect(clock.timerCount).toBe(0);
});
