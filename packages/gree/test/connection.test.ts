import { describe, expect, test } from "vitest";
import { connected, HOST, house, KEY, pair } from "./client-house.js";

const MEASURED = { delayMs: 12, scanDelayMs: 60 };

describe("connect", () => {
  test("goes through its states, and takes a scan and two round trips", async () => {
    const { client, states, timeMs } = await pair({ faults: MEASURED });
    expect(await timeMs(client.connect())).toBe(84);
    expect(client.state).toMatchObject({ power: false, mode: "cool", temperature: 24, currentTemperature: 26 });
    await client.close();
    expect(states).toEqual(["scanning", "binding", "connected", "closed"]);
    await expect(client.connect()).rejects.toMatchObject({ code: "CLOSED" });
  });

  test.each([
    { code: "NO_REPLY", afterMs: 15_000, options: { host: "127.0.0.99" } },
    { code: "PORT_REFUSED", afterMs: 0, options: { port: 7001 } },
    { code: "HOST_NOT_FOUND", afterMs: 0, options: { host: "nowhere.invalid" } },
    { code: "WRONG_DEVICE", afterMs: 0, options: { mac: "02ffffffffff" } },
    { code: "BIND_FAILED", afterMs: 15_000, options: { cipher: "gcm" } },
  ])("fails with $code after $afterMs ms, and leaves nothing running", async ({ code, afterMs, options }) => {
    const { client, clock, network, failure, states } = await pair({}, options);
    expect((await failure(client.connect())).code).toBe(code);
    expect([clock.nowMs(), clock.timerCount, network.socketCount]).toEqual([afterMs, 0, 1]);
    expect([states.at(-1), client.lastError.code]).toEqual([`idle ${code}`, code]);
  });

  test("can be aborted, and called again", async () => {
    const { client, clock, unit, network, failure } = await pair();
    unit.online = false;
    const controller = new AbortController();
    clock.after(700, () => controller.abort());
    expect((await failure(client.connect({ signal: controller.signal }))).code).toBe("ABORTED");
    expect([client.connectionState, clock.timerCount, network.socketCount]).toEqual(["idle", 0, 1]);
    unit.online = true;
    await clock.run(Promise.all([client.connect(), client.connect()]));
    expect(client.connectionState).toBe("connected");
  });

  test.each([0, 30, 65, 80, 90, 100])("close() after %i ms frees everything", async (afterMs) => {
    const { client, clock, network } = await pair({ faults: MEASURED }, { discoveryTargets: "127.0.0.0/28" });
    const outcome = client.connect().catch((error) => error.code);
    await clock.advance(afterMs);
    await client.close();
    expect(await outcome).toBe(afterMs < 84 ? "CLOSED" : undefined);
    await clock.advance(100);
    expect([client.connectionState, clock.timerCount, network.socketCount]).toEqual(["closed", 0, 1]);
  });

  test.each(["session", "state", "connectionState"])("a %s listener may close the client", async (event) => {
    const { client, clock, network } = await pair();
    client.on(event, () => void client.close());
    client.start();
    await clock.advance(100);
    expect([client.connectionState, clock.timerCount, network.socketCount]).toEqual(["closed", 0, 1]);
  });
});

describe("a stored session", () => {
  async function stored(unitOptions = {}) {
    const home = await connected({ faults: MEASURED, ...unitOptions });
    await home.client.close();
    home.requests.length = 0;
    return { ...home, session: JSON.parse(JSON.stringify(home.client.exportSession())) };
  }

  test("connects in one round trip, and is not stored again", async () => {
    const { addClient, session, timeMs, requests, clock } = await stored({ cipher: "gcm" });
    const { client } = addClient({ session });
    const sessions = [];
    client.on("session", (next) => sessions.push(next));
    expect(await timeMs(client.connect())).toBe(12);
    await clock.advance(10_000);
    expect(new Set(requests.map(({ kind }) => kind))).toEqual(new Set(["status"]));
    expect([client.info.name, sessions]).toEqual(["Simulated unit", []]);
  });

  test("with an old key is replaced", async () => {
    const { addClient, session, timeMs, unit } = await stored();
    await unit.reboot({ key: KEY });
    const { client } = addClient({ session });
    const keys = [];
    client.on("session", ({ key }) => keys.push(key));
    expect(await timeMs(client.connect())).toBe(584);
    expect(keys).toEqual([KEY]);
  });

  test.each([["text"], [{}], [{ key: 1 }], [null]])("that is %j is ignored", async (session) => {
    const { client, unit } = await connected({}, { session });
    expect(client.exportSession().key).toBe(unit.key);
  });

  test("of a replaced unit gives way to connect(), but never to start()", async () => {
    const { addClient, addUnit, session, unit, clock } = await stored();
    await unit.close();
    await addUnit({ mac: "02ffffffffff" });
    const supervised = addClient({ session });
    supervised.client.start();
    await clock.advance(5000);
    expect(supervised.states.at(-1)).toBe("reconnecting WRONG_DEVICE");
    const { client, warnings } = addClient({ session });
    await clock.run(client.connect());
    expect([client.info.mac, warnings.length]).toEqual(["02ffffffffff", 1]);
  });
});

describe("supervision", () => {
  test("start() backs off, and connects when the unit appears", async () => {
    const { addClient, addUnit, clock, network } = house();
    const { client, states } = addClient();
    let sent = 0;
    network.onSend = () => sent++;
    client.start();
    await clock.advance(3_600_000);
    expect(sent).toBeLessThan(500);
    await addUnit();
    await clock.advance(40_000);
    expect(states).toEqual(["scanning", "reconnecting NO_REPLY", "connected"]);
    expect(client.lastError).toBeUndefined();
  });

  test("a read is resent on schedule, and a short outage is not offline", async () => {
    const { clock, unit, states, network } = await connected();
    const sentAtMs = [];
    network.onSend = ({ to }) => to.address === HOST && sentAtMs.push(clock.nowMs() - 3000);
    unit.online = false;
    await clock.advance(10_000);
    unit.online = true;
    await clock.advance(1000);
    expect(sentAtMs).toEqual([0, 500, 1500, 3500, 7500]);
    expect(states.at(-1)).toBe("connected");
  });

  test("a long outage is offline, and ends with the new key", async () => {
    const { client, clock, unit, states } = await connected();
    unit.online = false;
    await clock.advance(13_000);
    expect(states.at(-1)).toBe("reconnecting NO_REPLY");
    await expect(client.refresh()).rejects.toMatchObject({ code: "OFFLINE" });
    await unit.reboot({ key: KEY });
    await clock.advance(5000);
    expect([client.connectionState, client.exportSession().key]).toEqual(["connected", KEY]);
    expect(client.stats.failures).toBe(2);
  });

  test("a name is resolved again", async () => {
    const { addUnit, addClient, network, clock } = house();
    const { unit } = await addUnit();
    network.hostNames.set("bedroom", HOST);
    const { client } = addClient({ host: "bedroom" });
    await clock.run(client.connect());
    await unit.reboot({ address: "127.0.0.11" });
    network.hostNames.set("bedroom", "127.0.0.11");
    await clock.advance(14_000);
    expect([client.connectionState, client.info.address]).toEqual(["connected", "127.0.0.11"]);
  });

  test("timers and sockets stay flat over many outages", async () => {
    const { client, clock, unit, network } = await connected({}, { discoveryTargets: ["127.0.0.8/30"] });
    const counts = new Set();
    for (let outage = 0; outage < 30; outage++) {
      unit.online = false;
      await clock.advance(40_000);
      unit.online = true;
      await clock.advance(60_000);
      counts.add(`${client.connectionState} ${clock.timerCount} ${network.socketCount}`);
    }
    expect([...counts]).toEqual(["connected 2 2"]);
  });
});
