import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { serve } from "../apps/cli/test/service.js";
import { button, card, expectText, newPage, PATIENCE, test } from "../apps/dashboard/test/browser.js";
import { startThermostat } from "../examples/thermostat.js";
import { startBroker } from "./support/broker.js";

const DRIVER = join(import.meta.dirname, "../examples/thermostat-driver.js");
const PASSWORD = "label-secret-7";

test("the example driver is under 120 lines", () => {
  expect(readFileSync(DRIVER, "utf8").trimEnd().split("\n").length).toBeLessThan(120);
});

test("a driver named in the configuration works from the page, HTTP, the command line and Home Assistant", async () => {
  const [thermostat, broker] = [await startThermostat({ password: PASSWORD }), await startBroker()];
  onTestFinished(thermostat.close);
  const hub = await serve(`name: home\nmqtt: { url: "${broker.url}" }\ndrivers: ["${DRIVER}"]\n`);

  const page = await newPage(hub.url);
  await page.goto("/#/add");
  await page.getByLabel("Kind").selectOption({ label: "Acme thermostat" });
  await page.getByRole("textbox", { name: "Address" }).fill(thermostat.address);
  await page.getByLabel("Name").fill("Hall");
  await page.getByLabel("Password").fill(PASSWORD);
  expect(await page.getByLabel("Password").getAttribute("type")).toBe("password");
  await page.getByLabel("Password").press("Enter");
  await hub.online("hall");
  await page.goto("/");
  const shown = card(page, "Hall");
  await expectText(shown).toMatch(/18\.5/);
  await shown.getByRole("switch", { name: "Power" }).click();
  await button(shown, "Cool").click();
  await expect.poll(() => thermostat.state, PATIENCE).toMatchObject({ power: true, mode: "cool" });
  expect(readFileSync(join(hub.dataDir, "hvac.yaml"), "utf8")).toMatch(/serial: "?T1-0001/);

  expect((await hub.api("PATCH", "/devices/hall/state", { temperature: 20.5 })).status).toBe(200);
  expect(thermostat.state.temperature).toBe(20.5);
  expect((await hub.api("PATCH", "/devices/hall/state", { temperature: 40 })).status).toBe(400);

  expect(await hub.command("set", "hall", "temperature=21", "--no-wait")).toMatchObject({ status: 0 });
  const byUrl = await hub.command("status", `${thermostat.url}?password=${PASSWORD}`, "--json");
  expect(byUrl.json).toMatchObject([{ kind: "acme", state: { temperature: 21 } }]);

  const mqtt = await broker.client();
  const discovery = "homeassistant/device/home/acme-T1-0001/config";
  await mqtt.sees(discovery).toBeDefined();
  const climate = Object.values(mqtt.json(discovery).components).find(({ platform }) => platform === "climate");
  expect(climate.modes.toSorted()).toEqual(["cool", "heat", "off"]);
  await mqtt.publish(climate.temperature_command_topic, "17.5");
  await mqtt.publish(climate.mode_command_topic, "heat");
  await expect.poll(() => thermostat.state, PATIENCE).toMatchObject({ temperature: 17.5, mode: "heat" });

  thermostat.isLocked = true;
  const refused = await hub.api("PATCH", "/devices/hall/state", { power: false });
  expect(refused).toMatchObject({ status: 422, body: { code: "DEVICE_REFUSED" } });
  const diagnostics = JSON.stringify((await hub.api("GET", "/devices/hall/diagnostics")).body);
  expect(diagnostics).toContain("Acme");
  await page.close();
  const { stdout, stderr } = await hub.stop();
  for (const text of [diagnostics, stdout + stderr]) expect(text).not.toContain(PASSWORD);
  expect(diagnostics).not.toContain("T1-0001");
});
