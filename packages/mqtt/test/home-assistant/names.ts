const OPTIONS = {
  hubName: "home",
  deviceTopic: "hvac/home/unit",
  statusTopic: "hvac/home/status",
  prefix: "homeassistant",
};

/** The ids and topics of a device's discovery message: all that users' dashboards and automations refer to. */
export function namesIn(discoveryMessage, snapshot) {
  const { topic, payload } = discoveryMessage(snapshot, OPTIONS);
  const entities = Object.entries(payload.components).map(([key, component]) => {
    const topics = Object.entries(component).filter(([name]) => name.endsWith("_topic"));
    return [key, [component.unique_id, ...topics.map((pair) => pair.join("=")).sort()].join(" ")];
  });
  const anonymous = discoveryMessage({ ...snapshot, info: { ...snapshot.info, hardwareId: null } }, OPTIONS);
  return {
    topic,
    topicWithoutHardwareId: anonymous.topic,
    identifiers: payload.device.identifiers,
    entities: Object.fromEntries(entities),
  };
}
