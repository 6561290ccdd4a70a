import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { expect } from "vitest";

const source = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");
const LOADER = `void (window.loadAxe = function () {${source}\n})`;

/** What a change of theme can break: the colours, and the name of the button that changes it. */
const THEME_RULES = ["color-contrast", "link-in-text-block", "button-name"];

/** As an init script, axe-core is compiled once for a tab. Evaluated, it would be compiled again for each page. */
async function loadAxe(page) {
  if (await page.evaluate(() => "loadAxe" in window)) return;
  await page.addInitScript(LOADER);
  await page.evaluate(LOADER);
}

/** Runs in the page. */
async function findViolations(runOnly) {
  if (!window.axe) window.loadAxe();
  // Colours that are still fading would be measured halfway.
  for (const animation of document.getAnimations()) if (animation instanceof CSSTransition) animation.finish();
  const { violations } = await window.axe.run({ resultTypes: ["violations"], selectors: false, runOnly });
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html}: ${failureSummary}`));
}

/** Runs axe-core in both themes, and checks that the page does not scroll sideways. */
export async function audit(page, where) {
  await loadAxe(page);
  const first = await page.evaluate(() => document.documentElement.dataset.theme);
  expect.soft(await page.evaluate(findViolations), `${where}, ${first}`).toEqual([]);
  const second = first === "dark" ? "light" : "dark";
  await useTheme(page, second);
  expect.soft(await page.evaluate(findViolations, THEME_RULES), `${where}, ${second}`).toEqual([]);
  const widthPx = await page.evaluate(() => document.documentElement.scrollWidth);
  expect.soft(widthPx, `the width of ${where}`).toBeLessThanOrEqual(page.viewportSize().width);
}

export async function useTheme(page, theme) {
  await page.emulateMedia({ colorScheme: theme });
  await page.locator(`html[data-theme=${theme}]`).waitFor();
}
