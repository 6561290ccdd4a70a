import type { DeviceSnapshot, DeviceSpec, Finding } from "@hvac/hub";
import { api } from "../hub/api.js";
import { devices, putDevice } from "../hub/house.js";
import { deviceLink } from "../route.js";

export const diagnose = (spec: DeviceSpec): Promise<Finding[]> => api("POST", "api/diagnose", spec);

/** Adds a device to the hub, and opens its page. */
export async function save(spec: DeviceSpec): Promise<void> {
  const device = await api<DeviceSnapshot>("POST", "api/devices", spec);
  // The event stream may have delivered the device already, in a newer state than this answer has.
  if (!devices.peek()?.has(device.id)) putDevice(device);
  location.hash = deviceLink(device.id);
}
