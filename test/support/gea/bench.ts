// Puts either ERD client on a cable whose far end the test plays, with no delays but those that the test makes.
import { fromHex, toHex } from "../../../packages/core/src/index.js";
import { FakeClock } from "../../../packages/core/src/testing.js";
import { describe, expect, test } from "vitest";
import { encodeFrame, FrameDecoder } from "../../../packages/gea2-framing/src/index.js";
import vectors from "../../fixtures/gea2-framing-vectors.json" with { type: "json" };
import { cuts, hex, number, toPacket } from "./wire.js";

export const frame = (src, payload, dst = "e4") => encodeFrame(toPacket({ dst, src, payload }));

export const benchFor =
  (Client, MemoryCable, defaults = {}) =>
  async (options = {}) => {
    const clock = new FakeClock();
    const cable = new MemoryCable({ clock });
    await Promise.all([cable.near.open(), cable.far.open()]);
    const log = [];
    const note = (line) => log.push(line);
    const logger = { debug: note, info: note, warn: note, error: note };
    const client = new Client({ stream: cable.near, clock, logger, ...defaults, ...options });
    const now = () => Math.round(clock.nowMs());
    const decoder = new FrameDecoder();
    const bench = {
      clock,
      cable,
      client,
      log,
      now,
      sent: [],
      written: [],
      values: [],
      /** Echoes what the client writes after this long, if set. */
      echoMs: undefined,
      payloads: () => bench.sent.map(({ payload }) => payload),
      times: () => bench.sent.map(({ at }) => at),
      async feed(...chunks) {
        for (const chunk of chunks) cable.far.write(typeof chunk === "string" ? fromHex(chunk) : chunk);
        await clock.advance(0);
      },
      receive: (src, payload, dst?) => bench.feed(frame(src, payload, dst)),
      /** An object whose `is` becomes the hex that was read, "done", or the error's code. */
      watch(promise) {
        const outcome = { is: "pending", error: undefined };
        promise.then(
          (result) => (outcome.is = result instanceof Uint8Array ? toHex(result) : (result ?? "done")),
          (error) => Object.assign(outcome, { is: error.code, error }),
        );
        return outcome;
      },
      async untilSent(count) {
        for (let ms = 0; ms < 5000 && bench.sent.length < count; ms++) await clock.advance(1);
        expect(bench.sent).toHaveLength(count);
      },
    };
    client.on("value", (address, erd, data) => bench.values.push(`${hex(address)} ${hex(erd, 4)} ${toHex(data)}`));
    cable.far.on("data", (bytes) => {
      bench.written.push(toHex(bytes));
      if (bench.echoMs !== undefined) clock.after(bench.echoMs, () => cable.far.write(bytes));
      for (const { packet } of decoder.push(bytes))
        if (packet) bench.sent.push({ at: now(), dst: hex(packet.dst), payload: toHex(packet.payload) });
    });
    return bench;
  };

const REASONS = { NO_REPLY: "retries exhausted", NOT_SUPPORTED: "not supported", INCORRECT_SIZE: "incorrect size" };

/** Plays a transcript's inputs, and gives what each caused in the transcript's own form. */
async function play(bench, steps, cut) {
  const { client, clock, now } = bench;
  const events = [];
  const raise = (address, type, more = {}) => events.push({ at: now(), address: hex(address), type, ...more });
  let lastHeard;
  client.on("heard", (address) => (lastHeard = address));
  client.on("hostStarted", (address) => raise(address, "hostStartup"));
  client.on("publication", (address, values) => {
    for (const { erd, data } of values) raise(address, "publication", { erd: hex(erd, 4), data: toHex(data) });
  });
  const results = [];
  for (const { input } of steps) {
    const { op, erd } = input;
    const address = number(input.address);
    const failed = ({ code }) => raise(address, `${op}Failed`, erd && { erd, reason: REASONS[code] });
    if (op === "wait") await clock.advance(input.ms);
    else if (op === "receive") await bench.feed(...cut(frame(input.src, input.payload)));
    else if (op === "read")
      client
        .read(address, number(erd))
        .then((data) => raise(lastHeard, "readCompleted", { erd, data: toHex(data) }), failed);
    else if (op === "write")
      client
        .write(address, number(erd), fromHex(input.data))
        .then(() => raise(address, "writeCompleted", { erd }), failed);
    else client[op](address).then(() => raise(address, "subscribed"), failed);
    await clock.advance(0);
    results.push({ input, sent: bench.sent.splice(0), events: events.splice(0) });
  }
  client.close();
  return results;
}

/** `policies` has, for each transcript from which we differ, the policy and a function that edits GE's steps to ours. */
export function testTranscripts(open, transcripts, policies = {}) {
  describe("transcripts of GE's client", () => {
    for (const { name, steps, deviation } of transcripts) {
      const [policy, edit] = policies[name] ?? [];
      test(policy ? `${name} (unlike GE's client, ${policy})` : name, async () => {
        if (deviation) expect(policy).toBeDefined();
        const expected = structuredClone(steps);
        edit?.(expected);
        for (const cut of cuts(24)) expect(await play(await open(), steps, cut)).toEqual(expected);
      });
    }
  });
}

export function testAddressing(open, sendsKey) {
  test.each(vectors.addressing)("addressing: $name", async (vector) => {
    // The frames hold a GEA2 response, so a GEA3 client is given its own in the same envelope.
    const original = fromHex(vector.wire);
    const own = frame("c0", "a1000000080103", hex(original[1]));
    if (vector.name.includes("bad CRC")) own[own.length - 2] ^= 1;
    const chunks = sendsKey === "gea3Sends" ? [original, own] : [original];
    for (const cut of cuts(original.length + 1)) {
      const bench = await open({ address: number(vector.address) });
      await bench.feed(...chunks.flatMap(cut));
      expect(bench.values).toEqual(vector.delivered ? ["c0 0008 03"] : []);
      expect(bench.written.join("")).toBe(vector[sendsKey]);
    }
  });
}
