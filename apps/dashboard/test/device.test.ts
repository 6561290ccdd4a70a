import { expect } from "vitest";
import { button, download, expectText, openAdvanced, panel, PATIENCE, test } from "./browser.js";
import { devicePage, servedHome } from "./home.js";

const HOUR_MS = 3_600_000;

async function ventilation(model) {
  const home = await servedHome();
  const unit = await home.vmi("air", "Air", model);
  const page = await home.open(devicePage("air"));
  const editor = panel(page, "Schedule");
  await home.runUntil(editor.getByRole("toolbar"));
  const hour = (at) => editor.getByRole("button", { name: new RegExp(`^${at}:00,`) });
  const save = async () => {
    await button(editor, "Save schedule").press("Enter");
    await home.runUntil(editor.getByText("Saved to the unit"));
  };
  return { home, unit, page, editor, hour, save };
}

const slotsOf = (unit) => unit.schedule.map(({ speed, preheatC }) => ({ speed, preheatC }));
const painted = (slots, from, to, brush) =>
  slots.map((slot, hour) => (hour >= from && hour <= to ? { ...slot, ...brush } : slot));

test("a schedule is painted by dragging, and reaches the unit only when saved", async () => {
  const { unit, editor, hour, save } = await ventilation();
  const before = slotsOf(unit);
  await editor.getByRole("combobox", { name: "Preheat" }).selectOption("18");
  await hour(5).dragTo(hour(8));
  await hour(12).hover();
  await editor.getByText("Not saved yet").waitFor();
  expect(slotsOf(unit)).toEqual(before);
  await save();
  expect(slotsOf(unit)).toEqual(painted(before, 5, 8, { speed: "high", preheatC: 18 }));
});

test("a schedule is painted by keyboard", async () => {
  const { unit, page, editor, save } = await ventilation();
  const before = slotsOf(unit);
  await button(editor, "Medium").press("Enter");
  await editor.getByRole("combobox", { name: "Preheat" }).focus();
  for (const key of ["Tab", "ArrowRight", "Space", "End", "Shift+ArrowLeft", "Shift+ArrowLeft"]) {
    await page.keyboard.press(key);
  }
  await button(editor, "21:00, Medium, preheat 16°").waitFor();
  await save();
  const brush = { speed: "medium" };
  expect(slotsOf(unit)).toEqual(painted(painted(before, 1, 1, brush), 21, 23, brush));
});

test("a weekly schedule is painted a day at a time", async () => {
  const { unit, editor, hour, save } = await ventilation("urban");
  await button(editor, "Wed").click();
  await hour(7).click();
  await save();
  const highHours = unit.week.map((day) => day.filter(({ speed }) => speed === "high").map((slot) => slot.startHour));
  expect(highHours).toEqual([[], [], [7], [], [], [], []]);
});

test("a holiday is started and ended", async () => {
  const { home, unit, page } = await ventilation();
  const holiday = panel(page, "Holiday");
  await holiday.getByLabel("Days away").fill("12");
  await button(holiday, "Start holiday").click();
  await home.runUntil(holiday.getByText("On holiday: 12 days left."));
  expect(unit.state.holidayDays).toBe(12);
  await button(holiday, "End holiday").click();
  await home.runUntil(button(holiday, "Start holiday"));
  expect(unit.state.holidayDays).toBe(0);
});

/** Which of `count` equal slices of the plot have some of a line in them. The grid is grey, and the lines are not. */
function inkedSlices(chart, count) {
  const canvas = chart.querySelector("canvas");
  const [whole, plot] = [canvas, chart.querySelector(".u-over")].map((element) => element.getBoundingClientRect());
  return Array.from({ length: count }, (_, slice) => {
    const x = plot.left - whole.left + ((slice + 0.5) * plot.width) / count;
    const { data } = canvas.getContext("2d").getImageData(x, plot.top - whole.top, 1, plot.height);
    return data.some((red, at) => at % 4 === 0 && data[at + 3] > 128 && Math.abs(red - data[at + 2]) > 60);
  });
}

test("history leaves a gap where the device was offline, in the chart and in the CSV", async () => {
  const home = await servedHome();
  await home.gree("study", "Study");
  const hoursAgo = (hours) => home.clock.wallMs() - hours * HOUR_MS;
  home.history.record("study", hoursAgo(72), { currentTemperature: 12 });
  home.history.record("study", hoursAgo(30), { currentTemperature: 18 });
  home.history.record("study", hoursAgo(16), {}, false);
  home.history.record("study", hoursAgo(8), { currentTemperature: 26 });
  const page = await home.open(devicePage("study"));
  const chart = (name) => panel(page, "History").getByRole("img", { name });
  await chart("from 18 to 26 °C").locator("canvas").waitFor();
  await expect.poll(() => chart("from 18").evaluate(inkedSlices, 3), PATIENCE).toEqual([true, false, true]);

  const { name, text } = await download(page, "Download CSV");
  expect(name).toMatch(/\.csv$/);
  const [header, ...rows] = text
    .trimEnd()
    .split("\r\n")
    .map((line) => line.split(","));
  const at = (hours) =>
    rows.find(([time]) => Date.parse(time) >= hoursAgo(hours))[header.indexOf("currentTemperature")];
  expect([20, 12, 4].map(at)).toEqual(["18", "", "26"]);

  for (const [choice, described] of [
    ["Week", "from 12 to 26 °C"],
    ["Hour", "from 26 to 26 °C"],
    ["Month", "from 12 to 26 °C"],
    ["°F", "from 53.6 to 78.8 °F"],
  ]) {
    await button(page, choice).click();
    await chart(described).waitFor();
  }
});

test("the table of ERDs can be searched, and is live", async () => {
  const home = await servedHome();
  const heater = await home.ge("water", "Water");
  const page = await home.open(devicePage("water"));
  await openAdvanced(page);
  const rows = panel(page, "ERDs").locator("tbody tr");
  await home.runUntil(rows.nth(10));
  await page.getByLabel("Search ERDs").fill("0X4024");
  await expect.poll(() => rows.count(), PATIENCE).toBe(1);
  heater.setErd(0x4024, "0514");
  await home.runUntil(rows.getByRole("cell", { name: "0514" }), 1000);
  await expectText(rows.getByRole("cell").last()).toContain("130");
});

test("the link can be tested, and the diagnostics hold no key or hardware address", async () => {
  const home = await servedHome();
  const unit = await home.gree("study", "Study");
  const page = await home.open(devicePage("study"));
  await openAdvanced(page);
  await button(page, "Test connection").click();
  await home.runUntil(panel(page, "Link health").getByText("Passed:").first());
  const { text } = await download(page, "Download diagnostics");
  expect(JSON.stringify(JSON.parse(text))).toContain('"currentTemperature":26');
  expect(text).not.toContain(unit.key);
  expect(text).not.toContain(unit.mac);
});
