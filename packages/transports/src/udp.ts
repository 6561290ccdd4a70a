import { createSocket, type Socket } from "node:dgram";
import { lookup } from "node:dns/promises";
import { once } from "node:events";
import { isIPv4 } from "node:net";
import { networkInterfaces } from "node:os";
import { toError } from "@hvac/core";
import type { DatagramNetwork, DatagramSocket, DatagramSocketOptions, Endpoint } from "./datagram.js";
import { fromSystemError, socketError } from "./socket-errors.js";

const label = ({ address, port }: Endpoint): string => `${address}:${port}`;

function wrap(socket: Socket, { peer, onMessage, onError }: DatagramSocketOptions): DatagramSocket {
  const { address, port } = socket.address();
  const local = { address, port };
  let closing: Promise<void> | undefined;
  const report = (thrown: unknown, to: Endpoint): void => {
    if (thrown && !closing) onError?.(fromSystemError(thrown, label(to)));
  };
  socket.on("message", onMessage);
  socket.on("error", (error) => report(error, peer ?? local));
  const transmit = (data: Uint8Array, to: Endpoint, onSent?: (error: Error | null) => void): void => {
    try {
      if (peer) socket.send(data, onSent);
      else socket.send(data, to.port, to.address, onSent);
    } catch (thrown) {
      report(thrown, to);
    }
  };
  return {
    local,
    send: (data, to) => transmit(data, to, (error) => report(error, peer ?? to)),
    // Node reports a failed send only to a callback, and calling one costs a turn of its tick queue for each datagram.
    sendUnchecked: transmit,
    close: () => (closing ??= new Promise((resolve) => socket.close(resolve))),
  };
}

async function open(options: DatagramSocketOptions): Promise<DatagramSocket> {
  const socket = createSocket("udp4");
  let target = { address: options.localAddress ?? "0.0.0.0", port: options.localPort ?? 0 };
  try {
    socket.bind(target);
    await once(socket, "listening");
    if (options.broadcast) socket.setBroadcast(true);
    if (options.peer) {
      target = options.peer;
      socket.connect(target.port, target.address);
      await once(socket, "connect");
    }
    return wrap(socket, options);
  } catch (thrown) {
    socket.close();
    throw fromSystemError(thrown, label(target));
  }
}

async function resolve(host: string): Promise<string> {
  if (isIPv4(host)) return host;
  try {
    return (await lookup(host, { family: 4 })).address;
  } catch (thrown) {
    throw socketError("ENOTFOUND", host, toError(thrown));
  }
}

function broadcastAddresses(): string[] {
  const addresses = Object.values(networkInterfaces())
    .flatMap((entries) => entries ?? [])
    // A /32, as on a VPN, has no broadcast address.
    .filter((entry) => entry.family === "IPv4" && !entry.internal && entry.netmask !== "255.255.255.255")
    .map(({ address, netmask }) => {
      const mask = netmask.split(".").map(Number);
      return address
        .split(".")
        .map((octet, index) => Number(octet) | (~(mask[index] ?? 0) & 0xff))
        .join(".");
    });
  return [...new Set(addresses)];
}

/** This machine's real UDP. */
export const udpNetwork: DatagramNetwork = { open, resolve, broadcastAddresses };
