import { hasCode, InputError, quote } from "@hvac/core";
import { checkSpec, type DiscoveredDevice } from "@hvac/hub";
import { openHouse, type House } from "../../access/house.js";
import { asUrl } from "../../access/names.js";
import { scan } from "../../access/scan.js";
import { commandLogger, type CommonFlags } from "../../context.js";
import { withSpinner } from "../../output/spinner.js";
import { warn } from "../../output/text.js";
import { Newcomers } from "./newcomers.js";

export interface AddFlags extends CommonFlags {
  id?: string;
  name?: string;
}

const SCAN_MS = 1500;

/** What answers at a GREE URL: the unit, or every unit of a gateway. */
async function unitsAt(house: House, url: string, flags: CommonFlags): Promise<DiscoveredDevice[]> {
  const usual = await checkSpec({ url });
  const [address = "", unit] = usual.slice("gree://".length).split("/");
  const found = await scan(house.hub, { targets: [address], timeoutMs: SCAN_MS }, flags).catch((thrown: unknown) => {
    // Without the search, a gateway would be added in place of its units.
    if (hasCode(thrown, "BUSY")) throw thrown;
    // A unit can be added while it is out of reach.
    commandLogger(flags).debug(String(thrown));
    return [];
  });
  return found.filter((each) => each.kind === "gree" && (unit === undefined || each.url.endsWith(`/${unit}`)));
}

export async function add(typed: string, flags: AddFlags): Promise<void> {
  const [url, id, name] = [asUrl(typed).trim(), flags.id, flags.name?.trim()];
  const house = await openHouse();
  const newcomers = new Newcomers(house, flags);
  const isGree = /^gree:\/\//i.test(url);
  const units = isGree ? await withSpinner("Asking the unit", () => unitsAt(house, url, flags)) : [];
  // The host stays as it was typed, since a host name outlasts the address behind it.
  const urlOf = (unit: DiscoveredDevice): string =>
    url.replace(
      /^gree:\/\/([^/?]+)[^?]*/i,
      (_, host: string) => `gree://${host}${/\w(\/\w+)$/.exec(unit.url)?.[1] ?? ""}`,
    );

  if (units.length > 1) {
    if (id !== undefined || name !== undefined) {
      const advice = `Leave out --id and --name, or add them one by one: ${units.map((unit) => unit.url).join(", ")}`;
      throw new InputError(`${units.length} units are at this address. ${advice}`);
    }
    for (const unit of units) await newcomers.addIfNew({ spec: { url: urlOf(unit) }, info: unit.info });
  } else {
    const [unit] = units;
    const candidate = { spec: { url: unit ? urlOf(unit) : url, name }, info: unit?.info, id };
    const twin = newcomers.twinOf(candidate);
    if (twin) throw new InputError(`This device is already added, as ${quote(twin.id)}.`, { code: "DUPLICATE_DEVICE" });
    await newcomers.add(candidate);
  }
  if (isGree && units.length === 0)
    warn("Nothing answers at that address now. `hvac doctor` with the new id says why.");
  else await newcomers.check();
  newcomers.sayWhatIsNext();
}
