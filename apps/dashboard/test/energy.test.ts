import { expect } from "vitest";
import { audit } from "./audit.js";
import { button, expectText, panel, PATIENCE, test } from "./browser.js";
import { devicePage } from "./home.js";
import { servedService } from "./service.js";

const HOUR_MS = 3_600_000;
const TARIFF = "timeZone: Europe/Berlin\ntariff: { currency: EUR, price: 0.25, from: 2026-12-01 }\n";

function stretch(day, hours, use) {
  const fromMs = Date.parse(`${day}T06:00:00Z`);
  return { fromMs, toMs: fromMs + hours * HOUR_MS, ...use };
}

async function homeWithAPast(options) {
  const home = await servedService(TARIFF, options);
  const { energy } = home.service.automation;
  energy.importPast("water", [
    stretch("2026-12-05", 1, { wh: 10_000 }),
    stretch("2027-01-08", 1, { wh: 4000 }),
    stretch("2027-01-10", 1, { wh: 0 }),
  ]);
  energy.importPast("study", [
    stretch("2027-01-08", 5, { running: true, mode: "heat" }),
    stretch("2027-01-09", 2, { running: true, mode: "cool" }),
  ]);
  return home;
}

const expectRow = (within, period) =>
  expect.poll(() => within.getByRole("row", { name: period }).getByRole("cell").allTextContents(), PATIENCE);

test("energy shows kWh and cost, hours for a unit with no meter, and no data as no data", async () => {
  const home = await homeWithAPast();
  // West of Greenwich, a date that is read as an instant would slip to the day before.
  const page = await home.open("/", { timezoneId: "America/Los_Angeles" });
  await page.getByRole("link", { name: "Energy" }).tap();
  const [water, study] = [panel(page, "Water heater"), panel(page, "Study")];
  await expectText(water).toContain("Used4 kWhCost€1.00");
  await expectText(study).toContain("no meter)7 h");
  for (const each of [water, study]) await each.getByText("Show as a table").tap();
  await expectRow(water, "Fri 8 Jan").toEqual(["4 kWh", "€1.00"]);
  await expectRow(water, "Sat 9 Jan").toEqual(["No data", "–"]);
  await expectRow(water, "Sun 10 Jan").toEqual(["0 kWh", "€0.00"]);
  await expectText(study.getByRole("row", { name: "Fri 8 Jan" })).toContain("5 h");
  expect(await study.textContent()).not.toContain("kWh");
  await water.locator(".bars > div").nth(-4).tap();
  await water.getByText("Fri 8 Jan: 4 kWh · €1.00", { exact: true }).waitFor();
  await audit(page, "energy");

  await button(page, "Earlier").tap();
  await expectText(water).toContain("Used10 kWhCost€2.50");
  await button(page, "Months").tap();
  await expectText(water).toContain("Used14 kWhCost€3.50");
  await expectRow(water, "Dec 2026").toEqual(["10 kWh", "€2.50"]);
  await audit(page, "energy by month");
});

test("a device's page has daily bars in place of the lifetime counter, with a gap's days marked", async () => {
  const home = await homeWithAPast({ now: "2027-01-11T22:20:00Z" });
  await home.clock.advance(120_000);
  home.water.online = false;
  await home.clock.advance(HOUR_MS);
  home.water.online = true;
  await home.clock.advance(300_000);
  const page = await home.open(devicePage("water"));
  const energy = panel(page, "Energy");
  await energy.getByRole("img", { name: "The highest is Fri 8 Jan: 4 kWh" }).waitFor();
  await energy.getByText("Show as a table").tap();
  await expectText(energy.getByRole("row", { name: "Mon 11 Jan" })).toContain("(estimated)");
  await expectRow(energy, "Fri 8 Jan").toEqual(["4 kWh", "€1.00"]);
  const counter = home.hub.get("water").properties.find(({ role }) => role === "energy");
  const charts = await page.getByLabel("Chart").locator("option").allTextContents();
  expect(charts).toContain("Temperature");
  expect(charts).not.toContain(counter.label);
  await audit(page, "a device's page with automation");
});
