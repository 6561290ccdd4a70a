import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { house } from "../../../test/support/house.js";
import { seeded } from "../../../test/support/seeded.js";
import { toHex } from "@hvac/core";
import { isSecretErd } from "@hvac/ge-appliance";
import { parseAdapterMessage } from "../src/drivers/gea-adapter/messages.js";
import { mqttDrivers, SharedBroker } from "../src/drivers/index.js";

const ROOT = "geappliances/tank/";
const text = (value) => Buffer.from(value).toString("hex").padEnd(64, "0");

/** A hub with a water heater behind an adapter. The test plays both the broker and the adapter. */
async function rig(options = {}, { model = "waterHeater", retained = {} } = {}) {
  const home = house();
  const { clock } = home;
  const broker = new SharedBroker({ logger: home.logger });
  const hub = home.hub({ drivers: mqttDrivers(broker) });
  const device = await hub.add("heater", { url: "gea+mqtt://tank", ...options });
  const simulator = await home.ge("/dev/ttyA", { protocol: "gea3", model, serial: "AA111" });
  const [sent, warnings] = [[], []];
  device.on("warning", (message) => warnings.push(message));
  let deliver;
  const nothing = () => undefined;
  const publish = (topic, payload, { retain }) => sent.push([topic.replace(ROOT, ""), payload, retain]);
  const onMessage = (listener) => ((deliver = listener), nothing);
  const connect = () => broker.attach({ subscribe: nothing, unsubscribe: nothing, publish, onMessage });
  const send = (leaf, payload, isRetained = false) =>
    deliver({ topic: leaf.endsWith("/status") ? leaf : ROOT + leaf, payload, retained: isRetained });
  const disconnect = connect();
  for (const [erd, data] of simulator.erds) send(`erd/0x${erd.toString(16).padStart(4, "0")}/value`, toHex(data), true);
  for (const [leaf, payload] of Object.entries(retained)) send(leaf, payload, true);
  await clock.advance(999);
  expect(device.available).toBe(false);
  await clock.advance(1);
  /** Starts a change, and gives it time to be sent. `ended` then gets its result or its error. */
  async function set(changes) {
    const call = {};
    const note = (outcome) => (call.ended = outcome);
    device.set(changes).then(note, note);
    await clock.advance(0);
    return call;
  }
  return { ...home, hub, device, sent, warnings, send, set, connect, disconnect };
}

describe("reading", () => {
  test.each(["waterHeater", "windowAirConditioner", "zoneline", "dehumidifier", "refrigerator"])(
    "a %s is the same device as on a wire",
    async (model) => {
      const { device, hub, clock } = await rig({ protocol: "gea3" }, { model });
      const wired = await hub.add("wired", { url: "gea3:///dev/ttyA" });
      await clock.run(wired.ready());
      await clock.advance(3000);
      expect(device.properties.length).toBeGreaterThan(3);
      expect([device.info, device.properties, device.state]).toEqual([wired.info, wired.properties, wired.state]);
    },
  );

  test("follows later values in either case, and an empty payload removes one", async () => {
    const { device, send } = await rig({}, { retained: { "erd/0x4024/value": "" } });
    expect(device.state.temperature).toBeUndefined();
    send("erd/0X4024/value", "04E2");
    expect(device.state.temperature).toBe(125);
    send("erd/0x4024/value", "");
    expect(device.properties.map(({ name }) => name)).not.toContain("temperature");
  });

  test("drops credentials and other boards' values, and counts what is malformed", async () => {
    const { device, send } = await rig();
    const before = new Map(device.extensions.erds.values);
    send("erd/0x6002/value", "70617373");
    send("erd/0x23_0x4024/value", "0514");
    for (const payload of ["4e2", "zz", "00".repeat(256), "0".repeat(1e6)]) send("erd/0x4024/value", payload);
    send("erd/4024/value", "0514");
    send("erd/0x4024/write_result", "{");
    expect(device.extensions.erds.values).toEqual(before);
    expect(device.health.link.discarded).toBe(6);
  });

  test("holds a bounded number of ERDs", async () => {
    const { device, send } = await rig({}, { retained: { uptime: "1" } });
    for (let erd = 0x8000; erd < 0x9000; erd++) send(`erd/0x${erd.toString(16)}/value`, "00", true);
    send("uptime", "2");
    expect(device.extensions.erds.values.size).toBe(2048);
  });

  test("counts D007 as energy only if the protocol is known to be GEA3", async () => {
    const energyOf = async (options, more) => {
      const { device } = await rig(options, { retained: { "erd/0xd030/value": "", ...more } });
      return device.state.energy;
    };
    expect(await energyOf({ protocol: "gea3" })).toBeGreaterThan(0);
    expect(await energyOf({})).toBeUndefined();
    expect(await energyOf({}, { lastErd: "0x4024" })).toBeUndefined();
  });

  test("any message is parsed without a throw, and a value is always 1 to 255 bytes and no credential", () => {
    const hex = fc.uint8Array({ maxLength: 300, size: "max" }).map(toHex);
    const level = fc.oneof(
      fc.string(),
      fc.integer({ min: 0x5f00, max: 0x6200 }).map((erd) => `0x${erd.toString(16)}`),
    );
    const leaf = fc.tuple(level, fc.constantFrom("value", "write_result", "write")).map((x) => `erd/${x.join("/")}`);
    fc.assert(
      fc.property(fc.oneof(leaf, fc.string()), fc.oneof(hex, fc.string(), fc.json()), (topic, payload) => {
        const { type, erd, data } = parseAdapterMessage(topic, payload);
        if (type !== "value" || !data) return;
        expect(isSecretErd(erd)).toBe(false);
        expect(data.length >= 1 && data.length <= 255).toBe(true);
        expect(toHex(data)).toBe(payload.trim().toLowerCase());
      }),
      seeded(),
    );
  });
});

describe("writing", () => {
  test("a success is no proof: the change is done when the value comes", async () => {
    const { set, send, sent, clock } = await rig();
    const call = await set({ temperature: 125 });
    expect(sent).toEqual([["erd/0x4024/write", "04e2", false]]);
    send("erd/0x4024/write_result", "success");
    await clock.advance(14_000);
    expect(call.ended).toBeUndefined();
    send("erd/0x4024/value", "04e2");
    await clock.advance(0);
    expect(call.ended).toMatchObject({ state: { temperature: 125 }, warnings: [expect.stringContaining("can scald")] });
  });

  test("a value that it has already is done with the result alone", async () => {
    const { set, send, clock } = await rig();
    const call = await set({ temperature: 120 });
    send("erd/0x4024/write_result", "ok");
    await clock.advance(0);
    expect(call.ended).toMatchObject({ state: { temperature: 120 }, warnings: [] });
  });

  test.each([
    [{ uptime: "9" }, 5000],
    [{ uptime: "9", lastErd: "0x4024" }, 15_000],
    [{}, 15_000],
  ])("with %j it waits %i ms, and then says what came", async (retained, waitMs) => {
    const { set, send, clock } = await rig({}, { retained });
    send("erd/0x4024/value", "04b0");
    for (const [isRetained, code] of [
      [true, "NO_REPLY"],
      [false, "NOT_APPLIED"],
    ]) {
      const call = await set({ temperature: 125 });
      send("erd/0x4024/write_result", "success", isRetained);
      send("erd/0x4025/write_result", "not supported");
      await clock.advance(waitMs - 1);
      expect(call.ended).toBeUndefined();
      send("erd/0x4024/value", "04b0");
      await clock.advance(1);
      expect(call.ended.code).toBe(code);
      await clock.advance(2000);
    }
  });

  test("an adapter that falls silent after its success leaves the change unconfirmed", async () => {
    const { device, set, send, clock } = await rig();
    const call = await set({ temperature: 125 });
    send("erd/0x4024/write_result", "success");
    await clock.advance(15_000);
    expect(call.ended).toMatchObject({
      code: "UNCONFIRMED",
      message: expect.stringContaining("no new value has come"),
    });

    const raw = device.extensions.erds.write(0x4024, Uint8Array.of(0x04, 0xe2)).catch((error) => error);
    await clock.advance(2000);
    send("erd/0x4024/write_result", "success");
    expect(await clock.run(raw)).toMatchObject({ code: "UNCONFIRMED" });
  });

  test("a value that it had already proves nothing if the adapter is silent", async () => {
    const { set, send, clock } = await rig();
    const unheard = await set({ temperature: 120 });
    await clock.advance(17_000);
    expect(unheard.ended.code).toBe("NO_REPLY");

    const heard = await set({ temperature: 120 });
    await clock.advance(14_000);
    send("erd/0x4024/value", "04b0");
    await clock.advance(1000);
    expect(heard.ended.warnings).toEqual([expect.stringContaining("did not acknowledge")]);
  });

  test("a value that the appliance changed to another is not applied, however silent the adapter is then", async () => {
    const { set, send, clock } = await rig();
    const call = await set({ temperature: 125 });
    send("erd/0x4024/write_result", "success");
    send("erd/0x4024/value", "04c4");
    await clock.advance(15_000);
    expect(call.ended).toMatchObject({ code: "NOT_APPLIED", actual: { temperature: 122 } });
  });

  test.each([
    ["NO_REPLY", ["retries exhausted", "failure (reason: 0)", '{"error":"retries_exhausted"}']],
    ["NOT_SUPPORTED", ["not supported", "failure (reason: 1)", '{"error":"not_supported"}']],
    ["INCORRECT_SIZE", ["incorrect size", "failure (reason: 2)", '{"error":"incorrect_size"}']],
    ["DEVICE_REFUSED", ["unknown error", "unknown", "failure (reason: 7)", '{"error":"unknown"}']],
  ])("a failure ends the write at once with %s", async (code, results) => {
    for (const result of results) {
      const { set, send, clock } = await rig();
      const call = await set({ temperature: 125 });
      send("erd/0x4024/write_result", result);
      await clock.advance(0);
      expect(call.ended.code).toBe(code);
    }
  });

  test("sends nothing that the checks refuse", async () => {
    const { device, sent, clock } = await rig();
    const { erds } = device.extensions;
    await expect(clock.run(device.set({ temperature: 200 }))).rejects.toThrow(/cannot be/);
    await expect(clock.run(erds.write(0x0032, Uint8Array.of(1)))).rejects.toThrow(/resets the board/);
    await expect(clock.run(erds.write(0x4024, Uint8Array.of(1)))).rejects.toMatchObject({ name: "InputError" });
    await expect(clock.run(erds.write(0x1234, Uint8Array.of(1)))).rejects.toMatchObject({ code: "NOT_SUPPORTED" });
    expect(sent).toEqual([]);
  });

  test("a write that loses the broker is unconfirmed, and nothing is sent when it is back", async () => {
    const { device, set, sent, clock, disconnect, connect } = await rig();
    const first = await set({ temperature: 125 });
    disconnect();
    await clock.advance(0);
    expect(first.ended.code).toBe("UNCONFIRMED");
    const second = await set({ temperature: 130 });
    await clock.advance(2000);
    expect(second.ended.code).toBe("OFFLINE");
    connect();
    await clock.advance(20_000);
    expect([device.available, sent.length]).toEqual([true, 1]);
  });

  test("another appliance behind the adapter is neither shown nor written to", async () => {
    const { device, hub, set, send, sent, clock } = await rig();
    send("erd/0x0002/value", text("BB222"));
    send("erd/0x4024/value", "0514");
    expect(device.health.lastError.code).toBe("WRONG_DEVICE");
    expect(device.state.temperature).toBe(120);
    const call = await set({ temperature: 125 });
    expect([call.ended instanceof Error, sent]).toEqual([true, []]);
    await clock.run(hub.acceptReplacement("heater"));
    for (const [erd, hex] of Object.entries({ "0008": "00", "0002": text("BB222") })) send(`erd/0x${erd}/value`, hex);
    await clock.advance(1000);
    expect([device.available, device.info.serial]).toEqual([true, "BB222"]);
  });
});

describe("availability", () => {
  test("with uptime it needs a fresh message, and our own write is none", async () => {
    const { device, send, clock } = await rig({}, { retained: { uptime: "500" } });
    send("erd/0x4024/write", "04e2");
    await clock.advance(10_000);
    expect([device.available, device.health.lastError.message]).toEqual([false, expect.stringMatching(/is silent/)]);
    send("uptime", "1");
    await clock.advance(59_999);
    expect(device.available).toBe(true);
    await clock.advance(1);
    expect(device.available).toBe(false);
  });

  test("with a status topic it follows that alone", async () => {
    const { device, send, clock } = await rig({ statusTopic: "n/status" }, { retained: { "n/status": "offline" } });
    expect(device.health.lastError.message).toMatch(/is offline/);
    send("n/status", "online");
    await clock.advance(600_000);
    expect(device.available).toBe(true);
    send("n/status", "offline");
    expect(device.available).toBe(false);
  });

  test("with neither it follows the broker, and says that the values may be old", async () => {
    const { device, warnings, disconnect } = await rig();
    expect(device.available).toBe(true);
    expect(warnings).toEqual([expect.stringContaining("may be old")]);
    disconnect();
    expect([device.available, device.health.lastError.code]).toEqual([false, "DISCONNECTED"]);
  });

  test("a wrong id is explained, by the device and by a diagnosis", async () => {
    const { hub, clock } = await rig();
    const device = await hub.add("typo", { url: "gea+mqtt://Tank" });
    const findings = [];
    const diagnose = async () => {
      for await (const finding of device.diagnose()) findings.push(finding);
    };
    await clock.run(diagnose());
    expect(device.health.lastError.message).toMatch(/no values under "geappliances\/Tank\/erd"/);
    expect(findings.at(-1)).toMatchObject({ ok: false, detail: device.health.lastError.message });
  });
});

test.each(["", "a/b", "+", "#"])("refuses the id %j", async (id) => {
  const { drivers } = house().hub({ drivers: mqttDrivers(new SharedBroker()) });
  await expect(drivers.check({ url: `gea+mqtt://${id}` })).rejects.toThrow(/not an adapter's id/);
});
