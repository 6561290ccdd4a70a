import { once } from "node:events";
import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished } from "vitest";
import { button, expectText, panel, test } from "./browser.js";
import { inspect, save, settingAt } from "./editing.js";
import { devicePage } from "./home.js";
import { servedService } from "./service.js";

const MARKUP = "<img src=x onerror=alert(1)> 100%?";
const GADGETS = `  fan: { url: "gadget://fan", name: Bathroom fan }
  valve: { url: "gadget://valve", name: Main valve }
  contact: { url: "gadget://contact", name: Back door }
drivers: [${JSON.stringify(fileURLToPath(new URL("gadget-driver.js", import.meta.url)))}]
`;
const form = (page, title) => page.getByRole("button", { name: new RegExp(`^${title}`) });

test("a scene is made from the house as it is, edited and deleted", async () => {
  const home = await servedService();
  await home.clock.run(home.hub.get("study").set({ power: false }));
  const page = await home.open("/#/scenes");
  await button(page, "From the house as it is now").tap();
  await page.getByLabel("Name").fill("Film night");
  await button(page, "Raise Setpoint").tap();
  await inspect(page, "new-scene");
  await button(page, "Save scene").tap();
  const scene = panel(page, "Film night");
  await expectText(scene).toMatch(/Living room: On, heat, 22\s°C.*Study: Off/);
  expect(home.file()).toContain("Film night");
  expect(home.living.columns.SetTem).toBe(21);
  await inspect(page, "scenes");

  await button(scene, "Apply").tap();
  await home.runUntil(page.getByText("Film night: done for 2 devices."));
  expect(home.living.columns.SetTem).toBe(22);

  await button(page, "From the house as it is now").tap();
  await page.getByLabel("Name").fill("  ");
  await button(page, "Save scene").tap();
  await expectText(page.getByRole("alert")).toBe("Give the scene a name.");
  await page.getByLabel("Name").fill("Film night");
  await button(page, "Save scene").tap();
  await expectText(page.getByRole("alert")).toContain("already");
  await button(page, "Discard").tap();
  await button(page, "Discard changes").tap();

  await button(scene, "Edit").tap();
  await button(scene, "Leave Study out").tap();
  await button(scene, "Save scene").tap();
  await button(scene, "Delete").waitFor();
  expect(await settingAt(page, "api/scenes/Film night")).toEqual({
    living: { power: true, mode: "heat", temperature: 22, fanSpeed: "auto" },
  });
  await button(scene, "Delete").tap();
  await button(page, "Delete scene").tap();
  await scene.waitFor({ state: "detached" });
  expect(home.file()).not.toContain("Film night");
});

test("the draft of a scene that was deleted elsewhere is kept, and can be saved again", async () => {
  const home = await servedService("scenes:\n  away: { living: { temperature: 16 } }\n");
  const page = await home.open("/#/scenes", { provoked: /^\/api\/scenes\/away: .* status of 409/ });
  await button(page, "Edit").tap();
  await button(page, "Raise Setpoint").tap();
  await home.clock.run(home.save(home.file().replace(/scenes:[^]*/, "")));
  await button(page, "Save scene").tap();
  await expectText(page.getByRole("alert")).toContain("The hub now has no scene.");
  await button(page, "Replace it with my draft").tap();
  await expectText(panel(page, "away")).toMatch(/Living room: 17\s°C/);
});

test("a rule made from a form offers what fits, shows a refusal, and alerts", async () => {
  const home = await servedService();
  const page = await home.open("/#/rules", { provoked: /^\/api\/rules\/too-cold: .* status of 400/ });
  expect(await form(page, "Damp bathroom").isDisabled()).toBe(true);
  await form(page, "Too cold").tap();
  expect(await page.getByLabel("Watch").locator("option").allTextContents()).toEqual(["Living room", "Study"]);
  await page.getByLabel("Watch").selectOption("Study");
  await page.getByLabel("Below (°C)").fill("35");
  await page.getByLabel("Ends above (°C)").fill("30");
  await page.getByLabel("Alert", { exact: true }).fill(MARKUP);
  await button(page, "Save rule").tap();
  await expectText(page.getByRole("alert")).toMatch(/^\s*A rule that starts .* must clear at a higher value/);
  await inspect(page, "new-rule");
  await page.getByLabel("Ends above (°C)").fill("36");
  await button(page, "Save rule").tap();
  await expectText(panel(page, "too-cold")).toContain(`at Study is below 35 °C for 10 min, send the alert “${MARKUP}”`);

  await home.clock.advance(12 * 60_000);
  expect(await page.evaluate(async () => (await fetch("api/alerts")).text())).toContain(MARKUP);
});

test("each ready-made rule is saved as it comes, with the devices that fit", async () => {
  const home = await servedService(GADGETS);
  const page = await home.open("/#/rules");
  for (const [title, name, when, set] of [
    ["Damp bathroom", "damp", "fan.damp", { fan: { extra: true } }],
    ["Frost guard", "frost", "living.currentTemperature", { living: { power: true, mode: "heat", temperature: 16 } }],
    ["Too hot", "too-hot", "living.currentTemperature", undefined],
    ["Water leak", "leak", "water.leak", { valve: { waterValve: "closed" } }],
    ["Door left open", "door", "contact.open", undefined],
  ]) {
    await form(page, title).tap();
    await button(page, "Save rule").tap();
    await panel(page, name).waitFor();
    const rule = await settingAt(page, `api/rules/${name}`);
    expect([rule.when, rule.set]).toEqual([when, set]);
  }
  await inspect(page, "rules");
  await button(panel(page, "frost"), "Edit").tap();
  expect(await page.getByLabel("Unit to heat with").locator("option").allTextContents()).toEqual([
    "Living room",
    "Study",
  ]);
});

test("a rule written by hand reads in the viewer's unit, and keeps what the form does not show", async () => {
  const rule =
    "{ when: living.currentTemperature, rise: 5, atMost: 1h30m, rest: 20m, priority: 4, set: { study: { power: off } } }";
  const home = await servedService(`rules:\n  sun: ${rule}\n`);
  const page = await home.open("/#/rules", { locale: "en-US", provoked: /^\/api\/rules\/sun\?.* status of 409/ });
  const sun = panel(page, "sun");
  await expectText(sun).toMatch(/rises by 9 °F.*set Study to “Off”.*after 1 h 30 min at most/);
  await button(sun, "Edit").tap();
  await page.getByLabel("Rises by (°F)").fill("6");
  await button(sun, "Save rule").tap();
  await sun.getByRole("switch", { name: "Use sun" }).tap();
  await expectText(sun).toContain("switched off");
  expect(await settingAt(page, "api/rules/sun")).toEqual({
    ...{ when: "living.currentTemperature", rise: "6 °F", atMost: "1h30m", rest: "20m", priority: 4 },
    ...{ enabled: false, set: { study: { power: false } } },
  });

  await home.clock.run(home.save(home.file().replace("20m", "25m")));
  await button(sun, "Delete").tap();
  await button(page, "Delete rule").tap();
  await expectText(sun).toMatch(/rests for 25 min.*changed elsewhere/);
  expect(home.file()).toContain("25m");
});

test("a unit gets a room and a sensor, and a water heater a ceiling only past the warning", async () => {
  const home = await servedService(GADGETS);
  const page = await home.open(devicePage("living"));
  const room = panel(page, "Room");
  await room.getByLabel("Room name").fill(MARKUP);
  const sensor = room.getByLabel("Room sensor");
  expect(await sensor.locator("option").allTextContents()).toEqual(["None: the unit's own", "Study"]);
  await sensor.selectOption("Study");
  await room.getByLabel("Window contact").selectOption("Back door");
  await save(room, "room");
  await inspect(page, "room");
  expect(home.file()).toMatch(/name: Living room[^]*roomSensor: study[^]*window: contact[^]*study:/);
  const status = await page.evaluate(async () => (await fetch("api/devices/living/automation")).json());
  expect(status).toMatchObject({ room: MARKUP, regulation: { sensor: "study" } });

  await page.goto(devicePage("water"));
  await button(room, "Allow hotter water").tap();
  expect(await button(room, "Raise Hottest water").count()).toBe(0);
  await expectText(page.getByRole("dialog")).toContain("60 °C scalds in under 5 seconds");
  await button(page, "I have a mixing valve").tap();
  await button(room, "Raise Hottest water").tap();
  await save(room, "room");
  await inspect(page, "ceiling");
  expect(await settingAt(page, "api/devices/water/settings")).toEqual({ ceiling: "122 °F" });
});

test("the zone, the tariff and an alert channel are set, and the test arrives", async () => {
  const posts = [];
  const webhook = createServer((request, response) => (posts.push(request.url), response.end())).listen(0, "127.0.0.1");
  onTestFinished(() => void webhook.close());
  await once(webhook, "listening");
  const home = await servedService();
  const page = await home.open("/#/settings", { timezoneId: "Europe/Paris" });
  await button(page, "Use this browser's: Europe/Paris").tap();
  await save(panel(page, "Time zone"), "time zone");
  expect(home.file()).toContain("timeZone: Europe/Paris");

  const tariff = panel(page, "Price of electricity");
  await tariff.getByLabel("Price of a kWh").pressSequentially("0.205");
  await tariff.getByLabel("Currency").fill("EUR");
  await button(tariff, "Add hours with another price").tap();
  await tariff.getByLabel("Price in these hours").fill("0.17");
  for (const name of ["Sun", "Jul"]) await button(tariff, name).tap();
  await save(tariff, "tariff");
  expect(await settingAt(page, "api/settings/tariff")).toMatchObject({
    ...{ currency: "EUR", price: 0.205 },
    zones: [{ hours: "22:00-06:00", price: 0.17, days: { length: 6 }, months: { length: 11 } }],
  });
  const pressed = (name) => button(tariff, name).getAttribute("aria-pressed");
  expect(await Promise.all(["Sat", "Sun", "Jun", "Jul"].map(pressed))).toEqual(["true", "false", "true", "false"]);

  const alerts = panel(page, "Alerts on your phone");
  await alerts.getByLabel("Webhook address").fill(`http://127.0.0.1:${webhook.address().port}/secret-hook`);
  expect(await page.evaluate(() => JSON.stringify(localStorage))).not.toContain("secret-hook");
  await save(alerts, "alerts");
  await button(alerts, "Send a test").tap();
  await alerts.getByText("Webhook: the test was delivered.").waitFor();
  expect([posts, await alerts.getByLabel("Webhook address").inputValue()]).toEqual([["/secret-hook"], ""]);
  await inspect(page, "settings");
  await button(alerts, "Stop using the webhook").tap();
  await save(alerts, "alerts");
  expect(home.file()).not.toContain("secret-hook");
});
