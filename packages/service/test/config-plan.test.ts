import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { tempFolder } from "../../../test/support/house.js";
import { ConfigFile } from "../src/config/index.js";

const DEVICES = 'devices:\n  bed: gree://127.0.0.1\n  fan: vmi://Urban\n  tank: "gea2://COM3"\n';

async function planOf(text) {
  const path = join(tempFolder(), "hvac.yaml");
  writeFileSync(path, text);
  return (await new ConfigFile(path).load({})).automation.plan;
}

test("a plan is read as people type it, whatever YAML would make of the values", async () => {
  const plan = await planOf(`${DEVICES}
time_zone: europe/paris
scenes:
  Away: { bed: { Power: no }, fan: {} }
schedules:
  bed:
    - { days: Mon-Fri, at: 06.30, set: { power: on, temperature: 72F } }
    - { At: 22:00, set: { temperature: 18 } }
    - { days: weekends, at: 6h30, scene: away }
  tank: { enabled: no, hold: 90 min, entries: [{ at: 10 pm, set: { mode: heatPump } }] }
rules:
  cold: { when: bed.current_temperature, below: 41 °F, clear: 8 °C, for: 10 min, alert: It is cold }
`);
  expect(plan.timeZone).toBe("Europe/Paris");
  expect(plan.schedules.get("bed").entries).toEqual([
    { days: [0, 1, 2, 3, 4], minute: 390, set: { power: true, temperature: "72 °F" } },
    { days: [0, 1, 2, 3, 4, 5, 6], minute: 1320, set: { temperature: 18 } },
    { days: [5, 6], minute: 390, set: { power: false }, scene: "away" },
  ]);
  expect(plan.schedules.get("tank")).toMatchObject({ enabled: false, hold: 5_400_000 });
  expect(plan.rules[0]).toMatchObject({
    property: "currentTemperature",
    test: { kind: "below", threshold: { value: 41, unit: "°F" }, clear: { value: 8, unit: "°C" } },
    forMs: 600_000,
  });
});

const entry = (text) => `schedules:\n  bed:\n    - { at: 5:00, set: { power: on } }\n    - ${text}`;
const rule = (text) => `rules:\n  r:\n    when: bed.currentTemperature\n    alert: Look\n    ${text}`;
const device = (text) => `  other:\n    url: gree://127.0.0.2\n    ${text}`;

// In each of these, the mistake is on the last line.
test.each([
  ["timeZone: Paris", 'Did you mean "Europe/Paris"'],
  ["timeZone: BST", "Unknown time zone"],
  ["schedules:\n  bedd: []", 'Unknown device "bedd". Did you mean "bed"'],
  ["schedules:\n  bed: { at: 6:30, set: { power: on } }", "Start each item with a dash"],
  ["schedules:\n  bed:\n    hold: 2", "A hold cannot be"],
  [entry("{ at: 6.5, set: { power: on } }"), "unclear"],
  [entry("{ set: { power: on } }"), "missing"],
  [entry("{ at: 6:30 }"), "changes nothing"],
  [entry("{ at: 6:30, day: mon, set: { power: on } }"), 'Did you mean "days"'],
  [entry("{ at: 5 am, days: sat, set: { power: off } }"), "Two entries are due on Saturday at 05:00"],
  [entry("at: 6:30\n      set:\n        power: on\n        temperature: 45"), "Allowed: 16 to 30"],
  [entry("{ at: 6:30, set: { temprature: 20 } }"), 'Did you mean "temperature"'],
  [entry("{ at: 6:30, set: { currentTemperature: 20 } }"), "read-only"],
  [entry("{ at: 6:30, scene: night }"), "Unknown scene"],
  [`scenes: { night: { fan: { boost: on } } }\n${entry("{ at: 6:30, scene: night }")}`, 'no changes for "bed"'],
  ["scenes:\n  night:\n    fan: { fanSpeed: loud }", "Allowed:"],
  ["scenes:\n  night: {}\n  Night: {}", "already"],
  [rule("above: 25\n    clear: 26"), "must clear at a lower value"],
  [rule("below: 5\n    clear: 5"), "must clear at a higher value"],
  [rule("below: 5 C\n    clear: 40 F"), "must clear at a higher value"],
  [rule("below: 41 F\n    clear: 46"), "unit for both"],
  [rule("above: 70 %"), "is in °C"],
  [rule("above: 25\n    below: 5"), "one test"],
  [rule("above: 25\n    for: 5"), "needs a unit"],
  [rule("above: 25\n    priority: 6"), "1 (silent) to 5"],
  ["rules:\n  r: { when: bed.humidty, above: 70, alert: Damp }", 'Did you mean "humidity"'],
  ["rules:\n  r: { when: bed.humidity, above: 170, alert: Damp }", "0 to 100"],
  ["rules:\n  r: { when: bed.power, above: 0, alert: On }", "Test it with equals"],
  ["rules:\n  r: { when: bed.power, equals: on }", "does nothing"],
  ["alerts:\n  ntfy: https://ntfy.example/", "must end in the topic"],
  ["tariff:\n  currency: EUR\n  price: 25c", "plain number"],
  ["tariff:\n  currency: EUR\n  price: 0.25\n  from: 01/02/2027", "year first"],
  ["tariff:\n  currency: EUR\n  price: 0.25\n  zones:\n    - { hours: night, price: 0.1 }", "span of hours"],
  [device("roomSensor: other"), "its own room sensor"],
  [device("roomSenser: bed"), 'Did you mean "roomSensor"'],
  [device("window: bed"), "whether it is open"],
  [device("sensorStaleAfter: 5s"), "at least 1 min"],
  [device("ceiling: 55"), "like 55 °C"],
])("%j is refused with its line", async (text, reason) => {
  const error = await planOf(DEVICES + text).catch((thrown) => thrown);
  expect(error.message).toContain(`hvac.yaml:${(DEVICES + text).split("\n").length}: `);
  expect(error.message).toContain(reason);
});

test("a bad alert URL is not repeated in the message", async () => {
  await expect(planOf("alerts: { webhook: example.org/hunter2 }")).rejects.toThrow(/^(?!.*hunter2).*must be a URL/);
});
