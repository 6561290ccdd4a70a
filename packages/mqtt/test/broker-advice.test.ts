import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { SharedBroker } from "../src/drivers/index.js";
import { visitBroker } from "../src/index.js";
import { mosquitto, startMosquitto } from "./mosquitto.js";
import { AC, configs, rig } from "./rig.js";

const MANUAL = readFileSync(new URL("../../../docs/mqtt.md", import.meta.url), "utf8");
const WATCHER = "\nuser watcher\ntopic readwrite #\n";

async function connected(options) {
  const r = await rig(await startMosquitto(options));
  const watcher = await r.broker.client({ username: "watcher" });
  r.bridge({ username: "hvac" });
  return { ...r, watcher, log: () => r.logger.lines.join("\n") };
}

describe.skipIf(!mosquitto)("on mosquitto", () => {
  test.each([
    ["an ACL of hvac/# alone", { acl: `user hvac\ntopic readwrite hvac/#\n${WATCHER}` }],
    ["a small message_size_limit", { settings: "message_size_limit 2000" }],
  ])("%s gets a warning that names the remedy", async (_, options) => {
    const { watcher, until, log } = await connected(options);
    await watcher.sees("hvac/home/status").toBe("online");
    expect(configs(watcher.latest)).toEqual([]);
    await until(log, 500).toMatch(/did not pass on .* homeassistant\/#, .* \d{4,5} bytes \(message_size_limit/);
  });

  test("the manual's ACL allows announcements, commands, GE's topics and the birth message", async () => {
    const [acl] = /^user hvac\n[^`]+/m.exec(MANUAL);
    const { watcher, command, home, add, until, pass, log } = await connected({ acl: acl + WATCHER });
    await watcher.sees("hvac/home/status").toBe("online");
    expect((await command(watcher, `${AC}/set/temperature`, "19")).ok).toBe(true);
    await home.ge("/dev/ttyA", { protocol: "gea3" });
    await add("heater", { url: "gea3:///dev/ttyA", deviceId: "tank" });
    await until(() => configs(watcher.latest).length).toBe(2);
    await watcher.publish("geappliances/tank/erd/0x4024/write", "04e2");
    await until(() => watcher.latest.get("geappliances/tank/erd/0x4024/value")).toBe("04e2");
    watcher.latest.clear();
    await watcher.publish("homeassistant/status", "online");
    await until(() => configs(watcher.latest).length).toBe(2);
    await pass(12_000);
    expect(log()).not.toMatch(/did not pass on|refuses|Lost/);
  });

  test("repeated drops get a hint, and a single one does not", async () => {
    const { until, log, logger } = await connected({ settings: "max_packet_size 2000" });
    await until(log, 100).toMatch(/keeps happening .* about \d{4,5} bytes \(max_packet_size/);
    expect(logger.lines.find((line) => line.startsWith("Lost"))).not.toContain("keeps happening");
  });

  test.each([
    ["mqtts", /may need mqtt:\/\/ if it has no TLS/],
    ["ws", /or mqtt:\/\/ if it has no WebSockets/],
  ])("%s:// on a plain port gets a hint", async (scheme, hint) => {
    const { broker, bridge, logger } = await rig(await startMosquitto());
    const url = broker.url.replace("mqtt", scheme);
    bridge({ url });
    await expect.poll(() => logger.lines.join(), { timeout: 15_000 }).toMatch(hint);
    await expect(visitBroker(new SharedBroker(), { url })).rejects.toThrow(/Check (how the URL starts|its port)/);
  });
});
