import { once } from "node:events";
import { connect, createServer } from "node:net";
import { FakeClock } from "@hvac/core/testing";
import { expect, onTestFinished } from "vitest";
import { EsphomeCentral } from "../src/index.js";
import { ProxySimulator } from "../src/simulator/index.js";

/** It holds each of base64's symbols. */
export const KEY = "QRTIErOb/fcE9Ukd/5qA3RGYMn0Y+p06U58SCtOXvPc=";
export const ADDRESS = "00:a0:50:00:00:01";
export const ECHO = { service: "0003cab5-0000-1000-8000-00805f9b0131", uuid: "0003caa2-0000-1000-8000-00805f9b0131" };
export const bytes = (hex) => Buffer.from(hex, "hex");
export const until = (get) => expect.poll(get, { interval: 5, timeout: 20_000 });

/** A device that answers each write at once, with the same bytes. */
export function echoDevice(address = ADDRESS) {
  const device = {
    peer: undefined,
    written: [],
    mtu: 247,
    characteristics: [ECHO],
    get advertisement() {
      return device.peer ? null : { id: address, address, name: "Echo", rssi: -70, serviceUuids: [ECHO.service] };
    },
    accept(peer) {
      device.peer = peer;
      return {
        onWrite(characteristic, value) {
          device.written.push([...value]);
          peer.notify(characteristic, value);
        },
        onEnd: () => (device.peer = undefined),
      };
    },
  };
  return device;
}

export async function serve(onSocket) {
  const sockets = [];
  const server = createServer({ noDelay: true }, (socket) => {
    sockets.push(socket.on("error", () => {}));
    onSocket(socket);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  return server.address().port;
}

/** Stands for the network before a proxy. While `isCut`, it passes nothing on. It notes how connections ended. */
export async function network(proxyPort) {
  const state = { isCut: false, heldBytes: 0, endings: [], change: (chunk) => chunk, port: 0 };
  state.port = await serve((near) => {
    const far = connect({ host: "127.0.0.1", port: proxyPort, noDelay: true }).on("error", () => {});
    near.on("data", (chunk) => (state.isCut ? (state.heldBytes += chunk.length) : far.write(chunk)));
    far.on("data", (chunk) => state.isCut || near.write(state.change(chunk)));
    near.on("error", ({ code }) => state.endings.push(code)).on("close", () => far.destroy());
  });
  return state;
}

/** A central on a fake clock, so that only a test can make its timeouts fire. */
export function centralAt(port, key) {
  const clock = new FakeClock();
  const central = new EsphomeCentral({ host: "127.0.0.1", port, key, clock });
  onTestFinished(async () => {
    await clock.run(central.close());
    expect(clock.timerCount).toBe(0);
  });
  const lost = [];
  const link = (address = ADDRESS, options = {}) =>
    central.connect(address, { timeoutMs: 10_000, onLost: (error) => lost.push(error), ...options });
  return { clock, central, lost, link };
}

export async function rig(options = {}) {
  const device = echoDevice();
  const proxy = await ProxySimulator.start({ peripherals: [device], ...options });
  onTestFinished(() => proxy.close());
  const sent = [];
  proxy.on("message", (id, body) => sent.push([id, Buffer.from(body).toString("hex")]));
  const bodies = (wanted) => sent.filter(([id]) => id === wanted).map(([, body]) => body);
  const net = await network(proxy.port);
  const near = centralAt(net.port, options.key);
  /** Resolves once the central has read all that the proxy has sent so far. */
  const flush = async () => {
    const before = bodies(37).length;
    proxy.inject(36, bytes(""));
    await until(() => bodies(37).length).toBeGreaterThan(before);
  };
  return { device, proxy, net, sent, bodies, flush, ...near };
}

export async function firstSeen(central, isWanted = () => true) {
  const scan = new AbortController();
  let first;
  await central.scan((seen) => {
    if (!isWanted(seen)) return;
    first = seen;
    scan.abort();
  }, scan.signal);
  return first;
}

/** Lets fake time pass in small steps, with real I/O between them, until `promise` settles. */
export async function waitOut(clock, promise) {
  let isSettled = false;
  const outcome = promise.catch((error) => error).finally(() => (isSettled = true));
  await until(async () => isSettled || (await clock.advance(1000), false)).toBe(true);
  return outcome;
}
