import { audit, useTheme } from "./audit.js";
import { button, expectText } from "./browser.js";

/** Audits the page. HVAC_SCREENSHOTS names a folder in which to keep a picture of it. */
export async function inspect(page, where) {
  await audit(page, where);
  const folder = process.env.HVAC_SCREENSHOTS;
  for (const theme of folder ? ["light", "dark"] : []) {
    await useTheme(page, theme);
    await page.screenshot({ path: `${folder}/${where}-${theme}.png`, fullPage: true });
  }
}

/** Taps a form's save button, and waits until the hub has taken the draft. */
export async function save(within, noun) {
  await button(within, `Save ${noun}`).tap();
  await expectText(within.locator(".save-bar [role=status]")).toBe("Saved");
}

/** The setting as the hub now reads it from its file. */
export const settingAt = (page, path) => page.evaluate(async (url) => (await (await fetch(url)).json()).value, path);
