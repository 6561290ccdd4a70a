import { expect, test } from "vitest";
import { startBroker } from "../../../test/support/broker.js";
import { running } from "./running.js";

const SENSOR = "devices:\n  bedside: sensor://zigbee2mqtt/Bedside\n";

test("a sensor is refused while the hub has no broker", async () => {
  const { reload, api, save } = await running("", { watch: false });
  expect((await reload(SENSOR)).problem).toMatch(/hvac.yaml:2: .*has no broker/);
  save("");
  const added = await api("/devices", "POST", { id: "bedside", url: "sensor://zigbee2mqtt/Bedside" });
  expect([added.status, await added.text()]).toEqual([409, expect.stringContaining("has no broker")]);
});

test("a sensor reads from the hub's broker, and follows it to another", async () => {
  const brokers = [await startBroker(), await startBroker()];
  const { service, reload } = await running("", { watch: false });
  for (const [index, broker] of brokers.entries()) {
    const client = await broker.client();
    await client.publish("zigbee2mqtt/Bedside", JSON.stringify({ temperature: 20 + index }), { retain: true });
    expect((await reload(`mqtt: { url: "${broker.url}" }\n${SENSOR}`)).problem).toBeNull();
    await expect.poll(() => service.hub.get("bedside").state.currentTemperature, { timeout: 10_000 }).toBe(20 + index);
  }
});

test("a sensor that is added with nested options has them at the next start", async () => {
  const broker = await startBroker();
  const { service, api } = await running(`mqtt: { url: "${broker.url}" }\n`, { watch: false });
  const options = { match: { id: 2043 }, values: { leak: { path: ["wet"], type: "boolean" } } };
  const added = await api("/devices", "POST", { id: "cellar", url: "sensor://rtl_433/pi/events", ...options });
  expect(added.status, await added.text()).toBe(201);
  expect((await service.reload()).problem).toBeNull();
  await (await broker.client()).publish("rtl_433/pi/events", { id: 2043, wet: true }, { retain: true });
  await expect.poll(() => service.hub.get("cellar").state.leak, { timeout: 10_000 }).toBe(true);
});
