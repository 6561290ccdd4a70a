import { gzipSync } from "node:zlib";
import { expect } from "vitest";
import { card, newPage, PATIENCE, test } from "./browser.js";
import { servedHome } from "./home.js";

const DEVICES = 200;

test("the home page loads under 100 kB of gzipped script", async () => {
  const home = await servedHome();
  await home.gree("study", "Study");
  const page = await newPage(home.url);
  const scripts = [];
  page.on("response", (response) => response.request().resourceType() === "script" && scripts.push(response.body()));
  await page.goto("/");
  await card(page, "Study").waitFor();
  const bytes = (await Promise.all(scripts)).reduce((sum, body) => sum + gzipSync(body).length, 0);
  console.info(`Home: ${bytes} bytes of gzipped script`);
  expect(bytes).toBeGreaterThan(0);
  expect(bytes).toBeLessThan(100_000);
});

/** Runs in the page. Both figures end after the frame that shows the change. */
function stopwatch(devices) {
  const paintedWhen = (isShown) =>
    new Promise((resolve) => {
      const look = () => (isShown() ? setTimeout(() => resolve(performance.now())) : requestAnimationFrame(look));
      requestAnimationFrame(look);
    });
  window.lastCardMs = paintedWhen(() => document.querySelectorAll("article").length === devices);
  window.tapsMs = [];
  const onTap = ({ target, timeStamp }) => {
    const output = target.closest("article").querySelector("output");
    const before = output.textContent;
    window.tapsMs.push(paintedWhen(() => output.textContent !== before).then((atMs) => atMs - timeStamp));
  };
  addEventListener("click", onTap, { capture: true });
}

test(`the home page stays responsive with ${DEVICES} devices`, async () => {
  const home = await servedHome();
  const units = [];
  for (let index = 1; index <= DEVICES; index++) units.push(await home.gree(`room-${index}`, `Room ${index}`));
  const page = await newPage(home.url);
  await page.addInitScript(stopwatch, DEVICES);
  await page.goto("/");
  const lastCardMs = await page.evaluate(() => window.lastCardMs);

  // Looking up by role would keep the page busy for longer than what is measured.
  const last = page.locator("article").last();
  for (let tap = 0; tap < 5; tap++) await last.locator("[aria-label^=Raise]").click();
  const tapsMs = (await page.evaluate(() => Promise.all(window.tapsMs))).map(Math.round).sort((a, b) => a - b);
  console.info(`${DEVICES} devices: last card at ${Math.round(lastCardMs)} ms; tap to paint ${tapsMs.join(", ")} ms`);
  expect(lastCardMs).toBeLessThan(5000);
  expect(tapsMs[2]).toBeLessThan(250);
  // Until the hub has read its command back, it would take another value for a lost command, and send 29 again.
  const confirmed = () => home.hub.get(`room-${DEVICES}`).state.temperature;
  await expect.poll(() => home.clock.advance(200).then(confirmed), PATIENCE).toBe(29);
  await home.clock.advance(5000);

  for (const unit of units) unit.setColumns({ SetTem: 17 });
  await home.clock.advance(30_000);
  await expect.poll(() => page.locator("output").allTextContents(), PATIENCE).toEqual(units.map(() => "17°"));
  await page.getByLabel("Find a device").fill("room 137");
  await expect.poll(() => page.locator("article h2").allTextContents(), PATIENCE).toEqual(["Room 137"]);
});
