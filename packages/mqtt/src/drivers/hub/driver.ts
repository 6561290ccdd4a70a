import { parseOptions, type DriverCode } from "@hvac/hub";
import { z } from "zod";
import type { SharedBroker } from "../shared-broker.js";
import { mirrorsItself, parseAddress, urlOf } from "./address.js";
import { MirrorConnection } from "./connection.js";
import { discoverMirrorable } from "./discover.js";

const optionsSchema = z.object({
  hardwareId: z
    .string()
    .min(1)
    .optional()
    .describe("The hardware id that the other hub shows for the device. Default: the one at first contact."),
});

/** `hub://HUB/DEVICE`: a device of another hub on the same broker. */
export function hubDriver(broker: SharedBroker): DriverCode {
  return {
    options: optionsSchema,
    target(url, options) {
      const address = parseAddress(url.target);
      if (address.hub === broker.hubName) throw mirrorsItself(address);
      return {
        url: urlOf(address),
        pin: parseOptions(optionsSchema, options).hardwareId,
        connect: (environment) => new MirrorConnection(broker, address, environment),
      };
    },
    discover: (request, { clock }) => discoverMirrorable(broker, request, clock),
  };
}
