import { UNKNOWN_INFO, valuesOf } from "@hvac/hub";
import { expect } from "vitest";
import { button, card, expectText, heading, panel, test } from "./browser.js";
import { servedHome } from "./home.js";

const properties = [
  { name: "on", label: "Heating", type: "boolean", writable: true, role: "power" },
  { name: "target", label: "Target", type: "number", writable: true, role: "setpoint", unit: "°C", min: 5, max: 28 },
];

/** A thermostat with no mode, no type and property names of its own. It answers only to the PIN 1234. */
const acme = {
  kinds: [{ kind: "acme", label: "Acme", address: { hint: "Its number" }, fields: [{ option: "pin", label: "PIN" }] }],
  options: { shape: {} },
  secretOptions: ["pin"],
  target: (url, options) => ({
    url: `acme://${url.target}`,
    connect({ onChange }) {
      let state = { on: true, target: 20 };
      return {
        start: () => undefined,
        read: () => ({ available: new Map(options).get("pin") === "1234", info: UNKNOWN_INFO, properties, state }),
        async set(changes) {
          state = { ...state, ...valuesOf(changes) };
          onChange();
          return [];
        },
        close: async () => undefined,
      };
    },
  }),
};

test("an added driver's thermostat gets its inputs in the form, and a thermostat's card", async () => {
  const home = await servedHome({ drivers: [acme] });
  const page = await home.open();
  const form = panel(page, "Add by address");
  await form.getByLabel("Kind").selectOption("Acme");
  await form.getByLabel("Address").fill("7");
  await form.getByLabel("PIN").fill("1234");
  expect(await form.getByLabel("PIN").getAttribute("type")).toBe("password");
  await form.getByLabel("Name").fill("Hall");
  await button(form, "Test and add").click();
  await heading(page, "Hall").waitFor();

  await page.goto("/#/");
  await expectText(card(page, "Hall")).toMatch(/Thermostat.*Set to.*20/);
  await card(page, "Hall").getByRole("switch").click();
  await home.runUntil(card(page, "Hall").getByText("Thermostat · Off"));
  expect(home.hub.get("hall").state.on).toBe(false);
});

test("a broken configuration and a needed restart show and go, without reloading the page", async () => {
  const config = { problem: null, restartNeeded: [] };
  const home = await servedHome({ config });
  await home.gree("study", "Study");
  const page = await home.open();
  await card(page, "Study").waitFor();
  Object.assign(config, { problem: "hvac.yaml:3: <b>devices</b> is wrong", restartNeeded: ["http.port", "dataDir"] });
  await home.clock.advance(1000);
  await expectText(page.getByRole("alert")).toContain(config.problem);
  await page.getByText("http.port, dataDir").waitFor();
  config.problem = null;
  await home.clock.advance(1000);
  await page.getByRole("alert").waitFor({ state: "detached" });
});
