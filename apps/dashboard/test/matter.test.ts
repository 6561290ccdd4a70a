import { expect } from "vitest";
import { matterStandIn } from "../../../test/support/matter-stand-in.js";
import { audit } from "./audit.js";
import { button, expectText, panel, PATIENCE, test } from "./browser.js";
import { servedService } from "./service.js";

test("the settings show the code, open pairing, and remove an app after asking", async () => {
  const { matter, state } = matterStandIn();
  const { open } = await servedService("", { server: { matter } });
  const page = await open("/#/settings");
  const apps = panel(page, "Smart home apps");
  const picture = apps.getByRole("img", { name: "QR code for pairing" });
  await expectText(apps).toMatch(/3497-011-2332.*Pairing is closed.*Apple Home <b>Our house<\/b>.*Google Home/);
  await expect.poll(() => picture.evaluate((image) => image.naturalWidth), PATIENCE).toBeGreaterThan(0);
  const firstPicture = await picture.getAttribute("src");
  await audit(page, "the Matter panel");

  await button(apps, "Open pairing for 15 minutes").click();
  await expectText(apps).toContain("Pairing is open");

  const dialog = page.getByRole("dialog");
  await button(apps, "Remove Google Home").click();
  await button(dialog, "Cancel").click();
  await button(apps, "Remove Apple Home (<b>Our house</b>)").click();
  await button(dialog, "Remove app").click();
  await expectText(apps).not.toContain("Apple Home");
  expect(state.fabrics).toMatchObject([{ index: 3 }]);

  await button(apps, "Remove Google Home").click();
  await expectText(dialog).toContain("new code");
  await button(dialog, "Remove app").click();
  await expectText(apps).toMatch(/1111-222-2333.*No app is paired/);
  expect(await picture.getAttribute("src")).not.toBe(firstPicture);

  Object.assign(state, { running: false, problem: "The port is taken." });
  await expectText(apps).toBe("Smart home appsThe port is taken.");
});

test("with Matter off the panel says how to switch it on, and the log words a change from an app", async () => {
  const { open, clock, hub } = await servedService();
  await clock.run(hub.get("living").set({ temperature: 24 }, { origin: "matter" }));
  const page = await open("/#/settings");
  await expectText(panel(page, "Smart home apps")).toContain("matter: { enabled: true }");
  await page.goto("/#/activity");
  await expectText(page.getByRole("main")).toContain("From a smart home app");
});
