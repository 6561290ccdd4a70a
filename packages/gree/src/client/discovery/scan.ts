import { deadline, deferred, sleep, toError } from "@hvac/core";
import type { Endpoint } from "@hvac/transports";
import { decodeReply, encodeScan, type DevReply } from "../../protocol/index.js";
import { labelOf } from "../module/address.js";
import type { Environment } from "../options.js";
import { BROADCAST, type Target } from "./targets.js";

export const SCAN_WINDOW_MS = 3000;
const ROUNDS = 3;
// A large range goes out in bursts, so that neither the socket's buffer nor the Wi-Fi is swamped.
const BURST_SIZE = 128;
const BURST_GAP_MS = 10;

/**
 * Turns targets into addresses. A name that does not resolve is logged and skipped, unless that leaves nothing to ask.
 */
export async function resolveTargets(
  targets: readonly Target[],
  { network, logger }: Environment,
): Promise<Endpoint[]> {
  const failures: Error[] = [];
  const addressesOf = async (host: string): Promise<string[]> => {
    if (host === BROADCAST) return [...network.broadcastAddresses(), "255.255.255.255"];
    try {
      return [await network.resolve(host)];
    } catch (thrown) {
      failures.push(toError(thrown));
      return [];
    }
  };
  const lists = targets.map(async ({ host, port }) => (await addressesOf(host)).map((address) => ({ address, port })));
  const endpoints = (await Promise.all(lists)).flat();
  if (endpoints.length === 0 && failures[0]) throw failures[0];
  for (const { message } of failures) logger.warn(message);
  return endpoints;
}

/**
 * Sends scans, and calls `onDevice` once for each module that answers. Ends after `windowMs`, when `signal` fires, or
 * when every endpoint has answered from its own address (which a broadcast address never does).
 */
export async function scan(
  endpoints: readonly Endpoint[],
  { network, clock, logger }: Environment,
  windowMs: number,
  signal: AbortSignal,
  onDevice: (device: DevReply, from: Endpoint) => void,
): Promise<void> {
  const unanswered = new Map(endpoints.map((endpoint) => [labelOf(endpoint), endpoint]));
  const seenMacs = new Set<string>();
  const window = deadline(clock, windowMs, signal);
  const ended = deferred();
  window.signal.addEventListener("abort", () => ended.resolve());
  const pause = (delayMs: number): Promise<void> => sleep(clock, delayMs, window.signal).catch(() => undefined);
  const isOver = (): boolean => window.signal.aborted;

  const onMessage = (data: Uint8Array, { address, port }: Endpoint): void => {
    const reply = decodeReply(data);
    if (reply.kind !== "dev" || isOver()) return;
    const isNew = !seenMacs.has(reply.mac);
    seenMacs.add(reply.mac);
    unanswered.delete(labelOf({ address, port }));
    if (isNew) onDevice(reply, { address, port });
    if (unanswered.size === 0) window.end();
  };

  try {
    const socket = await network.open({
      ...(endpoints.every(({ address }) => address.startsWith("127.")) && { localAddress: "127.0.0.1" }),
      broadcast: true,
      onMessage,
      onError: (error) => logger.debug(`A scan was not sent: ${error.message}`),
    });
    const datagram = encodeScan();
    for (let round = 1; round <= ROUNDS && !isOver(); round++) {
      let sent = 0;
      for (const endpoint of unanswered.values()) {
        if (isOver()) break;
        socket.send(datagram, endpoint);
        if (++sent % BURST_SIZE === 0) await pause(BURST_GAP_MS);
      }
      await (round < ROUNDS ? pause(windowMs / ROUNDS) : ended.promise);
    }
    await socket.close();
  } finally {
    window.end();
  }
}
