import { Template } from "@huggingface/jinja";
import { actionsOf } from "./checker.js";

const compiled = new Map();

export function render(template, state) {
  if (!compiled.has(template)) compiled.set(template, new Template(template));
  return compiled.get(template).render({ value_json: state }).trim();
}

const ON_OFF = ["ON", "OFF"];
const decimals = (...numbers) => numbers.map((number) => number.toFixed(1));

/** What Home Assistant can send for a feature, which is also what it takes as its state unless `isNumber`. */
function payloadsOf(entity, feature) {
  const limits = (min, max, step = 1) => ({ isNumber: true, payloads: decimals(min, min + step, max) });
  switch (feature) {
    case "temperature":
      return limits(entity.min_temp ?? 0, entity.max_temp ?? 0, entity.temp_step);
    case "target_humidity":
      return { isNumber: true, payloads: [entity.min_humidity, entity.max_humidity].map(String) };
    case "current_temperature":
    case "current_humidity":
      return { isNumber: true };
    case "percentage":
      return { payloads: Array.from({ length: entity.speed_range_max }, (_, index) => String(index + 1)) };
    case "action":
      return { payloads: actionsOf(entity.platform) };
    case "preset_mode":
      return { payloads: [...entity.preset_modes, ...(entity.platform === "climate" ? ["none"] : [])] };
    case "power":
      return { payloads: ON_OFF };
    case "":
      if (entity.platform === "number") return limits(entity.min, entity.max, entity.step);
      if (entity.platform === "sensor") return { payloads: entity.options, isNumber: "state_class" in entity };
      return { payloads: entity.options ?? ON_OFF };
    default:
      return { payloads: entity[`${feature}s`] };
  }
}

/** Each thing that an entity shows or controls, found from the keys alone, as Home Assistant finds it. */
export function featuresOf({ components }) {
  return Object.entries(components).flatMap(([key, entity]) => {
    const find = (feature, ending) => {
      const pattern = new RegExp(`^${feature}${feature && "_"}${ending}$`);
      return entity[Object.keys(entity).find((name) => pattern.test(name))];
    };
    const names = Object.keys(entity).flatMap(
      (name) => /^(.*?)_?(?:(?:command|state|value|state_value)_)?(?:topic|template)$/.exec(name)?.[1] ?? [],
    );
    const features = [...new Set(names)].filter((name) => name !== "json_attributes");
    return features.map((feature) => ({
      id: feature ? `${key} ${feature}` : key,
      entity,
      feature,
      stateTopic: find(feature, "(state_)?topic"),
      template: find(feature, "(state_)?(value_)?template"),
      commandTopic: find(feature, "command_topic"),
      ...payloadsOf(entity, feature),
    }));
  });
}

/** What every feature shows for a state, by its id. */
export function shown(payload, state) {
  const features = featuresOf(payload).filter(({ template }) => template);
  return Object.fromEntries(features.map(({ id, template }) => [id, render(template, state)]));
}

/** The features whose template gives something that Home Assistant would not take. */
export function unreadable(payload, state) {
  return featuresOf(payload).flatMap(({ id, template, stateTopic, payloads, isNumber }) => {
    if (!template || !stateTopic) return template || stateTopic ? [`${id}: a topic and its template go together`] : [];
    const text = render(template, state);
    const fits = isNumber ? /^-?\d+(\.\d+)?$/.test(text) : (payloads?.includes(text) ?? text !== "");
    return fits || text === "None" ? [] : [`${id}: ${text}`];
  });
}
