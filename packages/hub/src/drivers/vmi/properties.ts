import type { Property } from "../../model/property.js";

type Details = Partial<Property>;

const toggle = (name: string, label: string, details?: Details): Property => ({
  name,
  label,
  type: "boolean",
  writable: true,
  ...details,
});
const amount = (name: string, label: string, unit: string, min: number, max: number, details?: Details): Property => ({
  name,
  label,
  type: "number",
  writable: true,
  unit,
  min,
  max,
  step: 1,
  ...details,
});
export const reading = (name: string, label: string, unit: string, details?: Details): Property => ({
  name,
  label,
  type: "number",
  writable: false,
  unit,
  ...details,
});

const HEATER = "Preheating is an electric heater of up to 1800 W.";

/** What every unit has. Room sensors come on top. */
export const VMI_PROPERTIES: readonly Property[] = [
  {
    name: "fanSpeed",
    label: "Speed",
    type: "enum",
    writable: true,
    options: ["low", "medium", "high"],
    role: "fanSpeed",
  },
  toggle("boost", "Boost", { role: "boost", help: "The unit ends it after 30 minutes." }),
  reading("currentTemperature", "Room temperature", "°C", { role: "currentTemperature" }),
  reading("humidity", "Room humidity", "%", { role: "humidity" }),
  reading("outdoorTemperature", "Inlet temperature", "°C", { role: "outdoorTemperature" }),
  reading("outdoorHumidity", "Inlet humidity", "%"),
  reading("supplyTemperature", "Supply temperature", "°C"),
  reading("supplyHumidity", "Supply humidity", "%"),
  reading("airflow", "Nominal airflow", "m³/h"),
  toggle("nightBoost", "Night boost"),
  toggle("preheat", "Preheat", { help: HEATER }),
  amount("preheatTemperature", "Preheat to", "°C", 12, 18, { help: `Setting it starts preheating. ${HEATER}` }),
  amount("holidayDays", "Holiday", "d", 0, 255, { role: "holiday", help: "0 ends it." }),
  toggle("scheduleEnabled", "Follow the schedule", { help: "While on, the unit undoes a speed set by hand." }),
  amount("summerLimit", "Summer limit", "°C", 22, 37, {
    category: "config",
    help: "The upper limit for the temperature of the air that the unit blows in during summer.",
  }),
  reading("filterDaysLeft", "Filter life left", "d"),
  toggle("selfTestFailed", "Self-test failed", { writable: false, role: "problem" }),
  toggle("bypassOpen", "Bypass open", { writable: false, category: "diagnostic" }),
  toggle("fixedAirflow", "Fixed airflow", { writable: false, category: "diagnostic" }),
  {
    name: "season",
    label: "Season",
    type: "enum",
    options: ["summer", "mid", "winter"],
    writable: false,
    category: "diagnostic",
  },
  reading("operatingDays", "Days in operation", "d", { category: "diagnostic" }),
];
