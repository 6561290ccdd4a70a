import { expect } from "vitest";
import { button, card, expectText, heading, panel, test } from "./browser.js";
import { inspect, save, settingAt } from "./editing.js";
import { servedHome } from "./home.js";
import { PHONE, servedService, TABLET } from "./service.js";

const MAC = "0203eb20c3aa";
const DEVICES = `  pump: { url: "gree://127.0.0.60", name: Cellar }
  ducted: { url: "gree://127.0.0.61/${MAC}00", name: Ducts }
  zone: { url: "gree://127.0.0.61/${MAC}01", name: Nursery }
  dry: { url: "gree://127.0.0.62", name: Laundry }
  tank: { url: "gree://127.0.0.63", name: Garage }
`;
const UNITS = [
  { address: "127.0.0.60", kind: "versati", columns: { Pow: 1, Mod: 4 } },
  { address: "127.0.0.61", kind: "zoneController", mac: MAC, columns: { Pow: 1, Mod: 2 } },
  { address: "127.0.0.62", kind: "dehumidifier", columns: { Pow: 1 } },
  { address: "127.0.0.63", kind: "waterHeater", columns: { Pow: 1 } },
];

test("each of GREE's other products is shown as what it is, and gets a week that suits it", async () => {
  const home = await servedService(DEVICES, { units: UNITS });
  await home.clock.run(Promise.all(home.hub.devices.map((device) => device.ready())));
  const page = await home.open("/", TABLET);
  await expectText(card(page, "Cellar")).toMatch(/Heat pump.*Rooms.*Water out.*40°.*Hot water.*Tank.*50°/);
  await expectText(card(page, "Nursery")).toMatch(/Zone · Open · Heat.*Set to.*24°/);
  await expectText(card(page, "Laundry")).toMatch(/Dehumidifier.*Humidity62%.*Set to.*50%/);
  await expectText(card(page, "Garage")).toMatch(/Water heater.*Tank53°C.*Setpoint55°C.*Unverified/);
  expect(await card(page, "Garage").locator("button").count()).toBe(0);
  expect(await card(page, "Ducts").locator(".target, output").count()).toBe(0);
  await inspect(page, "family");

  const rooms = card(page, "Cellar").locator(".circuit").first();
  await button(rooms, "Off").tap();
  await home.runUntil(card(page, "Cellar").getByText("Heat pump · Hot water"));
  await home.clock.run(home.hub.get("pump").settled());
  expect(home.units[0].columns).toMatchObject({ Pow: 1, Mod: 2 });

  await page.setViewportSize(PHONE.viewport);
  await expectText(card(page, "Cellar")).toMatch(
    /Water for the roomsWater out .*° Off40°Hot waterTank .*° Set to heat50°/,
  );
  await expectText(card(page, "Garage")).toMatch(/53°.*Unverified/);
  await inspect(page, "family-on-a-phone");

  await page.goto("/#/device?id=pump");
  const charts = panel(page, "History").getByLabel("Chart", { exact: true });
  await expectText(charts).toMatch(/^RoomsHot waterWater /);
  await button(page, "Allow hotter water").waitFor();
  await inspect(page, "heat-pump");

  await button(page, "Timer").tap();
  const setting = page.getByLabel("Setting", { exact: true });
  await expectText(setting).toBe("Fast hot waterRoomsHeating waterHot waterTank setpoint");
  await setting.selectOption("Hot water");
  await expectText(page.getByLabel("Value", { exact: true })).toBe("Heat");
  await page.keyboard.press("Escape");

  await page.goto("/#/scenes");
  await button(page, "From the house as it is now").tap();
  const part = page.getByRole("group", { name: "Cellar", exact: true });
  await expectText(part.getByLabel("Add a setting")).toMatch(/Heating waterHot waterTank setpointFast hot water$/);
  expect(await part.getByLabel("Rooms", { exact: true }).inputValue()).toBe("off");
  expect(await page.getByRole("group", { name: "Garage", exact: true }).count()).toBe(0);

  const weeks = {
    pump: [{ heatingSetpoint: 40 }, { heatingSetpoint: 37 }],
    ducted: [{ power: true, mode: "heat" }, { power: false }],
    zone: [{ power: true, temperature: 21 }, { temperature: 18 }],
  };
  for (const [id, [day, night]] of Object.entries(weeks)) {
    await page.goto("/#/");
    await heading(page, "Home").waitFor();
    await page.goto(`/#/schedule?id=${id}`);
    await button(page, "Start from a typical week").tap();
    await save(page, "schedule");
    const { entries } = await settingAt(page, `api/schedules/${id}`);
    expect(entries.map(({ set }) => set)).toEqual([day, day, night]);
  }

  await page.goto("/#/");
  await button(page, "All off").tap();
  await home.runUntil(page.getByText("A heat pump only stops cooling"));
  expect(home.units[0].columns).toMatchObject({ Pow: 1, Mod: 2 });
});

test("a heat pump whose panel is in °F says why it has no temperatures, until the panel is in °C", async () => {
  const home = await servedHome();
  const unit = await home.unit({ kind: "versati", columns: { Pow: 1, Mod: 4, TemUn: 1 } });
  await home.clock.run((await home.hub.add("pump", { url: unit.url, name: "Cellar" })).ready());
  const page = await home.open("/", PHONE);
  const pump = card(page, "Cellar");
  await expectText(pump).toContain("Its own panel shows °F");
  expect(await pump.getByRole("button", { name: "Raise", disabled: true }).count()).toBe(2);
  unit.setColumns({ TemUn: 0 });
  await home.runUntil(pump.locator("output", { hasText: "50°" }), 5000);
  expect(await pump.textContent()).not.toContain("°F");
  expect(await pump.getByRole("button", { name: "Raise", disabled: false }).count()).toBe(2);
});
