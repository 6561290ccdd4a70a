// Files as people really have them, through the command.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { VmiSimulator } from "@hvac/vmi/simulator";
import { expect, test } from "vitest";
import { expectedOf, fixture, fixturePath } from "../../../test/support/btsnoop-logs.js";
import { serveHci } from "../../../test/support/hci-controller.js";
import { socat } from "../../../test/support/pty.js";
import { sideBySide } from "../../../test/support/side-by-side.js";
import { hvac } from "./hvac.js";
import { inProcess } from "./in-process.js";

const FIXTURES = join(import.meta.dirname, "fixtures");

test.each(["iphone.pklg", "wireshark.pcapng", "btsnoop_hci.log.gz"])(
  "capture finds the 24 packets in %s, named or piped",
  async (name) => {
    const packets = expectedOf("android-1002.btsnoop").packets.map(
      ({ record, unixMicros, direction, status, value }) => ({ record, unixMicros, direction, status, value }),
    );
    const { json, status, stderr } = await hvac(["capture", fixturePath(name), "-", "--json"], {
      input: fixture(name),
    });
    expect([status, stderr, json.length]).toEqual([0, "", 48]);
    expect(json).toMatchObject([...packets, ...packets]);
  },
);

test("a summary names each file's own format", async () => {
  const { stdout } = await hvac(["capture", "--summary", fixturePath("iphone.pklg"), fixturePath("wireshark.pcapng")]);
  expect(stdout).toMatch(/\.pklg +pklg .* 24\n.*\.pcapng +pcapng 201 .* 24\n/);
});

sideBySide("through noble and a simulated controller", () => {
  test.skipIf(!socat).each(readdirSync(join(FIXTURES, "schedule")))("the schedule %s is imported", async (name) => {
    const unit = new VmiSimulator({ model: "purevent", faults: { delayMs: 5 } });
    const { adapter } = await serveHci([unit]);
    const url = `vmi://${unit.address}?adapter=${adapter}`;
    const { json, status } = await hvac([
      "vmi",
      "schedule",
      url,
      "--import",
      join(FIXTURES, "schedule", name),
      "--json",
    ]);
    const day = Array.from("LLLLLLLHHMMMMMMMMMMHMMLL", (letter) => ({
      speed: { L: "low", M: "medium", H: "high" }[letter],
      preheatC: 16,
    }));
    expect([status, json[0].days]).toEqual([0, [day]]);
  });
});

const check = (name) => inProcess(["serve", "--check", "--config", join(FIXTURES, "config", `${name}.yaml`)]);

test.each([
  ["token-bang", /:3: .*single quotes/],
  ["hash-password", /:3: .*single quotes/],
  ["ha-secret", /:4: .*\$\{NAME\}/],
  ["smart-quotes", /:3: .*straight/],
  ["dup-url", /:3: .*listed twice/],
  ["host-key", /:3: .*url: gree:\/\/127\.0\.0\.1/],
  ["list-urls", /my-device: gree:\/\/127\.0\.0\.1/],
])("the configuration %s is refused with its remedy, and no secret", async (name, message) => {
  const { status, stdout, stderr } = await check(name);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  expect(stdout + stderr).not.toMatch(/Maison2026|Xk29fjs|abc123|mqtt_password|“secret/);
});

test("devices with numbers for ids keep the file's order", async () => {
  expect(await check("numeric-ids")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("Devices: salon, 2, 1\n"),
  });
});
