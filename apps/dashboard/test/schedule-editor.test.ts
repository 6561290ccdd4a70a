import { expect } from "vitest";
import { button, expectText, panel, test } from "./browser.js";
import { inspect, save, settingAt } from "./editing.js";
import { servedService } from "./service.js";

const [MINUTE_MS, HOUR_MS] = [60_000, 3_600_000];
const LIVING = "/#/schedule?id=living";
const WEEKDAYS = ["mon", "tue", "wed", "thu", "fri"];

// The browser is in UTC.
const BERLIN = "timeZone: Europe/Berlin\n";
const SCHEDULE = `${BERLIN}scenes:
  night: { living: { temperature: 18 } }
schedules:
  living:
    - { days: mon-fri, at: "06:30", set: { power: on, temperature: 70F, lights: off } }
    - { at: "22:00", scene: night }
`;

const entry = (page, time) => panel(page, "Entries").getByRole("button", { name: new RegExp(`^${time}`) });
const day = (page, name) => page.getByRole("img", { name: new RegExp(`^${name}:`) });

test("a week made on a phone reaches the file and the device", async () => {
  // It is Monday 16:57 in Berlin.
  const home = await servedService(`${BERLIN}# Kept as it is.\n`, { now: "2027-01-11T15:57:00Z" });
  const page = await home.open(LIVING);
  await page.getByText("in Europe/Berlin").waitFor();
  await inspect(page, "empty-week");
  await button(page, "Start from a typical week").tap();
  await entry(page, "22:00").tap();
  await button(page, "Lower Setpoint").tap();

  await button(page, "Add an entry").tap();
  await page.getByLabel("Time").fill("09:00");
  for (const name of ["Sat", "Sun"]) await button(page, name).tap();
  for (const name of [/Mode alone/, /Setpoint alone/, /Fan speed alone/])
    await page.getByRole("button", { name }).tap();
  await page.getByRole("switch", { name: "Power" }).tap();

  await button(page, "Add an entry").tap();
  await page.getByLabel("Time").fill("17:00");
  await button(page, "Raise Setpoint").tap();
  await button(page, "Raise Setpoint").tap();
  await page.getByLabel("A change by hand lasts").selectOption("For 2 hours");
  await inspect(page, "week-entry");
  expect(await day(page, "Tue").getAttribute("aria-label")).toBe(
    "Tue: 17° from 00:00, 21° from 06:30, Off from 09:00, 23° from 17:00, 17° from 22:00",
  );
  expect([home.file().includes("schedules"), home.living.columns.SetTem]).toEqual([false, 21]);

  await save(page, "schedule");
  await inspect(page, "week");
  expect(home.file()).toContain("# Kept as it is.");
  expect(home.file()).toMatch(/schedules:\s+living:[^]*hold: "?2h[^]*09:00/);
  expect((await settingAt(page, "api/schedules/living")).entries).toContainEqual({
    days: WEEKDAYS,
    at: "09:00",
    set: { power: false },
  });
  await home.clock.advance(MINUTE_MS);
  expect(home.living.columns.Pow).toBe(0);
  await home.clock.advance(3 * MINUTE_MS);
  expect(home.living.columns).toMatchObject({ Pow: 1, SetTem: 23 });
  home.clock.jumpWall(5 * HOUR_MS);
  await home.clock.advance(2 * MINUTE_MS);
  expect([home.living.columns.SetTem, home.study.columns.SetTem]).toEqual([17, 21]);
});

test("an edit made elsewhere is never overwritten unasked, and the draft outlives the page", async () => {
  const home = await servedService(SCHEDULE);
  const page = await home.open(LIVING, { provoked: /^\/api\/schedules\/living: .* status of 409/ });
  await entry(page, "06:30").tap();
  await page.getByLabel("Time").fill("07:15");
  await home.clock.run(home.save(home.file().replace("22:00", "23:00")));
  const elsewhere = home.file();
  await button(page, "Save schedule").tap();
  await expectText(page.getByRole("alert")).toMatch(/Changed elsewhere.*Every day 23:00: Scene: night/);
  await inspect(page, "conflict");

  await page.reload();
  await entry(page, "07:15").waitFor();
  await button(page, "Discard").tap();
  await button(page, "Cancel").tap();
  expect(home.file()).toBe(elsewhere);

  await button(page, "Replace it with my draft").tap();
  await page.getByText("Saved", { exact: true }).waitFor();
  expect((await settingAt(page, "api/schedules/living")).entries).toMatchObject([
    { days: WEEKDAYS, at: "07:15", set: { temperature: expect.stringMatching(/^70 ?°?F$/), lights: false } },
    { at: "22:00", scene: "night" },
  ]);
});

test("scrolling across the week edits nothing, and a refusal shows beside the draft", async () => {
  const home = await servedService(SCHEDULE);
  const page = await home.open(LIVING, { locale: "en-US", provoked: /^\/api\/schedules\/living: .* status of 400/ });
  await expectText(entry(page, "06:30")).toMatch(/70\s°F/);
  const { x, y } = await day(page, "Sat").boundingBox();
  const touch = await page.context().newCDPSession(page);
  for (const [type, upPx] of [["touchStart", 0], ["touchMove", 40], ["touchMove", 120], ["touchEnd"]])
    await touch.send("Input.dispatchTouchEvent", {
      type,
      touchPoints: upPx === undefined ? [] : [{ x: x + 200, y: y - upPx }],
    });
  await page.waitForFunction(() => scrollY > 0);
  expect([await page.getByLabel("Time").count(), await page.getByText("Not saved").count()]).toEqual([0, 0]);

  const before = home.file();
  await entry(page, "06:30").click();
  await page.getByLabel("Time").fill("22:00");
  await button(page, "Save schedule").click();
  await expectText(page.getByRole("alert")).toMatch(/^\s*Entry \d: Two entries are due/);
  expect([home.file(), await page.getByLabel("Time").inputValue()]).toEqual([before, "22:00"]);
});

test("a schedule can be switched off, and goes with its last entry", async () => {
  const home = await servedService(SCHEDULE);
  const page = await home.open(LIVING);
  await page.getByRole("switch", { name: "Follow this schedule" }).tap();
  await save(page, "schedule");
  expect(await settingAt(page, "api/schedules/living")).toMatchObject({ enabled: false, entries: { length: 2 } });
  for (const time of ["06:30", "22:00"]) {
    await entry(page, time).tap();
    await button(page, "Delete entry").tap();
  }
  await save(page, "schedule");
  expect(await settingAt(page, "api/schedules/living")).toBeNull();
});

test("a water heater's typical week changes only its mode", async () => {
  const home = await servedService();
  const page = await home.open("/#/schedule?id=water");
  await button(page, "Start from a typical week").tap();
  await save(page, "schedule");
  const { entries } = await settingAt(page, "api/schedules/water");
  expect(entries.map(({ set }) => set)).toEqual([{ mode: "heatPump" }, { mode: "hybrid" }]);
  await page.getByText("The hub follows its machine's time zone").waitFor();
});

test("with no zone set, the editor shows the hub's clock and not the viewer's", async () => {
  const home = await servedService();
  const page = await home.open(LIVING, { timezoneId: "Pacific/Chatham" });
  const hubTime = new Date(home.clock.wallMs());
  const day = hubTime.toLocaleDateString("en", { weekday: "short" });
  await expectText(page.locator(".hub-clock")).toContain(`${day} ${String(hubTime.getHours()).padStart(2, "0")}:`);
});
