import { setTimeout as pause } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { History, Store } from "@hvac/hub";
import { startServer } from "@hvac/server";
import { onTestFinished } from "vitest";
import { house, memoryFolder } from "../../../test/support/house.js";
import { cleanPage, HOST_NAME, PATIENCE } from "./browser.js";

/** The built page. HVAC_DASHBOARD_DIR names another build of it. */
export const dashboardDir = process.env.HVAC_DASHBOARD_DIR ?? fileURLToPath(new URL("../dist/web", import.meta.url));

const POLL_MS = 25;

/** Lets the devices' time pass until the page shows `locator`. */
export async function runUntil(clock, locator, stepMs = 200) {
  const endMs = performance.now() + PATIENCE.timeout;
  // Each step waits for the browser, so that devices' time does not race ahead of a slow page.
  while (!(await locator.isVisible())) {
    if (performance.now() > endMs) throw new Error(`The page never showed ${locator}`);
    await clock.advance(stepMs);
    // Without this, a wait for one of the page's own timers would keep a core busy.
    await pause(POLL_MS);
  }
}

/** A real hub, history and server. The devices are simulators in memory, and their time stands still unless moved. */
export async function servedHome({ drivers, ...options } = {}) {
  const { clock, ...simulators } = house();
  // The page asks for history by the browser's clock.
  clock.jumpWall(Date.now() - clock.wallMs());
  const store = await Store.open(memoryFolder());
  onTestFinished(() => store.close());
  const hub = simulators.hub({ drivers });
  const history = new History({ hub, store, clock });
  onTestFinished(() => history.close());
  const serve = (port) => startServer({ hub, history, clock, dashboardDir, port, ...options });
  let server = await serve(0);
  onTestFinished(() => server.close());
  const { port } = server;
  const origin = options.allowedHosts ? `http://${HOST_NAME}:${port}` : server.url;

  const add = async (id, url, name) => clock.run((await hub.add(id, { url, name })).ready());
  let units = 0;
  const unit = (simulated) => simulators.gree({ address: `127.0.0.${50 + units++}`, ...simulated });
  return {
    clock,
    hub,
    history,
    url: server.url,
    unit,
    ventilation: simulators.vmi,
    stopServer: () => server.close(),
    startServer: async () => (server = await serve(port)),
    async open(path = "/", pageOptions = {}) {
      const page = await cleanPage(origin, pageOptions);
      await page.goto(path);
      return page;
    },
    runUntil: (locator, stepMs) => runUntil(clock, locator, stepMs),
    async gree(id, name, columns = {}) {
      const simulator = await unit();
      simulator.setColumns({ Pow: 1, ...columns });
      await add(id, simulator.url, name);
      return simulator;
    },
    async ge(id, name, model = "waterHeater") {
      const simulator = await simulators.ge(`/dev/simulated-${id}`, { protocol: "gea3", model });
      await add(id, `gea3:///dev/simulated-${id}`, name);
      await clock.run(hub.get(id).settled());
      return simulator;
    },
    async vmi(id, name, model = "purevent") {
      const simulator = simulators.vmi({ model });
      await add(id, `vmi://${simulator.address}`, name);
      return simulator;
    },
  };
}

export const devicePage = (id) => `/#/device?id=${id}`;
