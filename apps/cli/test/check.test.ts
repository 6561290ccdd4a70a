import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { hvac, tempFolder } from "./hvac.js";

const CONFIG = `mqtt:
  url: mqtt://127.0.0.1:1
devices:
  study:
    url: gree://127.0.0.1?half_degrees=yes&pollingIntervalMs=4000
    pollingIntervalMs: 5000
    key: \${UNIT_KEY}
  heater:
    url: gea2:///dev/no-such-port
    gea2_address: C0
    gea2_polling_interval: 2s
  air: vmi://00:a0:50:12:34:56
  hall: sensor://zigbee2mqtt/hall
`;
const UNIT_KEY = "0123456789abcdeF";

test("serve --check shows every device's options with their defaults, and no secret", async () => {
  const path = join(tempFolder(), "hvac.yaml");
  writeFileSync(path, CONFIG);
  const check = (...flags) => hvac(["serve", "--check", "--config", path, ...flags], { env: { UNIT_KEY } });
  const [text, json] = await Promise.all([check(), check("--json")]);
  expect([text.stderr, text.status]).toEqual(["", 0]);
  expect(text.stdout.split("\n")[0]).toBe(`${path} is valid. Devices: study, heater, air, hall`);
  for (const line of [/address +0xC0\n/, /ownAddress +0xE4 \(default\)/, /cipher +try both \(default\)/])
    expect(text.stdout).toMatch(line);
  expect(json.json).toMatchObject([
    {
      path,
      devices: ["study", "heater", "air", "hall"],
      options: {
        study: { halfDegrees: true, pollingIntervalMs: 5000, key: "[secret]", settleMs: 3000, cipher: null },
        heater: { address: 0xc0, pollingIntervalMs: 2000, baudRate: 19200, lostMs: 60_000 },
        air: { releaseLink: false, pollingIntervalMs: 10_000 },
        hall: { match: null },
      },
    },
  ]);
  expect(text.stdout + json.stdout).not.toMatch(new RegExp(`${UNIT_KEY}|gea2_address`));
});

test("it does the same for an adapter, a mirror and an outside driver's device", async () => {
  const dataDir = tempFolder();
  writeFileSync(
    join(dataDir, "lamp.js"),
    `import { z } from "zod";
    export default {
      kinds: [{ kind: "lamp", label: "Lamp", address: { hint: "" } }],
      secretOptions: ["phrase"],
      options: z.object({ phrase: z.string(), watts: z.number().default(40) }),
      target: (url) => ({ url: "lamp://" + url.target }),
    };`,
  );
  writeFileSync(
    join(dataDir, "hvac.yaml"),
    `mqtt: { url: "mqtt://127.0.0.1:1" }
drivers: [./lamp.js]
devices:
  tank: gea+mqtt://tank?status_topic=node/status
  loft: { url: "hub://attic/ac", hardwareId: abc }
  lamp: lamp://hall?phrase=open-sesame
`,
  );
  const [text, json] = await Promise.all(
    [[], ["--json"]].map((flags) => hvac(["serve", "--check", ...flags], { dataDir })),
  );
  expect(json.json[0].options).toMatchObject({
    tank: { statusTopic: "node/status", confirmMs: null, allowDangerousWrites: false },
    loft: { hardwareId: "abc" },
    lamp: { phrase: "[secret]", watts: 40 },
  });
  expect(text.stdout).toMatch(/confirmMs +5000 with GE's own firmware.*\(default\)/);
  expect(text.stdout + text.stderr + json.stdout).not.toContain("open-sesame");
});
