import type { LazyDriver } from "@hvac/hub";
import { searchesBroker } from "../broker-use.js";
import type { SharedBroker } from "../shared-broker.js";

/** What the hub knows of other hubs' devices before it loads their driver. */
export const otherHubs = (broker: SharedBroker): LazyDriver => ({
  kinds: [
    {
      kind: "hub",
      label: "Device of another hub",
      address: { hint: "That hub’s name and the device’s id there, such as attic/ventilation" },
    },
  ],
  pinOption: "hardwareId",
  textOptions: ["hardwareId"],
  relayed: true,
  // Other hubs are told from this one by its name.
  discovers: (request) => broker.hubName !== undefined && searchesBroker(request),
  load: async () => (await import("./driver.js")).hubDriver(broker),
});
