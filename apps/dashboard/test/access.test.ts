import { expect } from "vitest";
import { button, card, expectText, heading, HOST_NAME, panel, test } from "./browser.js";
import { servedHome } from "./home.js";

const token = "correct-horse-battery";

async function signIn(page, typed) {
  await page.getByLabel("Token").fill(typed);
  await page.keyboard.press("Enter");
}

test("a wrong token says so, and the right one gives a cookie that scripts cannot read", async () => {
  const home = await servedHome({ token });
  await home.gree("study", "Study");
  const page = await home.open("/", { provoked: /^\/api\/session: .* status of 401/ });
  await signIn(page, "wrong");
  await expectText(page.getByRole("alert")).toContain("not this hub's token");
  expect(await page.context().cookies()).toEqual([]);

  await signIn(page, token);
  await card(page, "Study").waitFor();
  const cookies = await page.context().cookies();
  expect(cookies).toMatchObject([{ httpOnly: true, sameSite: "Strict" }]);
  expect(JSON.stringify([cookies, await page.evaluate(() => ({ ...localStorage }))])).not.toContain(token);
  await page.reload();
  await card(page, "Study").waitFor();

  await button(page, "Sign out").click();
  await heading(page, "Sign in").waitFor();
  expect(await page.context().cookies()).toEqual([]);
});

test("the page works over plain HTTP under a host name", async () => {
  const home = await servedHome({ token, allowedHosts: [HOST_NAME] });
  const unit = await home.gree("study", "Study");
  await home.clock.advance(600_000);
  const page = await home.open();
  expect(await page.evaluate(() => [location.hostname, isSecureContext])).toEqual([HOST_NAME, false]);
  await signIn(page, token);
  await page.getByRole("link", { name: "More for Study" }).click();
  await button(page, "Heat").click();
  await home.runUntil(page.getByText("Confirmed"));
  expect(unit.columns.Mod).toBe(4);
  await panel(page, "History").locator("canvas").waitFor();
});

test("a lost hub shows a banner, and the page catches up by itself", async () => {
  const home = await servedHome();
  const unit = await home.gree("study", "Study");
  const page = await home.open("/", { provoked: /^\/api\/(events|session|hub): .*net::ERR_/ });
  const power = card(page, "Study").getByRole("switch", { name: "Power" });
  await power.waitFor();
  const retried = page.waitForEvent("requestfailed", (request) => request.url().endsWith("/api/session"));
  await home.stopServer();
  await expectText(page.getByRole("alert")).toContain("The connection to the hub is lost.");
  expect(await power.isDisabled()).toBe(true);

  unit.setColumns({ SetTem: 18 });
  await home.clock.advance(60_000);
  await retried;
  await home.startServer();
  await page.getByRole("alert").waitFor({ state: "detached" });
  expect(await card(page, "Study").locator("output").textContent()).toBe("18°");
  expect(await power.isEnabled()).toBe(true);
});

test.for([true, false])("with simulated: %s, the page marks its devices accordingly", async (simulated) => {
  const page = await (await servedHome({ simulated })).open();
  await heading(page, "Add your first device").waitFor();
  expect(await page.getByText("This house is simulated").isVisible()).toBe(simulated);
});
