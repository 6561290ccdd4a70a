import type { DriverCode } from "@hvac/hub";
import { geRedaction, geSourceTarget } from "@hvac/hub/ge";
import type { SharedBroker } from "../shared-broker.js";
import { diagnoseAdapter } from "./diagnose.js";
import { discoverAdapters } from "./discover.js";
import { adapterOptionsSchema, adapterUrl, parseSettings } from "./options.js";
import { AdapterSource } from "./source.js";

/** `gea+mqtt://ID`: a GE appliance behind an adapter that publishes its ERDs. */
export function adapterDriver(broker: SharedBroker): DriverCode {
  return {
    options: adapterOptionsSchema,
    // An id is often made from the serial number, or named after a room.
    redaction: { ...geRedaction, identifiers: ({ url }) => [url.slice(adapterUrl("").length)] },
    async target(url, options) {
      const settings = parseSettings(url.target, options);
      const target = await geSourceTarget({
        url: adapterUrl(settings.id),
        topicId: settings.id,
        options: settings,
        createSource: (environment) => new AdapterSource(broker, settings, environment),
      });
      return { ...target, diagnose: (environment, call) => diagnoseAdapter(broker, settings, environment, call) };
    },
    discover: (request, { clock }) => discoverAdapters(broker, request, clock),
  };
}
