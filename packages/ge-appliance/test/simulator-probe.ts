import { fromHex, toHex } from "@hvac/core";
import { FakeClock, seededRandom } from "@hvac/core/testing";
import { ACK, encodeFrame, FrameDecoder } from "@hvac/gea2-framing";
import { onTestFinished } from "vitest";
import { GeSimulator } from "../src/simulator/index.js";

export const BYTE_MS = 10 / 19.2;
const US = 0xe4;

/** A simulator and a bare node at 0xE4, so that the simulator is tested without the clients that it is to test. */
export async function probe(options = {}) {
  const { acks = options.protocol !== "gea3", ...rest } = options;
  const clock = new FakeClock();
  const simulator = await GeSimulator.start({ protocol: "gea2", clock, random: seededRandom(1), ...rest });
  onTestFinished(() => simulator.close());
  const stream = simulator.cable.near;
  await stream.open();
  const decoder = new FrameDecoder();
  const [chunks, events, received] = [[], [], []];
  const send = (hex, dst = simulator.address) => stream.write(encodeFrame({ dst, src: US, payload: fromHex(hex) }));
  const behaviour = { acksPublications: true };
  stream.on("data", (bytes) => {
    const atMs = clock.nowMs();
    chunks.push({ atMs, bytes });
    for (const event of decoder.push(bytes)) {
      events.push({ ...event, atMs });
      if (event.type !== "packet" || event.packet.src === US || ![US, 0xff].includes(event.packet.dst)) continue;
      const hex = toHex(event.packet.payload);
      received.push({ atMs, src: event.packet.src, hex });
      if (acks && event.packet.dst === US) stream.write(Uint8Array.of(ACK));
      if (hex.startsWith("a6") && behaviour.acksPublications) send(`a7${hex.slice(2, 6)}`, event.packet.src);
    }
  });
  /** The payloads that come for us within `ms`. */
  async function listen(ms = 500) {
    const before = received.length;
    await clock.advance(ms);
    return received.slice(before).map(({ hex }) => hex);
  }
  function ask(hex, dst, ms) {
    send(hex, dst);
    return listen(ms);
  }
  const value = (erd) => simulator.erds.has(erd) && toHex(simulator.erds.get(erd));
  return { clock, simulator, stream, chunks, events, received, behaviour, send, listen, ask, value };
}
