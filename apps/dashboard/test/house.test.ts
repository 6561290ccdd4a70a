import { expect } from "vitest";
import { startBroker } from "../../../test/support/broker.js";
import { audit } from "./audit.js";
import { button, card, expectText, heading, panel, PATIENCE, test } from "./browser.js";
import { devicePage, servedHome } from "./home.js";
import { PHONE, servedService, TABLET } from "./service.js";

const [MINUTE_MS, HOUR_MS] = [60_000, 3_600_000];

// The hub's clock starts at 13:00 in Berlin, and the browser is in UTC.
const BERLIN = "timeZone: Europe/Berlin\n";
const SCHEDULE = `${BERLIN}schedules:
  living:
    - { days: daily, at: "06:30", set: { power: on, temperature: 21 } }
    - { days: daily, at: "22:00", set: { temperature: 18 } }
`;
const BEFORE_THE_ENTRY = { now: "2027-01-11T20:50:00Z" };
const MARKUP = "<b>Film</b> & 100%?";

test("a timer switches off when the card says, and can be cancelled", async () => {
  const home = await servedService(BERLIN);
  const page = await home.open("/#/device?id=study");
  const study = card(page, "Now");
  await button(study, "Timer").tap();
  await audit(page, "the timer");
  await button(page, "30 min").tap();
  await study.getByText("Off at 13:30, by a timer", { exact: true }).waitFor();
  await button(study, "Cancel timer").tap();
  await study.getByText("by a timer").waitFor({ state: "detached" });
  await home.clock.advance(31 * MINUTE_MS);
  expect(home.study.columns.Pow).toBe(1);

  await button(study, "Timer").tap();
  await page.getByLabel("Another length").fill("10 min");
  await button(page, "Start").tap();
  await study.getByText("Off at 13:41, by a timer", { exact: true }).waitFor();
  await home.clock.advance(9 * MINUTE_MS);
  expect(home.study.columns.Pow).toBe(1);
  await home.clock.advance(2 * MINUTE_MS);
  await study.getByText("Air conditioner · Off").waitFor();
  expect([home.study.columns.Pow, home.living.columns.Pow]).toEqual([0, 1]);
});

test("a timer holds a temperature for a while, and says why it refuses a length", async () => {
  const home = await servedService(BERLIN);
  const page = await home.open("/", { ...TABLET, provoked: /\/timer: .* status of 400/ });
  await button(card(page, "Study"), "Timer").tap();
  await button(page, "This for").tap();
  await page.getByLabel("Value").selectOption("25 °C");
  await page.getByLabel("Another length").fill("45");
  await button(page, "Start").tap();
  await expectText(page.getByRole("dialog").getByRole("alert")).toContain("needs a unit");
  await audit(page, "a refused timer");
  await page.getByLabel("Another length").fill("5 min");
  await button(page, "Start").tap();
  await card(page, "Study").getByText("25 °C until 13:05, by a timer", { exact: true }).waitFor();
  await home.clock.advance(MINUTE_MS);
  expect(home.study.columns.SetTem).toBe(25);
  await home.clock.advance(5 * MINUTE_MS);
  expect(home.study.columns.SetTem).toBe(21);

  await button(card(page, "Water heater"), "Timer").tap();
  await page.getByLabel("Setting").waitFor();
  expect(await button(page, "Off in").count()).toBe(0);
});

test("a card says what rules it, in the viewer's unit and the hub's zone, and Resume ends a hold", async () => {
  const home = await servedService(SCHEDULE, BEFORE_THE_ENTRY);
  const page = await home.open("/", TABLET);
  const living = card(page, "Living room");
  await living.getByText("21 °C until 22:00, by the schedule").waitFor();
  await button(page, "°F").tap();
  await living.getByText("69.8 °F until 22:00, by the schedule").waitFor();
  await button(page, "°C").tap();
  expect(await button(living, "Resume").count()).toBe(0);

  await home.clock.advance(MINUTE_MS);
  home.living.setColumns({ SetTem: 24 });
  await home.runUntil(living.getByText("24 °C until 22:00, set at the device"), 2000);
  await audit(page, "a hold");
  await button(living, "Resume").tap();
  await living.getByText("21 °C until 22:00, by the schedule").waitFor();
  await home.clock.advance(MINUTE_MS);
  expect(home.living.columns.SetTem).toBe(21);

  home.living.online = false;
  await home.clock.advance(10 * MINUTE_MS);
  await living.getByText("To be sent when it is back: 18 °C").waitFor();
});

test("away is planned in the hub's zone, begins by itself, and can be ended early", async () => {
  const home = await servedService(`${BERLIN}scenes:\n  away:\n    living: { temperature: 16 }\n`);
  const page = await home.open("/", { provoked: /^\/api\/away: .* status of 400/ });
  await button(page, "Away until…").tap();
  await page.getByLabel("Leaving on").fill("2027-01-11T13:10");
  await page.getByLabel("Back on").fill("2027-01-11T13:05");
  await button(page, "Set away").tap();
  await expectText(page.getByRole("dialog").getByRole("alert")).toContain("must end after it begins");
  await audit(page, "the away form");
  await page.getByLabel("Back on").fill("2027-01-15T18:00");
  await button(page, "Set away").tap();
  await page.getByText("Away is planned from 13:10 until Fri 18:00.").waitFor();
  await home.clock.advance(9 * MINUTE_MS);
  expect(home.living.columns.SetTem).toBe(21);
  await home.clock.advance(2 * MINUTE_MS);
  expect(home.living.columns.SetTem).toBe(16);
  await page.getByText("Away until Fri 18:00.").waitFor();
  await card(page, "Living room").getByText("16 °C until Fri 18:00, as you are away").waitFor();
  await audit(page, "away");

  await button(page, "End away").tap();
  await button(page, "Away until…").waitFor();
  await home.clock.advance(MINUTE_MS);
  expect(home.living.columns.SetTem).toBe(21);
});

test("on a hub with no zone of its own, away ends at the viewer's time", async () => {
  const home = await servedService();
  const page = await home.open("/", { timezoneId: "Asia/Tokyo" });
  await button(page, "Away until…").tap();
  await page.getByLabel("Back on").fill("2027-01-15T18:00");
  await button(page, "Set away").tap();
  await page.getByText("Away until Fri 18:00.").waitFor();
  const { house } = await (await fetch(`${home.service.url}/api/automation`)).json();
  expect(house.away).toMatchObject({ active: true, until: "2027-01-15T09:00:00.000Z" });
});

test("a scene and All off reach the devices, and name the one that failed", async () => {
  const scene = `  "${MARKUP}":\n    living: { temperature: 23 }\n    study: { temperature: 19 }\n`;
  const home = await servedService(`scenes:\n${scene}`);
  const page = await home.open();
  await button(page, MARKUP).tap();
  await home.runUntil(page.getByText(`${MARKUP}: done for 2 devices.`));
  expect([home.living.columns.SetTem, home.study.columns.SetTem]).toEqual([23, 19]);

  home.study.online = false;
  await button(page, "All off").tap();
  const failure = panel(page, "Whole house").getByRole("alert");
  await home.runUntil(failure, 1000);
  await expectText(failure).toMatch(/^All off: done for 1 of 2 devices\.Study: \w+/);
  expect(await failure.textContent()).not.toContain("Study: Study");
  expect([home.living.columns.Pow, home.hub.get("water").state.power]).toEqual([0, true]);
  await audit(page, "a failed scene");
  await button(page, "Dismiss").tap();
  await failure.waitFor({ state: "detached" });
});

test("an alert shows as text, is counted on every page, and is acknowledged", async () => {
  const rule = `rules:\n  hot:\n    when: study.temperature\n    above: 28\n    alert: "${MARKUP}"\n`;
  const home = await servedService(rule);
  const page = await home.open("/#/activity");
  await heading(page, "Activity").waitFor();
  home.study.setColumns({ SetTem: 30 });
  const tab = page.getByRole("link", { name: /^Home 1 alert/ });
  await home.runUntil(tab, 20_000);
  await tab.tap();
  const alerts = panel(page, "Alerts");
  await expectText(alerts).toContain(MARKUP);
  await audit(page, "an alert");
  await button(alerts, "Acknowledge").tap();
  await tab.waitFor({ state: "detached" });
  await page.reload();
  await expectText(alerts).toContain("Acknowledged.");
});

test("a clock that went back is told of once, and can be confirmed", async () => {
  const home = await servedService(SCHEDULE);
  const page = await home.open();
  await card(page, "Study").waitFor();
  await home.clock.advance(5 * MINUTE_MS);
  home.clock.jumpWall(-48 * HOUR_MS);
  await home.runUntil(page.getByText("Schedules are paused"), 20_000);
  expect(await page.getByRole("alert").count()).toBe(1);
  await audit(page, "the clock's notice");
  await button(page, "The clock is right").tap();
  await page.getByText("Schedules are paused").waitFor({ state: "detached" });
});

test("the activity log gives each change with its origin and outcome, as it happens", async () => {
  const home = await servedService(SCHEDULE, BEFORE_THE_ENTRY);
  const page = await home.open();
  await page.getByRole("link", { name: "Activity" }).tap();
  const newest = panel(page, "Changes").getByRole("listitem").first();
  await home.clock.advance(11 * MINUTE_MS);
  await expectText(newest).toMatch(/^Living room: 18\s°CBy the schedule's 22:00 entry22:00$/);
  home.study.setColumns({ Pow: 0 });
  await home.clock.advance(MINUTE_MS);
  await expectText(newest).toContain("Study: OffAt the device or its remote control");
  home.study.online = false;
  await home.clock.advance(5 * MINUTE_MS);
  await home.clock.run(
    home.hub
      .get("study")
      .set({ temperature: 25 }, { origin: "cli" })
      .catch(() => undefined),
  );
  await expectText(newest).toMatch(/^Study: 25\s°CFrom the command lineDid not work\. \w+/);
  await audit(page, "activity");
  await page.getByLabel("Device").selectOption("Living room");
  await expectText(newest).toMatch(/^18\s°C/);

  await page.goto(devicePage("living"));
  await expectText(panel(page, "Activity")).toContain("By the schedule's 22:00 entry");
  await expectText(panel(page, "Hub schedule")).toMatch(/Next, at Tue 06:30: On, 21\s°C/);
});

test("a server with no automation shows none of it", async () => {
  const home = await servedHome();
  await home.gree("study", "Study");
  const page = await home.open("/", PHONE);
  await card(page, "Study").waitFor();
  await page.getByRole("link", { name: "Study" }).tap();
  await panel(page, "History").waitFor();
  expect(await page.locator("body").textContent()).not.toMatch(/Timer|Activity|Hub schedule|Scenes/);
  await page.goto("/#/energy");
  await heading(page, "This hub runs no automation").waitFor();
  await page.getByRole("link", { name: "Go home" }).tap();
  await card(page, "Study").waitFor();
  expect(await page.locator("body").textContent()).not.toMatch(/Timer|All off|Away/);
});

test("a card says what the unit is set to under a room sensor, and when regulation rests", async () => {
  const home = await servedService();
  await home.save(
    home.file().replace("name: Living room\n", "$&    roomSensor: study\n    sensorStaleAfter: 10 min\n"),
  );
  const page = await home.open("/", TABLET);
  const living = card(page, "Living room");
  await home.runUntil(living.getByText(/Following Study; unit set to 21\s°C/), 20_000);
  await home.clock.advance(MINUTE_MS);
  home.living.setColumns({ SetTem: 27 });
  await home.runUntil(living.getByText(/Not following Study .*; unit set to 27\s°C/), 2000);
  await button(living, "Resume").tap();
  await home.runUntil(living.getByText(/^Following Study/), 2000);
  home.study.online = false;
  await home.runUntil(living.getByText("No reading from Study"), MINUTE_MS);
  await audit(page, "a lost sensor");
});

test("a sensor has a card of one row, with nothing to control", async () => {
  const broker = await startBroker();
  const home = await servedService(
    `  hall: { url: "sensor://zigbee2mqtt/hall", name: Hall }\nmqtt:\n  url: ${broker.url}\n`,
  );
  const page = await home.open();
  const hall = card(page, "Hall");
  const sensor = await broker.client({ filter: "none" });
  const report = async () => {
    await sensor.publish("zigbee2mqtt/hall", { temperature: 19.4, humidity: 48, battery: 9 });
    await home.clock.advance(200);
    return hall.textContent();
  };
  await expect.poll(report, PATIENCE).toBe("Hall48 % humidity · 9 % battery19.4 °C");
  expect(await hall.getByRole("button").count()).toBe(0);
  await audit(page, "a sensor's card");
});
