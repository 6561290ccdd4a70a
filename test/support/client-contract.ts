import { describe, expect, onTestFinished, test } from "vitest";
import {
  AbortedError,
  ClosedError,
  ExpiredError,
  HvacError,
  InputError,
  mayHaveApplied,
} from "../../packages/core/src/index.js";
import type { DeviceClient } from "../../packages/core/src/index.js";
import type { FakeClock } from "../../packages/core/src/testing.js";

/** A new client, neither started nor connected, and the simulated device that it is aimed at. */
export interface ClientRig<Changes> {
  readonly clock: FakeClock;
  readonly client: DeviceClient<Changes>;
  /** One valid change, to a value that the device does not have at first. */
  readonly change: Changes;
  /** A change that the client must refuse with an `InputError`. */
  readonly badChange: Changes;
  /** Whether the simulator holds the value of `change`. */
  deviceHasChange(): boolean;
  /** Whether `client.state` shows the value of `change`. */
  clientShowsChange(): boolean;
  /** Gives the simulator the value of `change`, as its remote control would. */
  changeAtDevice(): void;
  /** How many requests of any kind have reached the simulator. */
  requestCount(): number;
  /** How many of those were writes. */
  writeCount(): number;
  /** Cuts the device off, or brings it back. It is reachable at first. */
  setReachable(isReachable: boolean): void;
  /** A change of several values, of which the device takes only some. */
  readonly partial: {
    readonly changes: Changes;
    /** Called once connected. Sets the simulator up to take a part, and then to refuse the rest or go away. */
    arrange(): void;
    /** What the error's `applied` must list. */
    readonly applied: readonly string[];
  };
  /** How many sockets, ports or links the client holds open. */
  openCount(): number;
  /** Stops the simulator, if it keeps timers of its own, so that any timer that is left is the client's. */
  stopDevice?(): unknown;
  /** Fake time in which the client is sure to notice a loss, a return or a change at the device. Default 3 minutes. */
  readonly noticeMs?: number;
}

/** Declares the tests that every `DeviceClient` must pass. `makeRig` is called once for each test. */
export function clientContract<Changes>(
  name: string,
  makeRig: () => ClientRig<Changes> | Promise<ClientRig<Changes>>,
): void {
  /** Each test also ends by checking that `close()` frees everything, from whatever state the test left. */
  async function idle() {
    const rig = await makeRig();
    const { clock, client, noticeMs = 180_000 } = rig;
    // What a listener sees at the moment of each event.
    const events: { name: string; available: boolean; state: string; error?: HvacError; lastError?: HvacError }[] = [];
    const record = (name: string, error?: HvacError) => {
      const { available, connectionState: state, lastError } = client;
      events.push({ name, available, state, error, lastError });
    };
    client.on("change", () => record("change"));
    client.on("failure", (error) => record("failure", error));
    const expectAllFreed = async () => {
      expect(rig.openCount(), "open sockets, ports or links").toBe(0);
      await clock.run(Promise.resolve(rig.stopDevice?.()));
      expect(clock.timerCount, "timers").toBe(0);
    };
    onTestFinished(async () => {
      await clock.run(client.close());
      await expectAllFreed();
      expect(events.filter(({ available, state }) => available !== (state === "connected"))).toEqual([]);
    });
    const until = async (what: string, condition: () => boolean) => {
      for (let waitedMs = 0; waitedMs < noticeMs && !condition(); waitedMs += 500) await clock.advance(500);
      expect(condition(), what).toBe(true);
    };
    const failureOf = async (call: Promise<unknown>) => {
      const outcome = await clock.run(call.catch((thrown: unknown) => thrown));
      expect(outcome).toBeInstanceOf(HvacError);
      return outcome as HvacError;
    };
    /** Long enough for anything that was kept back to be sent. */
    const waitAWhile = () => clock.advance(30_000);
    return { rig, clock, client, events, until, failureOf, waitAWhile };
  }

  async function connected() {
    const parts = await idle();
    await parts.clock.run(parts.client.connect());
    return parts;
  }

  async function lost() {
    const parts = await connected();
    parts.events.length = 0;
    parts.rig.setReachable(false);
    await parts.until("the loss is noticed", () => !parts.client.available);
    return parts;
  }

  describe(`${name} keeps the DeviceClient contract`, () => {
    test("it does nothing until it is started", async () => {
      const { rig, client, events, waitAWhile } = await idle();
      await waitAWhile();
      expect(client).toMatchObject({ available: false, connectionState: "idle", info: null, lastError: undefined });
      expect([rig.requestCount(), rig.openCount(), client.stats.requests, events]).toEqual([0, 0, 0, []]);
    });

    test("connect() resolves once it is available, and `change` has said so", async () => {
      const { rig, clock, client, events } = await connected();
      expect(client).toMatchObject({ available: true, connectionState: "connected", lastError: undefined });
      expect([client.info, client.state]).toEqual([expect.any(Object), expect.any(Object)]);
      expect([client.info, client.state]).not.toContain(null);
      expect(events.at(-1)).toMatchObject({ name: "change", available: true });
      expect(events.map(({ name }) => name)).not.toContain("failure");
      expect(client.stats.requests).toBeGreaterThan(0);
      expect(rig.requestCount()).toBeGreaterThan(0);
      expect(rig.writeCount()).toBe(0);

      client.start();
      await clock.run(client.connect());
      expect(client.available).toBe(true);
    });

    test("a failed connect() leaves nothing running, and can be tried again", async () => {
      const { rig, clock, client, events, failureOf, waitAWhile } = await idle();
      rig.setReachable(false);
      const error = await failureOf(client.connect());
      expect(client).toMatchObject({ available: false, connectionState: "idle", lastError: { code: error.code } });
      expect(events.findLast(({ name }) => name === "failure")?.error?.code).toBe(error.code);

      rig.setReachable(true);
      const requests = rig.requestCount();
      await waitAWhile();
      expect([client.available, rig.requestCount()]).toEqual([false, requests]);
      await clock.run(client.connect());
      expect(client).toMatchObject({ available: true, lastError: undefined });
    });

    test("an aborted connect() leaves nothing running", async () => {
      const { rig, clock, client, failureOf, waitAWhile } = await idle();
      rig.setReachable(false);
      const controller = new AbortController();
      clock.after(50, () => controller.abort());
      expect(await failureOf(client.connect({ signal: controller.signal }))).toBeInstanceOf(AbortedError);
      rig.setReachable(true);
      await waitAWhile();
      expect(client).toMatchObject({ available: false, connectionState: "idle" });
    });

    test("start() reports failures and keeps trying until the device answers", async () => {
      const { rig, client, events, until } = await idle();
      rig.setReachable(false);
      client.start();
      await until("a failure is reported", () => events.some(({ name }) => name === "failure"));
      expect(client.lastError).toBeInstanceOf(HvacError);
      expect(client).toMatchObject({ available: false, info: null });
      rig.setReachable(true);
      await until("it connects", () => client.available);
      expect(client.lastError).toBeUndefined();
    });

    test("a loss is announced with its cause already in place, and it recovers unaided", async () => {
      const { rig, client, events, until } = await lost();
      const failure = events.find(({ name }) => name === "failure");
      expect(failure?.error).toBeInstanceOf(HvacError);
      expect(failure).toMatchObject({ available: false, lastError: failure?.error });
      const change = events.find(({ name, available }) => name === "change" && !available);
      expect(change?.lastError).toBeInstanceOf(HvacError);
      expect(client.info).not.toBeNull();

      rig.changeAtDevice();
      rig.setReachable(true);
      await until("it reconnects", () => client.available);
      expect(events.at(-1)).toMatchObject({ name: "change", available: true, lastError: undefined });
      await until("what changed meanwhile is read", () => rig.clientShowsChange());
    });

    test("a change at the device is announced, but not to a listener that was removed", async () => {
      const { rig, client, until } = await connected();
      const seen: string[] = [];
      client.on("change", () => seen.push(rig.clientShowsChange() ? "new" : "old"));
      client.on("change", () => seen.push("removed"))();
      rig.changeAtDevice();
      await until("the change is announced", () => seen.includes("new"));
      expect(seen).not.toContain("removed");
    });

    test("set() resolves once the device has the value, and `state` and `change` show it", async () => {
      const { rig, clock, client } = await connected();
      expect([rig.deviceHasChange(), rig.clientShowsChange()]).toEqual([false, false]);
      const shown: boolean[] = [];
      client.on("change", () => shown.push(rig.clientShowsChange()));
      const { warnings } = await clock.run(client.set(rig.change, { sendByMs: clock.nowMs() + 10_000 }));
      expect([rig.deviceHasChange(), rig.clientShowsChange(), shown.at(-1)]).toEqual([true, true, true]);
      expect(warnings).toBeInstanceOf(Array);
      expect(rig.writeCount()).toBeGreaterThan(0);
    });

    test("a bad change is refused, and nothing is sent", async () => {
      const { rig, client, failureOf } = await connected();
      expect(await failureOf(client.set(rig.badChange))).toBeInstanceOf(InputError);
      expect(rig.writeCount()).toBe(0);
    });

    test.each([
      ["before it is started", idle],
      ["while the device is lost", lost],
    ])("set() %s gives OFFLINE, and is not kept for later", async (_, begin) => {
      const { rig, client, until, failureOf, waitAWhile } = await begin();
      const error = await failureOf(client.set(rig.change));
      expect([error.code, mayHaveApplied(error), error.applied]).toEqual(["OFFLINE", false, undefined]);
      rig.setReachable(true);
      client.start();
      await until("it connects", () => client.available);
      await waitAWhile();
      expect([rig.writeCount(), rig.deviceHasChange()]).toEqual([0, false]);
    });

    test("a change is never sent after its sendByMs", async () => {
      const { rig, clock, client, failureOf, waitAWhile } = await connected();
      const error = await failureOf(client.set(rig.change, { sendByMs: clock.nowMs() - 1 }));
      expect(error).toBeInstanceOf(ExpiredError);
      expect(mayHaveApplied(error)).toBe(false);
      await waitAWhile();
      expect(rig.writeCount()).toBe(0);
    });

    test("a change that got no answer is not resent after its sendByMs", async () => {
      const { rig, clock, client, failureOf, waitAWhile } = await connected();
      rig.setReachable(false);
      clock.after(200, () => rig.setReachable(true));
      await failureOf(client.set(rig.change, { sendByMs: clock.nowMs() + 100 }));
      await waitAWhile();
      expect(rig.deviceHasChange()).toBe(false);
    });

    test("a change whose signal has already fired is never sent", async () => {
      const { rig, client, failureOf, waitAWhile } = await connected();
      expect(await failureOf(client.set(rig.change, { signal: AbortSignal.abort() }))).toBeInstanceOf(AbortedError);
      await waitAWhile();
      expect(rig.writeCount()).toBe(0);
    });

    test("an abort frees the caller at once, stops the resending, and leaves the client usable", async () => {
      const { rig, clock, client, until, failureOf, waitAWhile } = await connected();
      rig.setReachable(false);
      const controller = new AbortController();
      const abortAtMs = clock.nowMs() + 100;
      clock.after(100, () => controller.abort());
      expect(await failureOf(client.set(rig.change, { signal: controller.signal }))).toBeInstanceOf(AbortedError);
      expect(clock.nowMs()).toBe(abortAtMs);
      rig.setReachable(true);
      await waitAWhile();
      expect(rig.deviceHasChange()).toBe(false);
      await until("it is available", () => client.available);
      await clock.run(client.set(rig.change));
      expect(rig.deviceHasChange()).toBe(true);
    });

    test("after a partial change the error lists what was applied, and never says that nothing was sent", async () => {
      const { rig, client, failureOf } = await connected();
      rig.partial.arrange();
      const error = await failureOf(client.set(rig.partial.changes));
      expect(rig.partial.applied).not.toEqual([]);
      expect(error.applied).toEqual(rig.partial.applied);
      expect(error).not.toBeInstanceOf(InputError);
      expect(["OFFLINE", "EXPIRED", "QUEUE_FULL", "BUSY", "WRONG_DEVICE"]).not.toContain(error.code);
      expect(error.message).not.toMatch(/nothing was (sent|changed)/i);
    });

    test("close() ends a connect() that is under way", async () => {
      const { rig, clock, client, failureOf } = await idle();
      rig.setReachable(false);
      clock.after(50, () => void client.close());
      expect(await failureOf(client.connect())).toBeInstanceOf(ClosedError);
    });

    test("close() ends a set() that is under way", async () => {
      const { rig, clock, client, failureOf } = await connected();
      rig.setReachable(false);
      clock.after(50, () => void client.close());
      expect(await failureOf(client.set(rig.change))).toBeInstanceOf(ClosedError);
    });

    test("after close() it is silent, and every call says that it is closed", async () => {
      const { rig, clock, client, events, failureOf, waitAWhile } = await connected();
      await clock.run(Promise.all([client.close(), client.close()]));
      expect(client).toMatchObject({ available: false, connectionState: "closed" });
      expect(events.at(-1)).toMatchObject({ name: "change", available: false });
      // A request that was already on the wire may still arrive.
      await clock.advance(1000);
      const before = [rig.requestCount(), events.length];
      expect(await failureOf(client.connect())).toBeInstanceOf(ClosedError);
      expect(await failureOf(client.set(rig.change))).toBeInstanceOf(ClosedError);
      expect(() => client.start()).toThrow(ClosedError);
      await waitAWhile();
      expect([rig.requestCount(), events.length]).toEqual(before);
    });
  });
}
