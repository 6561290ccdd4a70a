import { fileURLToPath } from "node:url";
import { History, Store } from "@hvac/hub";
import { startServer } from "@hvac/server";
import { onTestFinished } from "vitest";
import { house, tempFolder } from "../../../test/support/house.js";
import { HOST_NAME, newPage } from "./browser.js";

/** The built page. HVAC_DASHBOARD_DIR names another build of it. */
const dashboardDir = process.env.HVAC_DASHBOARD_DIR ?? fileURLToPath(new URL("../dist/web", import.meta.url));

/** Lets the devices' time pass until the page shows `locator`. */
export async function runUntil(clock, locator, stepMs = 200) {
  const shown = locator.waitFor();
  let isSettled = false;
  const settle = () => (isSettled = true);
  shown.then(settle, settle);
  // Each step waits for the browser, so that devices' time does not race ahead of a slow page.
  while (!isSettled && !(await locator.isVisible())) await clock.advance(stepMs);
  await shown;
}

/** A real hub, history and server. The devices are simulators in memory, and their time stands still unless moved. */
export async function servedHome({ drivers, ...options } = {}) {
  const { clock, ...simulators } = house();
  // The page asks for history by the browser's clock.
  clock.jumpWall(Date.now() - clock.wallMs());
  const store = await Store.open(tempFolder());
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
    newPage: (pageOptions) => newPage(origin, pageOptions),
    async open(path = "/", pageOptions = {}) {
      const page = await newPage(origin, pageOptions);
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
