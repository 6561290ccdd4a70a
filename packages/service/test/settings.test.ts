import { readFileSync } from "node:fs";
import { parseOptions, UNKNOWN_INFO } from "@hvac/hub";
import { expect, test } from "vitest";
import { z } from "zod";
import { lamps, running, watching } from "./running.js";

const TANK_PROPERTIES = [
  { name: "power", label: "Power", type: "boolean", writable: true, role: "power" },
  {
    name: "temperature",
    label: "Set to",
    type: "number",
    writable: true,
    role: "setpoint",
    unit: "°F",
    min: 100,
    max: 150,
  },
];

/** A water heater with no catalog, which says what it is only once `answer` is called. */
function tankDriver() {
  const state = { power: true, temperature: 120 };
  let reading = { available: false, info: UNKNOWN_INFO, properties: [], state: {} };
  let changed;
  const connect = ({ onChange }) => ({
    start: () => void (changed = onChange),
    read: () => reading,
    set: async () => [],
    close: async () => undefined,
  });
  const options = z.object({});
  return {
    kinds: [{ kind: "tank", label: "Tank", address: { hint: "Its name" } }],
    options,
    target: (url, typed) => (parseOptions(options, typed), { url: `tank://${url.target}`, connect }),
    answer() {
      reading = { available: true, info: { ...UNKNOWN_INFO, type: "waterHeater" }, properties: TANK_PROPERTIES, state };
      changed();
    },
  };
}

/** Starts the service, and gives what an outlet gets for editing. */
async function editing(content, options) {
  let context;
  const probe = { section: "probe", schema: z.object({}), start: (_, given) => ((context = given), { stop() {} }) };
  const house = await running(`probe: {}\n${content}`, { outlets: [probe], watch: false, ...options });
  const text = () => readFileSync(house.path, "utf8");
  return { ...house, text, settings: context.settings, plan: () => house.service.automation.plan };
}

const NIGHT = { at: "10 pm", set: { level: 1 } };

test("a schedule is saved briefly, applied at once, read in the usual form, and removed again", async () => {
  const { settings, text, plan } = await editing(lamps("a"));
  const before = text();
  const saved = await settings.write(["schedules", "a"], [{ ...NIGHT, days: "Mon-Fri" }]);
  expect(text()).toBe(`${before}schedules:\n  a:\n    - { days: mon-fri, at: "22:00", set: { level: 1 } }\n`);
  expect(plan().schedules.get("a").entries[0].minute).toBe(1320);
  expect(saved.value).toMatchObject({ enabled: true, hold: "nextEntry", entries: [{ at: "22:00" }] });
  expect(await settings.read(["schedules", "a"])).toEqual(saved);
  expect(await settings.names("schedules")).toEqual(["a"]);
  await settings.write(["schedules", "a"], null, saved.version);
  expect([text(), plan().schedules.size]).toEqual([before, 0]);
});

test.each([
  [["timeZone"], "Europe/Paris"],
  [["scenes", "Film: ${night} #2"], { a: { note: "null" } }],
  [
    ["rules", "damp"],
    { when: "a.humidity", above: "80 °F", clear: "75 °F", for: "5m", enabled: false, alert: "a, b: {c}" },
  ],
  [["devices", "a"], { room: "Hall #2", roomSensor: "b", sensorStaleAfter: "2h", ceiling: "131 °F" }],
  [["schedules", "a"], { enabled: false, hold: "2h", entries: [] }],
  [
    ["tariff"],
    {
      currency: "EUR",
      price: 0.25,
      from: "2027-01-01",
      zones: [{ hours: "22:00-06:00", days: ["sat"], months: [1, 12], price: 0.17 }],
    },
  ],
])("%j reads back as it was written, and reconnects nothing", async (path, value) => {
  const { settings, links, service } = await editing(lamps("a", "b"));
  await settings.write(path, value);
  expect((await service.reload()).problem).toBeNull();
  expect((await settings.read(path)).value).toEqual(value);
  expect((await settings.write(path, null)).value).toBeNull();
  expect(links).toEqual(["open a", "open b"]);
});

test("an edit keeps the spelling and comments of what it leaves alone", async () => {
  const entries = "    - { at: 6h30, set: { level: 2 } } # up\n    - { at: 23h, set: { level: 0 } } # asleep\n";
  const { settings, text } = await editing(`${lamps("a")}schedules:\n  a:\n${entries}`);
  const { value } = await settings.read(["schedules", "a"]);
  await settings.write(["schedules", "a"], { ...value, entries: [value.entries[0], NIGHT] });
  expect(text()).toContain('- { at: 6h30, set: { level: 2 } } # up\n    - { at: "22:00"');
  expect(text()).toContain("# asleep");
});

test("an edit made elsewhere is never overwritten, and one of another setting is no obstacle", async () => {
  const { settings, text, save } = await editing(
    `${lamps("a")}scenes:\n  x: { a: { level: 1 } }\n  y: { a: { level: 2 } }\n`,
  );
  const [x, y] = [await settings.read(["scenes", "x"]), await settings.read(["scenes", "y"])];
  save(text().replace("level: 1", "level: 7"));
  await expect(settings.write(["scenes", "x"], { a: { level: 3 } }, x.version)).rejects.toMatchObject({
    code: "CONFIG_CONFLICT",
  });
  await settings.write(["scenes", "y"], { a: { level: 4 } }, y.version);
  expect(text()).toContain("x: { a: { level: 7 } }\n  y: { a: { level: 4 } }");
});

test("a setting that others share through an anchor changes alone", async () => {
  const devices = "devices:\n  a: &a { url: lamp://a, room: Hall }\n  b: { <<: *a, url: lamp://b }\n";
  const { settings, plan } = await editing(
    `${devices}schedules:\n  a: &week [{ at: 6h, set: { level: 2 } }]\n  b: *week\n`,
  );
  await settings.write(["schedules", "a"], [NIGHT]);
  await settings.write(["devices", "b"], {});
  expect([...plan().schedules.values()].map(({ entries }) => entries[0].minute)).toEqual([1320, 360]);
  expect([...plan().devices]).toEqual([["a", { room: "Hall" }]]);
});

test("a bad value is a 400 with the reason, and a scene in use cannot be removed", async () => {
  const { api, text } = await editing(
    `${lamps("a")}scenes: { x: { a: { level: 1 } } }\nschedules: { a: [{ at: 6h, scene: x }] }\n`,
  );
  const before = text();
  const bad = await api("/schedules/a", "PUT", { value: [NIGHT, { ...NIGHT, at: "22:00" }] });
  expect([bad.status, await bad.text()]).toEqual([400, expect.stringContaining("Two entries are due")]);
  const used = await api("/scenes/x", "DELETE");
  expect([used.status, await used.text()]).toEqual([409, expect.stringContaining("still used by the schedule")]);
  expect(text()).toBe(before);
});

test("alerts are never read back or logged, and a reference to the environment stays one", async () => {
  const content = 'alerts:\n  ntfy: "http://127.0.0.1:1/${TOPIC}"\n  ntfyToken: tk_hunter2\n';
  const { settings, text, service, log, plan } = await editing(content, { environment: { TOPIC: "topic-of-ours" } });
  const { value } = await settings.write(["alerts"], { webhook: "http://127.0.0.1:1/hook/abcdef" });
  expect(value).toEqual({ ntfy: true, webhook: true });
  expect(text()).toContain("${TOPIC}");
  service.logger.warn("topic-of-ours tk_hunter2 /hook/abcdef");
  expect(log()).toContain("warn [redacted] [redacted] [redacted]");
  await settings.write(["alerts"], { ntfy: "http://127.0.0.1:2/other", webhook: null });
  expect(plan().alerts).toEqual({ ntfy: "http://127.0.0.1:2/other" });
});

test("a removed device takes its schedule along, but is kept while anything else names it", async () => {
  const plan = "schedules:\n  a: [{ at: 6h, set: { level: 2 } }]\nscenes:\n  x: { b: { level: 1 } }\n";
  const house = await editing(lamps("a", "b") + plan);
  const refused = await house.api("/devices/b", "DELETE");
  expect([refused.status, await refused.text()]).toEqual([409, expect.stringContaining("still used by the scene")]);
  expect((await house.api("/devices/a", "DELETE")).ok).toBe(true);
  expect([house.ids(), house.plan().schedules.size]).toEqual([["b"], 0]);
  expect((await house.service.reload()).problem).toBeNull();
});

test("a file that seems to have lost its schedules is believed only once it stays so", async () => {
  const { save, look, service } = await watching(`${lamps("a")}schedules: { a: [{ at: 6h, set: { level: 2 } }] }\n`);
  save(lamps("a"));
  await look(3);
  expect(service.automation.plan.schedules.size).toBe(1);
  await look(3);
  expect(service.automation.plan.schedules.size).toBe(0);
});

const tank = (keys, set) =>
  `devices:\n  t: { url: "tank://t"${keys} }\nschedules:\n  t:\n    - { at: 5h, set: { ${set} } }\n`;

test.each([
  ["", "power: off", "never switches a water heater off"],
  ["", "temperature: 45 C", "120 °F or more"],
  ["", "temperature: 130", "ceiling under devices.t. Water over 120 °F (49 °C) can scald, so fit a mixing valve"],
  [", ceiling: 55 °C", "temperature: 135", "131 °F at most"],
  ["", "temprature: 120", 'Did you mean "temperature"'],
])("with the keys %j, a water heater's schedule may not say %s", async (keys, set, reason) => {
  const driver = tankDriver();
  const { reload } = await running(tank("", "temperature: 120"), { drivers: [driver], watch: false });
  driver.answer();
  const { problem } = await reload(tank(keys, set));
  expect(problem).toContain("hvac.yaml:5: ");
  expect(problem).toContain(reason);
});

test("a raised ceiling is warned of, away may go cold, and a rule may not", async () => {
  const driver = tankDriver();
  const { settings, log } = await editing(tank("", "temperature: 120"), { drivers: [driver] });
  driver.answer();
  await settings.write(["devices", "t"], { ceiling: "140" });
  expect(log()).toMatch(/warn .*hvac.yaml:3: .*140 °F.*mixing valve/);
  await settings.write(["schedules", "t"], [{ at: "5:00", set: { temperature: 140 } }]);
  await expect(settings.write(["devices", "t"], null)).rejects.toThrow("120 °F at most");
  await settings.write(["scenes", "away"], { t: { temperature: 100 } });
  const rule = { when: "t.power", equals: "on", set: { t: { temperature: 100 } } };
  await expect(settings.write(["rules", "r"], rule)).rejects.toThrow("120 °F or more");
});

test("a hub starts while a device is away, warns once it answers, and still takes other changes", async () => {
  const driver = tankDriver();
  const { settings, log } = await editing(tank("", "power: off"), { drivers: [driver] });
  driver.answer();
  expect(log()).toContain("does not fit a device: schedules.t.set.power (entry 1): Automation never switches");
  expect((await settings.write(["timeZone"], "UTC")).value).toBe("UTC");
});
