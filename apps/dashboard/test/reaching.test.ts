import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { ProxySimulator } from "@hvac/esphome/simulator";
import { GeAdapterSimulator, GeSimulator } from "@hvac/ge-appliance/simulator";
import { GreeSimulator } from "@hvac/gree/simulator";
import { startService } from "@hvac/service";
import { MemoryNetwork, MemoryRadio } from "@hvac/transports/memory";
import { VmiSimulator } from "@hvac/vmi/simulator";
import { connectAsync } from "mqtt";
import { expect, onTestFinished } from "vitest";
import { startBroker } from "../../../test/support/broker.js";
import { tempFolder } from "../../../test/support/house.js";
import { button, cleanPage, expectText, heading, panel, test } from "./browser.js";
import { dashboardDir } from "./home.js";

const KEY = "QRTIErOb/fcE9Ukd/5qA3RGYMn0Y+p06U58SCtOXvPc=";

/** A hub whose network and radio are in memory. Its clock is real, since a fake one would outrun the broker's sockets. */
async function startHub(name, broker, { network = new MemoryNetwork(), devices = "{}" } = {}) {
  const dataDir = tempFolder();
  writeFileSync(join(dataDir, "hvac.yaml"), `name: ${name}\nmqtt:\n  url: ${broker.url}\ndevices: ${devices}\n`);
  const transports = { network, bluetooth: new MemoryRadio([]) };
  const server = { port: 0, dashboardDir };
  const service = await startService({ dataDir, transports, watch: false, environment: {}, server });
  onTestFinished(() => service.close());
  return service;
}

async function startAdapter(broker) {
  const appliance = await GeSimulator.start({ protocol: "gea3", model: "waterHeater" });
  const client = await connectAsync(broker.url, { reconnectPeriod: 0 });
  const publish = (...message) => client.publish(...message);
  const adapter = new GeAdapterSimulator({ firmware: "geappliances", id: "basement", appliance, publish });
  onTestFinished(() => (adapter.close(), Promise.all([appliance.close(), client.endAsync(true)])));
  client.on("message", (topic, bytes) => adapter.receive(topic, String(bytes)));
  await client.subscribeAsync(adapter.filter);
  adapter.start();
}

test("a GE adapter, another hub's device and a VMI behind a proxy are added and controlled", async () => {
  const broker = await startBroker();
  const watcher = await broker.client();
  const network = new MemoryNetwork();
  const unit = await GreeSimulator.start({ network, address: "127.0.0.50", port: 7000 });
  const proxy = await ProxySimulator.start({ peripherals: [new VmiSimulator()], key: KEY });
  onTestFinished(() => Promise.all([unit.close(), proxy.close()]));
  await startAdapter(broker);
  await startHub("attic", broker, { network, devices: `{ ac: { url: "${unit.url}", name: Loft } }` });
  const { hub, url } = await startHub("home", broker);
  await watcher.sees("hvac/home/status").toBe("online");
  await watcher.sees("hvac/attic/ac/description").toContain("airConditioner");
  await watcher.sees("geappliances/basement/erd/0x4024/value").toBeDefined();
  const stateOf = (kind) => hub.devices.find((device) => device.kind === kind).state;

  const page = await cleanPage(url, { provoked: /^\/api\/diagnose: .* status of 400/ });
  const [scan, form] = [panel(page, "Scan"), panel(page, "Add by address")];
  async function control(name, label, answer) {
    await heading(page, name).waitFor();
    await button(page, label).first().click();
    if (answer) await button(page, answer).click();
    await page.getByText("Confirmed").waitFor();
    await page.goto("/#/add");
  }
  async function addByAddress(kind, fields) {
    await form.getByLabel("Kind").selectOption(kind);
    for (const [name, text] of Object.entries(fields)) await form.getByRole("textbox", { name }).fill(text);
    await button(form, "Test and add").click();
  }

  await page.goto("/#/add");
  await button(scan, "Scan for devices").click();
  await scan.getByText("2 found.").waitFor();
  await scan.getByText("hub://attic/ac").waitFor();
  await button(scan, "Add Water heater").click();
  await control("Water heater", /^Raise/, /^Set to 50/);
  expect(stateOf("gea+mqtt").temperature).toBeGreaterThan(120);

  await addByAddress("hub", { Address: "home/water-heater" });
  await expectText(form.getByRole("alert")).toContain("a hub cannot mirror itself");
  expect(await button(form, "Add anyway").count()).toBe(0);
  await addByAddress("hub", { Address: "attic/ac" });
  await control("Loft", "Heat");
  expect(unit.columns.Mod).toBe(4);

  await addByAddress("vmi", {
    Address: "VisionAir",
    "ESPHome proxy": `127.0.0.1:${proxy.port}`,
    "Proxy key": KEY,
    Name: "Air",
  });
  await control("Air", "High");
  expect(stateOf("vmi").fanSpeed).toBe("high");
}, 120_000);
