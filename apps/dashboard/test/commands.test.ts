import { expect } from "vitest";
import { button, card, expectText, holdTime, panel, PATIENCE, test } from "./browser.js";
import { devicePage, servedHome } from "./home.js";

const PHONE = { viewport: { width: 375, height: 740 } };

async function study(path = "/") {
  const home = await servedHome();
  const unit = await home.gree("study", "Study");
  const device = home.hub.get("study");
  const page = await home.open(path, { ...PHONE, provoked: /^\/api\/devices\/study\/state: .* status of (409|504)/ });
  const shown = card(page, path === "/" ? "Study" : "Now");
  await shown.waitFor();
  return { home, unit, device, page, shown, power: shown.getByRole("switch", { name: "Power" }) };
}

/** Changes the setpoint as Home Assistant would, until the hub holds a change back. Gives that setpoint. */
async function useUpBudget({ home, device }) {
  for (let n = 0; n < 30; n++) {
    const temperature = 17 + (n % 6);
    home.clock.jumpWall(Date.now() - home.clock.wallMs());
    device.set({ temperature }, { origin: "mqtt" }).catch(() => undefined);
    await home.clock.advance(500);
    if (device.health.waiting?.until) return temperature;
  }
  throw new Error("No change was held back.");
}

/** Next to no time passes for the devices, so nothing that waits for its turn can get one. */
const expectAtOnce = ({ home }, read) => expect.poll(() => home.clock.advance(1).then(read), PATIENCE);

test.each(["/", devicePage("study")])("%s says what waits, why and how long, whoever asked", async (path) => {
  const room = await study(path);
  const { home, unit, device, shown } = room;
  const temperature = await useUpBudget(room);
  const notice = shown.locator("p", { hasText: "Waiting to change" });
  await expectText(notice).toContain(`to ${temperature}\u00a0°C. It waits because ${device.health.waiting.reason}.`);
  expect(await notice.textContent()).toMatch(/It will be sent in (about \d\d? seconds|a moment)\.$/);
  await home.clock.advance(16_000);
  await notice.waitFor({ state: "detached" });
  expect(unit.columns.SetTem).toBe(temperature);
});

test("off goes at once while more changes wait than a browser has connections", async () => {
  const room = await study(devicePage("study"));
  const { home, unit, device, page, power } = room;
  await useUpBudget(room);
  const switches = page.getByRole("switch", { disabled: false }).and(page.locator(':not([aria-label="Power"])'));
  for (let n = 0; n < 6; n++) {
    await switches.nth(n).click();
    await expect.poll(() => Object.keys(device.health.waiting.changes), PATIENCE).toHaveLength(n + 2);
    await expect.poll(() => page.getByText("This change waits because").count(), PATIENCE).toBe(n + 1);
  }
  await power.click();
  await expectAtOnce(room, () => unit.columns.Pow).toBe(0);
  await home.clock.advance(20_000);
  await expect.poll(() => page.getByText("Pending").count(), PATIENCE).toBe(0);
  expect(unit.columns.Pow).toBe(0);
});

test("off does not wait for an on that is held back, and the replaced change is no error", async () => {
  const room = await study();
  const { home, unit, device, shown, power } = room;
  await useUpBudget(room);
  await home.clock.run(device.set({ power: false }));
  await useUpBudget(room);
  const reports = [];
  device.on("command", (report) => report.origin === "http" && reports.push([report.changes.power, report.outcome]));
  await shown.getByRole("switch", { name: "Power", checked: false }).click();
  await expect.poll(() => device.health.waiting.changes.power, PATIENCE).toBe(true);
  await power.click();
  await expectAtOnce(room, () => reports).toContainEqual([true, "superseded"]);
  await home.runUntil(shown.getByText("Confirmed"));
  await home.clock.advance(60_000);
  expect([unit.columns.Pow, await shown.getByRole("alert").count()]).toEqual([0, 0]);
});

test("a change that someone else replaces shows their value, and no error", async () => {
  const room = await study(devicePage("study"));
  const { home, device, page, shown } = room;
  await useUpBudget(room);
  const answer = page.waitForResponse(/state$/);
  await button(shown, "Heat").click();
  await expect.poll(() => device.health.waiting.changes.mode, PATIENCE).toBe("heat");
  await home.clock.run(device.set({ mode: "cool" }, { origin: "mqtt" }));
  expect((await (await answer).json()).code).toBe("SUPERSEDED");
  await shown.getByRole("button", { name: "Cool", pressed: true }).waitFor();
  expect(await shown.getByRole("alert").count()).toBe(0);
});

test("taps that are still being gathered go out before a later change", async () => {
  const { page, shown, power } = await study();
  const requests = [];
  page.on("request", (request) => request.method() === "PATCH" && requests.push(request.postDataJSON()));
  await holdTime(page);
  await shown.getByRole("button", { name: "Raise" }).click();
  await power.click();
  await expect.poll(() => requests, PATIENCE).toEqual([{ temperature: "25 °C" }, { power: false }]);
});

test("a change taken back is a notice, also on a page opened later, until it is dismissed", async () => {
  const { home, unit, page, shown } = await study(devicePage("study"));
  unit.once("command", () => home.clock.after(1500, () => unit.setColumns({ Mod: 1 })));
  await button(shown, "Heat").click();
  const notice = page.getByRole("alert");
  await home.runUntil(notice);
  expect(await notice.textContent()).toMatch(/A change did not hold.*Study showed the change and then took it back/);
  await page.reload();
  await panel(page, "Device").waitFor();
  expect((await notice.boundingBox()).y).toBeLessThan(PHONE.viewport.height);
  await button(page, "Dismiss").click();
  await notice.waitFor({ state: "detached" });
});

test("another device in its place is explained, and one tap accepts it", async () => {
  const { home, unit, shown, power } = await study();
  await unit.close();
  const other = await home.unit({ address: "127.0.0.50", mac: "f4911e00d2e4" });
  await home.clock.advance(600_000);
  await expectText(shown).toMatch(/Another device answers in place of Study\..*MAC address is f4911e00d2e4/);
  expect(await power.isDisabled()).toBe(true);
  await button(shown, "Accept as replacement").click();
  await home.runUntil(shown.getByRole("switch", { name: "Power", disabled: false }));
  expect(await shown.textContent()).not.toContain("Another device");
  await power.click();
  await home.runUntil(shown.getByText("Confirmed"));
  expect(other.columns.Pow).toBe(1);
});

test("a unit that gives no state can still be switched off, and the page does not claim that it was", async () => {
  const { home, unit, shown } = await study();
  unit.quirks.ignoresStatus = true;
  await home.clock.advance(60_000);
  await button(shown, "Switch off anyway").click();
  await home.runUntil(shown.getByRole("alert"));
  expect(unit.columns.Pow).toBe(0);
});

test("a problem with the store shows while it lasts", async () => {
  const store = { problem: "hvac.db was damaged." };
  const home = await servedHome({ store });
  await home.gree("study", "Study");
  const page = await home.open();
  await expectText(page.getByRole("alert")).toContain(store.problem);
  await card(page, "Study").waitFor();
  store.problem = null;
  await home.clock.advance(15_000);
  await page.getByRole("alert").waitFor({ state: "detached" });
});
