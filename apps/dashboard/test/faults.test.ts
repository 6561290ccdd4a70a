import { expect } from "vitest";
import { button, card, expectText, heading, holdTime, panel, PATIENCE, test } from "./browser.js";
import { devicePage, servedHome } from "./home.js";
import { PHONE, servedService } from "./service.js";

function patchesOf(page) {
  const bodies = [];
  page.on("request", (request) => request.method() === "PATCH" && bodies.push(request.postDataJSON()));
  return bodies;
}

/** Drags a finger from the middle of an element. */
async function swipe(locator, acrossPx, downPx) {
  await locator.evaluate((element) => element.scrollIntoView({ block: "center" }));
  const box = await locator.boundingBox();
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
  const session = await locator.page().context().newCDPSession(locator.page());
  const touch = (type, ...touchPoints) => session.send("Input.dispatchTouchEvent", { type, touchPoints });
  await touch("touchStart", { x, y });
  for (let step = 1; step <= 8; step++)
    await touch("touchMove", { x: x + (acrossPx * step) / 8, y: y + (downPx * step) / 8 });
  await touch("touchEnd");
}

const eventually = (home, read) => expect.poll(() => home.clock.advance(200).then(read), PATIENCE);

test("the page asks once before water goes above 49 °C, and timers and scenes warn", async () => {
  const home = await servedService();
  const heater = home.hub.get("water");
  await home.clock.run(heater.set({ temperature: 119 }));
  const page = await home.open(devicePage("water"));
  const patches = patchesOf(page);
  const now = card(page, "Now");
  const raise = now.getByRole("button", { name: "Raise" });
  const question = page.getByRole("dialog", { name: "Hot water can scald" });
  await raise.tap();
  await home.runUntil(now.getByText("Confirmed"));
  expect(heater.state.temperature).toBe(120);

  await raise.tap();
  await button(question, "Cancel").tap();
  await expectText(now.locator("output")).toBe("49°");
  expect(patches).toEqual([{ temperature: "49 °C" }]);
  await raise.tap();
  await button(question, "Set to 50 °C").tap();
  await raise.tap();
  await home.runUntil(now.getByText("(124 °F) can scald"));
  expect(heater.state.temperature).toBe(124);

  await button(page, "Timer").tap();
  const timer = page.getByRole("dialog");
  await timer.getByText("can scald").waitFor();
  await timer.getByLabel("Value", { exact: true }).selectOption("49 °C");
  await timer.getByText("can scald").waitFor({ state: "detached" });
  await page.keyboard.press("Escape");

  await page.goto("/#/scenes");
  await button(page, "From the house as it is now").tap();
  await page.getByLabel("Add a device").selectOption("Water heater");
  await page.getByRole("group", { name: "Water heater", exact: true }).getByText("can scald").waitFor();
  expect(await page.getByText("can scald").count()).toBe(1);
});

test("a mode chosen on a unit that is off starts it, but a water heater stays off and says so", async () => {
  const home = await servedHome();
  const unit = await home.gree("study", "Study", { Pow: 0, Mod: 1 });
  await home.ge("water", "Water");
  await home.clock.run(home.hub.get("water").set({ power: false }));
  const page = await home.open(devicePage("study"));
  const now = card(page, "Now");
  await button(now, "Heat").click();
  await home.runUntil(now.getByText("Confirmed"));
  expect(unit.columns).toMatchObject({ Pow: 1, Mod: 4 });

  await page.goto(devicePage("water"));
  await button(now, "Electric").click();
  await home.runUntil(now.getByText("It is still switched off."));
  expect(home.hub.get("water").state).toMatchObject({ power: false, mode: "electric" });
});

test.for([
  ["closed", (page) => page.close()],
  ["left", (page) => page.goto("about:blank")],
])("a setpoint arrives although the page is %s straight after the tap", async ([, leave]) => {
  const home = await servedHome();
  const unit = await home.gree("study", "Study");
  const page = await home.open(devicePage("study"));
  const raise = card(page, "Now").getByRole("button", { name: "Raise" });
  await raise.waitFor();
  // On loopback a request leaves at once. With the browser's six connections taken, it must wait, as on a slow link.
  await page.evaluate(() => {
    globalThis.streams = Array.from({ length: 8 }, () => new EventSource("api/events"));
  });
  await expect
    .poll(() => page.evaluate(() => globalThis.streams.filter(({ readyState }) => readyState === 1).length), PATIENCE)
    .toBe(5);
  await holdTime(page);
  await raise.click();
  await leave(page);
  await eventually(home, () => unit.columns.SetTem).toBe(25);
});

async function ventilation(model, pageOptions) {
  const home = await servedHome();
  const unit = await home.vmi("air", "Air", model);
  const page = await home.open(devicePage("air"), pageOptions);
  const editor = panel(page, "Schedule");
  await home.runUntil(editor.getByRole("toolbar"));
  const hour = (at) => editor.getByRole("button", { name: new RegExp(`^${at}:00,`) });
  return { home, unit, page, editor, hour };
}

test("minus on Preheat to starts nothing while preheating is off, or is about to be", async () => {
  const { home, unit, page } = await ventilation();
  const patches = patchesOf(page);
  const lower = button(page, "Lower Preheat to");
  await holdTime(page);
  await lower.dispatchEvent("click");
  // A change to another control sends any gathered taps first.
  await page.getByRole("switch", { name: "Night boost" }).click();
  await expect.poll(() => patches, PATIENCE).toEqual([{ nightBoost: true }]);

  await home.clock.run(home.hub.get("air").set({ preheatTemperature: 16 }));
  await page.getByRole("switch", { name: "Preheat", exact: true, checked: true }).click();
  await page.getByRole("button", { name: "Lower Preheat to", disabled: true }).dispatchEvent("click");
  await page.clock.runFor(1000);
  await eventually(home, () => unit.state.preheatOn).toBe(false);
  expect(patches).toEqual([{ nightBoost: true }, { preheat: false }]);
});

test("a draft outlives the page, and is put on top of a schedule that was changed elsewhere", async () => {
  const { home, unit, page, editor, hour } = await ventilation("purevent", { provoked: /schedule: .* 409/ });
  const highHours = () => unit.schedule.flatMap(({ speed }, at) => (speed === "high" ? [at] : []));
  await hour(3).click();
  await page.goto("/#/");
  await heading(page, "Home").waitFor();
  unit.schedule = unit.schedule.map((slot, at) => ({ ...slot, speed: at === 20 ? "high" : "low" }));
  await page.goto(devicePage("air"));
  await page.reload();
  await home.runUntil(editor.getByText("Not saved yet"));

  await button(editor, "Save schedule").click();
  await home.runUntil(editor.getByText("changed elsewhere"));
  expect(highHours()).toEqual([20]);
  await expectText(hour(20)).toContain("High");
  await button(editor, "Save schedule").click();
  await home.runUntil(editor.getByText("Saved to the unit"));
  expect(highHours()).toEqual([3, 20]);
});

test("a finger paints hours by tapping or dragging sideways, and not by scrolling past", async () => {
  const { editor, hour } = await ventilation("urban", PHONE);
  const highHours = () =>
    editor.locator('[data-hour][data-speed="high"]').evaluateAll((bars) => bars.map(({ dataset }) => dataset.hour));
  await hour(0).tap();
  const { width } = await hour(4).boundingBox();
  await swipe(hour(4), 2 * width, 0);
  await expect.poll(highHours, PATIENCE).toEqual(["0", "4", "5", "6"]);
  await editor.evaluate((element) =>
    element.addEventListener("pointercancel", () => element.setAttribute("data-scrolled", "")),
  );
  await swipe(hour(9), 6, 120);
  await editor.page().locator("[data-scrolled]").waitFor();
  expect(await highHours()).toEqual(["0", "4", "5", "6"]);
});

test("an Urban's holiday promises no countdown", async () => {
  const { home, unit, page } = await ventilation("urban");
  const holiday = panel(page, "Holiday");
  await expectText(holiday).toContain("shows no countdown");
  expect(await holiday.getByLabel("Days away").count()).toBe(0);
  await button(holiday, "Start holiday").click();
  await home.runUntil(holiday.getByText("Confirmed"));
  expect(unit.state.holidayDays).toBe(1);
  expect(await holiday.textContent()).not.toContain("left");
  await button(holiday, "End holiday").click();
  await eventually(home, () => unit.state.holidayDays).toBe(0);
});

test("dragging on a chart shows the values there, by finger and by mouse", async () => {
  const home = await servedHome();
  await home.gree("study", "Study");
  const hoursAgo = (hours) => home.clock.wallMs() - hours * 3_600_000;
  home.history.record("study", hoursAgo(30), { currentTemperature: 11 });
  home.history.record("study", hoursAgo(16), { currentTemperature: 17 });
  home.history.record("study", hoursAgo(8), { currentTemperature: 26 });
  const page = await home.open(devicePage("study"), PHONE);
  const [plot, legend] = [page.locator(".u-over"), page.locator(".u-legend")];
  await expectText(legend).toContain("Latest");
  const { width } = await plot.boundingBox();
  await swipe(plot, -0.4 * width, 0);
  await expectText(legend).toContain("11 °C");

  const { x, y } = await plot.boundingBox();
  await page.mouse.move(x + 0.9 * width, y + 20);
  await page.mouse.down();
  await page.mouse.move(x + 0.5 * width, y + 20, { steps: 4 });
  await expectText(legend).toContain("17 °C");
});
