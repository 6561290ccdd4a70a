import { MemoryCable } from "@hvac/transports/memory";
import { describe, expect, test } from "vitest";
import { benchFor, frame } from "../../../test/support/gea/bench.js";
import { hex } from "../../../test/support/gea/wire.js";
import { Gea2ErdClient } from "../src/index.js";

const open = benchFor(Gea2ErdClient, MemoryCable, { random: () => 0 });
const FOREIGN = frame("00", "f00100080103", "bf");
const ONE = Uint8Array.of(1);

describe("waiting for an idle bus", () => {
  test.each([
    [{}, 22],
    [{ latencyMs: 1 }, 14],
    [{ latencyMs: 1, address: 0xc0 }, 10],
    [{ latencyMs: 50 }, 52],
  ])("with %o, writes the frame in one call after %i ms of silence", async (options, idleMs) => {
    const bench = await open(options);
    bench.watch(bench.client.read(0xa0, 1));
    await bench.clock.advance(5);
    await bench.feed(FOREIGN);
    await bench.untilSent(1);
    expect([bench.times(), bench.written.length]).toEqual([[5 + idleMs], 1]);
  });

  test("waits out a partial frame, which survives 99 ms of silence but not 100", async () => {
    const bench = await open();
    const wire = frame("c0", "f00100080103");
    await bench.feed(wire.slice(0, 5));
    await bench.clock.advance(99);
    await bench.feed(wire.slice(5), wire.slice(0, 5));
    bench.watch(bench.client.read(0xc0, 1));
    await bench.untilSent(1);
    await bench.feed(wire.slice(5));
    expect([bench.times(), bench.values.length]).toEqual([[199], 1]);
    expect(bench.client.busStats).toMatchObject({ damagedFrames: 1, noiseBytes: wire.length - 5 });
  });

  test.each([25, 40, 50])(
    "falls back to GE's 14 ms when others send every %i ms, and only after a wait",
    async (gapMs) => {
      const bench = await open({ latencyMs: 50 });
      bench.watch(bench.client.read(0xa0, 1, { retries: 0 }));
      for (let atMs = 0; atMs < 1000; atMs += gapMs) {
        await bench.feed(FOREIGN);
        await bench.clock.advance(gapMs);
      }
      expect(bench.times()).toHaveLength(1);
      const [sentMs] = bench.times();
      expect(sentMs).toBeGreaterThanOrEqual(252);
      expect(sentMs).toBeLessThan(252 + gapMs);
      expect(sentMs % gapMs).toBeGreaterThanOrEqual(14);
    },
  );

  test("gives up on a bus that is never idle, and says so", async () => {
    const bench = await open();
    const calls = [bench.client.read(0xc0, 1, { retries: 0 }), bench.client.broadcastRead(8, { windowMs: 100 })].map(
      bench.watch,
    );
    for (let count = 0; count < 250; count++) {
      await bench.feed("55");
      await bench.clock.advance(10);
    }
    expect([calls[0].is, calls[1].is, bench.written]).toEqual(["NO_REPLY", [], []]);
    expect(calls[0].error.message).toContain("never idle");
  });

  test("never sends a write that is aborted during the wait", async () => {
    const bench = await open();
    const controller = new AbortController();
    bench.watch(bench.client.write(0xc0, 1, ONE, { signal: controller.signal }));
    bench.watch(bench.client.read(0xc0, 2));
    await bench.clock.advance(10);
    controller.abort();
    await bench.untilSent(1);
    expect(bench.sent).toEqual([{ at: 22, dst: "c0", payload: "f0010002" }]);
  });
});

describe("ACKs and echoes", () => {
  test("E2: ACKs each copy at once, even while another frame is open", async () => {
    const bench = await open();
    const wire = frame("c0", "f00100080103");
    await bench.feed(Uint8Array.of(...wire, ...wire, 0xe2, 0xbf));
    expect([bench.written, bench.client.busStats.duplicates]).toEqual([["e1", "e1"], 1]);
  });

  test("E8: neither delivers nor ACKs a frame with our source, and a stranger's is no echo", async () => {
    const bench = await open();
    await bench.feed(frame("e4", "f00100080103", "ff"), frame("e4", "f00100080103"));
    expect([bench.written, bench.values, bench.client.busStats.echo]).toEqual([[], [], false]);
  });

  test("counts an E1 as the peer's only straight after our frame's echo", async () => {
    const bench = await open();
    bench.watch(bench.client.read(0xc0, 1));
    await bench.untilSent(1);
    await bench.feed("e1", bench.written[0], "e1", frame("c0", "f000"), "e1");
    expect(bench.client.busStats).toMatchObject({ acks: 1, echo: true });
  });

  test("a missing ACK causes no resend before the timeout", async () => {
    const bench = await open({ echo: "on" });
    bench.echoMs = 7;
    bench.watch(bench.client.read(0xc0, 1));
    await bench.clock.advance(400);
    expect(bench.times()).toEqual([22, 272]);
  });

  test.each([
    [0, 47],
    [0.999, 78],
  ])("without an echo, with random %d, backs off %i ms and resends twice a try", async (share, backoffMs) => {
    const bench = await open({ echo: "on", random: () => share });
    const read = bench.watch(bench.client.read(0xc0, 1, { retries: 0 }));
    await bench.clock.advance(2000);
    const stepMs = 11 / 1.92 + 2 * 20 + backoffMs;
    expect(bench.times()).toEqual([0, 1, 2].map((count) => Math.round(22 + count * stepMs)));
    expect([read.is, bench.client.busStats.collisions, bench.client.stats.resends]).toEqual(["NO_REPLY", 3, 2]);
  });

  test.each([
    ["auto", 1],
    ["off", 0],
  ])("in mode %s, a damaged echo after a good one makes %i collisions", async (echo, collisions) => {
    const bench = await open({ echo });
    for (const erd of [1, 2]) bench.watch(bench.client.read(0xc0, erd));
    await bench.untilSent(1);
    await bench.feed(bench.written[0], frame("c0", "f00100010107"));
    await bench.untilSent(2);
    await bench.feed(bench.written.at(-1).replace("f001", "f101"));
    await bench.clock.advance(100);
    expect([bench.client.busStats.collisions, bench.sent.length]).toEqual([collisions, 2 + collisions]);
  });

  test("an echo or an answer during the back-off saves the resend", async () => {
    for (const late of [(bench) => bench.written[0], () => frame("c0", "f00100010107")]) {
      const bench = await open({ echo: "on" });
      bench.watch(bench.client.read(0xc0, 1));
      await bench.clock.advance(80);
      await bench.feed(late(bench));
      await bench.clock.advance(150);
      expect([bench.client.busStats.collisions, bench.sent.length]).toEqual([1, 1]);
    }
  });

  test("a refusal that comes before our echo is not the answer", async () => {
    const bench = await open({ echo: "on" });
    const read = bench.watch(bench.client.read(0xc0, 1));
    await bench.untilSent(1);
    await bench.feed(frame("c0", "f000"), bench.written[0], frame("c0", "f00100010107"));
    expect(read.is).toBe("07");
  });
});

describe("the settle rule", () => {
  test.each([
    [20, 150],
    [50, 170],
  ])("E1: at a latency of %i ms, sends nothing until %i ms after the last F0 00", async (latencyMs, settleMs) => {
    const bench = await open({ latencyMs });
    const reads = [1, 2].map((erd) => bench.watch(bench.client.read(0xc0, erd)));
    await bench.untilSent(1);
    await bench.receive("c0", "f000");
    expect(reads[0].is).toBe("NOT_SUPPORTED");
    for (const copyAfterMs of [113, 51]) {
      await bench.clock.advance(copyAfterMs);
      await bench.receive("c0", "f000");
    }
    const lastMs = bench.now();
    await bench.untilSent(2);
    expect([bench.times()[1] - lastMs, reads[1].is, bench.client.busStats.duplicates]).toEqual([
      settleMs,
      "pending",
      2,
    ]);
  });

  test.each([
    ["read", "f00100010107"],
    ["write", "f1010001"],
  ])("E2: a copy cannot complete the next %s of the same ERD", async (verb, response) => {
    const bench = await open();
    const call = () => bench.watch(verb === "read" ? bench.client.read(0xc0, 1) : bench.client.write(0xc0, 1, ONE));
    call();
    await bench.untilSent(1);
    await bench.receive("c0", response);
    const second = call();
    await bench.clock.advance(100);
    await bench.receive("c0", response);
    await bench.untilSent(2);
    expect([second.is, bench.times()]).toEqual(["pending", [22, 272]]);
  });
});

describe("a fast link", () => {
  /** Answers one request, and gives the pause from that answer to the next request. */
  async function pauseAfter(bench, response, call = () => bench.client.read(0xc0, 0x100 + bench.sent.length)) {
    bench.watch(call());
    await bench.untilSent(bench.sent.length + 1);
    await bench.clock.advance(20);
    await bench.receive("c0", response ?? `${bench.payloads().at(-1)}0107`);
    const answeredMs = bench.now();
    bench.watch(bench.client.read(0xc0, 0x100 + bench.sent.length));
    await bench.untilSent(bench.sent.length + 1);
    const pauseMs = bench.times().at(-1) - answeredMs;
    await bench.clock.advance(20);
    await bench.receive("c0", `${bench.payloads().at(-1)}0107`);
    await bench.clock.advance(10);
    return pauseMs;
  }

  async function after(acks, echoMs) {
    const bench = await open();
    bench.echoMs = echoMs;
    for (let count = 0; count < acks; count += 2) await pauseAfter(bench, undefined);
    return bench;
  }

  test("is proven by 20 prompt ACKs, and then waits only GE's idle time after F0 00", async () => {
    const bench = await after(18, 6);
    expect([bench.client.busStats.fast, await pauseAfter(bench, "f000")]).toEqual([false, 150]);
    expect([bench.client.busStats.fast, await pauseAfter(bench, "f000")]).toEqual([true, 6 + 14]);
  });

  test.each([7, undefined])("is not proven by ACKs that echo after %s ms", async (echoMs) => {
    expect(await pauseAfter(await after(30, echoMs), "f000")).toBe(150);
  });

  test("still settles when the ACK of that very F0 00 is late", async () => {
    const bench = await after(20, 1);
    bench.echoMs = 15;
    expect(await pauseAfter(bench, "f000")).toBe(150);
  });

  test("still settles after F1 00", async () => {
    const bench = await after(20, 1);
    expect(await pauseAfter(bench, "f100", () => bench.client.write(0xc0, 1, ONE))).toBe(150);
  });

  test.each([
    ["a duplicate", (bench) => bench.receive("c0", `f001${hex(0x113, 4)}0107`)],
    ["a timeout", (bench) => bench.clock.run(bench.client.read(0x60, 1, { retries: 0 }).catch(() => undefined))],
    ["an unplug", (bench) => bench.cable.unplug()],
  ])("must be proven again after %s", async (_, upset) => {
    const bench = await after(20, 1);
    expect(bench.client.busStats.fast).toBe(true);
    await upset(bench);
    expect(bench.client.busStats.fast).toBe(false);
  });
});
