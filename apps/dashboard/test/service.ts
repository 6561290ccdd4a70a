import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { startService } from "@hvac/service";
import { onTestFinished } from "vitest";
import { house, memoryFolder } from "../../../test/support/house.js";
import { cleanPage } from "./browser.js";
import { dashboardDir, runUntil } from "./home.js";

export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true };
/** Wide enough for Home to show full cards. */
export const TABLET = { viewport: { width: 820, height: 1180 } };

/**
 * The real service, with an hvac.yaml of its own, simulators in memory and a clock that stands still unless moved.
 * It has the air conditioners `living` and `study`, both heating to 21 °C, and the water heater `water`. `yaml` follows
 * their entries, so it can begin with further devices, and `units` has the options of further GREE simulators. The
 * clock starts on Monday 11 January 2027 at 12:00 UTC.
 */
export async function servedService(yaml = "", { now = "2027-01-11T12:00:00Z", units = [], server: more = {} } = {}) {
  const { clock, network, ...simulators } = house();
  clock.jumpWall(Date.parse(now) - clock.wallMs());
  const living = await simulators.gree({ address: "127.0.0.50" });
  const study = await simulators.gree({ address: "127.0.0.51" });
  for (const unit of [living, study]) unit.setColumns({ Pow: 1, Mod: 4, SetTem: 21 });
  const water = await simulators.ge("/dev/simulated-water", { protocol: "gea3", model: "waterHeater" });
  const further = await Promise.all(units.map((options) => simulators.gree(options)));
  const transports = { network, serial: () => water.cable.near };

  const dataDir = memoryFolder();
  const path = join(dataDir, "hvac.yaml");
  const entry = (id, url, name) => `  ${id}:\n    url: ${url}\n    name: ${name}\n`;
  const devices = [
    entry("living", living.url, "Living room"),
    entry("study", study.url, "Study"),
    entry("water", "gea3:///dev/simulated-water", "Water heater"),
  ];
  writeFileSync(path, `devices:\n${devices.join("")}${yaml}`);
  const server = { port: 0, dashboardDir, ...more };
  const service = await startService({ dataDir, clock, transports, watch: false, environment: {}, server });
  onTestFinished(() => service.close());
  await clock.run(Promise.all(["living", "study", "water"].map((id) => service.hub.get(id).ready())));
  await clock.run(service.hub.get("water").settled());

  return {
    service,
    hub: service.hub,
    clock,
    living,
    study,
    water,
    units: further,
    path,
    file: () => readFileSync(path, "utf8"),
    /** Saves hvac.yaml as an editor would, and has the hub apply it. */
    save: (text) => (writeFileSync(path, text), service.reload()),
    runUntil: (locator, stepMs) => runUntil(clock, locator, stepMs),
    /** Opens a page at a phone's size. */
    async open(route = "/", pageOptions = {}) {
      const page = await cleanPage(service.url, { ...PHONE, ...pageOptions });
      await page.goto(route);
      return page;
    },
  };
}
