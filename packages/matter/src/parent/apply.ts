import { describeFault, hasCode, type Logger } from "@hvac/core";
import type { Device } from "@hvac/hub";
import { machineMs, type SetRequest } from "../messages.js";

/** An app has given up on a write by about then, and someone may have given a newer command. */
const MAX_AGE_MS = 10_000;
/** The hub's own limit for sending a command. Here it counts from when the app asked. */
const SEND_WITHIN_MS = 30_000;

/** Gives an app's write to the device, unless it is late. Resolves with whether the device took it. */
export async function applyWrite(device: Device, request: SetRequest, logger: Logger): Promise<boolean> {
  const ageMs = Math.max(0, machineMs() - request.askedAtMs);
  if (!(ageMs <= MAX_AGE_MS)) {
    logger.warn(`A Matter app's change to ${device.name} came ${Math.round(ageMs / 1000)} s late, so it was not sent.`);
    return false;
  }
  try {
    const { changes, gather } = request;
    const { warnings } = await device.set(changes, { origin: "matter", gather, sendWithinMs: SEND_WITHIN_MS - ageMs });
    // Matter has no way to show a warning in the app.
    for (const warning of warnings)
      logger.warn(`A Matter app changed ${device.name}: ${device.withoutSecrets(warning)}`);
    return true;
  } catch (thrown) {
    if (!hasCode(thrown, "SUPERSEDED")) {
      logger.warn(`A Matter app's change to ${device.name} failed: ${device.withoutSecrets(describeFault(thrown))}`);
    }
    return false;
  }
}
