import type { CommonFlags } from "../context.js";
import { parsePairs } from "../input.js";
import { withDevice } from "../open-device.js";
import { formatValue } from "../output/device.js";
import { withSpinner } from "../output/spinner.js";
import { print, printable, printJson, table, warn } from "../output/text.js";

export function set(url: string, pairs: string[], flags: CommonFlags): Promise<void> {
  const changes = parsePairs(pairs);
  return withDevice({ url }, { ...flags, changes }, async (device) => {
    const result = await withSpinner("Waiting for the device to take the change", () => device.set(changes));
    result.warnings.forEach(warn);
    if (flags.json) {
      printJson(result);
      return;
    }
    const rows = device.properties
      .filter(({ name }) => name in result.state)
      .map((property) => [property.name, formatValue(property, result.state[property.name])]);
    print(`${printable(device.name)} now reports:\n${table(rows, "  ")}`);
  });
}
