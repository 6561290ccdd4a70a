// What the drivers of devices on the broker have in common.
import { HvacError } from "@hvac/core";
import type { DiscoveryRequest } from "@hvac/hub";

export const brokerLost = (): HvacError =>
  new HvacError("DISCONNECTED", "The hub's connection to its MQTT broker has ended.");

/** Whether a search covers the broker: it asks for that, or names no other place to look. */
export const searchesBroker = ({ broker, targets, serialPorts, ble, proxy }: DiscoveryRequest): boolean =>
  broker ?? !(targets ?? serialPorts ?? ble ?? proxy);
