import { networkInterfaces } from "node:os";
import { chromium } from "playwright-core";
import { expect, test as base, onTestFinished } from "vitest";
import { findTool } from "../../../test/support/tools.js";

/** The only name that the browser can resolve. */
export const HOST_NAME = "hvac.test";

// This list replaces Playwright's own, so it repeats what keeps the browser off the network and frames prompt.
const DISABLED_FEATURES = [
  ...["MediaRouter", "HttpsUpgrades", "HttpsFirstBalancedModeAutoEnable", "OptimizationHints", "PreconnectToSearch"],
  ...["NetworkTimeServiceQuerying", "AimEnabled", "LensOverlay", "PaintHolding", "DestroyProfileOnBrowserClose"],
  // Pages that Chromium loads for every new window, which nearly doubles the time to open one.
  ...["WebUIOmniboxPopup", "WebUIOmniboxAimPopup", "WebUIOmniboxFullPopup", "SpareRendererForSitePerProcess"],
];

// Inside the network namespace of test/support/lan.ts, the browser may also open that namespace's own address.
const ownLan = networkInterfaces().lan0?.some(({ address }) => address === "192.0.2.1") ? ", EXCLUDE 192.0.2.1" : "";

const executablePath = findTool("chromium");
let launched;

/** The worker's one Chromium, which its first page starts. */
function browser() {
  return (launched ??= chromium.launch({
    executablePath,
    args: [
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
      "--disable-quic",
      "--disable-gpu",
      "--no-proxy-server",
      `--disable-features=${DISABLED_FEATURES.join()}`,
      `--host-resolver-rules=MAP ${HOST_NAME} 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1${ownLan}`,
    ],
  }));
}

// A worker loads this file once for all its test files, so `afterAll` would close the browser after the first of them.
// If the worker is killed, Chromium ends by itself when its pipe closes.
export const test = base
  // eslint-disable-next-line no-empty-pattern -- Vitest reads a fixture's needs from this pattern.
  .extend("closesBrowser", { scope: "worker", auto: true }, ({}, { onCleanup }) => {
    onCleanup(async () => (await launched)?.close());
  })
  .skipIf(!executablePath);

/** For `expect.poll`, which by default gives a busy machine too little time. */
export const PATIENCE = { timeout: 15_000, interval: 20 };

/**
 * A page in a new profile. Its test fails on a console error, a page error, a dialog or a request to another origin.
 * `provoked` matches the requests that the test makes fail, as "PATH: the browser's line".
 */
export async function newPage(origin, { provoked, ...options } = {}) {
  const context = await (
    await browser()
  ).newContext({
    baseURL: origin,
    locale: "en-GB",
    timezoneId: "UTC",
    reducedMotion: "reduce",
    ...options,
  });
  context.setDefaultTimeout(PATIENCE.timeout);
  const faults = [];
  context.on("weberror", (error) => faults.push(String(error.error().stack)));
  context.on("dialog", (dialog) => {
    faults.push(`A dialog opened: ${dialog.message()}`);
    void dialog.dismiss();
  });
  context.on("request", (request) => {
    if (new URL(request.url()).origin !== origin) faults.push(`A request went to ${request.url()}`);
  });
  context.on("console", (message) => {
    if (message.type() !== "error") return;
    const line = `${message.location().url.replace(origin, "")}: ${message.text()}`;
    if (!(message.text().startsWith("Failed to load resource") && provoked?.test(line))) faults.push(line);
  });
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  return context.newPage();
}

export const button = (within, name) => within.getByRole("button", { name, exact: true });
export const card = (page, name) => page.getByRole("article", { name, exact: true });
export const panel = (page, name) => page.getByRole("region", { name, exact: true });
export const heading = (page, name) => page.getByRole("heading", { name, exact: true, level: 1 });

/** Unfolds "Advanced" on a device's page. */
export const openAdvanced = (page) => page.locator("summary", { hasText: "Advanced" }).click();

/** Retries an assertion on an element's text. */
export const expectText = (locator) => expect.poll(() => locator.textContent(), PATIENCE);

export async function download(page, linkName) {
  const [file] = await Promise.all([page.waitForEvent("download"), page.getByRole("link", { name: linkName }).click()]);
  const chunks = await (await file.createReadStream()).toArray();
  return { name: file.suggestedFilename(), text: Buffer.concat(chunks).toString() };
}
