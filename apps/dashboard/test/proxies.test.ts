import { silentLogger } from "@hvac/core";
import { describe, expect } from "vitest";
import { INGRESS_SOURCE, startIngress } from "../../../test/support/ingress.js";
import { manualBlock, nginxPath, startNginx } from "../../../test/support/nginx.js";
import { button, card, cleanPage, expectText, heading, HOST_NAME, test } from "./browser.js";
import { servedHome } from "./home.js";

const token = "correct-horse-battery";
const allowedHosts = [HOST_NAME];

async function loggedHome(options) {
  const logs = [];
  const home = await servedHome({ ...options, logger: { ...silentLogger, warn: (line) => logs.push(line) } });
  return { ...home, logs, study: await home.gree("study", "Study") };
}

async function open(port, path, options) {
  const page = await cleanPage(`http://${HOST_NAME}:${port}`, options);
  await page.goto(path);
  return page;
}

/** A change at the unit reaches the page by the event stream, and a command reaches the unit. */
async function expectControl(home, page) {
  await card(page, "Study").waitFor();
  home.study.setColumns({ SetTem: 18 });
  await home.runUntil(card(page, "Study").locator("output", { hasText: "18°" }), 1000);
  await page.getByRole("link", { name: "More for Study" }).click();
  await button(page, "Heat").click();
  await home.runUntil(page.getByText("Confirmed"));
  expect(home.study.columns.Mod).toBe(4);
  expect(home.logs).toEqual([]);
}

describe.skipIf(!nginxPath)("behind nginx", () => {
  test.for([
    ["the manual's block", manualBlock, "/hvac/"],
    ["a block that names no prefix", (url) => `location /hvac/ { proxy_pass ${url}/; }`, "/hvac/api"],
  ])("%s gives a working page, with the cookie kept to its path", async ([, block, path]) => {
    const home = await loggedHome({ token, allowedHosts });
    const page = await open(await startNginx(block(home.url)), "/hvac");
    await page.getByLabel("Token").fill(token);
    await page.keyboard.press("Enter");
    await expectControl(home, page);
    expect(await page.context().cookies()).toMatchObject([{ path, httpOnly: true }]);
    await button(page, "Sign out").click();
    await heading(page, "Sign in").waitFor();
    expect(await page.context().cookies()).toEqual([]);
  });

  test.for([
    ["Host without its port", "proxy_set_header Host $host;", { token, allowedHosts }, /Host \$http_host;\)\.$/],
    ["a bare proxy_pass", "", {}, /add "hvac.test" to http.allowedHosts/],
    ["a name that is not allowed", "proxy_set_header Host $http_host;", {}, /"hvac.test".*http.allowedHosts/],
  ])("%s shows the remedy and nothing of the house, and is logged once", async ([, line, options, remedy]) => {
    const home = await loggedHome(options);
    const port = await startNginx(`location / { proxy_pass ${home.url}; ${line} }`);
    const page = await open(port, "/", { provoked: /^\/api\/session: .* status of 403/ });
    await heading(page, "The hub refuses this address").waitFor();
    await page.reload();
    await expectText(page.getByRole("alert")).toMatch(remedy);
    expect(await page.locator("body").textContent()).not.toContain("Study");
    expect(home.logs).toEqual([`A request was refused. ${await page.getByRole("alert").textContent()}`]);
  });
});

test("a refused page goes on by itself once its name is allowed", async () => {
  const names = [];
  const home = await loggedHome({ token, allowedHosts: names });
  const page = await home.open("/", { provoked: /^\/api\/session: .*(status of 403|net::ERR_)/ });
  await heading(page, "The hub refuses this address").waitFor();
  await home.stopServer();
  names.push(HOST_NAME);
  await home.startServer();
  await heading(page, "Sign in").waitFor();
});

test.runIf(process.platform === "linux")("in Ingress's frame the page works with no sign-in", async () => {
  const home = await loggedHome({ token, authenticatingProxies: [INGRESS_SOURCE], onlySources: { health: [] } });
  const page = await open((await startIngress(home.url)).port, "/");
  const frame = page.frameLocator("iframe");
  await expectControl(home, frame);
  expect(await button(frame, "Sign out").count()).toBe(0);
  expect(await page.context().cookies()).toEqual([]);
});
