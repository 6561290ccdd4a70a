import { isMacForName } from "../../protocol/mac.js";
import type { ModuleHandle } from "../module/handle.js";
import { durationOfTries } from "../module/resend.js";
import type { Reading } from "../unit/state.js";

/**
 * Some firmware gives its MAC for the column `name`, and its real name only to a scan (G29). This puts that name in the
 * reading. If the scan goes unanswered, the column is left out, so that the MAC cannot disprove a new name.
 */
export async function withScannedName(handle: ModuleHandle, reading: Reading, signal: AbortSignal): Promise<Reading> {
  const { binding, settings } = handle;
  const { name, ...others } = reading.values;
  // A scan gives the module's name, which is not that of a unit behind it.
  if (settings.subMac || !isMacForName("name", name, binding.mac)) return reading;
  const device = await handle.scan(durationOfTries(2, settings.resendMs), signal);
  if (device?.mac === binding.mac) return { ...reading, values: { ...others, name: device.name } };
  return { ...reading, answered: reading.answered.filter((column) => column !== "name"), values: others };
}
