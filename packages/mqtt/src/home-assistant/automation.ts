import type { Involvement } from "../automation/device-status.js";
import type { Settings } from "../connect-options.js";
import type { Topics } from "../topics.js";
import { Entity } from "./entity.js";
import { houseObjectId } from "./ids.js";
import { componentsOf, configTopic, originOf, type DiscoveryMessage, type DiscoveryPayload } from "./index.js";
import { MAX_STATE_LENGTH } from "./last-failure.js";

type Components = DiscoveryPayload["components"];

/** Whether a component's key is that of one of `automationEntities`. No property has a hyphen in its name. */
export const isAutomationComponent = (key: string): boolean => key.includes("_automation-");

/** What a device gains from being automated. */
export function automationEntities(involvement: Involvement, deviceTopic: string, statusTopic: string): Entity[] {
  if (involvement === "none") return [];
  // Both work while the device is offline.
  const availability = [{ topic: statusTopic }];
  const why = new Entity("sensor", "automation-why", deviceTopic).add({
    name: "Why",
    icon: "mdi:calendar-clock",
    state_topic: `${deviceTopic}/automation`,
    value_template: `{% set v = value_json.get("why") %}{{ v[:${MAX_STATE_LENGTH}] if v is string else "None" }}`,
    availability,
  });
  const resume = new Entity("button", "automation-resume", deviceTopic).add({
    name: "Resume",
    icon: "mdi:play",
    command_topic: `${deviceTopic}/resume`,
    availability,
  });
  return involvement === "resumable" ? [why, resume] : [why];
}

/** Away, "all off" and a button for each scene. The scene `away` is what the switch applies. */
export function houseComponents(scenes: readonly string[], { root, house, hubName }: Topics): Components {
  const away = new Entity("switch", "away", root).add({
    name: "Away",
    icon: "mdi:bag-suitcase",
    command_topic: `${root}/away`,
    state_topic: house,
    value_template: `{% set v = value_json.get("away") %}{{ "ON" if v and v.get("active") is true else "OFF" }}`,
  });
  const allOff = new Entity("button", "all-off", root).add({
    name: "All off",
    icon: "mdi:power",
    command_topic: `${root}/allOff`,
  });
  const buttons = scenes
    .filter((name) => name !== "away")
    .map((name) =>
      new Entity("button", `scene-${name}`, root).add({
        name,
        icon: "mdi:palette",
        command_topic: `${root}/scene`,
        payload_press: name,
      }),
    );
  return componentsOf([away, allOff, ...buttons], houseObjectId(hubName));
}

/** The hub itself, as a device in Home Assistant. */
export function houseMessage(
  components: Components,
  { hubName, status }: Topics,
  { discoveryPrefix: prefix, configurationUrl }: Settings,
  version: string | undefined,
): DiscoveryMessage {
  const objectId = houseObjectId(hubName);
  return {
    topic: configTopic({ hubName, prefix }, objectId),
    payload: {
      device: {
        identifiers: [`hvac_${objectId}`],
        name: hubName,
        model: "hvac hub",
        configuration_url: configurationUrl,
      },
      origin: originOf(version),
      availability: [{ topic: status }],
      components,
    },
  };
}
