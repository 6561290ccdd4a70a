import type { Logger } from "@hvac/core";
import { ProxySimulator } from "@hvac/esphome/simulator";
import { parseReport } from "@hvac/server/report";
import { readUserFile } from "@hvac/service/files";
import { listenTcp } from "@hvac/transports/tcp";
import { VmiSimulator } from "@hvac/vmi/simulator";
import { commandLogger } from "../context.js";
import { warn } from "../output/text.js";
import { startGeReplay } from "../replay/ge.js";
import { startGreeReplay } from "../replay/gree.js";
import { replayOf, type Replay } from "../replay/index.js";
import { serialFor } from "./ge/simulate.js";
import { serveUntilStopped, type SimulateFlags } from "./simulate.js";

interface Served {
  readonly url: string;
  close(): Promise<void>;
}

async function serve(replay: Replay, port: number, logger: Logger): Promise<Served> {
  if (replay.vendor === "gree") return startGreeReplay(replay, { port, logger });
  if (replay.vendor === "vmi") {
    const unit = new VmiSimulator({ ...replay.options, logger });
    const proxy = await ProxySimulator.start({ peripherals: [unit], port, logger });
    return { url: `vmi://${unit.address}?proxy=${proxy.host}:${proxy.port}`, close: () => proxy.close() };
  }
  const server = await listenTcp({ host: "127.0.0.1", port });
  const line = `${replay.options.protocol}+tcp://127.0.0.1:${server.port}`;
  try {
    const simulator = await startGeReplay(replay, serialFor(line), { stream: server.stream, logger });
    return { url: `${line}?address=${simulator.address}`, close: () => simulator.close() };
  } catch (thrown) {
    await server.stream.close();
    throw thrown;
  }
}

export async function simulateFrom(file: string, flags: SimulateFlags): Promise<void> {
  const replay = replayOf(parseReport(await readUserFile(file)));
  const served = await serve(replay, flags.port, commandLogger(flags));
  for (const gap of replay.gaps) warn(gap);
  await serveUntilStopped("The device in the report is being simulated", [served.url], flags);
  await served.close();
}
