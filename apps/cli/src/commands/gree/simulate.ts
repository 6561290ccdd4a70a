import { requireName } from "@hvac/core";
import { GREE_QUIRKS, GreeSimulator, SIMULATED_KINDS } from "@hvac/gree/simulator";
import { commandLogger } from "../../context.js";
import { note } from "../../output/text.js";
import { chosenQuirks, listQuirks, serveUntilStopped, type SimulateFlags } from "../simulate.js";

export interface SimulateGreeFlags extends SimulateFlags {
  cipher: string;
  product?: string;
  hotspot?: boolean;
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
  const { port, mac, name, subUnits, hotspot, delay: delayMs, loss, duplication } = flags;
  const simulator = await GreeSimulator.start({
    port,
    mac,
    name,
    subUnits,
    hotspot,
    kind: flags.product === undefined ? undefined : requireName("product", flags.product, SIMULATED_KINDS),
    cipher: requireName("cipher", flags.cipher, ["ecb", "gcm"]),
    faults: { delayMs, loss, duplication },
    quirks: chosenQuirks(GREE_QUIRKS, flags),
    logger: commandLogger(flags),
  });
  simulator.on("wlan", ({ ssid }) => {
    if (simulator.hotspot) note(`It was told to join ${JSON.stringify(ssid)}, and takes commands here within 10 s.`);
  });
  const { url, subMacs } = simulator;
  const urls = subMacs.length ? subMacs.map((subMac) => `${url}/${subMac}`) : [url];
  await serveUntilStopped("A simulated GREE unit is listening", urls, flags);
  await simulator.close();
}
