import { hasCode, HvacError, InputError, NotAppliedError, quote, UnconfirmedError } from "@hvac/core";
import type { DiscoveredDevice } from "@hvac/hub";
import { scan } from "../../access/scan.js";
import { required, withDevice } from "../../access/with-device.js";
import type { CommonFlags } from "../../context.js";
import { withSpinner } from "../../output/spinner.js";
import { print, printJson } from "../../output/text.js";

/** Zone controllers are recognised by this start of their name. */
const ZONE_CONTROLLER_PREFIX = "GR-ZCntrlr";

function checkName(name: string): void {
  if (!/^[ -~]{1,20}$/.test(name) || name !== name.trim()) {
    const rule = "1 to 20 unaccented letters, digits, punctuation marks or spaces, with no space at either end";
    throw new InputError(`A unit cannot be named ${quote(name)}. Allowed: ${rule}.`);
  }
  if (name.startsWith(ZONE_CONTROLLER_PREFIX)) {
    throw new InputError(`A name that starts with ${ZONE_CONTROLLER_PREFIX} would mark the unit as a zone controller.`);
  }
}

function sharedModule(): InputError {
  return new InputError(
    "A zone controller, a gateway and the units behind them cannot be renamed. Give them a name in the hub instead.",
  );
}

export function rename(device: string, name: string, flags: CommonFlags): Promise<void> {
  checkName(name);
  return withDevice(device, flags, async (handle) => {
    const columns = required(handle.columns, "name of its own", "a GREE unit");
    const { url, info } = await handle.read();
    const [, address = "", subMac] = /^gree:\/\/([^/?]+)(\/\w+)?/.exec(url) ?? [];
    if (subMac) throw sharedModule();

    const scannedName = async (): Promise<string | undefined> => {
      const units = await scan(handle.hub, { targets: [address] }, flags);
      const isShared = (unit: DiscoveredDevice): boolean =>
        /\/\w{14}$/.test(unit.url.slice("gree://".length)) || /^(Zone controller|Gateway)$/.test(unit.info.model ?? "");
      if (units.some(isShared)) throw sharedModule();
      const unit = units.find((each) => each.info.hardwareId === info.hardwareId)?.info;
      return unit && (unit.name ?? unit.hardwareId ?? "");
    };

    const previous = await withSpinner("Renaming the unit", async () => {
      const before = await scannedName();
      if (before === undefined) {
        const message = `The unit does not answer a scan at ${address}, so a new name could not be checked. Nothing was sent.`;
        throw new HvacError("OFFLINE", message);
      }
      if (before === name) return before;
      // Some firmware answers with its MAC in place of the name, both to the command and to a read. Only a scan tells.
      await columns.write({ name }).catch((thrown: unknown) => {
        if (!hasCode(thrown, "NOT_APPLIED", "UNCONFIRMED", "NO_REPLY")) throw thrown;
      });
      const after = await scannedName();
      if (after === undefined) throw new UnconfirmedError("The name was sent, but the unit then answered no scan.");
      if (after !== name) throw new NotAppliedError(`The unit calls itself ${quote(after)}.`, { name: after });
      return before;
    });
    if (flags.json) printJson({ mac: info.hardwareId, name, previous });
    else print(`The unit is now named ${quote(name)}.`);
  });
}
