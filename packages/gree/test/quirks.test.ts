import { expect, test } from "vitest";
import { discover } from "../src/index.js";
import { collect, connected, HOST, house, KEY, pair } from "./client-house.js";

const MAC = "02aabbccddee";
const faults = { delayMs: 12, scanDelayMs: 60 };

test.each([
  { id: "G1 binds with GCM after an ECB scan", quirks: { gcmBindOnly: true }, cipher: "gcm", tookMs: 84 },
  { id: "G2 reads a scan reply in GCM", quirks: { gcmScanReply: true }, cipher: "gcm", tookMs: 84 },
  { id: "G3 overlaps GCM", quirks: { gcmBindOnly: true, misleadingVersion: true }, cipher: "gcm", tookMs: 134 },
  { id: "G3 overlaps ECB", quirks: { misleadingVersion: true }, cipher: "ecb", tookMs: 134 },
  { id: "G4 takes bindOk", quirks: { bindOkSpelling: true }, cipher: "ecb", tookMs: 84 },
])("$id", async ({ quirks, cipher, tookMs }) => {
  const { client, timeMs } = await pair({ quirks, faults });
  expect([await timeMs(client.connect()), client.info.cipher]).toEqual([tookMs, cipher]);
});

test("G5 a unit without a name goes by its MAC", async () => {
  const { client } = await connected({ mac: MAC, quirks: { sparseScanReply: true } });
  expect(client.info).toMatchObject({ mac: MAC, name: MAC });
});

test("G6 a res without val acknowledges", async () => {
  const { set } = await connected({ quirks: { resWithoutVal: true } });
  expect(await set({ power: true }, { confirm: false })).toEqual({ status: "acknowledged", warnings: [] });
});

test("G7 a known MAC binds without a scan reply, and the scans stop", async () => {
  const { client, clock, timeMs, seen } = await pair({ mac: MAC, quirks: { ignoresScan: true } }, { mac: MAC });
  expect(await timeMs(client.connect())).toBe(500);
  expect((await clock.run(client.set({ power: true }))).status).toBe("confirmed");
  await clock.advance(600_000);
  expect(seen("scan")).toHaveLength(3);
});

test.each(["omitsUnsupported", "blankUnsupported"])("G8 %s reads as unknown, and gets no companion", async (quirk) => {
  const { client, set, commands, unit, clock } = await connected({ columns: { Tur: null }, quirks: { [quirk]: true } });
  expect(client.state).toMatchObject({ turbo: null, quiet: false, lights: true });
  await set({ fanSpeed: "low" });
  expect(commands[0].opt).toEqual(["WdSpd", "Quiet"]);
  unit.setColumns({ Lig: null });
  await clock.advance(6000);
  expect(client.state.lights).toBe(null);
});

test("G8 arrays of unequal length change nothing, and in the end mean offline", async () => {
  const { client, clock, unit, states } = await connected();
  const before = client.state;
  unit.quirks.mismatchedLengths = true;
  await clock.advance(9000);
  expect([client.state, client.connectionState]).toEqual([before, "connected"]);
  await clock.advance(3000);
  expect(states.at(-1)).toBe("reconnecting NO_DATA");
});

test("G9 requests stay small, and empty arrays split them", async () => {
  const { client, clock, unit, seen } = await connected({ quirks: { columnLimit: true, rebootsOnLongRequest: true } });
  const names = Array.from({ length: 60 }, (_, index) => `Column${index}`);
  expect(Object.keys(await clock.run(client.readColumns(names)))).toEqual(names);
  expect(Math.max(...seen("status").map(({ cols }) => cols.length))).toBe(25);
  unit.quirks.columnLimit = 18;
  unit.setColumns({ Pow: 1, StHt: 1 });
  await clock.advance(9000);
  expect(client.state).toMatchObject({ power: true, safetyHeating: true, temperature: 24 });
  expect(
    seen("status")
      .slice(-7)
      .map(({ cols }) => cols.length),
  ).toEqual([19, 10, 9, 10, 9, 10, 9]);
});

test("G9 a nameless column is skipped", async () => {
  const { client } = await connected({ quirks: { cutOffReply: true } });
  expect([client.state.temperature, "" in client.columns]).toEqual([24, false]);
});

test("G10 columns that silence a request are found and dropped, and cost nothing", async () => {
  const { client, clock, requests, states, set } = await connected({ quirks: { silentOnUnsupported: true } });
  expect(client.state).toMatchObject({ outdoorTemperature: 30, humidity: null });
  requests.length = 0;
  await clock.advance(120_000);
  const asked = requests.flatMap(({ cols }) => cols);
  expect([asked.includes("OutEnvTem"), asked.includes("DwatSen")]).toEqual([true, false]);
  expect([states, client.stats.failures]).toEqual([["scanning", "binding", "connected"], 0]);
  expect((await set({ power: true })).status).toBe("confirmed");
});

test.each([
  ["plainSensor", 26],
  ["noSensor", null],
])("G11 %s reads as %s", async (quirk, expected) => {
  const { client } = await connected({ quirks: { [quirk]: true } });
  expect(client.state.currentTemperature).toBe(expected);
});

test("G12 frost reads as frost, also after a restart", async () => {
  const { client, clock, unit, addClient } = await connected({ columns: { hid: "362001099999+unlisted.bin" } });
  unit.quirks.frozenRoom = true;
  expect((await clock.run(client.refresh())).currentTemperature).toBe(-3);
  const others = [{ session: client.exportSession() }, { sensorOffset: 40 }, {}].map((one) => addClient(one).client);
  await clock.run(Promise.all(others.map((other) => other.connect())));
  expect(others.map(({ state }) => state.currentTemperature)).toEqual([-3, -3, 37]);
});

test("G13 half degrees are opt-in, and use the fine setpoint from the first command", async () => {
  const { client, clock, addClient, commands } = await pair(
    { quirks: { halfDegrees: true }, faults },
    { halfDegrees: true },
  );
  await clock.run(client.connect().then(() => client.set({ temperature: 22.5 })));
  expect(commands[0].values).toMatchObject({ SetTem: 22, TemRec: 1, SetDeciTem: 225, "Add0.5": 1 });
  const plain = addClient().client;
  await clock.run(plain.connect());
  expect([client.state.temperature, plain.state.temperature]).toEqual([22.5, 22]);
  await expect(plain.set({ temperature: 22.5 })).rejects.toThrow("halfDegrees");
});

test("G14 quiet writes 2", async () => {
  const { set, unit } = await connected({ quirks: { ignoresQuiet1: true } });
  await set({ quiet: true });
  expect(unit.columns.Quiet).toBe(2);
});

test("G15 sleep is cleared as a pair", async () => {
  const { set, unit } = await connected({ columns: { SwhSlp: 1, SlpMod: 1 }, quirks: { sleepNeedsPair: true } });
  await set({ sleep: false });
  expect(unit.columns).toMatchObject({ SwhSlp: 0, SlpMod: 0 });
});

test.each([false, true])("G16 silence works, and polls never write (BuzzerCtrl: %s)", async (mutesWithBuzzerCtrl) => {
  const { set, clock, commands } = await connected({ quirks: { mutesWithBuzzerCtrl } }, { silent: true });
  await set({ power: true });
  await set({ power: false }, { silent: false });
  await clock.advance(60_000);
  expect(commands.map(({ beeped }) => beeped)).toEqual([false, true]);
});

test("G17 old state behind a gateway is waited out, at the floor of 1 s", async () => {
  const unit = { mac: MAC, subUnits: 1, quirks: { staleStatus: true } };
  const { client, timeMs, polls } = await connected(unit, { subMac: `${MAC}01` });
  const shown = new Set();
  client.on("state", ({ power }) => shown.add(power));
  expect(await timeMs(client.set({ power: true }))).toBe(5000);
  expect(polls().map(({ atMs }) => atMs)).toEqual([0, 0, 1000, 2000, 3000, 4000, 5000]);
  expect([...shown]).toEqual([true]);
});

test("G17 a replaced value is reported, and wins", async () => {
  const { client, failure } = await connected({ quirks: { threeFanSpeeds: true } });
  const error = await failure(client.set({ fanSpeed: "mediumLow", power: true }));
  expect([error.code, error.actual, client.state.fanSpeed]).toEqual(["NOT_APPLIED", { fanSpeed: "low" }, "low"]);
});

test.each([
  ...[1, 2, 3, 4].map((form) => ({ subUnits: 3, quirks: { onlyListForm: form }, listed: 3 })),
  { subUnits: 5, quirks: { pagedList: true }, listed: 5 },
  { subUnits: 1, quirks: {}, listed: 1 },
  { subUnits: 3, quirks: { shortList: true }, listed: 2 },
])("G18 a gateway of $subUnits with $quirks lists $listed", async ({ subUnits, quirks, listed }) => {
  const { addUnit, clock, network } = house();
  const { unit } = await addUnit({ subUnits, quirks, faults: { duplication: 1 } });
  const found = await clock.run(collect(discover({ targets: [HOST], clock, network })));
  expect(found.map(({ subMac }) => subMac)).toEqual(unit.subMacs.slice(0, listed));
  expect(found[0]).toMatchObject({ mac: unit.mac, product: "airConditioner" });
  expect(found[0].warning).toEqual(listed < subUnits ? expect.stringContaining("only 2 of its 3") : undefined);
});

test.each([{}, { mac: MAC, key: KEY }, { subMac: MAC }])("G19 a gateway's zeros never show (%j)", async (options) => {
  const { client, failure } = await pair({ mac: MAC, key: KEY, subUnits: 2, quirks: { gatewayZeros: true } }, options);
  const error = await failure(client.connect());
  expect([error.code, client.state.power]).toEqual(["IS_GATEWAY", null]);
  expect(error.message).toContain(`${MAC}01, ${MAC}02`);
});

test("G20 junk is counted and costs no request", async () => {
  const quirks = { trailingBytes: true, badPadding: true, strayDatagrams: true };
  const { client, set } = await connected({ quirks, faults: { garbage: 1 } });
  expect((await set({ power: true })).status).toBe("confirmed");
  expect(client.stats).toMatchObject({ failures: 0, resends: 0 });
  expect(client.stats.discarded).toBeGreaterThan(10);
});

test("G21 a unit is followed by its MAC, and its successor is not adopted", async () => {
  const options = { discoveryTargets: "127.0.0.0/27" };
  const { client, clock, unit, addUnit, addClient, set, timeMs } = await connected(
    { quirks: { forgetsBinding: true } },
    options,
  );
  await unit.reboot({ address: "127.0.0.21", key: KEY });
  const successor = await addUnit({ mac: "02ffffffffff" });
  await clock.advance(20_000);
  await set({ power: true });
  expect([client.info.address, unit.columns.Pow, successor.commands]).toEqual(["127.0.0.21", 1, []]);
  await client.close();
  const restarted = addClient({ session: client.exportSession() }).client;
  expect([await timeMs(restarted.connect()), restarted.info.mac]).toEqual([0, unit.mac]);
});

test("G21 without discoveryTargets, no other address is asked", async () => {
  const { clock, unit, network } = await connected();
  await unit.reboot({ address: "127.0.0.21" });
  const asked = new Set();
  network.onSend = ({ to }) => asked.add(to.address);
  await clock.advance(300_000);
  expect([...asked]).toEqual([HOST]);
});

test("G22 several units answer a broadcast, and only scans are broadcast", async () => {
  const { addUnit, addClient, clock, network, failure } = house();
  const units = [await addUnit(), await addUnit({ address: "127.0.0.11", cipher: "gcm" })];
  const found = await clock.run(collect(discover({ clock, network })));
  expect(found.map(({ mac }) => mac)).toEqual(units.map(({ unit }) => unit.mac));
  for (const host of ["255.255.255.255", "127.255.255.255"]) {
    expect((await failure(addClient({ host }).client.connect())).code).toBe("INVALID_INPUT");
  }
  expect(new Set(units[0].requests.map(({ kind }) => kind))).toEqual(new Set(["scan"]));
});

test("G23 directed broadcasts are sent too, and a range is asked by unicast", async () => {
  const { addUnit, clock, network } = house();
  const asked = [];
  network.onSend = ({ to }) => to.port === 7000 && asked.push(to.address);
  await clock.run(collect(discover({ clock, network })));
  expect(asked.splice(0)).toEqual(Array(3).fill(["127.255.255.255", "255.255.255.255"]).flat());
  await addUnit();
  expect(await clock.run(collect(discover({ targets: ["127.0.0.8/30"], clock, network })))).toHaveLength(1);
  expect(new Set(asked)).toEqual(new Set(["127.0.0.9", HOST]));
});

test("G24 a closed port, silence and a refusal to bind are told apart", async () => {
  const { client, unit, failure } = await pair({ quirks: { portClosed: true } });
  expect((await failure(client.connect())).code).toBe("PORT_REFUSED");
  unit.quirks = { refusesBind: true };
  await unit.reboot();
  const error = await failure(client.connect());
  expect([error.code, error.message]).toEqual([
    "BIND_FAILED",
    expect.stringMatching(/hid .*V1\.21\.bin.*ver .*V1\.2\.1/),
  ]);
  unit.online = false;
  expect((await failure(client.connect())).code).toBe("NO_REPLY");
});

test("G25 a unit that keeps dropping off is reconnected each time", async () => {
  const { clock, states } = await connected({ quirks: { dropsOffline: true, forgetsBinding: true } });
  await clock.advance(10 * 120_000 + 60_000);
  expect(states.slice(3)).toEqual(Array(10).fill(["reconnecting NO_REPLY", "connected"]).flat());
});

test.each([{}, { resWithoutVal: true }])("G29 a new name is sent once, and a scan confirms it (%j)", async (quirks) => {
  const { client, clock, unit, commands } = await connected({ quirks: { echoesMacAsName: true, ...quirks } });
  expect((await clock.run(client.writeColumns({ name: "Hall" }))).status).toBe("confirmed");
  expect([unit.name, commands.length]).toEqual(["Hall", 1]);
  expect(await clock.run(client.readColumns(["name"]))).toEqual({ name: unit.mac });
});

test.each([
  ["ignoresCommands", { code: "NOT_APPLIED", actual: { name: "Old" } }],
  ["ignoresScan", { code: "UNCONFIRMED" }],
])("G29 a new name is no success on a unit that %s", async (quirk, error) => {
  const { client, failure, unit } = await connected({ name: "Old", quirks: { echoesMacAsName: true } });
  unit.quirks[quirk] = true;
  expect(await failure(client.writeColumns({ name: "Hall" }))).toMatchObject(error);
  expect(client.available).toBe(true);
});

test("G29 closing ends the scan for a new name", async () => {
  const { client, clock, failure, unit, seen } = await connected({ quirks: { echoesMacAsName: true } });
  unit.quirks.ignoresScan = true;
  const scansBefore = seen("scan").length;
  const renaming = client.writeColumns({ name: "Hall" });
  clock.after(100, () => void client.close());
  expect((await failure(renaming)).code).toBe("CLOSED");
  await clock.advance(5000);
  expect(seen("scan")).toHaveLength(scansBefore + 1);
});

test.each(["ecb", "gcm"])("G26 a given key skips the bind (%s)", async (cipher) => {
  const { client, set, seen } = await connected({ key: KEY, cipher, quirks: { refusesBind: true } }, { key: KEY });
  await set({ power: true });
  expect([client.info.cipher, seen("bind")]).toEqual([cipher, []]);
});
