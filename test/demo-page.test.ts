import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { expect, onTestFinished } from "vitest";
import { MAIN } from "../apps/cli/test/hvac.js";
import { card, heading, newPage, panel, test } from "../apps/dashboard/test/browser.js";
import { inspect } from "../apps/dashboard/test/editing.js";

async function startDemo() {
  const demo = spawn(process.execPath, [MAIN, "demo", "--port", "0", "--json"], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exited = once(demo, "exit");
  onTestFinished(async () => {
    demo.kill();
    await exited;
  });
  const [line] = await once(createInterface({ input: demo.stdout }), "line");
  return new URL(JSON.parse(line).url).origin;
}

/** Runs in the page. Sensors do not count, and neither does a card that the tabs cover in part. */
function wholeDevices() {
  const footPx = document.querySelector("nav").getBoundingClientRect().top;
  const cards = [...document.querySelectorAll("article:not(.sensor)")];
  return cards.filter((shown) => shown.getBoundingClientRect().bottom <= footPx).length;
}

test("a phone shows five of the demo's devices without scrolling, under an open alert", async () => {
  const page = await newPage(await startDemo(), { viewport: { width: 390, height: 844 }, hasTouch: true });
  await page.goto("/");
  await panel(page, "Alerts").waitFor();
  for (const name of ["Living room", "Bedroom", "Study", "Water heater"])
    await card(page, name).getByRole("switch", { name: "Power", disabled: false }).waitFor();
  await card(page, "Ventilation").getByRole("combobox").waitFor();
  await inspect(page, "demo");
  expect(await page.evaluate(wholeDevices)).toBeGreaterThanOrEqual(5);

  await page.getByRole("link", { name: "Study", exact: true }).tap();
  await heading(page, "Study").waitFor();
  await inspect(page, "demo-device");
});
