import { setImmediate } from "node:timers/promises";
import type { Device } from "@hvac/hub";
import { deviceSchema } from "./schemas.js";

const DEVICES_PER_BATCH = 20;

/** Lets other work run between batches, so that listing a thousand devices holds up no command. */
export async function* inBatches(devices: readonly Device[]): AsyncGenerator<Device[]> {
  for (let at = 0; at < devices.length; at += DEVICES_PER_BATCH) {
    if (at > 0) await setImmediate();
    yield devices.slice(at, at + DEVICES_PER_BATCH);
  }
}

export const deviceJson = (device: Device): string => JSON.stringify(deviceSchema.parse(device.toJSON()));

/** A JSON array on one line, piece by piece. */
export async function* deviceListJson(devices: readonly Device[]): AsyncGenerator<string> {
  let before = "[";
  for await (const batch of inBatches(devices)) {
    yield before + batch.map(deviceJson).join(",");
    before = ",";
  }
  yield devices.length === 0 ? "[]" : "]";
}
