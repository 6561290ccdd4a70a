import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "@hvac/core";
import { FakeClock } from "@hvac/core/testing";
import { GeSimulator } from "@hvac/ge-appliance/simulator";
import { Hub } from "@hvac/hub";
import { MemoryNetwork } from "@hvac/transports/memory";
import { describe, expect, onTestFinished, test } from "vitest";
import { parse } from "yaml";
import { tempFolder } from "../../../test/support/house.js";
import { ConfigFile } from "../src/config/file.js";
import { fileRegistry } from "../src/registry.js";
import { ConfigEditor } from "../src/reload/editor.js";

const CLEAN = `# The house
name: home # on MQTT
http: { host: 127.0.0.1, port: 8370 }
mqtt:
  url: mqtt://127.0.0.1:1883
  password: \${MQTT_PASSWORD}
devices:
  # Upstairs
  bedroom: { url: "gree://127.0.0.50", name: Chambre à coucher, validation: strict } # the old one
  # Cellar
  water-heater:
    url: gea2:///dev/hvac-absent
    address: 0xA0
`;
const ENV = { MQTT_PASSWORD: "0123" };

function fileWith(content) {
  const path = join(tempFolder(), "hvac.yaml");
  writeFileSync(path, content);
  return new ConfigFile(path);
}

const load = (content) => fileWith(content).load(ENV);

test("a clean file", async () => {
  expect(await load(CLEAN)).toMatchObject({
    name: "home",
    http: { port: 8370, allowedHosts: [] },
    mqtt: { password: "0123", homeAssistant: true },
    history: { retentionDays: 365 },
    devices: { bedroom: { name: "Chambre à coucher", validation: "strict" } },
  });
});

test.each([
  ["a byte-order mark", `\ufeff${CLEAN}`],
  ["UTF-16 LE", Buffer.from(`\ufeff${CLEAN}`, "utf16le")],
  ["UTF-16 BE", Buffer.from(`\ufeff${CLEAN}`, "utf16le").swap16()],
  ["UTF-16 with no mark", Buffer.from(CLEAN, "utf16le")],
  ["CRLF", CLEAN.replaceAll("\n", "\r\n")],
  ["a quoted number", CLEAN.replace("8370", '"8370"')],
  ["a password that looks like a number", CLEAN.replace("${MQTT_PASSWORD}", "0123")],
  ["a reference with a default", CLEAN.replace("8370", '"${PORT:-8370}"')],
  ["keys in another case", CLEAN.replace("http:", "HTTP:").replace("port:", "Port:").replace("{ url:", "{ URL:")],
  ["empty sections", `${CLEAN}history:\nlog: ~\n`],
])("a file with %s gives the same result", async (_, content) => {
  expect(await load(content)).toEqual(await load(CLEAN));
});

test.each(["", "# nothing\n", "devices:\n", "devices: {}\n", "devices: []\n", "---\ndevices: null\n"])(
  "%j is an empty hub",
  async (content) => {
    expect(await load(content)).toMatchObject({ devices: {}, http: { host: "127.0.0.1" } });
  },
);

test.each(["address: 0xA0", 'address: "A0"', "address: a0", "address: 160", 'address: "160"', 'gea2_address: "0xA0"'])(
  "%s picks the board at 0xA0, with the ESPHome bridge's other names",
  async (line) => {
    const { devices } = await load(
      `${CLEAN.replace("address: 0xA0", line)}    gea2_device_id: 007\n    gea2_polling_interval: "3000"\n`.replace(
        "gea2:",
        "gea3:",
      ),
    );
    const clock = new FakeClock();
    const bus = await GeSimulator.start({ protocol: "gea3", model: "dehumidifier", address: 0xc0, clock });
    bus.addAppliance({ model: "waterHeater", address: 0xa0 });
    const hub = new Hub({ clock, transports: { serial: () => bus.cable.near } });
    onTestFinished(() => hub.close());
    const device = await hub.add("water-heater", devices["water-heater"]);
    await clock.run(device.ready());
    expect([device.info.type, device.extensions.erds.deviceId]).toEqual(["waterHeater", "007"]);
  },
);

test.each([
  ["devices:", "devcies:", /hvac.yaml:7: devcies: .*Did you mean "devices"/],
  ["port: 8370", "prot: 8370", /:3: http.prot: .*Did you mean "port"/],
  ["8370", "99999", /:3: http.port: .*0 to 65535/],
  ["address", "adress", /:13: devices.water-heater.adress: .*Did you mean "address"/],
  ["    url: gea2", "    ulr: gea2", /:12: devices.water-heater.ulr: .*Did you mean "url"/],
  ["gea2:///", "gae2:///", /:12: devices.water-heater.url: .*Did you mean "gea2"/],
  ["strict", "hard", /:9: devices.bedroom.validation: .*none, warn or strict/],
  ["  url: mqtt://127.0.0.1:1883\n", "", /:4: mqtt: url must be like/],
  ["MQTT_PASSWORD", "OTHER", /:6: mqtt.password: .*OTHER is not set/],
  ["name: home", "name:\u00a0home", /:2: .*no-break space/],
  ["    address", "\taddress", /:13: .*tab/],
  ["water-heater:", "bedroom:", /:11: Duplicate key "bedroom"/],
  ["water-heater:", "water/heater:", /:11: .*An id is/],
  ["port: 8370", "port: ${PORT}", /:3: .*needs quotes/],
  [/devices:[^]*/, "devices:\n  - url: gree://127.0.0.1\n", /:7: devices: .*a list/],
])("%j written as %j names the file, the line and the cause", async (right, wrong, message) => {
  const error = await load(CLEAN.replace(right, () => wrong)).catch((error) => error);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});

test("a legacy code page is refused at its line, not guessed", async () => {
  await expect(load(Buffer.from(CLEAN, "latin1"))).rejects.toThrow(/:9: .*Save the file as UTF-8/);
});

describe("editing", () => {
  async function editing(content = CLEAN.replace(/ {4}url: gea2.*\n.*\n/, "    url: gree://127.0.0.51\n")) {
    const file = fileWith(content);
    const hub = new Hub({ clock: new FakeClock(), transports: { network: new MemoryNetwork() } });
    onTestFinished(() => hub.close());
    for (const [id, spec] of Object.entries((await file.load(ENV)).devices)) await hub.add(id, spec);
    return {
      file,
      hub,
      registry: fileRegistry(hub, new ConfigEditor(hub, file)),
      text: () => readFileSync(file.path, "utf8"),
      content,
    };
  }
  const study = { url: "gree://127.0.0.52", name: "Study", silent: true };

  test("adding only adds lines, and keeps the mode and line ends", async () => {
    const { file, registry, text, content } = await editing(
      CLEAN.replace(/ {2}# Cellar[^]*/, "").replaceAll("\n", "\r\n"),
    );
    chmodSync(file.path, 0o640);
    await registry.add("study", study);
    expect(text()).toBe(
      `${content}  study:\r\n    url: "gree://127.0.0.52"\r\n    name: "Study"\r\n    silent: true\r\n`,
    );
    expect(statSync(file.path).mode & 0o777).toBe(0o640);
    expect(readdirSync(join(file.path, ".."))).toEqual(["hvac.yaml"]);
  });

  test("removing and renaming keep every comment and reference", async () => {
    const { hub, registry, text, content } = await editing();
    await registry.rename("water-heater", "Cave");
    await registry.remove("bedroom");
    expect([parse(text()).devices, hub.devices.map(({ name }) => name)]).toEqual([
      { "water-heater": { url: "gree://127.0.0.51", name: "Cave" } },
      ["Cave"],
    ]);
    await registry.remove("water-heater");
    await registry.add("study", study);
    for (const kept of [...content.match(/#.*/g), "${MQTT_PASSWORD}"]) expect(text()).toContain(kept);
    expect(Object.keys(parse(text()).devices)).toEqual(["study"]);
  });

  test.each([
    "",
    "# Mine\n",
    "devices: # Mine\n",
    "devices:\n  # Mine\nname: x\n",
    "devices: {}\n",
    "devices: []\n",
    "devices:\n  a: gree://127.0.0.9 # Mine\n",
  ])("a device is added to %j and renamed", async (content) => {
    const { file, hub, registry, text } = await editing(content);
    await registry.add("study", study);
    for (const { id } of hub.devices) await registry.rename(id, "New");
    expect(Object.values((await file.load()).devices).map(({ name }) => name)).toEqual(hub.devices.map(() => "New"));
    expect(text().includes("# Mine")).toBe(content.includes("# Mine"));
  });

  test.each(["${MQTT_PASSWORD}", "$${A}", "null", "a: b # c", '"<img src=x>'])(
    "the name %j stays text",
    async (name) => {
      const { file, registry } = await editing();
      await registry.add("study", { ...study, name });
      expect((await file.load(ENV)).devices.study.name).toBe(name);
    },
  );

  test("an edit made since the start is kept, and one made in mid-write wins", async () => {
    const { file, hub, registry, text, content } = await editing();
    writeFileSync(file.path, `${content}  garage: gree://127.0.0.60\n`);
    await Promise.all([registry.add("study", study), registry.add("hall", { url: "gree://127.0.0.53" })]);
    expect(Object.keys(parse(text()).devices)).toEqual(["bedroom", "water-heater", "garage", "study", "hall"]);
    await expect(
      file.edit(
        "devices",
        "garage",
        (yaml) => (yaml.deleteIn(["devices", "garage"]), writeFileSync(file.path, "devices: [half")),
      ),
    ).rejects.toMatchObject({
      code: "CONFIG_CONFLICT",
    });
    await expect(registry.remove("study")).rejects.toMatchObject({ code: "CONFIG_CONFLICT" });
    expect([text(), hub.get("study").id]).toEqual(["devices: [half", "study"]);
  });

  test.each([
    ["a/b", study],
    ["study", { ...study, name: "two\nlines" }],
    ["study", { ...study, silent: "perhaps" }],
    ["study", { url: "gree://127.0.0.50:7000" }],
    ["bedroom", study],
  ])("adding %j as %j is refused, and changes nothing", async (id, spec) => {
    const { registry, text, content } = await editing();
    await expect(registry.add(id, spec)).rejects.toBeInstanceOf(InputError);
    expect(text()).toBe(content);
  });

  test("a link stays a link", async () => {
    const { file, hub, text } = await editing();
    const link = join(tempFolder(), "link.yaml");
    symlinkSync(file.path, link);
    const linked = new ConfigFile(link);
    await linked.load(ENV);
    await fileRegistry(hub, new ConfigEditor(hub, linked)).add("study", study);
    expect([lstatSync(link).isSymbolicLink(), text().includes("Study")]).toEqual([true, true]);
  });
});
