import { expect } from "vitest";
import { button, card, expectText, heading, panel, PATIENCE, test } from "./browser.js";
import { devicePage, servedHome } from "./home.js";
import { PHONE, servedService } from "./service.js";

const statusOf = (page, name) => expectText(card(page, name).locator(".names p"));

test("Home is grouped by room in the file's order, and follows an edit of the file", async () => {
  const home = await servedService();
  const page = await home.open();
  const expectHeadings = (names) => expect.poll(() => page.locator("h2").allTextContents(), PATIENCE).toEqual(names);
  await expectHeadings(["Living room", "Study", "Water heater"]);

  const entry = (id, more = "") =>
    `  ${id}: { url: "${home.hub.get(id).url}", name: ${home.hub.get(id).name}${more} }\n`;
  await home.save(
    `devices:\n${entry("water")}${entry("study", ", room: <b>Up</b>")}${entry("living", ", room: Down")}`,
  );
  await home.clock.advance(1000);
  await expectHeadings(["<b>Up</b>", "Study", "Down", "Living room", "Other devices", "Water heater"]);

  await home.save(
    `devices:\n${entry("study", ", room: Up")}${entry("water", ", room: up")}${entry("living", ", room: Up")}`,
  );
  await home.clock.advance(1000);
  await expectHeadings(["Up", "Study", "Water heater", "Living room"]);
  await page.reload();
  await expectHeadings(["Up", "Study", "Water heater", "Living room"]);
});

test("a device is said to work only if it reports that, and its power and setpoint take one tap", async () => {
  const home = await servedHome();
  const reporting = await home.gree("hall", "Hall", { SetTem: 23, CompressorFqy: 40 });
  const silent = await home.gree("study", "Study", { SetTem: 23 });
  const page = await home.open("/", PHONE);
  await home.clock.advance(10_000);
  await statusOf(page, "Hall").toMatch(/ Cooling to 23°$/);
  await statusOf(page, "Study").toMatch(/ Set to cool$/);
  await button(page, "°F").tap();
  await statusOf(page, "Hall").toMatch(/ Cooling to 73°$/);
  await button(page, "°C").tap();
  reporting.setColumns({ CompressorFqy: 0 });
  await home.runUntil(card(page, "Hall").getByText("Idle"), 5000);

  const study = card(page, "Study");
  await button(study, "Raise Setpoint").tap();
  await home.runUntil(study.getByText("Confirmed"));
  expect(silent.columns.SetTem).toBe(24);
  await study.getByRole("switch", { name: "Power" }).tap();
  await home.runUntil(study.getByText(/Off$/));
  expect(silent.columns.Pow).toBe(0);
});

test("a VMI is said to preheat only while the air that it takes in is below the target", async () => {
  const home = await servedHome();
  for (const [name, outdoorC, address] of [
    ["Cold", 3, "00:A0:50:00:00:01"],
    ["Mild", 20, "00:A0:50:00:00:02"],
  ]) {
    const unit = home.ventilation({ address, state: { outdoorC } });
    const device = await home.hub.add(name.toLowerCase(), { url: `vmi://${unit.address}`, name });
    await home.clock.run(device.ready());
    await home.clock.run(device.set({ preheatTemperature: 16 }));
  }
  const page = await home.open("/", PHONE);
  await statusOf(page, "Cold").toMatch(/ speed · Preheating$/);
  await statusOf(page, "Mild").toMatch(/ speed · Preheat on$/);
});

test("going back keeps the scroll position, and a new page starts at its top", async () => {
  const home = await servedHome();
  for (let n = 1; n <= 25; n++) await home.gree(`room-${n}`, `Room ${n}`);
  const page = await home.open("/", PHONE);
  const link = page.getByRole("link", { name: "Room 20" });
  const scrolledPx = () => page.evaluate(() => scrollY);
  await link.scrollIntoViewIfNeeded();
  const leftAtPx = await scrolledPx();
  expect(leftAtPx).toBeGreaterThan(400);
  for (const goBack of [() => page.goBack(), () => page.getByRole("link", { name: "Home" }).tap()]) {
    await link.tap();
    await heading(page, "Room 20").waitFor();
    expect(await scrolledPx()).toBe(0);
    await goBack();
    await heading(page, "Home").waitFor();
    expect(await scrolledPx()).toBe(leftAtPx);
  }
});

test("a device's page explains its odd names, and keeps the engineer's part folded", async () => {
  const home = await servedHome();
  await home.gree("study", "Study");
  await home.vmi("air", "Air");
  const page = await home.open(devicePage("study"), PHONE);
  const row = (label) => page.locator(".row", { hasText: label });
  await expectText(row("X-Fan")).toContain("to dry the inside");
  await expectText(row("Health")).toContain("treats the air");
  await panel(page, "Device").waitFor();
  expect(await page.locator("main").textContent()).not.toMatch(/Link health|Firmware|gree:\/\//);
  await page.goto(devicePage("air"));
  await expectText(row("Summer limit")).toContain("during summer");
});
