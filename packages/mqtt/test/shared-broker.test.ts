import { expect, test } from "vitest";
import { mqttDrivers, SharedBroker } from "../src/drivers/index.js";
import { configs, rig } from "./rig.js";

test("a sensor follows the broker from one bridge to the next, and is not announced", async () => {
  const { home, broker, bridge, until, retained } = await rig();
  const shared = new SharedBroker();
  const hub = home.hub({ drivers: mqttDrivers(shared) });
  const watcher = await broker.client();
  await watcher.publish("zigbee2mqtt/Salle à manger", { temperature: 19 }, { retain: true });
  const device = await hub.add("s", { url: "sensor://zigbee2mqtt/Salle à manger" });
  const first = bridge({ hub, broker: shared });
  await watcher.sees("hvac/home/s/state").toBe('{"currentTemperature":19}');
  await first.close();
  expect(device.available).toBe(false);

  watcher.latest.delete("hvac/home/status");
  bridge({ hub, broker: shared });
  await watcher.sees("hvac/home/status").toBe("online");
  await hub.add("twin", { url: device.url, match: "id=1" });
  await hub.remove("twin");
  await watcher.publish("zigbee2mqtt/Salle à manger", { temperature: 20 });
  await until(() => device.state.currentTemperature).toBe(20);
  expect(device.ageOf("currentTemperature")).toBeLessThan(60_000);
  expect(configs(await retained())).toEqual([]);
});

test("a driver that gives up a filter which the bridge also uses leaves the bridge's subscription", async () => {
  const { broker, bridge, command } = await rig();
  const shared = new SharedBroker();
  expect(shared.publish("early", "dropped")).toBe(false);
  const stop = shared.subscribe("hvac/home/+/set/#", () => undefined);
  const watcher = await broker.client();
  bridge({ broker: shared });
  await watcher.sees("hvac/home/status").toBe("online");
  stop();
  shared.publish("late", "sent");
  await watcher.sees("late").toBe("sent");
  expect(await command(watcher, "hvac/home/ac/set/power", "on")).toMatchObject({ ok: true });
});
