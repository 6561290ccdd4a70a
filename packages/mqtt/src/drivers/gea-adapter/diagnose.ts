import { asHvacError, quote, throwIfAborted, type CallOptions, type Finding } from "@hvac/core";
import { GeAppliance } from "@hvac/ge-appliance";
import type { SharedBroker } from "../shared-broker.js";
import type { AdapterSettings } from "./options.js";
import { MAY_BE_OLD } from "./presence.js";
import { AdapterSource, NO_BROKER, type AdapterEnvironment } from "./source.js";

/** Listens as the device would, and never writes. */
export async function* diagnoseAdapter(
  broker: SharedBroker,
  settings: AdapterSettings,
  { clock, logger }: AdapterEnvironment,
  { signal }: CallOptions,
): AsyncGenerator<Finding> {
  if (!broker.connected) {
    yield { step: "broker", ok: false, code: "UNREACHABLE", detail: NO_BROKER };
    return;
  }
  yield { step: "broker", ok: true, detail: "Connected to the MQTT broker" };
  const source = new AdapterSource(broker, settings, { clock, logger });
  const appliance = new GeAppliance({ source, serial: settings.serial, clock });
  try {
    await appliance.connect({ signal });
    const { discarded } = source.stats;
    const dropped = discarded > 0 ? `; ${discarded} malformed messages were dropped` : "";
    yield { step: "values", ok: true, detail: `The broker has ${source.values.size} of its values${dropped}` };
    yield { step: "adapter", ok: true, detail: source.presence.isKnowable ? "The adapter is online" : MAY_BE_OLD };
    const show = (text: string | null | undefined): string => (text ? quote(text) : "unknown");
    const { model, serial } = appliance.identity ?? {};
    yield { step: "read", ok: true, detail: `Model ${show(model)}, serial number ${show(serial)}` };
  } catch (thrown) {
    throwIfAborted(signal);
    const { code, message } = asHvacError(thrown);
    yield { step: "adapter", ok: false, code, detail: message };
  } finally {
    await appliance.close();
  }
}
