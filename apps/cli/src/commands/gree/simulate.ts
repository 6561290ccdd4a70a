import { requireName } from "@hvac/core";
import { GREE_QUIRKS, GreeSimulator } from "@hvac/gree/simulator";
import { commandLogger, untilStopped, type CommonFlags } from "../../context.js";
import { note, print, printJson, table } from "../../output/text.js";

export interface SimulateGreeFlags extends CommonFlags {
  port: number;
  cipher: string;
  mac?: string;
  name?: string;
  subUnits?: number;
  delay: number;
  loss: number;
  duplication: number;
  quirk?: string[];
  listQuirks?: boolean;
}

export async function simulateGree(flags: SimulateGreeFlags): Promise<void> {
  if (flags.listQuirks) {
    if (flags.json) GREE_QUIRKS.forEach(printJson);
    else print(table(GREE_QUIRKS.map(({ id, name, description }) => [id, name, description])));
    return;
  }
  const { port, mac, name, subUnits, delay: delayMs, loss, duplication, quirk = [] } = flags;
  const simulator = await GreeSimulator.start({
    port,
    mac,
    name,
    subUnits,
    cipher: requireName("cipher", flags.cipher, ["ecb", "gcm"] as const),
    faults: { delayMs, loss, duplication },
    quirks: Object.fromEntries(quirk.map((typed) => [typed, true])),
    logger: commandLogger(flags),
  });
  const stopped = untilStopped();
  const urls = subUnits ? simulator.subMacs.map((subMac) => `${simulator.url}/${subMac}`) : [simulator.url];
  for (const url of urls) print(flags.json ? JSON.stringify({ url }) : url);
  note("A simulated GREE unit is listening. Ctrl-C ends it.");
  await stopped;
  await simulator.close();
}
