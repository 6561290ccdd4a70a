import { expect, onTestFinished } from "vitest";
import { startBroker } from "../../../test/support/broker.js";
import { house } from "../../../test/support/house.js";
import { MqttBridge } from "../src/index.js";

export const AC = "hvac/home/ac";

/** A hub with a GREE unit on a fake clock, and a broker on a real socket. */
export async function rig(given = undefined) {
  const home = house();
  const broker = given ?? (await startBroker());
  const hub = home.hub();
  const unit = await home.gree();
  const { clock, logger } = home;
  const add = async (id, spec, to = hub) => {
    const device = await to.add(id, spec);
    await clock.run(device.ready());
    return device;
  };
  const ac = await add("ac", { url: "gree://127.0.0.50" });
  /** Moves the fake clock while real packets travel. */
  const until = (read, stepMs = 50) =>
    expect.poll(() => clock.advance(stepMs).then(read), { interval: 2, timeout: 20_000 });
  return {
    home,
    broker,
    hub,
    unit,
    ac,
    clock,
    logger,
    add,
    until,
    bridge(options = {}) {
      const bridge = new MqttBridge({ hub, name: "home", url: broker.url, clock, logger, ...options });
      onTestFinished(() => bridge.close());
      bridge.start();
      return bridge;
    },
    async pass(durationMs) {
      const endMs = clock.nowMs() + durationMs;
      await until(() => clock.nowMs() >= endMs, durationMs / 40).toBe(true);
    },
    /** Sends a command and gives its result. */
    async command(watcher, topic, payload, resultTopic = `${topic.split("/", 3).join("/")}/result`) {
      watcher.latest.delete(resultTopic);
      await watcher.publish(topic, payload);
      await until(() => watcher.latest.has(resultTopic)).toBe(true);
      return watcher.json(resultTopic);
    },
    /** What a newcomer gets. */
    async retained() {
      // aedes hands over retained messages oldest first, so this one marks the end.
      const marker = await broker.client({ filter: "end" });
      await marker.publish("end", "1", { retain: true });
      const watcher = await broker.client();
      await watcher.sees("end").toBe("1");
      await marker.publish("end", "", { retain: true });
      const kept = watcher.messages.filter(({ topic, retain }) => retain && topic !== "end");
      return new Map(kept.map(({ topic, payload }) => [topic, payload]));
    },
  };
}

export const payloads = (watcher, topic) => watcher.messages.filter((m) => m.topic === topic).map((m) => m.payload);
export const configs = (topics) => [...topics.keys()].filter((topic) => topic.endsWith("/config"));
