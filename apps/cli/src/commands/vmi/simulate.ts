import { requireName } from "@hvac/core";
import { ProxySimulator } from "@hvac/esphome/simulator";
import { VMI_QUIRKS, VmiSimulator } from "@hvac/vmi/simulator";
import { commandLogger } from "../../context.js";
import { chosenQuirks, listQuirks, serveUntilStopped, type SimulateFlags } from "../simulate.js";

export interface SimulateVmiFlags extends SimulateFlags {
  model: string;
  key?: string;
}

export async function simulateVmi(flags: SimulateVmiFlags): Promise<void> {
  if (flags.listQuirks) {
    listQuirks(VMI_QUIRKS, flags);
    return;
  }
  const { port, key } = flags;
  const logger = commandLogger(flags);
  const model = requireName("model", flags.model, ["purevent", "urban"]);
  const unit = new VmiSimulator({ model, quirks: chosenQuirks(VMI_QUIRKS, flags), logger });
  const proxy = await ProxySimulator.start({ peripherals: [unit], port, key, logger });
  const keyOption = key === undefined ? "" : `&proxyKey=${key}`;
  const url = `vmi://${unit.address}?proxy=${proxy.host}:${proxy.port}${keyOption}`;
  await serveUntilStopped("A simulated VMI is waiting behind a simulated ESPHome proxy", [url], flags);
  await proxy.close();
}
