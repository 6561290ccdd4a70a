import { createHash } from "node:crypto";
import { requireName } from "@hvac/core";
import { BAUD_RATES } from "@hvac/ge-appliance";
import { GE_MODELS, GE_QUIRKS, GeSimulator } from "@hvac/ge-appliance/simulator";
import type { ByteStream } from "@hvac/transports";
import { serialStream } from "@hvac/transports/serial";
import { listenTcp } from "@hvac/transports/tcp";
import { commandLogger } from "../../context.js";
import { chosenQuirks, listQuirks, serveUntilStopped, type SimulateFlags } from "../simulate.js";

export interface SimulateGeFlags extends SimulateFlags {
  model: string;
  serial?: string;
  latency: number;
}

/** A serial number made from the port, so that a hub tells two simulators apart, and knows one after a restart. */
export const serialFor = (port: string): string =>
  `SM${createHash("sha256").update(port).digest("hex").slice(0, 8).toUpperCase()}`;

async function openLine(
  protocol: "gea2" | "gea3",
  { serial, port }: SimulateGeFlags,
): Promise<{ stream: ByteStream; urls: string[] }> {
  if (serial === undefined) {
    const server = await listenTcp({ host: "127.0.0.1", port });
    return { stream: server.stream, urls: [`${protocol}+tcp://127.0.0.1:${server.port}`] };
  }
  const stream = serialStream({ path: serial, baudRate: BAUD_RATES[protocol] });
  await stream.open();
  // Clients use the other end of the cable, whose name only the user knows.
  return { stream, urls: [] };
}

export async function simulateGe(protocol: "gea2" | "gea3", flags: SimulateGeFlags): Promise<void> {
  if (flags.listQuirks) {
    listQuirks(GE_QUIRKS, flags);
    return;
  }
  const model = requireName("model", flags.model, GE_MODELS);
  const quirks = chosenQuirks(GE_QUIRKS, flags);
  const { stream, urls } = await openLine(protocol, flags);
  try {
    const simulator = await GeSimulator.start({
      protocol,
      model,
      stream,
      serial: serialFor(urls[0] ?? stream.name),
      quirks,
      latencyMs: flags.latency,
      logger: commandLogger(flags),
    });
    await serveUntilStopped(`A simulated ${model} is listening on ${stream.name}`, urls, flags);
    await simulator.close();
  } finally {
    await stream.close();
  }
}
