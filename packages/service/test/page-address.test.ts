import { GreeSimulator } from "@hvac/gree/simulator";
import { expect, onTestFailed, onTestFinished, test } from "vitest";
import { startBroker } from "../../../test/support/broker.js";
import { pageAddress, phoneAddress } from "../src/outlets/page-address.js";
import { running } from "./running.js";

const at = (address, internal = false) => [{ address, family: "IPv4", internal }];
const INDOORS = { lo: at("127.0.0.1", true), docker0: at("172.17.0.1"), wlan0: at("169.254.3.4") };
const ON_LAN = { interfaces: { ...INDOORS, eth0: at("192.0.2.7") }, isContainer: false };

test.each([
  ["127.0.0.1", "http://127.0.0.1:8370", ON_LAN, undefined],
  ["localhost", "http://localhost:8370", ON_LAN, undefined],
  ["::1", "http://[::1]:8370", ON_LAN, undefined],
  ["192.0.2.9", "http://192.0.2.9:81", ON_LAN, "http://192.0.2.9:81/"],
  ["0.0.0.0", "http://127.0.0.1:8370", ON_LAN, "http://192.0.2.7:8370/"],
  ["::", "http://[::1]:8370", ON_LAN, "http://192.0.2.7:8370/"],
  ["0.0.0.0", "http://127.0.0.1:8370", { ...ON_LAN, isContainer: true }, undefined],
  ["0.0.0.0", "http://127.0.0.1:8370", { ...ON_LAN, interfaces: INDOORS }, undefined],
])("a hub on %s (%s) is linked only by an address that others can use (%#)", (host, url, machine, expected) => {
  expect(pageAddress(host, url, machine)).toBe(expected);
});

test.each([
  ["http://0.0.0.0:8370", ON_LAN, "http://192.0.2.7:8370/"],
  ["http://[::]:8370", ON_LAN, "http://192.0.2.7:8370/"],
  ["http://127.0.0.1:8370", ON_LAN, undefined],
  ["http://0.0.0.0:8370", { ...ON_LAN, isContainer: true }, "http://192.0.2.7:8370/"],
  ["http://0.0.0.0:8370", { interfaces: { eth0: at("172.17.0.2") }, isContainer: true }, undefined],
  ["http://0.0.0.0:8370", { interfaces: { eth0: at("172.17.0.2") }, isContainer: false }, "http://172.17.0.2:8370/"],
])("a phone is sent to a hub on %s by the house's network, never a container's (%#)", (url, machine, expected) => {
  expect(phoneAddress(url, machine)).toBe(expected);
});

test("a hub on loopback gives Home Assistant no link, until the file names one", async () => {
  const unit = await GreeSimulator.start();
  onTestFinished(() => unit.close());
  const broker = await startBroker();
  const mqtt = await broker.client();
  const file = (more = "") => `name: home\nmqtt: { url: "${broker.url}"${more} }\ndevices:\n  hall: ${unit.url}\n`;
  const { save, log } = await running(file());
  const device = () => mqtt.json([...mqtt.latest.keys()].find((topic) => topic.endsWith(`${unit.mac}/config`)))?.device;
  onTestFailed(() => console.error(log(), [...mqtt.latest.keys()]));
  await expect.poll(device, { timeout: 20_000 }).toBeDefined();
  expect(device()).not.toHaveProperty("configuration_url");
  save(file(', configurationUrl: "https://hub.example/"'));
  await expect.poll(() => device().configuration_url, { timeout: 20_000 }).toBe("https://hub.example/#/device?id=hall");
});
