import { describe, expect, test, vi } from "vitest";
import { BYTE_MS, probe } from "./simulator-probe.js";

const [READ, ANSWER] = ["f0014024", "f00140240204b0"];

describe("the wire", () => {
  test("a read is echo, ACK, the board's idle time and the answer, at 19200 baud", async () => {
    const { ask, events, simulator, clock } = await probe({ latencyMs: 0 });
    expect(await ask(READ)).toEqual([ANSWER]);
    expect(events.map(({ type, atMs }) => [type, atMs])).toEqual([
      ["packet", expect.closeTo(11 * BYTE_MS)],
      ["ack", expect.closeTo(12 * BYTE_MS)],
      ["packet", expect.closeTo(26 * BYTE_MS + 10)],
      ["ack", expect.closeTo(27 * BYTE_MS + 10)],
    ]);
    expect(simulator.busyMs).toBeCloseTo(27 * BYTE_MS);
    expect(clock.timerCount).toBe(0);
  });

  test.each([
    [{ address: 0x87 }, 26 * BYTE_MS + 17],
    [{ responseDelayMs: 40 }, 25 * BYTE_MS + 40],
  ])("the answer waits for the later of idle time and response delay: %o", async (options, atMs) => {
    const { ask, received } = await probe({ latencyMs: 0, ...options });
    await ask(READ);
    expect(received[0].atMs).toBeCloseTo(atMs);
  });

  test("the adapter hands bytes over in batches", async () => {
    const { ask, chunks } = await probe({ latencyMs: 16 });
    await ask(READ);
    expect(chunks.slice(0, 2).map(({ atMs, bytes }) => [atMs, bytes.length])).toEqual([
      [16, 12],
      [32, 14],
    ]);
  });

  test("a long frame takes few timers, yet leaves no gap that looks idle", async () => {
    const { ask, clock, chunks } = await probe({ erds: { 0x4024: new Uint8Array(200) } });
    const after = vi.spyOn(clock, "after");
    await ask(READ);
    expect(after.mock.calls.length).toBeLessThan(30);
    const timesMs = chunks.map(({ atMs }) => atMs).filter((atMs) => atMs > 16);
    expect(Math.max(...timesMs.slice(1).map((atMs, index) => atMs - timesMs[index]))).toBeLessThan(10);
  });

  test("a board abandons a frame with a gap of over 6 ms", async () => {
    const { stream, listen } = await probe();
    const frame = Buffer.from("e2ff0be4f0010008ba7fe3", "hex");
    for (const [gapMs, answers] of [
      [5, ["f00100080100"]],
      [12, []],
    ]) {
      stream.write(frame.subarray(0, 5));
      await listen(gapMs);
      stream.write(frame.subarray(5));
      expect(await listen()).toEqual(answers);
    }
  });

  test("talking over a board garbles both, and the board tries again", async () => {
    const { send, listen, events, received } = await probe();
    send(READ);
    await listen(18);
    send("f0014020");
    expect(await listen()).toEqual([ANSWER]);
    expect(events.some(({ type }) => type === "discarded")).toBe(true);
    expect(received[0].atMs).toBeGreaterThan(18 + 43);
  });
});

describe("repeats (E2)", () => {
  test.each([{ acks: false }, { quirks: { missesAcks: true } }])(
    "three copies, backed off, with %o",
    async (options) => {
      const { ask, received } = await probe({ latencyMs: 0, ...options });
      expect(await ask("f0011234")).toEqual(["f000", "f000", "f000"]);
      for (const index of [1, 2]) {
        const gapMs = received[index].atMs - received[index - 1].atMs - 9 * BYTE_MS;
        expect(gapMs).toBeGreaterThanOrEqual(43);
        expect(gapMs).toBeLessThanOrEqual(8 + 74 + 2 * BYTE_MS);
      }
    },
  );

  test("latency alone makes an ACK late", async () => {
    expect(await (await probe({ latencyMs: 50 })).ask(READ)).toContain(ANSWER);
    expect((await (await probe({ latencyMs: 50 })).ask(READ)).length).toBeGreaterThan(1);
  });

  test("a repeat goes before the answer to the next request", async () => {
    const { ask } = await probe({ acks: false });
    expect(await ask("f0011234", undefined, 40)).toEqual(["f000"]);
    expect((await ask(READ)).slice(0, 3)).toEqual(["f000", "f000", ANSWER]);
  });
});

describe("answers", () => {
  const BATCH = "f003402012344041";
  test.each([
    [{}, "f0011234", ["f000"]],
    [{ silentOnUnsupported: true }, "f0011234", []],
    [{}, ANSWER, []],
    [{ answersResponses: true }, ANSWER, ["f000"]],
    [{ answersResponses: true }, "f1014024", ["f100"]],
    [{ strayRefusals: true }, READ, [ANSWER, "f000"]],
    [{ noErds: true }, "f0010008", []],
    [{}, BATCH, ["f0024020010040410132"]],
    [{ oneResponsePerErd: true }, BATCH, ["f00140200100", "f00140410132"]],
    [{ firstErdOnly: true }, BATCH, ["f00140200100"]],
    [{}, "f10140240204e2", ["f1014024"]],
    [{}, "f10140240104", ["f100"]],
    [{}, "f10140600204e2", ["f100"]],
    [{ refusesWrites: true }, "f10140240204e2", ["f100"]],
  ])("with %o, %s gets %j", async (quirks, request, answers) => {
    expect(await (await probe({ quirks })).ask(request)).toEqual(answers);
  });

  test.each([0xff, 0xf0])("every board hears a broadcast to %i, and none acknowledges it (E4, E5, E6)", async (dst) => {
    const { ask, simulator, received, events } = await probe({ quirks: { sideBoards: true } });
    simulator.addAppliance({ model: "refrigerator", address: 0 });
    await ask("f0010008", dst);
    expect(Object.fromEntries(received.map(({ src, hex }) => [src, hex]))).toEqual({
      0x00: "f00100080103",
      0x20: "f000",
      0xa0: "f00100080100",
    });
    expect(events[1].type).toBe("packet");
  });

  test("changes are published to the last reader", async () => {
    const { ask, listen, simulator } = await probe({ quirks: { publishesChanges: true } });
    await ask(READ);
    simulator.setErd(0x0009, "01");
    expect(await listen()).toEqual(["f50100090101"]);
  });

  test("requests and writes are reported", async () => {
    const { ask, simulator } = await probe();
    const seen = [];
    simulator.on("request", (request) => seen.push(request));
    simulator.on("write", (write) => seen.push(write));
    await ask("f10140200104");
    expect(seen).toEqual([
      { type: "write", address: 0xa0, src: 0xe4, dst: 0xa0, erd: 0x4020 },
      { address: 0xa0, erd: 0x4020, data: Uint8Array.of(4), accepted: true },
    ]);
  });
});

describe("faults", () => {
  test("offline, only the echo is left; without echo, nothing", async () => {
    const { ask, simulator, events } = await probe();
    simulator.online = false;
    expect(await ask(READ)).toEqual([]);
    simulator.quirks.noEcho = true;
    await ask(READ);
    expect(events.map(({ packet }) => packet.src)).toEqual([0xe4]);
    simulator.online = true;
    expect(await ask(READ)).toEqual([ANSWER]);
    expect(events.map(({ type }) => type)).toEqual(["packet", "ack", "packet"]);
  });

  test.each([
    [{ loss: 1 }, [], false],
    [{ collisions: 1 }, [], true],
    [{ noise: 1 }, [ANSWER], true],
  ])("%o", async (faults, answers, damaged) => {
    const { ask, events } = await probe({ faults });
    expect(await ask(READ)).toEqual(answers);
    expect(events.some(({ type }) => type === "discarded")).toBe(damaged);
  });

  test("other traffic starts and stops with its switch, on a bus that we leave alone", async () => {
    const { simulator, listen, events, clock } = await probe();
    simulator.faults.otherTraffic = 5;
    await listen(20_000);
    const packets = events.flatMap(({ packet }) => packet ?? []);
    expect(packets.filter(({ src }) => src === 0xbf).length / 20).toBeCloseTo(5, 0);
    expect(new Set(packets.map(({ dst }) => dst))).toEqual(new Set([0xff, 0xa0, 0xbf]));
    simulator.faults = {};
    await listen(1000);
    expect(clock.timerCount).toBe(0);
  });
});
