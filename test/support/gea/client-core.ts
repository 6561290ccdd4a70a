// What both ERD clients promise alike.
import { InputError } from "../../../packages/core/src/index.js";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { seeded } from "../seeded.js";
import { encodeFrame } from "../../../packages/gea2-framing/src/index.js";
import { anyBytes, number } from "./wire.js";

const ONE = Uint8Array.of(1);

/** `protocol` gives the payloads that answer a request's payload: `value(request, data)`, `done` and `refusal`. */
export function testClientCore(open, protocol) {
  const answer = (bench, how, src = "c0", data = "07") =>
    bench.receive(src, protocol[how](bench.payloads().at(-1), data));
  const erdsSent = (bench) => bench.payloads().map((payload) => number(payload.slice(4, 8)));

  describe("the queue", () => {
    test("sends writes first, in order, and does not answer a later read from before them", async () => {
      const bench = await open();
      const { client, watch } = bench;
      const outcomes = [
        client.read(0xc0, 1),
        client.read(0xc0, 2),
        client.write(0xc0, 1, ONE),
        client.write(0xc0, 3, ONE),
        client.read(0xc0, 1),
      ].map(watch);
      for (const [index, how] of ["value", "done", "done", "value", "value"].entries()) {
        await bench.untilSent(index + 1);
        await answer(bench, how, "c0", `0${index}`);
      }
      expect(erdsSent(bench)).toEqual([1, 1, 3, 2, 1]);
      expect(outcomes.map(({ is }) => is)).toEqual(["00", "03", "done", "done", "04"]);
    });

    test("is bounded, and a queue full of reads still takes a write", async () => {
      const { client, watch, clock } = await open({ queueLimit: 2 });
      const reads = [1, 2, 3, 4].map((erd) => watch(client.read(0xc0, erd)));
      const writes = [1, 2, 3].map((erd) => watch(client.write(0xc0, erd, ONE)));
      await clock.advance(0);
      expect(reads.map(({ is }) => is)).toEqual(["pending", "pending", "pending", "QUEUE_FULL"]);
      expect(writes.map(({ is }) => is)).toEqual(["pending", "pending", "QUEUE_FULL"]);
    });

    test("never sends what was aborted while queued, nor resends what was in flight", async () => {
      const bench = await open();
      const controller = new AbortController();
      const { signal } = controller;
      const calls = [bench.client.read(0xc0, 1, { signal }), bench.client.write(0xc0, 2, ONE, { signal })].map(
        bench.watch,
      );
      bench.watch(bench.client.read(0xc0, 3, { retries: 0 }));
      await bench.untilSent(1);
      controller.abort();
      await bench.clock.advance(5000);
      expect(calls.map(({ is }) => is)).toEqual(["ABORTED", "ABORTED"]);
      expect(erdsSent(bench)).toEqual([1, 3]);
      expect(bench.times()[1] - bench.times()[0]).toBe(250);
      expect(bench.client.stats).toMatchObject({ requests: 1, failures: 1 });
    });

    test("keeps a merged read going when one of its callers aborts", async () => {
      const bench = await open();
      const controller = new AbortController();
      const calls = [{ signal: controller.signal, retries: 0 }, {}].map((how) =>
        bench.watch(bench.client.read(0xc0, 1, how)),
      );
      controller.abort();
      await bench.untilSent(2);
      await answer(bench, "value");
      expect(calls.map(({ is }) => is)).toEqual(["ABORTED", "07"]);
    });

    test("fails everything when the stream goes down, sends nothing late, and works when it is back", async () => {
      const bench = await open();
      const { client, cable, watch } = bench;
      const calls = [client.read(0xc0, 1), client.write(0xc0, 2, ONE), client.broadcastRead(8)].map(watch);
      await bench.untilSent(1);
      cable.unplug();
      calls.push(watch(client.read(0xc0, 3)));
      await bench.clock.advance(0);
      expect(calls.map(({ is }) => is)).toEqual(["OFFLINE", "OFFLINE", "OFFLINE", "OFFLINE"]);
      expect(calls[3].error.message).toBe("memory is not open: memory was unplugged");
      cable.plug();
      await bench.clock.advance(10_000);
      const read = watch(client.read(0xc0, 4));
      await bench.untilSent(2);
      await answer(bench, "value");
      expect([read.is, erdsSent(bench)]).toEqual(["07", [1, 4]]);
    });

    test("notices a stream that its owner closed", async () => {
      const { client, cable, watch, clock } = await open();
      const calls = [client.read(0xc0, 1), client.read(0xc0, 2)].map(watch);
      await cable.near.close();
      await clock.advance(300);
      expect(calls.map(({ is }) => is)).toEqual(["OFFLINE", "OFFLINE"]);
    });

    test("close() rejects, frees its timers and listeners, and leaves the stream open", async () => {
      const bench = await open();
      const { client, cable, watch, clock } = bench;
      const calls = [client.broadcastRead(8), client.read(0xc0, 1)].map(watch);
      await bench.untilSent(1);
      client.close();
      calls.push(watch(client.read(0xc0, 1)));
      await clock.advance(0);
      expect(calls.map(({ is }) => is)).toEqual(["CLOSED", "CLOSED", "CLOSED"]);
      expect([clock.timerCount, cable.near.listenerCount("data"), cable.near.isOpen]).toEqual([0, 0, true]);
    });
  });

  describe("broadcasts", () => {
    test("give each board with a value once (E4, E5), and share the line meanwhile", async () => {
      const bench = await open();
      const all = bench.watch(bench.client.broadcastRead(8));
      await bench.untilSent(1);
      await answer(bench, "refusal", "bc");
      for (const src of ["00", "a0", "00"]) await answer(bench, "value", src, "00");
      const read = bench.watch(bench.client.read(0xc0, 1));
      await bench.untilSent(2);
      await answer(bench, "value");
      expect([read.is, all.is]).toEqual(["07", "pending"]);
      await bench.clock.advance(bench.times()[0] + 3000 - bench.now());
      expect(all.is).toEqual([0x00, 0xa0].map((address) => ({ address, data: Uint8Array.of(0) })));
      expect(bench.sent.map(({ dst }) => dst)).toEqual(["ff", "c0", "ff", "ff"]);
    });

    test("stop when onResponse says so, and free the line at once", async () => {
      const bench = await open();
      const all = bench.watch(bench.client.broadcastRead(8, { onResponse: ({ address }) => address === 0xa0 }));
      await bench.untilSent(1);
      for (const src of ["87", "a0", "c0"]) await answer(bench, "value", src);
      expect(all.is.map(({ address }) => address)).toEqual([0x87, 0xa0]);
      expect(bench.clock.timerCount).toBe(0);
    });

    test("end on abort, on an error in onResponse, or empty after silence", async () => {
      const bench = await open();
      const { client, clock } = bench;
      await expect(client.broadcastRead(8, { signal: AbortSignal.abort() })).rejects.toMatchObject({ code: "ABORTED" });
      const broken = bench.watch(client.broadcastRead(8, { onResponse: () => JSON.parse("") }));
      await bench.untilSent(1);
      await answer(bench, "value");
      expect(broken.error).toBeInstanceOf(SyntaxError);
      expect(await clock.run(client.broadcastRead(8, { windowMs: 500 }))).toEqual([]);
    });

    test.each([0xff, 0xf0])("a read at %i takes any source (E6)", async (address) => {
      const bench = await open();
      const read = bench.watch(bench.client.read(address, 1));
      await bench.untilSent(1);
      await answer(bench, "value", "00");
      expect(read.is).toBe("07");
    });
  });

  test("counts by address, with a refusal as an answer", async () => {
    const bench = await open();
    const { client, watch } = bench;
    const heard = [];
    client.on("heard", (address) => heard.push(address));
    const calls = [client.read(0xc0, 1), client.read(0x60, 2, { retries: 2 })].map(watch);
    await bench.untilSent(1);
    await bench.clock.advance(20);
    await answer(bench, "refusal");
    await bench.feed("e2e40dc0f001000801030553e3");
    await bench.clock.advance(2000);
    expect(calls.map(({ error }) => error.message)).toEqual([
      "0xC0 refused the read of ERD 0x0001: not supported.",
      "0x60 did not complete the read of ERD 0x0002, sent 3 times. Check its power, the wiring and the address.",
    ]);
    expect(heard).toEqual([0xc0]);
    expect(client.stats).toMatchObject({ requests: 2, failures: 1, resends: 2, discarded: 1, successRate: 0.5 });
    expect(client.statsFor(0xc0)).toMatchObject({ requests: 1, failures: 0, resends: 0 });
    expect(client.statsFor(0xc0).responseMs.max).toBeCloseTo(20, -0.5);
    expect(client.statsFor(0x60)).toMatchObject({ requests: 1, failures: 1, resends: 2 });
    expect(client.statsFor(0x01).requests).toBe(0);
  });

  test("emits a value before its read resolves, and logs it without its data (E15)", async () => {
    const bench = await open();
    const read = bench.client.read(0xa0, 0x6002, { purpose: "DISCOVERY" }).then(() => [...bench.values]);
    await bench.untilSent(1);
    await answer(bench, "value", "a0", "5a");
    expect(await read).toEqual(["a0 6002 5a"]);
    bench.watch(bench.client.write(0xa0, 0x6002, Uint8Array.of(0x5a)));
    await bench.untilSent(2);
    await answer(bench, "done", "a0");
    bench.watch(bench.client.broadcastRead(8));
    await bench.untilSent(3);
    await answer(bench, "refusal", "a0");
    expect(bench.log.slice(0, 5)).toEqual(
      [
        "TX: Src=0xE4 Dst=0xA0 ERD=0x6002 (READ_REQUEST - DISCOVERY)",
        "RX: Src=0xA0 Dst=0xE4 ERD=0x6002 Size=1 (READ_RESPONSE)",
        "TX: Src=0xE4 Dst=0xA0 ERD=0x6002 Size=1 (WRITE_REQUEST)",
        "RX: Src=0xA0 Dst=0xE4 ERD=0x6002 (WRITE_RESPONSE)",
        "TX: Src=0xE4 Dst=0xFF ERD=0x0008 (READ_REQUEST - BROADCAST)",
      ].map((line) => `${protocol.name} ${line}`),
    );
    expect(bench.log[5]).toContain("(READ_RESPONSE - NOT_SUPPORTED)");
  });

  test("refuses bad arguments before sending anything", async () => {
    const { client, clock, written } = await open();
    for (const [call, message] of [
      [() => client.read(256, 1), /address must be a whole number from 0 to 255, not 256/],
      [() => client.read(0xe4, 1), /own address/],
      [() => client.read(0xc0, 0x10000), /ERD must be/],
      [() => client.read(0xc0, 1, { retries: -1 }), /retries must be/],
      [() => client.write(0xc0, 1, new Uint8Array(244)), /at most 243 bytes, not 244/],
      [() => client.write(0xc0, 1, "01"), /must be a Uint8Array/],
      [() => client.write(0xc0, 1), /must be a Uint8Array/],
      [() => client.broadcastRead(1.5), /ERD must be/],
      [() => client.broadcastRead(8, { windowMs: NaN }), /windowMs must be/],
    ]) {
      const error = await call().catch((thrown) => thrown);
      expect(error).toBeInstanceOf(InputError);
      expect(error.message).toMatch(message);
    }
    await clock.advance(1000);
    expect(written).toEqual([]);
  });

  test.each([
    [{ address: 0xbf }, /option address .*not 0xBE, 0xBF or 0xF0/],
    [{ timeoutMs: -1 }, /must be a number of milliseconds/],
    [{ retries: 1.5 }, /must be a whole number/],
    [{ stream: undefined }, /must be a ByteStream/],
    [{ timeout: 5 }, /"timeout"/],
  ])("refuses the options %o", async (options, message) => {
    await expect(open(options)).rejects.toThrow(message);
  });

  test("works again after any noise and any payloads", async () => {
    const packet = fc
      .tuple(fc.constantFrom(0xe4, 0xff), fc.constantFrom(...protocol.commands), anyBytes(6))
      .map(([dst, command, rest]) => encodeFrame({ dst, src: 0xc0, payload: Uint8Array.of(command, ...rest) }));
    const property = fc.asyncProperty(fc.array(fc.oneof(packet, anyBytes(40))), async (chunks) => {
      const bench = await open();
      await bench.feed(...chunks, "00e3");
      await bench.clock.advance(5000);
      bench.sent.length = 0;
      const read = bench.watch(bench.client.read(0xc0, 1));
      await bench.untilSent(1);
      await answer(bench, "value");
      expect([read.is, bench.clock.timerCount]).toEqual(["07", 0]);
      expect(bench.log.join()).not.toContain("threw");
    });
    await fc.assert(property, seeded(200));
  });
}
