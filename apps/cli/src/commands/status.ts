import { required, withDevice } from "../access/with-device.js";
import { stopSignal, type CommonFlags } from "../context.js";
import { formatAutomation } from "../output/automation.js";
import { changePrinter } from "../output/changes.js";
import { formatDevice } from "../output/device.js";
import { withSpinner } from "../output/spinner.js";
import { print, printJson } from "../output/text.js";

export interface StatusFlags extends CommonFlags {
  watch?: boolean;
  definitions?: string;
}

export function status(name: string, flags: StatusFlags): Promise<void> {
  const { definitions } = flags;
  const oneShot = flags.watch ? undefined : "status";
  return withDevice(name, { ...flags, oneShot, options: { definitions } }, async (handle) => {
    const device = await withSpinner("Reading", () => handle.read());
    const signal = flags.watch ? stopSignal() : undefined;
    const ruled = handle.hub && (await (await import("../access/home.js")).automationIfAny(handle.hub, device.id));
    if (flags.json) printJson({ ...device, automation: ruled?.status });
    else print(formatDevice(device, ruled && formatAutomation(device, ruled.status, ruled.house)));
    if (definitions !== undefined) {
      const { printErds } = await import("../output/erds.js");
      printErds(await required(handle.erds, "ERDs", "a GE appliance").list({ afterDiscovery: false }), flags);
    }
    if (signal) await handle.watch(changePrinter(device, flags), signal);
    else if (!device.available) process.exitCode = 1;
  });
}
