import { toHex } from "@hvac/core";
import { MemoryCable } from "@hvac/transports/memory";
import { describe, expect, test } from "vitest";
import { benchFor, testAddressing, testTranscripts } from "../../../test/support/gea/bench.js";
import { testClientCore } from "../../../test/support/gea/client-core.js";
import { Gea2ErdClient } from "../src/index.js";
import vectors from "../../../test/fixtures/gea2-erd-client-vectors.json" with { type: "json" };

const open = benchFor(Gea2ErdClient, MemoryCable);

/** The second step ends the request, so that nothing follows in the third. */
const endsAtOnce = (event) => (steps) => {
  steps[1].events = [{ at: 0, ...event }];
  Object.assign(steps[2], { sent: [], events: [] });
};

// The transcripts are of packets, without the link's idle time.
testTranscripts(benchFor(Gea2ErdClient, MemoryCable, { idleMs: 0, settleMs: 0 }), vectors.transcripts, {
  "unsupported ERD": [
    "F0 00 fails the read at once",
    endsAtOnce({ address: "00", type: "readFailed", erd: "0099", reason: "not supported" }),
  ],
  "refused write": [
    "F1 00 fails the write at once",
    endsAtOnce({ address: "00", type: "writeFailed", erd: "0008", reason: "not supported" }),
  ],
  "value of size 0": [
    "empty data is a value",
    endsAtOnce({ address: "c0", type: "readCompleted", erd: "1234", data: "" }),
  ],
  "equal queued reads are merged": ["both callers are told", (steps) => steps[2].events.push(steps[2].events[0])],
  "broadcast read": ["broadcastRead gives every responder; read, played here, is as GE's"],
});

test("the broadcast transcript through broadcastRead gives a0 as well", async () => {
  const bench = await open();
  const all = bench.client.broadcastRead(8);
  await bench.untilSent(1);
  const { steps } = vectors.transcripts.find(({ name }) => name === "broadcast read");
  for (const { input } of steps.slice(1)) await bench.receive(input.src, input.payload);
  expect((await bench.clock.run(all)).map(({ address, data }) => [address, ...data])).toEqual([
    [0x87, 0x11],
    [0xa0, 0x03],
  ]);
});

testAddressing(open, "gea2Sends");

testClientCore(open, {
  name: "GEA2",
  commands: [0xf0, 0xf1, 0xf2, 0xf5],
  value: (request, data) => `${request}01${data}`,
  done: (request) => request.slice(0, 8),
  refusal: () => "f000",
});

test("E3, E7: never replies to a response, a request or another command, beyond the ACK", async () => {
  const bench = await open();
  for (const payload of ["f000", "f100", "f1010005", "f0016003", "f10100050101", "f3", "01", "f5"])
    await bench.receive("00", payload);
  await bench.receive("bf", "f0010008", "ff");
  await bench.clock.advance(1000);
  expect([bench.written, bench.values]).toEqual([Array(8).fill("e1"), []]);
});

test("only the addressee's refusal, sent to us and of the same command, fails a request", async () => {
  const bench = await open();
  const read = bench.watch(bench.client.read(0x00, 1));
  await bench.untilSent(1);
  for (const packet of [
    ["bc", "f000"],
    ["00", "f100"],
    ["00", "f000", "bf"],
    ["00", "f000", "ff"],
  ])
    await bench.receive(...packet);
  expect(read.is).toBe("pending");
  await bench.receive("00", "f000");
  await bench.receive("00", "f00100010107");
  expect([read.is, bench.values]).toEqual(["NOT_SUPPORTED", ["00 0001 07"]]);
});

test("E6: a read at 0xF0 that gets only refusals is not supported, once its tries are over", async () => {
  const bench = await open();
  const read = bench.watch(bench.client.read(0xf0, 1, { retries: 0 }));
  await bench.untilSent(1);
  await bench.receive("00", "f000");
  expect(read.is).toBe("pending");
  await bench.clock.advance(250);
  expect(read.is).toBe("NOT_SUPPORTED");
});

test("uses publications, and replies once to a board that sent them to us", async () => {
  const bench = await open();
  await bench.receive("00", "f50200090100110601ff");
  await bench.receive("00", "f50100090101");
  await bench.receive("87", "f50100090102", "ff");
  await bench.clock.advance(1000);
  expect(bench.values).toEqual(["00 0009 00", "00 1106 ff", "00 0009 01", "87 0009 02"]);
  expect(bench.sent).toEqual([{ at: 22, dst: "00", payload: "f5" }]);
});

describe("readMany", () => {
  async function readMany(erds, replies) {
    const bench = await open();
    const result = bench.watch(bench.client.readMany(0xc0, erds, { retries: 0 }));
    for (const [index, payloads] of replies.entries()) {
      await bench.untilSent(index + 1);
      for (const payload of payloads) await bench.receive("c0", payload);
    }
    await bench.clock.advance(1000);
    return { ...bench, result: result.error?.code ?? [...result.is].map(([erd, data]) => `${erd}=${toHex(data)}`) };
  }

  test("asks for eight at a time", async () => {
    const eight = [1, 2, 3, 4, 5, 6, 7, 8];
    const replies = [[`f008${eight.map((erd) => `000${erd}01aa`).join("")}`], ["f001000901bb"]];
    const { result, payloads } = await readMany([...eight, 9, 1], replies);
    expect(payloads()).toEqual(["f00800010002000300040005000600070008", "f0010009"]);
    expect(result).toEqual([...eight.map((erd) => `${erd}=aa`), "9=bb"]);
  });

  test("re-reads what is omitted, once any further responses are over", async () => {
    const { result, payloads, times } = await readMany([1, 2, 3], [["f001000201bb"], ["f001000101aa"], ["f000"]]);
    expect(payloads()).toEqual(["f003000100020003", "f0010001", "f0010003"]);
    expect(times()[1] - times()[0]).toBeGreaterThanOrEqual(150);
    expect(result).toEqual(["1=aa", "2=bb"]);
  });

  test.each([[[]], [["f000"]]])("reads singly from a board that answers a batch with %o", async (reply) => {
    expect((await readMany([1, 2], [reply, ["f001000101aa"], ["f001000201bb"]])).result).toEqual(["1=aa", "2=bb"]);
  });

  test("does not take silence for absence", async () => {
    expect((await readMany([1, 2], [[], []])).result).toBe("NO_REPLY");
  });
});
