import { abortable, deferred, quote, type CallOptions, type Clock, type Finding } from "@hvac/core";
import type { SharedBroker } from "../shared-broker.js";
import { NO_BROKER, nothingHeard } from "./connection.js";
import type { SensorSettings } from "./options.js";
import { parseMessage } from "./parse.js";
import { possibleProperties } from "./properties.js";

const LISTEN_MS = 10_000;

/** Listens for one valid reading. Failing that, it says what was wrong with the last message. */
async function listen(
  broker: SharedBroker,
  settings: SensorSettings,
  clock: Clock,
  call: CallOptions,
): Promise<Finding> {
  const properties = possibleProperties(settings.values);
  const ended = deferred();
  let finding: Finding = { step: "reading", ok: false, code: "NO_REPLY", detail: nothingHeard(settings.filter) };
  const timer = clock.after(LISTEN_MS, () => ended.resolve());
  const unsubscribe = broker.subscribe(settings.filter, (message) => {
    if (finding.ok) return;
    const parsed = parseMessage(message, settings, properties);
    const what = `A ${message.retained ? "retained " : ""}message on ${quote(message.topic)}`;
    if (parsed && parsed.values.size > 0) {
      const values = [...parsed.values].map(([name, value]) => `${name} ${quote(value)}`);
      finding = { step: "reading", ok: true, detail: `${what} gives ${values.join(", ")}` };
      ended.resolve();
      return;
    }
    const unknown = "it has no value that the hub knows. Say where the value is with the option values";
    const fault = parsed ? (parsed.fault ?? unknown) : "it does not fit the option match";
    finding = { ...finding, detail: `${what} was ignored, as ${fault}. It reads ${quote(message.payload)}.` };
  });
  try {
    await abortable(ended.promise, call.signal);
    return finding;
  } finally {
    timer.cancel();
    unsubscribe();
  }
}

export async function* diagnoseSensor(
  broker: SharedBroker,
  settings: SensorSettings,
  clock: Clock,
  call: CallOptions,
): AsyncGenerator<Finding> {
  if (!broker.connected) {
    yield { step: "broker", ok: false, code: "UNREACHABLE", detail: NO_BROKER };
    return;
  }
  yield { step: "broker", ok: true, detail: "The hub is connected to its MQTT broker" };
  yield await listen(broker, settings, clock, call);
}
