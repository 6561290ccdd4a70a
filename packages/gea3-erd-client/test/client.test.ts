import { MemoryCable } from "@hvac/transports/memory";
import { expect, test } from "vitest";
import { benchFor, frame, testAddressing, testTranscripts } from "../../../test/support/gea/bench.js";
import { testClientCore } from "../../../test/support/gea/client-core.js";
import { hex } from "../../../test/support/gea/wire.js";
import { Gea3ErdClient } from "../src/index.js";
import vectors from "../../../test/fixtures/gea3-erd-client-vectors.json" with { type: "json" };

const open = benchFor(Gea3ErdClient, MemoryCable);
const respond = (command, result, request) => `${command}${request.slice(2, 4)}${result}${request.slice(4, 8)}`;

testTranscripts(open, vectors.transcripts);
testAddressing(open, "gea3Sends");
testClientCore(
  async (options) => {
    const bench = await open(options);
    // Requests go out with no wait, so the far end must not look for them a millisecond late.
    const untilSent = (count) => bench.clock.advance(0).then(() => bench.untilSent(count));
    return { ...bench, untilSent };
  },
  {
    name: "GEA3",
    commands: [0xa0, 0xa1, 0xa3, 0xa5, 0xa6, 0xa8],
    value: (request, data) => `${respond("a1", "00", request)}01${data}`,
    done: (request) => respond("a3", "00", request),
    refusal: (request) => respond("a1", "01", request),
  },
);

test("the request id wraps after 255", async () => {
  const bench = await open();
  for (let count = 0; count < 258; count++) {
    const read = bench.client.read(0xc0, 1);
    await bench.receive("c0", `a1${hex(count % 256)}0000010107`);
    await read;
  }
  expect(bench.payloads().slice(-3)).toEqual(["a0ff0001", "a0000001", "a0010001"]);
});

test("E19: acknowledges a publication to its source, ahead of the queue, and emits its values first", async () => {
  const bench = await open();
  let valuesBefore;
  bench.client.on("publication", () => (valuesBefore = [...bench.values]));
  for (const erd of [1, 2]) bench.watch(bench.client.read(0xc0, erd));
  await bench.receive("c1", "a607090177000101");
  expect(bench.sent.map(({ dst, payload }) => `${dst} ${payload}`)).toEqual(["c0 a0000001", "c1 a70709"]);
  expect(valuesBefore).toEqual(["c1 7700 01"]);
});

test("ignores E1 bytes and its own frames, and lets a frame pause", async () => {
  const bench = await open();
  const wire = frame("c0", "a1000000080106");
  await bench.feed("e1", frame("e4", "a607090177000101", "ff"), wire.slice(0, 4));
  await bench.clock.advance(5000);
  await bench.feed(wire.slice(4), "e1");
  expect([bench.values, bench.written, bench.client.stats.discarded]).toEqual([["c0 0008 06"], [], 0]);
});

test("says so when a board stays busy, and takes no value from a failure", async () => {
  const bench = await open({ retries: 0 });
  const read = bench.watch(bench.client.read(0xc0, 8));
  await bench.receive("c0", "a1000200080106");
  await bench.clock.advance(250);
  expect([read.is, bench.values]).toEqual(["NO_REPLY", []]);
  expect(read.error.message).toContain("busy");
});

test("a refused subscription has its own code", async () => {
  const bench = await open();
  const subscription = bench.watch(bench.client.subscribe(0xc0));
  await bench.receive("c0", "a50001");
  expect(subscription.error).toMatchObject({ name: "RefusedError", code: "NO_FREE_SUBSCRIPTION" });
});

test("a queued write sends the data as it was at the call", async () => {
  const bench = await open({ retries: 0 });
  const data = Uint8Array.of(1);
  bench.watch(bench.client.read(0xc0, 8));
  bench.watch(bench.client.write(0xc0, 9, data));
  data[0] = 2;
  await bench.clock.advance(250);
  expect(bench.payloads()[1]).toBe("a20100090101");
});
