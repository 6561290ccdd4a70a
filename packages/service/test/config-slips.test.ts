import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "@hvac/core";
import { expect, test } from "vitest";
import { tempFolder } from "../../../test/support/house.js";
import { ConfigFile } from "../src/config/file.js";

function load(content) {
  const path = join(tempFolder(), "hvac.yaml");
  writeFileSync(path, content);
  return new ConfigFile(path).load({});
}

const mqtt = (line) => `mqtt:\n  url: mqtt://127.0.0.1\n  ${line}\n`;
const flow = (pairs) => `# Mine\n\nmqtt: { url: "mqtt://127.0.0.1", ${pairs}\n  }\n`;
const device = (line) => `devices:\n  a:\n    ${line}\n    url: gree://127.0.0.1\n`;
const devices = (...entries) => `devices:\n${entries.map((entry, n) => `  d${n}: ${entry}\n`).join("")}`;

test.each([
  ["http:\n  port: 8402\n  token: !Maison2026secret\n", /tag.*single quotes/],
  ["\n\nhttp: { token: !Maison2026secret }", /tag.*single quotes/],
  [mqtt("password: !!Maison"), /tag.*single quotes/],
  [mqtt("password: !Maison 2026"), /tag.*single quotes/],
  [mqtt("password: !Maison!2026"), /single quotes/],
  [mqtt("password: !secret Maison"), /Home Assistant.*\$\{NAME\}/],
  [mqtt("password: &Maison"), /anchor.*single quotes/],
  [mqtt("username: &Maison"), /anchor.*single quotes/],
  [mqtt("password: *Maison"), /alias.*single quotes/],
  [mqtt("password: #Maison"), /comment.*single quotes/],
  [mqtt("PASSWORD:   ##Maison"), /comment.*single quotes/],
  [mqtt("password: “Maison”"), /curly.*straight/],
  [mqtt("password: ‘Maison #1’"), /curly.*straight/],
  [mqtt("password: |Maison"), /single quotes/],
  [mqtt("password: ]Maison"), /single quotes/],
  [mqtt('password: "a"Maison'), /single quotes/],
  [flow("password: &Maison"), /anchor.*single quotes/],
  [flow("password: #Maison"), /comment.*single quotes/],
  [flow("password: a,Maison"), /comma.*single quotes/],
  [flow("password:Maison"), /space after the colon/],
  [device("key: #Maison0123456789"), /comment.*single quotes/],
  [device("name: #1 Maison"), /comment.*single quotes/],
  [device("name: “Maison room”"), /curly.*straight/],
  [device("validation: !Maison"), /tag.*single quotes/],
  ["devices:\n\n  gree://127.0.0.1?key=Maison0123456789:\n", /key: value/],
])("%j is refused with its line and the remedy, and is not printed", async (content, remedy) => {
  const error = await load(content).catch((error) => error);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(/hvac.yaml:3: /);
  expect(error.message).toMatch(remedy);
  expect(error.message).not.toContain("Maison");
});

test.each([
  ["password: '!a #b'", "!a #b"],
  ["password: a#b!c&d*", "a#b!c&d*"],
  ["password: # none yet", undefined],
  ["password:\n  #username: old", undefined],
  ["password: abc # mine", "abc"],
  ["password: !!str 0123", "0123"],
  ["username: &both abc\n  password: *both", "abc"],
  ["password: '“abc”'", "“abc”"],
  ["homeAssistant: #false", undefined],
])("%j is read as it stands", async (line, password) => {
  const { mqtt: options, warnings = [] } = await load(mqtt(line));
  expect([options.password, warnings]).toEqual([password, []]);
});

test.each(["’t Hoekje", "“Blue” room", "Kids’ room"])("the name %s keeps its quotes", async (name) => {
  expect((await load(device(`name: ${name}`))).devices.a.name).toBe(name);
});

test.each(["password: abc #Maison", "password: &Maison abc"])("%j opens, with a warning", async (line) => {
  const { mqtt: options, warnings } = await load(mqtt(line));
  expect([options.password, warnings]).toEqual(["abc", [expect.stringMatching(/:3: .*single quotes/)]]);
  expect(warnings[0]).not.toContain("Maison");
});

test.each([
  ["devices:\n  bedroom:\n    host: 127.0.0.1\n", /:3: .*: url: gree:\/\/127.0.0.1$/],
  ["devices:\n  a: { name: A, ip_address: 127.0.0.1, port: 7001 }\n", /:2: .*: url: gree:\/\/127.0.0.1:7001$/],
  ["devices:\n  a:\n    port: /dev/ttyUSB0\n", /:3: .*: url: gea2:\/\/\/dev\/ttyUSB0$/],
  ["devices:\n  - gree://127.0.0.1?key=Maison0123456789\n", /:1: .*: my-device: gree:\/\/127.0.0.1$/],
  ["devices:\n  - host: 127.0.0.2\n", /:1: .*: my-device: gree:\/\/127.0.0.2$/],
])("%j is refused with the line as it should be written", async (content, message) => {
  await expect(load(content)).rejects.toThrow(message);
});

test("ids that are numbers keep the file's order", async () => {
  const content = "devices:\n  salon: gree://127.0.0.1\n  2: gree://127.0.0.2\n  1: gree://127.0.0.3\n";
  expect((await load(content)).deviceIds).toEqual(["salon", "2", "1"]);
});

test.each([
  ["gree://127.0.0.1", "gree://127.0.0.1:7000?silent=true"],
  ["gree://127.0.0.1?mac=aabbccddeeff", "gree://127.0.0.1"],
  ["gree://127.0.0.1?mac=aabbccddeeff", '{ url: "gree://127.0.0.2", mac: "AA:BB:CC:DD:EE:FF" }'],
  ["gea2://COM3?address=0xA0", '{ url: "gea2://COM3", gea2_address: 160 }'],
  ["gea2://COM3?serial=AB123456", "gea2://COM4?serial=AB123456"],
])("%s and %s are one device listed twice", async (...entries) => {
  await expect(load(devices(...entries))).rejects.toThrow(/:3: .*listed twice.*"d0"/);
});

test.each([
  ["gree://127.0.0.1/aabbccddeeff01?mac=aabbccddeeff", "gree://127.0.0.1/aabbccddeeff02?mac=aabbccddeeff"],
  ["gea2://COM3?address=0xA0", "gea2://COM3?address=0xC0"],
  ["gea2://COM3?address=0xA0&serial=AB123456", "gea2://COM3?address=0xC0&serial=AB123456"],
  ["gea2://COM3?serial=AB123456", "gea2://COM3?serial=CD123456"],
])("%s and %s are two devices", async (...entries) => {
  expect(Object.keys((await load(devices(...entries))).devices)).toEqual(["d0", "d1"]);
});

test("150 devices may share one anchor", async () => {
  const others = Array.from({ length: 149 }, (_, n) => `{ <<: *all, url: "gree://127.0.0.${n + 2}" }`);
  const config = await load(devices('&all { url: "gree://127.0.0.1", silent: true }', ...others));
  expect(Object.values(config.devices).map(({ silent }) => silent)).toEqual(Array(150).fill("true"));
});

test("an anchor that contains itself is refused", async () => {
  await expect(load(devices("&a { <<: *a }"))).rejects.toThrow(/:2: .*contains itself/);
});
