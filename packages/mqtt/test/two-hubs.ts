import { onTestFinished } from "vitest";
import { mqttDrivers, SharedBroker } from "../src/drivers/index.js";
import { MqttBridge } from "../src/index.js";
import { rig } from "./rig.js";

/** Another machine's clock: it runs with `clock`, and neither of its times agrees with it. */
const elsewhere = (clock) => ({
  nowMs: () => clock.nowMs() + 7_000_000,
  wallMs: () => clock.wallMs() - 86_400_000,
  after: (delayMs, run) => clock.after(delayMs, run),
});

/** The rig's hub `home` with its unit `ac`, and the hub `near`, which mirrors that as `far`. */
export async function twoHubs() {
  const r = await rig();
  const farBridge = r.bridge();
  const shared = new SharedBroker({ logger: r.logger });
  const clock = elsewhere(r.clock);
  const near = r.home.hub({ drivers: mqttDrivers(shared), clock });
  const mirror = await near.add("far", { url: "hub://home/ac" });
  const bridge = new MqttBridge({ hub: near, name: "near", url: r.broker.url, broker: shared, clock });
  onTestFinished(() => bridge.close());
  bridge.start();
  const until = (read, stepMs = 20) => r.until(read, stepMs);
  await until(() => mirror.available, 0).toBe(true);
  const wire = [];
  r.unit.on("command", ({ values }) => wire.push(values));
  /** Moves the clock until a command ends, and gives its result or its error. */
  async function outcome(promise) {
    let ended;
    const note = (value) => (ended = value);
    promise.then(note, note);
    await until(() => ended).toBeDefined();
    return ended;
  }
  async function mirrorOf(id, url) {
    const device = await near.add(id, { url });
    await until(() => device.available || device.health.lastError !== null).toBe(true);
    return device;
  }
  /** Keeps back the near hub's commands, as a slow broker would, until the returned function is called. */
  function delayCommands() {
    const publish = shared.publish.bind(shared);
    const held = [];
    shared.publish = (...message) => (message[1].includes('"set"') ? held.push(message) > 0 : publish(...message));
    return () => {
      shared.publish = publish;
      for (const message of held) publish(...message);
    };
  }
  return { ...r, until, farBridge, near, mirror, wire, outcome, mirrorOf, delayCommands };
}
