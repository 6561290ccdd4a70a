import { sleep, type Clock } from "@hvac/core";
import type { DiscoveryRequest, FoundDevice } from "@hvac/hub";
import { SURVEY_MS } from "../../context.js";
import { LEAVES, parseDescription, type Description } from "../../mirror/messages.js";
import { Topics } from "../../topics.js";
import type { SharedBroker } from "../shared-broker.js";
import { urlOf } from "./address.js";

/** The devices of the other hubs that are online. */
export async function* discoverMirrorable(
  broker: SharedBroker,
  { timeoutMs = SURVEY_MS, signal }: DiscoveryRequest,
  clock: Clock,
): AsyncGenerator<FoundDevice> {
  const descriptions = new Map<string, Description | undefined>();
  const statuses = new Map<string, string>();
  const stops = [
    broker.subscribe("hvac/+/status", ({ topic, payload }) => statuses.set(topic, payload)),
    broker.subscribe(`hvac/+/+/${LEAVES.description}`, ({ topic, payload }) =>
      descriptions.set(topic, parseDescription(payload)),
    ),
  ];
  try {
    await sleep(clock, Math.min(timeoutMs, SURVEY_MS), signal);
  } finally {
    for (const stop of stops) stop();
  }
  for (const [topic, description] of descriptions) {
    if (!description || description.hub === broker.hubName) continue;
    const { hub, id, name, info } = description;
    const topics = new Topics(hub);
    const isOffered =
      topic === `${topics.device(id)}/${LEAVES.description}` && statuses.get(topics.status) === "online";
    if (isOffered) yield { url: urlOf(description), info: { ...info, name } };
  }
}
