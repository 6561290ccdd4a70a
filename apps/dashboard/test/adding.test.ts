import { Readable } from "node:stream";
import { ProxySimulator } from "@hvac/esphome/simulator";
import { VmiSimulator } from "@hvac/vmi/simulator";
import { expect, onTestFinished } from "vitest";
import { audit } from "./audit.js";
import { button, card, heading, panel, PATIENCE, test } from "./browser.js";
import { devicePage, servedHome } from "./home.js";

const names = ({ hub }) => hub.devices.map(({ name }) => name);

test("the empty page scans the network and Bluetooth, and adds what it finds", async () => {
  const home = await servedHome();
  await home.unit({ name: "Attic" });
  home.ventilation();
  const page = await home.open();
  await heading(page, "Add your first device").waitFor();
  await button(page, "Scan for devices").click();
  await home.runUntil(page.getByText("2 found."), 500);
  await button(page, "Add Attic").click();
  await home.runUntil(heading(page, "Attic"));
  expect(names(home)).toEqual(["Attic"]);

  await page.goto("/#/add");
  await page.getByLabel("Another network").fill("127.0.0.48/30");
  await button(page, "Scan for devices").click();
  await home.runUntil(page.getByText("1 found."), 500);
  await panel(page, "Scan").getByText("Added").waitFor();
});

test("a scan through a proxy adds what it finds, with the proxy's key", async () => {
  const home = await servedHome();
  const key = "QRTIErOb/fcE9Ukd/5qA3RGYMn0Y+p06U58SCtOXvPc=";
  const unit = new VmiSimulator({ faults: { delayMs: 0 } });
  const proxy = await ProxySimulator.start({ peripherals: [unit], key, clock: home.clock });
  onTestFinished(() => proxy.close());
  const page = await home.open();
  await page.getByText("Through an ESPHome Bluetooth proxy").click();
  await page.getByLabel("Proxy to scan with").fill(`127.0.0.1:${proxy.port}`);
  await page.getByLabel("Its encryption key").fill(key);
  await button(page, "Scan for devices").click();
  await home.runUntil(page.getByText("1 found."), 100);
  await button(page, "Add VisionAir").click();
  await home.runUntil(heading(page, "VisionAir"), 20);
  await expect.poll(() => home.hub.devices[0].available, PATIENCE).toBe(true);
});

test("a scan through a proxy that finds nothing gives advice about Bluetooth", async () => {
  const home = await servedHome();
  const proxy = await ProxySimulator.start({ peripherals: [], clock: home.clock });
  onTestFinished(() => proxy.close());
  const page = await home.open();
  await page.getByText("Through an ESPHome Bluetooth proxy").click();
  await page.getByLabel("Proxy to scan with").fill(`127.0.0.1:${proxy.port}`);
  await button(page, "Scan for devices").click();
  await home.runUntil(page.getByText("Nothing answered."), 100);
  expect(await panel(page, "Scan").textContent()).toContain("hidden while the phone app or a hub is connected");
});

test("a device is added by address, after the diagnosis of a wrong one", async () => {
  const home = await servedHome();
  const unit = await home.unit();
  const page = await home.open();
  const form = panel(page, "Add by address");
  await form.getByLabel("Address").fill("127.0.0.99");
  await form.getByLabel("Name").fill("Bedroom");
  await button(form, "Test and add").click();
  await home.runUntil(form.getByText("Likely causes"), 2000);
  const isInView = (element) => element.getBoundingClientRect().bottom <= innerHeight + 1;
  await expect.poll(() => form.locator(".findings").evaluate(isInView), PATIENCE).toBe(true);
  const findings = await home.clock.run(Readable.from(home.hub.diagnose({ url: "gree://127.0.0.99" })).toArray());
  const { detail, causes } = findings.at(-1);
  for (const sentence of [detail, ...causes]) expect(await form.textContent()).toContain(sentence);
  expect(await button(form, "Add anyway").count()).toBe(1);
  expect(names(home)).toEqual([]);

  await form.getByLabel("Address").fill(unit.address);
  await button(form, "Test and add").click();
  await home.runUntil(heading(page, "Bedroom"));
  await home.runUntil(page.getByRole("switch", { name: "Power", exact: true, disabled: false }));
  expect(home.hub.devices).toMatchObject([{ name: "Bedroom", url: `gree://${unit.address}` }]);
});

test("a device is renamed and removed, and another viewer sees both", async () => {
  const home = await servedHome();
  await home.gree("study", "Study");
  await home.gree("hall", "Hall");
  const [page, other] = [await home.open(devicePage("study")), await home.open()];
  await page.getByRole("textbox", { name: "Name" }).fill("  ");
  await button(page, "Rename").click();
  await panel(page, "Device").getByText("Give the device a name.").waitFor();
  await page.getByRole("textbox", { name: "Name" }).fill("Library");
  await button(page, "Rename").click();
  await panel(page, "Device").getByText("Renamed").waitFor();
  await heading(page, "Library").waitFor();
  await card(other, "Library").waitFor();

  await button(page, "Remove").click();
  await button(page, "Cancel").click();
  expect(names(home)).toEqual(["Library", "Hall"]);
  await button(page, "Remove").click();
  await button(page, "Remove device").click();
  await heading(page, "Home").waitFor();
  await card(other, "Library").waitFor({ state: "detached" });
  expect(names(home)).toEqual(["Hall"]);
});

test("a name that looks like markup stays text, from the scan to the last dialog", async () => {
  const name = "<img src=x onerror=alert(1)>";
  const home = await servedHome();
  await home.unit({ name });
  const page = await home.open();
  const expectAsText = async (locator) => {
    await home.runUntil(locator, 500);
    expect(await page.locator("main img").count()).toBe(0);
  };
  await button(page, "Scan for devices").click();
  await expectAsText(page.getByText(name));
  await button(page, `Add ${name}`).click();
  await expectAsText(heading(page, name));
  await button(page, "Remove").click();
  await expectAsText(page.getByRole("dialog", { name: `Remove ${name}?` }));
  expect(await page.title()).toBe(`${name} – hvac`);
  await page.goto("/#/");
  await expectAsText(card(page, name));
});

test.for([
  ["gateway", 3],
  ["zoneController", 3],
])("adding a %s offers its units, and each can be added in turn", async ([kind, subUnits]) => {
  const home = await servedHome();
  const gateway = await home.unit({ kind, subUnits });
  const page = await home.open();
  const form = panel(page, "Add by address");
  await form.getByLabel("Address").fill(gateway.address);
  await button(form, "Test and add").click();
  await home.runUntil(form.getByText("Add each of its units"), 500);
  const units = form.getByRole("listitem");
  expect(await units.count()).toBe(subUnits);
  expect(names(home)).toEqual([]);
  await audit(page, "a gateway's units");
  for (const unit of await units.all()) {
    await unit.getByRole("button").click();
    await home.runUntil(unit.getByText("Added"));
  }
  expect(home.hub.devices.map(({ url }) => url)).toEqual(Array(subUnits).fill(expect.stringMatching(/50\/\w{12,}$/)));
});
