import { withRole } from "@hvac/hub";
import { fanAttributes } from "./fan.js";
import { labelOf } from "./identity.js";
import { isStopped, thermostatAttributes } from "./thermostat.js";
import type { BridgedDevice, Clusters, Part } from "./types.js";
import { clamp, named, temperatureOf, valueOf } from "./values.js";

function ownClusters(device: BridgedDevice, part: Part): Clusters {
  const property = named(device, part.property);
  const value = valueOf(device, property);
  switch (part.type) {
    case "airConditioner":
    case "thermostat":
      return { thermostat: thermostatAttributes(device, part) };
    case "fan":
      return {};
    case "plug":
      return { onOff: { onOff: value === true } };
    case "temperatureSensor":
      return { temperatureMeasurement: { measuredValue: temperatureOf(device, property) } };
    case "humiditySensor": {
      const measuredValue = typeof value === "number" ? clamp(Math.round(value * 100), 0, 10_000) : null;
      return { relativeHumidityMeasurement: { measuredValue } };
    }
    case "contactSensor":
      // True is closed: the door is shut, there is no problem, or the filter has days left.
      return { booleanState: { stateValue: typeof value === "number" ? value > 0 : value !== true } };
  }
}

/** A contact or a plug cannot show "unknown", so it is unreachable while its value is. */
export function isReachable(device: BridgedDevice, { type, property }: Part): boolean {
  const needsValue = type === "contactSensor" || type === "plug";
  return device.reachable && !(needsValue && valueOf(device, named(device, property)) === null);
}

/** Everything that an endpoint shows and that can change. matter.js links no attributes, so all go together. */
export function clustersOf(device: BridgedDevice, part: Part): Clusters {
  const isOn = valueOf(device, withRole(device, "power")) === true && !isStopped(device);
  return {
    bridgedDeviceBasicInformation: { nodeLabel: labelOf(device, part), reachable: isReachable(device, part) },
    ...ownClusters(device, part),
    ...(part.features.includes("onOff") && { onOff: { onOff: isOn } }),
    ...(part.features.includes("fan") && { fanControl: fanAttributes(device, part) }),
  };
}
