import { requireName } from "@hvac/core";
import { GREE_QUIRKS, GreeSimulator } from "@hvac/gree/simulator";
import { commandLogger } from "../../context.js";
import { chosenQuirks, listQuirks, serveUntilStopped, type SimulateFlags } from "../simulate.js";

export interface SimulateGreeFlags extends SimulateFlags {
  cipher: string;
  mac?: string;
  name?: string;
  subUnits?: number;
  delay: number;
  loss: number;
  duplication: number;
}

export async function simulateGree(flags: SimulateGreeFlags): Promise<void> {
  if (flags.listQuirks) {
    listQuirks(GREE_QUIRKS, flags);
    return;
  }
  const { port, mac, name, subUnits, delay: delayMs, loss, duplication } = flags;
  const simulator = await GreeSimulator.start({
    port,
    mac,
    name,
    subUnits,
    cipher: requireName("cipher", flags.cipher, ["ecb", "gcm"]),
    faults: { delayMs, loss, duplication },
    quirks: chosenQuirks(GREE_QUIRKS, flags),
    logger: commandLogger(flags),
  });
  const urls = subUnits ? simulator.subMacs.map((subMac) => `${simulator.url}/${subMac}`) : [simulator.url];
  await serveUntilStopped("A simulated GREE unit is listening", urls, flags);
  await simulator.close();
}
