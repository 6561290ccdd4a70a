import { createSocket } from "node:dgram";
import { once } from "node:events";
import { statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { house, tempFolder } from "../../../test/support/house.js";
import { MatterBridge } from "../src/index.js";
import { machineMs } from "../src/messages.js";
import { ipv6Problem } from "../src/parent/network.js";

const until = (check) => vi.waitUntil(check, { timeout: 50_000, interval: 10 });

async function rig() {
  const home = house();
  const unit = await home.gree({ columns: { SetTem: 21 } });
  const hub = home.hub();
  const device = await hub.add("unit", { url: unit.url });
  await home.clock.run(device.settled());
  const storageDir = join(tempFolder(), "matter");
  function started(options = {}) {
    const childPath = join(import.meta.dirname, "stand-in.js");
    const { clock, logger } = home;
    const settings = { hub, storageDir, name: "Hub", version: "1.0.0", clock, logger, port: 0, childPath };
    const bridge = new MatterBridge({ ...settings, ...options });
    onTestFinished(() => bridge.close());
    bridge.start();
    const when = (check) => until(() => bridge.status().then((status) => check(status) && status));
    async function childSends(...messages) {
      writeFileSync(join(storageDir, "orders.json"), JSON.stringify(messages));
      await bridge.openPairing();
    }
    return { bridge, when, childSends, running: () => when(({ running }) => running) };
  }
  return { ...home, unit, hub, device, storageDir, started };
}

test("a crashed child is restarted after longer and longer pauses, and is gone after close", async () => {
  const { started, clock, storageDir } = await rig();
  const { bridge, running, when } = started();
  const after = vi.spyOn(clock, "after");
  for (const pauseMs of [1000, 2000]) {
    process.kill((await running()).pid, "SIGKILL");
    await when(({ problem }) => problem === "The Matter bridge stopped (SIGKILL).");
    await expect(bridge.openPairing()).rejects.toMatchObject({ code: "OFFLINE" });
    const delayMs = after.mock.calls.findLast(([ms]) => ms <= 2000)[0];
    expect(delayMs).toBeGreaterThanOrEqual(pauseMs * 0.8);
    expect(delayMs).toBeLessThanOrEqual(pauseMs);
    await clock.advance(pauseMs);
  }
  const { pid } = await running();
  await bridge.close();
  expect(() => process.kill(pid, 0)).toThrow("ESRCH");
  expect(statSync(storageDir).mode & 0o777).toBe(0o700);
});

test("a child that hangs blocks neither the hub nor a status, and is replaced", async () => {
  const { started, clock, device } = await rig();
  const { bridge, running, when } = started();
  const { pid } = await running();
  process.kill(pid, "SIGSTOP");
  await clock.run(device.set({ temperature: 25 }));
  expect(await clock.run(bridge.status())).toMatchObject({ running: false, problem: expect.stringMatching(/answer/) });
  await clock.advance(50_000);
  await when(({ problem }) => problem === "The Matter bridge stopped answering.");
  await clock.advance(1000);
  expect((await running()).atStart).toMatchObject([{ state: { temperature: 25 } }]);
});

test("a write has the origin matter, and is not sent late, to other hardware or to a device left out", async () => {
  const { started, clock, device } = await rig();
  let isLeftOut = false;
  const { bridge, running, childSends, when } = started({ isLeftOut: () => isLeftOut });
  const { identity } = (await running()).devices.unit;
  const reports = [];
  device.on("command", (report) => reports.push(report));
  const set = (id, others = {}) => ({
    ...{ type: "set", id, deviceId: "unit", identity, changes: { temperature: 22 + id }, gather: true },
    // In the future, so that a slow machine cannot make it late.
    ...{ askedAtMs: machineMs() + 60_000, ...others },
  });
  await childSends(set(1), set(2, { askedAtMs: machineMs() - 11_000 }), set(3, { identity: "hardware:old" }));
  await clock.advance(2000);
  expect(await when(({ outcomes }) => outcomes[1])).toMatchObject({
    devices: { unit: { state: { temperature: 23 } } },
  });
  isLeftOut = true;
  bridge.refresh();
  await childSends(set(4));
  await clock.advance(2000);
  expect(await bridge.status()).toMatchObject({
    devices: { unit: null },
    outcomes: { 1: true, 2: false, 3: false, 4: false },
  });
  expect(reports).toMatchObject([{ origin: "matter", outcome: "applied" }]);
});

test("a device that is offline at a start is there from the first moment, until it is removed", async () => {
  const { started, unit, hub, clock, logger } = await rig();
  const first = started();
  const { parts, identity } = (await first.running()).devices.unit;
  await first.bridge.close();
  await hub.close();
  const laterHub = house().hub({ clock, logger, followMoves: false });
  await laterHub.add("unit", { url: unit.url });
  await laterHub.add("neverSeen", { url: "gree://127.0.0.51" });
  const second = started({ hub: laterHub });
  expect((await second.running()).atStart).toMatchObject([
    { parts, identity, reachable: false, state: { temperature: 21 } },
  ]);
  await laterHub.remove("unit");
  expect((await second.bridge.status()).devices).toEqual({ unit: null });
});

test("a damaged list of devices is reported and made anew, and no code or link reaches the log", async () => {
  const { started, storageDir, logger } = await rig();
  await started().bridge.close();
  writeFileSync(join(storageDir, "devices.json"), '[{"id":');
  const { running, childSends } = started();
  expect((await running()).atStart).toHaveLength(1);
  expect(logger.lines).toContainEqual(expect.stringContaining("devices.json cannot be read"));
  const text = "passcode: 20202021 code: 34970112332 MT:Y.K90-A0 ▄█ ▀ https://example.org/?data=MT:Y.K90-A0";
  await childSends({ type: "log", level: "warn", text });
  expect(logger.lines.at(-1)).toBe("Matter: passcode: [secret] code: [secret] [secret] [link]");
});

test("a busy port is named, and the bridge starts once it is free", async () => {
  const { started, clock } = await rig();
  const socket = createSocket("udp4").bind(0, "127.0.0.1");
  await once(socket, "listening");
  const { port } = socket.address();
  const { when, running } = started({ port });
  expect((await when(({ problem }) => problem)).problem).toContain(`uses UDP port ${port}`);
  await once(socket.close(), "close");
  await clock.advance(1000);
  await running();
});

test("a wrong interface name is named once, with those that exist", async () => {
  const { started, clock, logger } = await rig();
  const { when } = started({ networkInterface: "nope0" });
  expect((await when(({ problem }) => problem)).problem).toMatch(/"nope0" does not exist.*one of: .*lo/);
  await clock.advance(60_000);
  expect(logger.lines.filter((line) => line.includes("nope0"))).toHaveLength(1);
});

test("a missing IPv6 is a problem, and loopback's does not count", () => {
  const all = { lo: [{ family: "IPv6", internal: true }], eth0: [{ family: "IPv4", internal: false }] };
  const withWifi = { ...all, wlan0: [{ family: "IPv6", internal: false }] };
  expect(ipv6Problem(undefined, all)).toMatch(/^This machine has no IPv6/);
  expect(ipv6Problem("eth0", withWifi)).toMatch(/"eth0" has no IPv6/);
  expect(ipv6Problem(undefined, withWifi)).toBeNull();
});
