import { expect } from "vitest";
import { button, card, panel, test } from "./browser.js";
import { save, settingAt } from "./editing.js";
import { devicePage } from "./home.js";
import { servedService } from "./service.js";

/** The water heater is at 120 °F, and automation may take it to 140 °F. */
async function hotHome(yaml, route) {
  const home = await servedService(`    ceiling: 140 °F\n${yaml}`);
  await home.clock.run(home.hub.get("water").set({ temperature: 120 }));
  const page = await home.open(route, { provoked: /status of 409/ });
  const writes = [];
  page.on("request", (request) => request.method() === "PUT" && writes.push(request.url()));
  return { home, page, writes, question: page.getByRole("dialog", { name: "Hot water can scald" }) };
}

test("a timer asks before it makes water hot enough to scald", async () => {
  const { home, page, writes, question } = await hotHome("", devicePage("water"));
  await button(page, "Timer").tap();
  await page.getByLabel("Value", { exact: true }).selectOption("55 °C");
  await button(page, "1 h").tap();
  await button(question, "Cancel").tap();
  await button(page, "2 h").tap();
  await button(question, "Set to 55 °C").tap();
  await home.runUntil(card(page, "Now").locator("output", { hasText: "55°" }));
  expect([home.hub.get("water").state.temperature, writes.length]).toEqual([131, 1]);
});

test("a new scene asks, and so does an edit only if it makes the water hotter still", async () => {
  const { home, page, writes, question } = await hotHome("", "/#/scenes");
  const water = page.getByRole("group", { name: "Water heater", exact: true });
  await button(page, "From the house as it is now").tap();
  await page.getByLabel("Name").fill("Bath");
  await page.getByLabel("Add a device").selectOption("Water heater");
  await button(water, "Raise Setpoint").tap();
  await button(page, "Save scene").tap();
  await button(question, "Cancel").tap();
  await button(page, "Save scene").tap();
  await button(question, "Save with 50 °C").tap();
  await button(panel(page, "Bath"), "Edit").tap();
  expect(writes).toHaveLength(1);

  await button(page, "Leave Study out").tap();
  await button(page, "Save scene").tap();
  await button(panel(page, "Bath"), "Edit").tap();
  await button(water, "Raise Setpoint").tap();
  await button(page, "Save scene").tap();
  await button(question, "Save with 51 °C").tap();
  await button(panel(page, "Bath"), "Edit").waitFor();
  expect(home.file()).toContain("51 °C");
});

test("a schedule asks about the water of a scene that it uses, and a rule also when it replaces another's edit", async () => {
  const yaml = `scenes:
  bath: { water: { temperature: 131 } }
rules:
  cold: { when: study.currentTemperature, below: 5, set: { water: { temperature: 120 } } }
`;
  const { home, page, question } = await hotHome(yaml, "/#/schedule?id=water");
  await button(page, "Add an entry").tap();
  await save(page, "schedule");
  await panel(page, "Entries").locator(".entry-head").tap();
  await page.getByLabel("Does").selectOption("Scene: bath");
  await button(page, "Save schedule").tap();
  await button(question, "Save with 55 °C").tap();
  await page.getByText("Saved", { exact: true }).waitFor();
  expect((await settingAt(page, "api/schedules/water")).entries).toMatchObject([{ scene: "bath" }]);

  await page.goto("/#/rules");
  await button(page, "Edit").tap();
  await button(page, "Raise Setpoint").tap();
  await home.clock.run(home.save(home.file().replace("below: 5", "below: 6")));
  await button(page, "Save rule").tap();
  await button(question, "Save with 50 °C").tap();
  await button(page, "Replace it with my draft").tap();
  await button(question, "Save with 50 °C").tap();
  await button(page, "Edit").waitFor();
  expect((await settingAt(page, "api/rules/cold")).set).toEqual({ water: { temperature: "50 °C" } });
});
