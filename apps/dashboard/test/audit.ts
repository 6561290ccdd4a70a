import axe from "axe-core";
import { expect } from "vitest";

/** Runs axe-core in both themes, and checks that the page does not scroll sideways. */
export async function audit(page, where) {
  if (await page.evaluate(() => !("axe" in window))) await page.evaluate(axe.source);
  for (const theme of ["light", "dark"]) {
    await page.emulateMedia({ colorScheme: theme });
    await page.locator(`html[data-theme=${theme}]`).waitFor();
    const violations = await page.evaluate(async () => {
      // Colours that are still fading would be measured halfway.
      for (const animation of document.getAnimations()) if (animation instanceof CSSTransition) animation.finish();
      const { violations } = await window.axe.run({ resultTypes: ["violations"] });
      return violations
        .filter(({ impact }) => impact === "serious" || impact === "critical")
        .flatMap(({ id, nodes }) => nodes.map(({ target, failureSummary }) => `${id}: ${target}: ${failureSummary}`));
    });
    expect.soft(violations, `${where}, ${theme}`).toEqual([]);
  }
  const widthPx = await page.evaluate(() => document.documentElement.scrollWidth);
  expect.soft(widthPx, `the width of ${where}`).toBeLessThanOrEqual(page.viewportSize().width);
}
