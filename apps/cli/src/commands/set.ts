import { withDevice } from "../access/with-device.js";
import type { CommonFlags } from "../context.js";
import { parsePairs } from "../input.js";
import { formatValue } from "../output/device.js";
import { withSpinner } from "../output/spinner.js";
import { print, printable, printJson, table, warn } from "../output/text.js";

export interface SetFlags extends CommonFlags {
  /** False with `--no-wait`. */
  wait: boolean;
}

export function set(name: string, pairs: string[], flags: SetFlags): Promise<void> {
  const changes = parsePairs(pairs);
  return withDevice(name, { ...flags, changes, oneShot: "set" }, async (handle) => {
    const { device, state, warnings } = await withSpinner("Waiting for the device to take the change", () =>
      handle.set(changes, { settle: flags.wait }),
    );
    warnings.forEach(warn);
    if (flags.json) {
      printJson({ state, warnings });
      return;
    }
    const rows = Object.entries(state).map(([changed, value]) => {
      const property = device.properties.find((candidate) => candidate.name === changed);
      return [changed, formatValue(property ?? { writable: true }, value)];
    });
    print(`${printable(device.name)} now reports:\n${table(rows, "  ")}`);
  });
}
