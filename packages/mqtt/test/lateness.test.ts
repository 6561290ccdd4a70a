import { once } from "node:events";
import { connect, createServer } from "node:net";
import { expect, onTestFinished, test, vi } from "vitest";
import { AC, payloads, rig } from "./rig.js";

/** A bridge behind a relay that can hold back what the broker sends, as a full socket or a cut network does. */
async function behindRelay() {
  const r = await rig();
  const relay = { held: undefined, toHub: undefined };
  const server = createServer((toHub) => {
    const toBroker = connect(r.broker.port, "127.0.0.1");
    for (const socket of [toHub, toBroker]) socket.setNoDelay().on("error", () => undefined);
    relay.toHub = toHub;
    toHub.pipe(toBroker);
    toBroker.on("data", (bytes) => (relay.held ? relay.held.push(bytes) : toHub.write(bytes)));
  });
  onTestFinished(() => void server.close());
  await once(server.listen(0, "127.0.0.1"), "listening");
  const watcher = await r.broker.client({ keepalive: 0 });
  const running = r.bridge({ url: `mqtt://127.0.0.1:${server.address().port}` });
  await watcher.sees("hvac/home/status").toBe("online");
  return {
    ...r,
    watcher,
    running,
    codes: () => payloads(watcher, `${AC}/result`).map((text) => JSON.parse(text).code),
    async publishHeld(topic, payload) {
      relay.held = [];
      await watcher.publish(topic, payload);
      await expect.poll(() => Buffer.concat(relay.held).includes(topic), { interval: 2 }).toBe(true);
    },
    release() {
      relay.toHub.write(Buffer.concat(relay.held));
      relay.held = undefined;
    },
  };
}

test.each([0, 3000])("a command that waited through a freeze is dropped if it comes %i ms after it", async (ms) => {
  const { clock, publishHeld, release, codes, unit, until, watcher, command } = await behindRelay();
  await publishHeld(`${AC}/ha/hvac_mode`, "heat");
  clock.freeze(75_000);
  if (ms > 0) await clock.advance(ms);
  release();
  if (ms === 0) await expect.poll(codes).toHaveLength(1);
  await until(codes).toEqual(["EXPIRED"]);
  await clock.advance(5000);
  expect(unit.columns.Pow).toBe(0);
  await watcher.sees(`${AC}/lastFailure`).toContain("frozen");
  expect(await command(watcher, `${AC}/ha/hvac_mode`, "cool")).toMatchObject({ ok: true });
});

test("a cut connection is given up within 15 s, and what the broker held for it is never run", async () => {
  // mqtt.js times its keepalive with setInterval.
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
  onTestFinished(() => void vi.useRealTimers());
  const { publishHeld, release, running, unit, codes, until, pass } = await behindRelay();
  await publishHeld(`${AC}/ha/hvac_mode`, "heat");
  expect(running.connected).toBe(true);
  vi.advanceTimersByTime(15_000);
  expect(running.connected).toBe(false);
  vi.useRealTimers();
  release();
  await until(() => running.connected).toBe(true);
  await pass(5000);
  expect([unit.columns.Pow, codes()]).toEqual([0, []]);
});
