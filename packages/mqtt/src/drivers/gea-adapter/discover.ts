import { HvacError, sleep, type Clock } from "@hvac/core";
import { readIdentity } from "@hvac/ge-appliance";
import type { DiscoveryRequest, FoundDevice } from "@hvac/hub";
import { geInfo } from "@hvac/hub/ge";
import { SURVEY_MS } from "../../context.js";
import { CLAIMS_FILTER, erdLevel, GE_ROOT } from "../../ge/names.js";
import type { BrokerMessage, SharedBroker } from "../shared-broker.js";
import { parseAdapterMessage } from "./messages.js";
import { adapterUrl, isAdapterId } from "./options.js";
import { NO_BROKER, TYPE_ERD } from "./source.js";

/** The type, model and serial number. */
const NAMING_ERDS = [TYPE_ERD, 0x0001, 0x0002];
const MAX_ADAPTERS = 1000;

/** Lists the ids that have an appliance type on the broker, less those that a hub serves itself. */
export async function* discoverAdapters(
  broker: SharedBroker,
  { broker: isAskedFor, timeoutMs = SURVEY_MS, signal }: DiscoveryRequest,
  clock: Clock,
): AsyncGenerator<FoundDevice> {
  if (!broker.connected) {
    if (isAskedFor) throw new HvacError("UNREACHABLE", NO_BROKER);
    return;
  }
  const valuesById = new Map<string, Map<number, Uint8Array>>();
  const claims = new Map<string, string>();
  const onValue = ({ topic, payload }: BrokerMessage): void => {
    const [, id = "", ...leaf] = topic.split("/");
    const message = parseAdapterMessage(leaf.join("/"), payload);
    if (message.type !== "value" || !message.data || !isAdapterId(id)) return;
    if (!valuesById.has(id) && valuesById.size < MAX_ADAPTERS) valuesById.set(id, new Map());
    valuesById.get(id)?.set(message.erd, message.data);
  };
  const stops = [
    broker.subscribe(CLAIMS_FILTER, ({ topic, payload }) => claims.set(topic, payload)),
    ...NAMING_ERDS.map((erd) => broker.subscribe(`${GE_ROOT}/+/erd/${erdLevel(erd)}/value`, onValue)),
  ];
  try {
    await sleep(clock, timeoutMs, signal);
  } finally {
    for (const stop of stops) stop();
  }
  const claimed = new Set(claims.values());
  for (const [id, values] of valuesById)
    if (values.has(TYPE_ERD) && !claimed.has(id)) yield { url: adapterUrl(id), info: geInfo(readIdentity(values)) };
}
