import { Entity } from "./entity.js";

/** It cannot clash with a property's entity, as no property has a hyphen in its name. */
const ID = "last-failure";
/** Home Assistant shows a longer state as unknown. The attribute `message` has the whole text. */
export const MAX_STATE_LENGTH = 255;

/** The sensor that says why a command failed, since Home Assistant reads no results. */
export function lastFailure(deviceTopic: string, statusTopic: string): Entity {
  const topic = `${deviceTopic}/lastFailure`;
  return new Entity("sensor", ID, deviceTopic).add({
    name: "Last failed command",
    entity_category: "diagnostic",
    icon: "mdi:alert-circle-outline",
    state_topic: topic,
    value_template: `{% set v = value_json.get("message") %}{{ v[:${MAX_STATE_LENGTH}] if v is string else "None" }}`,
    json_attributes_topic: topic,
    // It is available whenever the hub is, because it is needed most while the device is offline.
    availability: [{ topic: statusTopic }],
  });
}
