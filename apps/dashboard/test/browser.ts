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
  // A tab that is used again then keeps its frame, which makes a page cheaper to open.
  "RenderDocument",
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
      // These two save drawing a toolbar that nobody sees, and compiling axe-core again.
      "--kiosk",
      "--js-flags=--no-flush-bytecode",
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
export const PATIENCE = { timeout: 15_000, interval: 50 };

async function openProfile(options) {
  const defaults = { locale: "en-GB", timezoneId: "UTC", reducedMotion: "reduce" };
  const context = await (await browser()).newContext({ ...defaults, ...options });
  context.setDefaultTimeout(PATIENCE.timeout);
  return context.newPage();
}

/** Fails the test on what `newPage` lists. `finish` runs first, and must leave the page unable to cause more. */
function watch(page, origin, provoked, finish) {
  const [context, faults] = [page.context(), []];
  const listeners = Object.entries({
    weberror: (error) => faults.push(String(error.error().stack)),
    dialog(dialog) {
      faults.push(`A dialog opened: ${dialog.message()}`);
      void dialog.dismiss();
    },
    request(request) {
      if (new URL(request.url()).origin !== origin) faults.push(`A request went to ${request.url()}`);
    },
    console(message) {
      if (message.type() !== "error") return;
      const line = `${message.location().url.replace(origin, "")}: ${message.text()}`;
      if (!(message.text().startsWith("Failed to load resource") && provoked?.test(line))) faults.push(line);
    },
  });
  for (const [event, listener] of listeners) context.on(event, listener);
  onTestFinished(async ({ task }) => {
    await finish({ hasFailed: task.result?.state === "fail" });
    for (const [event, listener] of listeners) context.off(event, listener);
    expect(faults).toEqual([]);
  });
}

/**
 * A page in a new profile. Its test fails on a console error, a page error, a dialog or a request to another origin.
 * `provoked` matches the requests that the test makes fail, as "PATH: the browser's line".
 */
export async function newPage(origin, { provoked, ...options } = {}) {
  const page = await openProfile({ baseURL: origin, ...options });
  watch(page, origin, provoked, () => page.context().close());
  return page;
}

/** Wiped pages that wait for another test. Each has a profile of its own, whose touch screen cannot be changed. */
const spare = { touch: [], mouse: [] };
const withHeldTime = new WeakSet();

async function wipe(page, origin) {
  await page.mouse.move(0, 0);
  await page.goto("about:blank");
  for (const event of ["request", "response"]) page.removeAllListeners(event);
  const session = await page.context().newCDPSession(page);
  await Promise.all([
    session.send("Storage.clearDataForOrigin", { origin, storageTypes: "local_storage" }),
    session.send("Page.resetNavigationHistory"),
    page.context().clearCookies(),
    page.emulateMedia({ colorScheme: "light" }),
  ]);
  await session.detach();
}

/**
 * As `newPage`, at half the cost, since it takes a wiped page from an earlier test where one fits. Routes and init
 * scripts are not wiped, so a test that adds them needs `newPage`. To stop the page's clock, use `holdTime`.
 */
export async function cleanPage(origin, options = {}) {
  const { provoked, hasTouch = false, viewport = { width: 1280, height: 720 }, ...others } = options;
  if (Object.keys(others).length > 0) return newPage(origin, options);
  const pages = hasTouch ? spare.touch : spare.mouse;
  const page = pages.pop() ?? (await openProfile({ hasTouch }));
  await page.setViewportSize(viewport);
  // A profile's `baseURL` is fixed, and each test's hub has a port of its own.
  page.goto = (path, ...rest) => Object.getPrototypeOf(page).goto.call(page, new URL(path, origin).href, ...rest);
  watch(page, origin, provoked, async ({ hasFailed }) => {
    if (hasFailed || page.isClosed() || withHeldTime.has(page)) return page.context().close();
    await wipe(page, origin);
    pages.push(page);
  });
  return page;
}

/** Stops the page's own time, so that gathered taps wait however busy this machine is. `page.clock` then moves it. */
export async function holdTime(page) {
  withHeldTime.add(page);
  await page.clock.install({ time: 0 });
  await page.clock.pauseAt(60_000);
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
