import { withRole, type Circuit, type Device } from "@hvac/hub";
import type { Values } from "./record.js";

/** The switches with which air conditioners keep a room just above freezing. */
export const FROST_SWITCHES = ["safetyHeating", "vacationHeating"];

export const isHeatPump = ({ capabilities }: Device): boolean => capabilities.class === "heatPump";

/** A thermostat that cannot choose its mode is a damper. Another unit heats or cools for it. */
export const isZone = (device: Device): boolean =>
  device.capabilities.class === "thermostat" && withRole(device, "mode")?.writable === false;

export const circuitOf = ({ capabilities }: Device, name: Circuit["name"]): Circuit | undefined =>
  capabilities.circuits?.find((circuit) => circuit.name === name);

/** All that an empty house asks of a heat pump. Its heating keeps pipes from freezing, and so goes on. */
export function stopCooling(device: Device): Values | undefined {
  const name = circuitOf(device, "rooms")?.mode ?? "";
  const isWritable = device.properties.some((property) => property.name === name && property.writable);
  return isWritable && (device.pendingChanges[name] ?? device.state[name]) === "cool" ? { [name]: "off" } : undefined;
}
