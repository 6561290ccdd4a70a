import { readFileSync } from "node:fs";

const KEYS = JSON.parse(readFileSync(new URL("../fixtures/home-assistant-keys.json", import.meta.url), "utf8"));

const RANGES = [
  ["min", "max"],
  ["min_temp", "max_temp"],
  ["min_humidity", "max_humidity"],
  ["speed_range_min", "speed_range_max"],
];

function* shape(where, object, { keys, required = [], atLeastOne }) {
  for (const [key, value] of Object.entries(object)) {
    if (!keys.includes(key)) yield `${where}: unknown key ${key}`;
    if (value === null && key !== "name") yield `${where}: ${key} is null`;
  }
  for (const key of required) if (!(key in object)) yield `${where}: lacks ${key}`;
  if (atLeastOne && !atLeastOne.some((key) => key in object)) yield `${where}: lacks ${atLeastOne.join(" or ")}`;
}

function* classRules(where, { platform, device_class, unit_of_measurement: unit, state_class, options }) {
  const rule = KEYS.sensorClasses[device_class];
  if (rule && (unit ? !rule.units.includes(unit) : rule.units.length > 0)) yield `${where}: wrong unit ${unit}`;
  if (rule && state_class && !rule.stateClasses.includes(state_class)) yield `${where}: wrong state class`;
  if (platform === "sensor" && options && device_class !== "enum") yield `${where}: options without class enum`;
  if (platform === "select" && options?.some((option) => /^none$/i.test(option))) yield `${where}: forbidden none`;
}

function* entityRules(where, entity) {
  const { keys, required, enums, together = [], needs = {}, forbiddenValues = {} } = KEYS.platforms[entity.platform];
  yield* shape(where, entity, {
    keys: ["platform", ...KEYS.entity.keys, ...keys],
    required: [...KEYS.devicePayload.componentRequired, ...required],
  });
  const valuesOf = (key) => [entity[key] ?? []].flat();
  for (const [key, allowed] of Object.entries({ ...KEYS.entity.enums, ...enums })) {
    for (const value of valuesOf(key)) if (!allowed.includes(value)) yield `${where}: ${key} cannot be ${value}`;
  }
  for (const [key, forbidden] of Object.entries(forbiddenValues)) {
    for (const value of valuesOf(key)) if (forbidden.includes(value)) yield `${where}: forbidden ${value}`;
  }
  const count = (group) => group.filter((key) => key in entity).length;
  for (const group of together) if (count(group) % group.length) yield `${where}: ${group} come together`;
  for (const group of KEYS.entity.exclusive) if (count(group) > 1) yield `${where}: ${group} exclude each other`;
  for (const [key, other] of Object.entries(needs)) if (count([key]) > count([other])) yield `${where}: lacks ${other}`;
  for (const [min, max] of RANGES) if (entity[min] >= entity[max]) yield `${where}: ${min} is not below ${max}`;
  if (entity.retain) yield `${where}: retains commands`;
  yield* classRules(where, entity);
}

/** What Home Assistant would reject, drop or warn of in a device's discovery message. */
export function mistakesIn({ topic, payload }) {
  const ids = topic.split("/").slice(2, -1);
  const components = Object.entries(payload.components ?? {});
  const inherited = Object.fromEntries(
    Object.entries(payload).filter(([key]) => KEYS.devicePayload.inherited.includes(key)),
  );
  const uniqueIds = new Set(components.map(([, { unique_id }]) => unique_id));
  return [
    ...ids.filter((id) => !new RegExp(KEYS.discoveryTopic.idPattern).test(id)).map((id) => `topic: bad id ${id}`),
    ...shape("root", payload, KEYS.devicePayload),
    ...shape("device", payload.device ?? {}, KEYS.device),
    ...shape("origin", payload.origin ?? {}, KEYS.origin),
    ...(payload.availability ?? []).flatMap((item) => [...shape("availability", item, KEYS.availabilityItem)]),
    ...components.flatMap(([key, component]) => [...entityRules(key, { ...inherited, ...component })]),
    ...(uniqueIds.size < components.length ? ["a unique_id comes twice"] : []),
  ];
}

export const actionsOf = (platform) => KEYS.platforms[platform].payloads?.action_topic;
