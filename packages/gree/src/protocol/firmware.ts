import { firmwareCodeOf } from "../properties/temperature.js";

/** The first version that was seen without local control, by firmware code. docs/protocols/gree.md has the source. */
const FIRST_CLOSED = new Map([
  ["362001068254", "2.12"],
  ["362001067541", "2.08"],
  ["362001068295", "2.04"],
  ["362001066300", "3.27"],
  ["362001067540", "2.04"],
]);

/**
 * A warning for the owner if an update of this firmware is known to end local control, or else `undefined`. `hid` is
 * the unit's firmware, such as `362001068254+U-4MWB65VRV2.11.bin`. Only the code before the + counts.
 */
export function firmwareWarning(hid: string | null | undefined): string | undefined {
  const version = FIRST_CLOSED.get(firmwareCodeOf(hid) ?? "");
  if (version === undefined) return undefined;
  return `A firmware update may end local control of this unit for good, as version ${version} did on others like it. Decline updates in the vendor's app.`;
}
