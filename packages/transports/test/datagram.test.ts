import { describe, expect, onTestFinished, test } from "vitest";
import { MemoryNetwork } from "../src/memory/index.js";
import { udpNetwork } from "../src/udp.js";

// One suite for both keeps the stand-in honest.
describe.each([
  { name: "UDP", create: () => udpNetwork },
  { name: "memory", create: () => new MemoryNetwork() },
])("$name", ({ create }) => {
  async function open(network, options = {}) {
    const messages = [];
    const errors = [];
    const socket = await network.open({
      localAddress: "127.0.0.1",
      onMessage: (data, from) => messages.push({ data: [...data], address: from.address, port: from.port }),
      onError: (error) => errors.push(error.code),
      ...options,
    });
    onTestFinished(() => socket.close());
    return { socket, messages, errors };
  }

  test("delivers a datagram with its sender", async () => {
    const network = create();
    const [a, b] = [await open(network), await open(network)];
    a.socket.send(Uint8Array.of(1, 2), b.socket.local);
    await expect.poll(() => b.messages).toEqual([{ data: [1, 2], ...a.socket.local }]);
  });

  test("a socket with a peer hears that peer only", async () => {
    const network = create();
    const [peer, stranger] = [await open(network), await open(network)];
    const client = await open(network, { peer: peer.socket.local });
    stranger.socket.send(Uint8Array.of(1), client.socket.local);
    peer.socket.send(Uint8Array.of(2), client.socket.local);
    await expect.poll(() => client.messages.map(({ data }) => data)).toEqual([[2]]);
  });

  test("a closed port is reported, and the socket works once it opens", async () => {
    const network = create();
    const { socket: gone } = await open(network);
    const client = await open(network, { peer: gone.local });
    await gone.close();
    client.socket.send(Uint8Array.of(1), gone.local);
    await expect.poll(() => client.errors).toEqual(["PORT_REFUSED"]);
    const back = await open(network, { localPort: gone.local.port });
    client.socket.send(Uint8Array.of(2), gone.local);
    await expect.poll(() => back.messages.map(({ data }) => data)).toEqual([[2]]);
  });

  test("a port in use is named", async () => {
    const network = create();
    const { socket } = await open(network);
    await expect(open(network, { localPort: socket.local.port })).rejects.toMatchObject({ code: "ADDRESS_IN_USE" });
  });

  test("sending after close, and closing twice, do nothing", async () => {
    const network = create();
    const [a, b, c] = [await open(network), await open(network), await open(network)];
    await a.socket.close();
    await a.socket.close();
    a.socket.send(Uint8Array.of(1), b.socket.local);
    c.socket.send(Uint8Array.of(2), b.socket.local);
    await expect.poll(() => b.messages.map(({ data }) => data)).toEqual([[2]]);
    expect(a.errors).toEqual([]);
  });

  test("resolves localhost and an address", async () => {
    expect([await create().resolve("localhost"), await create().resolve("127.0.0.9")]).toEqual([
      "127.0.0.1",
      "127.0.0.9",
    ]);
  });
});

test("an unchecked send arrives, with or without a peer, and does nothing after close", async () => {
  const received = [];
  const errors = [];
  const options = { localAddress: "127.0.0.1", onMessage: (data) => received.push(...data) };
  const receiver = await udpNetwork.open(options);
  onTestFinished(() => receiver.close());
  for (const peer of [undefined, receiver.local]) {
    const sender = await udpNetwork.open({ ...options, peer, onError: (error) => errors.push(error) });
    sender.sendUnchecked(Uint8Array.of(7), receiver.local);
    await expect.poll(() => received.splice(0)).toEqual([7]);
    await sender.close();
    sender.sendUnchecked(Uint8Array.of(8), receiver.local);
  }
  expect(errors).toEqual([]);
});
