import { MORNING, NIGHT, SETPOINTS_C } from "./routine.js";

/** When electricity is dearest, so that the water heater keeps to its heat pump. */
export const PEAK = { fromHour: 17, toHour: 21 };

const dayAndNight = (id: keyof typeof SETPOINTS_C, mode: string): object[] => [
  { at: MORNING.at, set: { power: true, mode, temperature: SETPOINTS_C[id].day } },
  { at: NIGHT.at, set: { temperature: SETPOINTS_C[id].night } },
];

/** The sections of the demo's `hvac.yaml` that run the house. No alert channel is set, so nothing leaves the machine. */
export const HOUSE_PLAN = {
  scenes: {
    evening: { "living-room": { power: true, temperature: 24, quiet: true }, study: { power: false } },
    night: { "living-room": { power: false }, bedroom: { power: true, fanSpeed: "low" }, study: { power: false } },
    away: { "living-room": { power: false }, bedroom: { power: false }, study: { mode: "heat", temperature: 16 } },
  },
  schedules: {
    "living-room": dayAndNight("living-room", "cool"),
    study: dayAndNight("study", "heat"),
    "heat-pump": [
      { at: MORNING.at, set: { heatingSetpoint: SETPOINTS_C["heat-pump"].day } },
      { at: NIGHT.at, set: { heatingSetpoint: SETPOINTS_C["heat-pump"].night } },
    ],
    "water-heater": [
      { at: `${PEAK.fromHour}:00`, set: { mode: "heatPump" } },
      { at: `${PEAK.toHour}:00`, set: { mode: "hybrid" } },
    ],
  },
  rules: {
    damp: { when: "bathroom.humidity", above: 70, clear: 64, for: "5m", set: { ventilation: { boost: true } } },
    cold: { when: "study-sensor.currentTemperature", below: 5, clear: 8, alert: "The study is near freezing" },
  },
  tariff: {
    currency: "EUR",
    price: 0.25,
    zones: [
      { hours: "23:00-06:00", price: 0.17 },
      { hours: `${PEAK.fromHour}:00-${PEAK.toHour}:00`, price: 0.34 },
    ],
  },
};
