import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { findTool } from "../../../test/support/tools.js";
import { tempFolder } from "../../../test/support/house.js";
import { AC, rig } from "./rig.js";

const [mosquitto, pub, sub] = ["mosquitto", "mosquitto_pub", "mosquitto_sub"].map(findTool);

test.skipIf(!mosquitto || !pub || !sub)("works with mosquitto and its clients, through a restart", async () => {
  const { broker, bridge, home, add, ac, clock, until } = await rig();
  // Only its free port is wanted.
  await broker.stop();
  const config = join(tempFolder(), "mosquitto.conf");
  writeFileSync(config, `listener ${broker.port} 127.0.0.1\nallow_anonymous true\n`);
  let child;
  const start = () => (child = spawn(mosquitto, ["-c", config], { stdio: "ignore" }));
  const stop = async () => void (child.kill() && (await once(child, "exit")));
  onTestFinished(stop);
  const run = async (tool, ...args) =>
    (await promisify(execFile)(tool, ["-h", "127.0.0.1", "-p", String(broker.port), ...args])).stdout.trim();
  const read = (topic) => run(sub, "-t", topic, "-C", "1", "-W", "10");
  const send = (topic, payload, ...flags) => run(pub, "-q", "1", "-t", topic, "-m", payload, ...flags);

  await home.ge("/dev/ttyA", { protocol: "gea2" });
  await add("heater", { url: "gea2:///dev/ttyA", deviceId: "tank" });
  const running = bridge();
  start();
  for (const [temperature, erd] of [
    [19, "04e2"],
    [21, "0514"],
  ]) {
    await until(() => running.connected, 250).toBe(true);
    expect(await read("hvac/home/status")).toBe("online");
    expect(JSON.parse(await read(`${AC}/state`)).temperature).toBe(ac.state.temperature);
    expect(JSON.parse(await read("homeassistant/device/+/+/config")).origin.name).toBe("hvac");
    await send(`${AC}/set/temperature`, String(temperature));
    await until(() => ac.state.temperature).toBe(temperature);
    await send("geappliances/tank/erd/0x4024/write", erd);
    await until(() => read("geappliances/tank/erd/0x4024/value"), 500).toBe(erd);
    if (temperature === 21) break;
    await stop();
    await clock.run(ac.set({ temperature: 28 }));
    await expect.poll(() => running.connected).toBe(false);
    start();
  }
  await running.close();
  expect(await read("hvac/home/status")).toBe("offline");
});
