import { expect } from "vitest";
import { button, card, expectText, holdTime, PATIENCE, test } from "./browser.js";
import { devicePage, servedHome } from "./home.js";

async function study(pageOptions) {
  const home = await servedHome();
  const unit = await home.gree("study", "Study");
  const commands = [];
  unit.on("command", ({ values }) => commands.push(values));
  const page = await home.open("/", pageOptions);
  const shown = card(page, "Study");
  await shown.waitFor();
  return { home, unit, commands, page, shown, setpoint: shown.locator("output") };
}

test("five quick taps send one command, which is pending until the unit confirms it", async () => {
  const { home, unit, commands, page, shown, setpoint } = await study();
  const requests = [];
  page.on("request", (request) => request.method() === "PATCH" && requests.push(request.postData()));
  unit.faults.delayMs = 100;
  // The page's own time is held, so that the taps are 300 ms apart however busy this machine is.
  await holdTime(page);
  for (let tap = 0; tap < 5; tap++) {
    await shown.getByRole("button", { name: "Raise" }).click();
    await page.clock.runFor(300);
  }
  await expectText(setpoint).toBe("29°");
  expect(requests).toEqual([]);

  await page.clock.runFor(1000);
  await expect.poll(() => requests, PATIENCE).toHaveLength(1);
  expect(await shown.getByRole("status").allTextContents()).toContain("Pending");
  await home.runUntil(shown.getByText("Confirmed"));
  expect(unit.columns.SetTem).toBe(29);
  expect(commands).toHaveLength(1);
  expect(requests).toHaveLength(1);
  expect(await setpoint.textContent()).toBe("29°");
});

test("a setpoint chosen in °F reads back the same, and the unit of choice is remembered", async () => {
  const { home, unit, page, shown, setpoint } = await study();
  await button(page, "°F").click();
  await expectText(setpoint).toBe("75°");
  await shown.getByRole("button", { name: "Raise" }).click();
  await home.runUntil(shown.getByText("Confirmed"));
  expect(unit.columns).toMatchObject({ SetTem: 24, TemRec: 1, TemUn: 1 });
  await page.reload();
  await expectText(setpoint).toBe("76°");
});

test("power, mode and fan speed are worked by keyboard, and keep the focus", async () => {
  const { home, unit, shown } = await study();
  for (const [control, key, columns] of [
    [button(shown, "Heat"), "Enter", { Mod: 4 }],
    [shown.getByRole("combobox"), "ArrowDown", { WdSpd: 1 }],
    [shown.getByRole("switch", { name: "Power" }), "Space", { Pow: 0 }],
  ]) {
    await control.press(key);
    await expect.poll(() => home.clock.advance(200).then(() => unit.columns), PATIENCE).toMatchObject(columns);
    expect(await control.evaluate((element) => element === document.activeElement)).toBe(true);
  }
  await home.runUntil(shown.getByText("Air conditioner · Off"));
});

test("a change that does not hold goes back, with the reason", async () => {
  const { home, unit, shown, setpoint } = await study({ provoked: /^\/api\/devices\/study\/state: .* status of/ });
  unit.quirks.ignoresCommands = true;
  await shown.getByRole("button", { name: "Lower" }).click();
  await expectText(setpoint).toBe("23°");
  await home.runUntil(shown.getByRole("alert"));
  expect(await shown.getByRole("alert").textContent()).toMatch(/temperature.*24/i);
  expect(await setpoint.textContent()).toBe("24°");
  expect(await shown.getByText("Confirmed").count()).toBe(0);
});

test("a control that the mode forbids is disabled and says why, until the mode changes", async () => {
  const home = await servedHome();
  await home.gree("study", "Study", { Mod: 2 });
  const page = await home.open(devicePage("study"));
  const turbo = page.getByRole("switch", { name: "Turbo" });
  expect(await turbo.isDisabled()).toBe(true);
  const note = page.locator(`[id="${await turbo.getAttribute("aria-describedby")}"]`);
  expect(await note.textContent()).toBe("Not available in Dry mode");
  await button(page, "Cool").click();
  await home.runUntil(page.getByRole("switch", { name: "Turbo", disabled: false }));
  expect(await note.textContent()).not.toContain("Not available");
});

test("a change made at the device shows by itself", async () => {
  const { home, unit, commands, shown, setpoint } = await study();
  unit.setColumns({ Mod: 4, SetTem: 19 });
  await home.runUntil(shown.getByRole("button", { name: "Heat", pressed: true }), 2000);
  expect(await setpoint.textContent()).toBe("19°");
  expect(commands).toEqual([]);
});

test("an offline device says since when and why, and comes back by itself", async () => {
  const { home, unit, page, shown } = await study();
  const readingColour = () => shown.locator(".reading strong").evaluate((element) => getComputedStyle(element).color);
  const freshColour = await readingColour();
  unit.online = false;
  await home.clock.advance(600_000);
  const { since, lastError } = home.hub.get("study").toJSON().health;
  const notice = shown.getByText(`Not responding since ${since.slice(11, 16)}`, { exact: true });
  await notice.waitFor();
  const cause = shown.getByText(lastError.message);
  await cause.waitFor({ state: "hidden" });
  await shown.getByText("Details").click();
  await cause.waitFor();
  expect(await readingColour()).not.toBe(freshColour);
  await page.getByText("1 device · 1 not responding").waitFor();
  expect(await shown.getByRole("button", { disabled: false }).count()).toBe(0);

  unit.online = true;
  await home.runUntil(shown.getByRole("switch", { name: "Power", disabled: false }), 10_000);
  expect(await notice.count()).toBe(0);
});
