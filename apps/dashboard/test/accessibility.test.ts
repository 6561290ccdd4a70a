import { GE_MODELS } from "@hvac/ge-appliance/simulator";
import { audit } from "./audit.js";
import { button, card, heading, openAdvanced, panel, test } from "./browser.js";
import { devicePage, servedHome } from "./home.js";

const PHONE = { viewport: { width: 360, height: 740 } };

test("home is accessible on a phone and a desktop, with every tone of card", async () => {
  const home = await servedHome({ simulated: true });
  await home.gree("heating", "W".repeat(100), { Mod: 4 });
  await home.gree("off", "Off", { Pow: 0 });
  (await home.gree("away", "Away")).online = false;
  await home.vmi("air", "Air");
  for (const model of ["waterHeater", "dehumidifier", "refrigerator"]) await home.ge(model.toLowerCase(), model, model);
  await home.gree("cooling", "Cooling");
  const page = await home.open("/", PHONE);
  await home.runUntil(card(page, "Away").getByText("Not responding since"), 10_000);
  await card(page, "Away").getByText("Details").click();
  await audit(page, "home");
  await page.setViewportSize({ width: 1280, height: 800 });
  await page.getByRole("link", { name: "More for Away" }).waitFor();
  await audit(page, "home on a desktop");
  await page.goto(devicePage("away"));
  await panel(page, "Readings").or(panel(page, "Controls")).first().waitFor();
  await audit(page, "a device that does not respond");
});

test.for([
  ["gree", ["airConditioner"]],
  ["vmi", ["purevent", "urban"]],
  ["ge", GE_MODELS],
])("the pages of %s devices are accessible on a phone", async ([kind, models]) => {
  const home = await servedHome();
  const page = await home.open("about:blank", PHONE);
  for (const model of models) {
    const [id, name] = [model.toLowerCase(), model.padEnd(100, "W")];
    await home[kind](id, name, kind === "gree" ? {} : model);
    await home.clock.advance(10_000);
    await page.goto(devicePage(id));
    await heading(page, name).waitFor();
    await panel(page, "History").locator("canvas").waitFor();
    if (kind === "vmi") await home.runUntil(page.getByRole("toolbar"));
    await openAdvanced(page);
    await panel(page, "Link health").waitFor();
    if (kind === "ge") await panel(page, "ERDs").locator("td").first().waitFor();
    await audit(page, model);
  }
  if (kind !== "gree") return;
  await button(page, "Remove").click();
  await audit(page, "the dialog");
});

test("signing in and adding are accessible on a phone, with their results and errors", async () => {
  const token = "correct-horse-battery";
  const home = await servedHome({ token });
  await home.unit();
  const page = await home.open("/", { ...PHONE, provoked: /^\/api\/session: .* status of 401/ });
  await page.getByLabel("Token").fill("wrong");
  await button(page, "Sign in").click();
  await page.getByRole("alert").waitFor();
  await audit(page, "sign-in");

  await page.getByLabel("Token").fill(token);
  await button(page, "Sign in").click();
  await heading(page, "Add your first device").waitFor();
  await button(page, "Scan for devices").click();
  await page.getByRole("textbox", { name: "Address" }).fill("127.0.0.99");
  await button(page, "Test and add").click();
  await home.runUntil(page.getByText("Likely causes"), 2000);
  await home.runUntil(page.getByText("1 found."), 2000);
  await audit(page, "adding");
});
