import { FakeClock, seededRandom } from "@hvac/core/testing";
import { MemoryNetwork } from "@hvac/transports/memory";
import { onTestFinished } from "vitest";
import * as protocol from "../src/protocol/index.js";
import { GreeSimulator } from "../src/simulator/index.js";

/** A simulator, and a bare socket that sends it single requests. Each gives the first reply, if one comes at once. */
export async function bench(options = {}) {
  const clock = new FakeClock();
  const network = new MemoryNetwork();
  const sim = await GreeSimulator.start({ network, clock, address: "127.0.0.2", random: seededRandom(1), ...options });
  onTestFinished(() => sim.close());
  const received = [];
  const socket = await network.open({ onMessage: (data) => received.push(Buffer.from(data)) });
  const session = { mac: sim.mac, key: new protocol.PackKey(sim.key), cipher: options.cipher ?? "ecb" };

  async function send(data) {
    received.length = 0;
    socket.send(data, { address: sim.address, port: sim.port });
    await clock.advance(0);
    return received[0] && protocol.decodeReply(received[0], session.key);
  }
  const status = (cols, subMac) => send(protocol.encodeStatus(session, cols, subMac));
  return {
    ...{ sim, clock, network, received, session, send, status },
    scan: () => send(protocol.encodeScan()),
    bind: (cipher = session.cipher) => send(protocol.encodeBind(sim.mac, cipher)),
    read: async (column, subMac) => (await status([column], subMac))?.values?.[column],
    set: (values, subMac) =>
      send(protocol.encodeCommand(session, { opt: Object.keys(values), p: Object.values(values) }, subMac)),
    list: (form, page) => send(protocol.encodeListRequest(session, form, page)),
    /** Any inner message, past the encoder's limits. */
    inner: (message, key = session.key, i = 0) =>
      send(Buffer.from(JSON.stringify({ t: "pack", i, ...key.encrypt("ecb", JSON.stringify(message, null, 1)) }))),
  };
}
