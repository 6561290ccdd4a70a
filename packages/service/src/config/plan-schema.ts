// Automation's keys, described for editors. `parsePlan` does the checking, since it takes each value in many forms.
import { z } from "zod";

const value = z.union([z.string(), z.number(), z.boolean()]);
const textOrNumber = z.union([z.string(), z.number()]);
const oneOrMore = z.union([textOrNumber, z.array(textOrNumber)]);
const changes = z.record(z.string(), value);
const scene = z.record(z.string(), changes.nullable());
const duration = (description: string): z.ZodOptional<z.ZodString> => z.string().optional().describe(description);

const entries = z.array(
  z.strictObject({
    days: oneOrMore.optional().describe("Such as mon-fri, weekends or [sat, sun]. Default: every day"),
    at: textOrNumber.describe("The time, such as 06:30 or 10 pm. Required"),
    set: changes.optional().describe("What changes, such as { power: on, temperature: 21 }. Required without scene"),
    scene: z.string().optional().describe("A scene whose part for this device is applied. Required without set"),
  }),
);

const schedule = z.strictObject({
  enabled: z.boolean().optional().describe("Whether the schedule runs. Default: true"),
  hold: duration("How long a person's change holds: nextEntry, untilResumed, or such as 2h. Default: nextEntry"),
  entries: entries.optional().describe("The week's changes. Default: none"),
});

const rule = z.strictObject({
  when: z.string().describe("The device and property to watch, such as bathroom.humidity. Required"),
  above: textOrNumber.optional().describe("Starts over this value, such as 70 or 80 °F. Default: none"),
  below: textOrNumber.optional().describe("Starts under this value. Default: none"),
  equals: value.optional().describe("Lasts while the property has this value. Default: none"),
  rise: textOrNumber.optional().describe("Starts this far over the lowest reading of 15 min. Default: none"),
  clear: textOrNumber.optional().describe("Where above or below ends. Default: a little way back"),
  for: duration("How long the test must hold first. Default: 10 min against frost, else no time"),
  atMost: duration(
    "The longest that it stays active. Default: 2 h for rise and for a boost against damp, else no limit",
  ),
  rest: duration("How long it cannot start again after atMost. Default: 1 h"),
  priority: z.int().min(1).max(5).optional().describe("Of its alert, 1 to 5. Default: 5 for frost or a leak, else 3"),
  enabled: z.boolean().optional().describe("Whether the rule runs. Default: true"),
  set: scene.optional().describe("Changes by device, for as long as it lasts. Default: none"),
  alert: z.string().optional().describe("The text of its alert. Default: no alert"),
});

const alerts = z.strictObject({
  ntfy: z.string().optional().describe("The URL of an ntfy topic. Default: none"),
  ntfyToken: z.string().optional().describe("An access token for that topic. Default: none"),
  webhook: z.string().optional().describe("A URL that is posted each alert as JSON. Default: none"),
});

const zone = z.strictObject({
  hours: z.string().optional().describe("Such as 22:00-06:00. Default: all day"),
  days: oneOrMore.optional().describe("Such as weekends. Default: every day"),
  months: oneOrMore.optional().describe("Such as nov-mar. Default: all year"),
  price: textOrNumber.describe("The price of a kWh in this zone. Required"),
});

const tariff = z.strictObject({
  currency: z.string().describe("Three letters, such as EUR. Required"),
  price: textOrNumber.describe("The price of a kWh outside the zones. Required"),
  from: z
    .string()
    .optional()
    .describe(
      "The first day of these prices, such as 2027-01-01. Default: when it is saved, but the first tariff prices all earlier days too",
    ),
  zones: z.array(zone).optional().describe("Times that have another price. Default: none"),
});

export const planShape = {
  timeZone: z.string().optional().describe("The zone of schedules, such as Europe/Paris. Default: the machine's"),
  scenes: z.record(z.string(), scene).nullish().describe("Named changes to several devices. Default: none"),
  schedules: z
    .record(z.string(), z.union([entries, schedule]))
    .nullish()
    .describe("A week of changes for each device, by its id. Default: none"),
  rules: z.record(z.string(), rule).nullish().describe("What to do while a reading is out of bounds. Default: none"),
  alerts: alerts.nullish().describe("Where alerts are sent. Default: only to the dashboard and MQTT"),
  tariff: tariff.nullish().describe("The price of electricity. Default: energy is shown without its cost"),
};

export const deviceSettingsShape = {
  room: z.string().optional().describe("The room that it is in. Default: none"),
  roomSensor: z.string().optional().describe("The id of the device that measures its room. Default: none"),
  window: z.string().optional().describe("The id of a contact that pauses it while open. Default: none"),
  sensorStaleAfter: duration(
    "How old the room sensor's reading may be. Default: the sensor's staleAfter, else 150 min",
  ),
  ceiling: textOrNumber.optional().describe("The hottest that automation sets a water heater. Default: 120 °F"),
};
