import { expect } from "vitest";
import { audit } from "./audit.js";
import { button, card, cleanPage, expectText, heading, HOST_NAME, panel, test } from "./browser.js";
import { PHONE, servedService } from "./service.js";

const token = "correct-horse-battery";
const REFUSED = { provoked: /^\/api\/session: .* status of 401/ };

/** The owner's browser, at the name of a proxy, on the page where phones are added. */
async function ownersSettings() {
  const home = await servedService("", { server: { token, allowedHosts: [HOST_NAME] } });
  const origin = home.service.url.replace("127.0.0.1", HOST_NAME);
  const owner = await cleanPage(origin, PHONE);
  await owner.goto("/#/settings");
  await owner.getByLabel("Token").fill(token);
  await owner.keyboard.press("Enter");
  const phones = panel(owner, "Phones");
  async function addPhone() {
    const answer = owner.waitForResponse(/api\/pairings$/);
    await button(phones, "Add a phone").click();
    return (await answer).json();
  }
  return { home, origin, owner, phones, addPhone };
}

test("a phone is added by its link, the link is then refused, and signing the phone out empties its page", async () => {
  const { origin, owner, phones, addPhone } = await ownersSettings();
  await phones.getByLabel("Whose phone?").fill("<b>Hall</b> tablet");
  const { url } = await addPhone();
  await phones.getByRole("img", { name: "QR code" }).evaluate((picture) => picture.decode());
  await audit(owner, "a phone's QR code");

  const phone = await cleanPage(origin, PHONE);
  await phone.goto(url);
  await card(phone, "Study").waitFor();
  expect(phone.url()).toBe(`${origin}/#/`);
  await expectText(phones.getByRole("status")).toBe("The phone is signed in.");

  const late = await cleanPage(origin, { ...PHONE, ...REFUSED });
  await late.goto(url);
  await expectText(late.getByRole("alert")).toContain("That code has been used already.");
  await audit(late, "a refused link");

  await button(phones, "Sign out <b>Hall</b> tablet").click();
  await heading(phone, "Sign in").waitFor();
  await expectText(phones.getByRole("list")).not.toContain("tablet");
});

test("an expired link is refused, and a typed code lets a home-screen app in", async () => {
  const { home, origin, phones, addPhone } = await ownersSettings();
  const { url } = await addPhone();
  home.clock.jumpWall(5 * 60_000);
  await expectText(phones.getByRole("status")).toContain("The code has expired.");
  const app = await cleanPage(origin, { ...PHONE, ...REFUSED });
  await app.goto("/");
  await heading(app, "Sign in").waitFor();
  await app.goto(url);
  await expectText(app.getByRole("alert")).toContain("That code has expired.");

  await addPhone();
  const shown = await phones.getByText(/^\w{4}-\w{4}$/).textContent();
  await app.getByLabel("Code").fill(shown.toLowerCase().replace("-", " "));
  await app.keyboard.press("Enter");
  await card(app, "Study").waitFor();
});

test("a hub on loopback says how to let phones in, and its manifest and icons suit any sub-path", async () => {
  const home = await servedService();
  const page = await home.open("/#/settings", { provoked: /^\/api\/pairings: .* status of 409/ });
  await button(page, "Add a phone").click();
  await expectText(panel(page, "Phones").getByRole("alert")).toContain("http: { host: 0.0.0.0 }");

  const linked = (rel) => page.locator(`link[rel=${rel}]`).getAttribute("href");
  const read = (path) => {
    expect(new URL(path, "http://hvac.test/hvac/").href).toMatch(/^http:\/\/hvac\.test\/hvac\//);
    return fetch(new URL(path, home.service.url));
  };
  const answer = await read(await linked("manifest"));
  expect(answer.headers.get("content-type")).toContain("application/manifest+json");
  const manifest = await answer.json();
  expect(manifest).toMatchObject({ start_url: "./", scope: "./", display: "standalone" });
  expect(manifest.icons.map(({ sizes }) => sizes)).toEqual(expect.arrayContaining(["192x192", "512x512"]));
  for (const { src, sizes } of [...manifest.icons, { src: await linked("apple-touch-icon"), sizes: "180x180" }]) {
    const png = Buffer.from(await (await read(src)).arrayBuffer());
    expect(`${png.toString("latin1", 1, 4)} ${png.readUInt32BE(16)}x${png.readUInt32BE(20)}`).toBe(`PNG ${sizes}`);
  }
});
