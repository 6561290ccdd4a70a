import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { discover, GreeClient, REGULAR_COLUMNS } from "../src/index.js";
import { collect, connected, HOST, house, outcomeOf, pair } from "./client-house.js";

const vectors = JSON.parse(readFileSync(new URL("fixtures/family-vectors.json", import.meta.url), "utf8"));
const wire = (commands) => commands.map(({ opt, values }) => ({ opt, p: Object.values(values), t: "cmd" }));
const UNLISTED = "7777";

/** A session as release 0.1.0 stored it. */
function released({ mac, key, cipher, address, port, origin, description }, more = {}) {
  const { name, brand, model, modelId, firmware, version } = description;
  const old = { name, product: "airConditioner", brand, model, modelId, firmware, version };
  const traits = { versati: false, fineSetpoint: false };
  return { mac, key, cipher, address, port, origin, description: old, traits, ...more };
}

describe("which product it is", () => {
  test.each(vectors.identify.filter(({ message }) => message.t === "dev"))(
    "$id",
    async ({ message, expect: wanted }) => {
      const { mac, ...scan } = message;
      const { client, clock, network } = await pair({ kind: wanted.product, mac, scan });
      const found = await clock.run(collect(discover({ targets: [HOST], network, clock })));
      await clock.run(client.connect());
      for (const unit of [found[0], client.info]) expect(unit).toMatchObject({ kind: wanted.product, ...wanted });
    },
  );

  test.each(["605D", UNLISTED])("a unit with mid %s that answers only zeros is never off", async (mid) => {
    const { message, expect: wanted } = vectors.identify.find(({ id }) => id === "fresh-air-all-zeros");
    const columns = Object.fromEntries(message.cols.map((name, at) => [name, message.dat[at]]));
    const { client, clock, commands } = await connected({ kind: "unknown", mid, columns });
    expect(client.info).toMatchObject({ ...wanted, profile: "raw" });
    expect([client.state.power, client.properties, client.values]).toEqual([null, [], {}]);
    expect(await clock.run(outcomeOf(client.set({ power: false })))).toBe("RAW_ONLY");
    expect(commands).toEqual([]);
    expect(await clock.run(outcomeOf(client.writeColumns({ Pow: 0 })))).toBe("UNCONFIRMED");
    expect(await clock.run(outcomeOf(client.writeColumns({ Pow: 1 })))).toBe("confirmed");
    expect(await clock.run(outcomeOf(client.writeColumns({ Pow: 0 })))).toBe("confirmed");
  });

  test("an air conditioner's zeros are neither off nor a confirmation", async () => {
    const { client, clock, unit } = await connected({ columns: { Pow: 1 }, quirks: { ignoresCommands: true } });
    unit.setColumns(Object.fromEntries(REGULAR_COLUMNS.map((name) => [name, name === "TemSen" ? null : 0])));
    expect(await clock.run(outcomeOf(client.set({ power: false })))).toBe("UNCONFIRMED");
    expect([client.reportedState.power, client.available]).toEqual([true, false]);
  });

  test.each(["versati", "dehumidifier", "waterHeater"])("a %s is asked only for its own columns", async (kind) => {
    const { client, clock, seen, addClient } = await connected({ kind });
    await clock.run(addClient({ session: released(client.exportSession()) }).client.connect());
    const session = released(client.exportSession());
    await client.close();
    await clock.advance(60_000);
    const { client: next } = addClient({ session, localPort: 7100 });
    await clock.run(next.connect());
    expect(next.info).toMatchObject({ kind, product: kind, profile: kind });
    expect(new Set(seen("status").flatMap(({ cols }) => cols))).toEqual(new Set(next.regularColumns));
  });

  test.each(["versati", "dehumidifier", "waterHeater"])(
    "a %s with an unlisted mid is never an air conditioner, whichever reads are lost",
    async (kind) => {
      for (let first = 1; first <= 12; first++) {
        const { client, clock, unit } = await pair({ kind, mid: UNLISTED });
        const kinds = new Set();
        client.on("change", () => kinds.add(client.info?.kind));
        unit.loseDatagrams(first, first + 1, first + 2, first + 3);
        client.start();
        await clock.advance(40_000);
        expect(kinds).not.toContain("airConditioner");
        expect([client.info.kind, client.values.power]).toEqual([kind, false]);
      }
    },
  );

  test("a unit is raw until it shows a setpoint", async () => {
    const { client, clock, unit } = await connected({ mid: UNLISTED, columns: { SetTem: 0, Dwet: null } });
    expect(client.info.kind).toBe("unknown");
    unit.setColumns({ SetTem: 22 });
    await clock.advance(31_000);
    expect([client.info.kind, client.state.temperature]).toEqual(["airConditioner", 22]);
  });

  test("an unlisted Versati that also reports a setpoint is found out before any mode is sent", async () => {
    const options = { kind: "versati", mid: UNLISTED, columns: { SetTem: 24 }, faults: { delayMs: 12 } };
    const { client, clock, commands } = await pair(options);
    await clock.run(client.connect());
    expect(await clock.run(outcomeOf(client.set({ mode: "heat" })))).toBe("RAW_ONLY");
    expect([commands, client.state.temperature, client.info.kind]).toEqual([[], null, "versati"]);
  });

  test("a gateway is asked once for its units' mids", async () => {
    const { addUnit, addClient, clock, network } = house();
    const { unit, requests } = await addUnit({ subUnits: 3, faults: { delayMs: 10 } });
    const clients = unit.subMacs.map((subMac) => addClient({ subMac, network }).client);
    await clock.run(Promise.all(clients.map((client) => client.connect())));
    expect(clients.map((client) => client.exportSession().subModelId)).toEqual(["6049", "6049", "6049"]);
    expect(requests.filter(({ kind }) => /list/i.test(kind))).toHaveLength(1);
    const session = { ...clients[0].exportSession(), subModelId: "605d" };
    const { client } = addClient({ subMac: unit.subMacs[0], session });
    await clock.run(client.connect());
    expect([client.info.kind, client.state.power]).toEqual(["unknown", null]);
  });

  test.each([
    ["airConditioner", undefined, "UNCONFIRMED", 0],
    ["dehumidifier", undefined, "UNCONFIRMED", 0],
    ["versati", undefined, "OFFLINE", 1],
    ["waterHeater", undefined, "OFFLINE", 1],
    ["versati", UNLISTED, "RAW_ONLY", 1],
  ])("switching off an unread %s (mid %s) gives %s", async (kind, mid, outcome, Pow) => {
    const { client, clock, unit } = await pair({ kind, mid, columns: { Pow: 1 }, quirks: { ignoresStatus: true } });
    client.start();
    await clock.advance(5000);
    expect([await clock.run(outcomeOf(client.set({ power: false }))), unit.columns.Pow]).toEqual([outcome, Pow]);
  });
});

describe("a Versati", () => {
  test.each(vectors.versatiCommands)("$id", async ({ lastRead, set, messages }) => {
    const { client, clock, commands } = await connected({ kind: "versati", columns: lastRead }, { silent: true });
    expect(await clock.run(outcomeOf(client.set(set)))).toBe(messages.length ? "confirmed" : "VALIDATION_FAILED");
    expect(wire(commands)).toEqual(messages);
  });

  test("takes one column a command, also from calls that wait together", async () => {
    const { client, clock, commands } = await connected({ kind: "versati" });
    const calls = [{ heatingSetpoint: 35, tankSetpoint: 45 }, { fastHotWater: true }, { tankSetpoint: 46 }];
    const [first, ...rest] = await clock.run(Promise.allSettled(calls.map((changes) => client.set(changes))));
    expect(first.reason).toMatchObject({ code: "SUPERSEDED", applied: ["heatingSetpoint"] });
    expect(rest.map(({ value }) => value.status)).toEqual(["confirmed", "confirmed"]);
    expect(commands.map(({ opt }) => opt)).toEqual([["HeWatOutTemSet"], ["WatBoxTemSet"], ["FastHtWter"]]);
    expect(client.values).toMatchObject({ heatingSetpoint: 35, tankSetpoint: 46, fastHotWater: true });
  });

  test("has a whole first state, and lists a sensor once it has given a value", async () => {
    const { client, clock, unit } = await pair({ kind: "versati" });
    await clock.run(client.connect());
    const { properties } = client;
    expect(client.values).toMatchObject({ power: false, mode: "heat", tank: 47.5 });
    expect(client.values).not.toHaveProperty("room");
    unit.setColumns({ WatBoxTemSet: 44 });
    expect(await clock.run(client.reread(["tankSetpoint", "tank"]))).toMatchObject({ tankSetpoint: 44 });
    expect(client.properties).toBe(properties);
    unit.setColumns({ RmoHomTemHi: 121, RmoHomTemLo: 5 });
    await clock.advance(3000);
    expect(client.values.room).toBe(21.5);
  });

  test("9301 is read-only", async () => {
    const { client } = await connected({ kind: "versati", mid: "9301" });
    expect(client.values.tankSetpoint).toBe(50);
    expect(client.properties.filter(({ writable }) => writable)).toEqual([]);
    expect(() => client.check({ power: true })).toThrow("read-only");
  });

  test("offers cooling once it has been seen cooling, also after a restart", async () => {
    const { client, clock, unit, addClient } = await connected({ kind: "versati" });
    expect(() => client.check({ mode: "cool" })).toThrow("cool");
    for (const Mod of [5, 1]) {
      unit.setColumns({ Mod });
      await clock.advance(3000);
    }
    const { client: next } = addClient({ session: client.exportSession() });
    await clock.run(next.connect());
    expect((await clock.run(next.set({ mode: "cool" }))).status).toBe("confirmed");
  });

  test("keeps to the owner's limits", async () => {
    const { client } = await connected({ kind: "versati" }, { maxHeatingSetpoint: 45, maxTankSetpoint: 70 });
    expect(() => client.check({ heatingSetpoint: 46 })).toThrow("20 to 45");
    expect(() => client.check({ tankSetpoint: 70 })).not.toThrow();
    expect(() => new GreeClient({ host: HOST, minTankSetpoint: 65 })).toThrow("maxTankSetpoint (60)");
  });

  test("its names are no mistake before the first connection", async () => {
    const { client } = await pair({ kind: "versati" });
    expect(await outcomeOf(client.set({ tankSetpoint: 50 }))).toBe("OFFLINE");
  });
});

describe("a zone controller", () => {
  const options = { kind: "zoneController", mac: "02aa000000f0", subUnits: 7 };

  test.each(vectors.zones.filter(({ set }) => set))("$id", async ({ set, messages }) => {
    const subMac = messages[0].sub;
    const { client, clock, commands } = await connected(options, { subMac, silent: true });
    expect((await clock.run(client.set(set))).status).toBe("confirmed");
    expect(wire(commands).map((message, at) => ({ ...message, sub: commands[at].mac }))).toEqual(messages);
    expect(client.values).toMatchObject(set);
  });

  test("a connected unit has the name that discovery gives it", async () => {
    const { addUnit, addClient, clock, network } = house();
    const { unit } = await addUnit({ ...options, subUnits: 3 });
    const clients = unit.subMacs.map((subMac) => addClient({ subMac }).client);
    await clock.run(Promise.all(clients.map((client) => client.connect())));
    const found = await clock.run(collect(discover({ targets: [HOST], network, clock })));
    const names = ["Ducted unit", "Zone 1", "Zone 2"];
    expect([clients.map(({ info }) => info.name), found.map(({ name }) => name)]).toEqual([names, names]);
  });

  test("all its clients share one pace, and poll every 10 s at most", async () => {
    const { addUnit, addClient, clock } = house();
    const { unit, requests } = await addUnit(options);
    const clients = unit.subMacs.map((subMac) => addClient({ subMac, pollingIntervalMs: 1000 }).client);
    await clock.run(Promise.all(clients.map((client) => client.connect())));
    expect(clients.map(({ info }) => info.profile)).toEqual(["ductedUnit", ...Array(6).fill("zone")]);
    await clock.run(Promise.all(clients.map((client) => client.set({ power: false }))));
    const before = requests.length;
    await clock.advance(60_000);
    // Seven polls, and one shared read of the panel's scale, in each 10 s.
    expect(requests.length - before).toBeLessThanOrEqual((7 + 1) * 6);
    const times = requests.filter(({ kind }) => kind !== "scan" && kind !== "bind").map(({ atMs }) => atMs);
    expect(Math.min(...times.slice(1).map((atMs, at) => atMs - times[at]))).toBe(300);
  });
});

test("a dehumidifier keeps release 0.1.0's state and names, and its fan speed goes alone", async () => {
  const { client, set, commands } = await connected({ kind: "dehumidifier", columns: { Quiet: 2 } }, { silent: true });
  const changes = { power: true, targetHumidity: 45, fanSpeed: "high", lights: false };
  await set(changes);
  expect(commands.map(({ opt }) => opt)).toEqual([["Pow"], ["Dwet"], ["WdSpd"], ["Lig"]]);
  expect(client.state).toMatchObject({ ...changes, humidity: 62, quiet: true, mode: null });
  expect(client.values).toMatchObject({ ...changes, mute: true });
  await set({ quiet: false });
  expect(client.values.mute).toBe(false);
  expect(() => client.check({ mode: "heat" })).toThrow("mode");
});

test.each([
  ["airConditioner", undefined],
  ["versati", undefined],
  ["zoneController", "02aa000000f000"],
])("setting the mode of a %s that is off says that it is off", async (kind, subMac) => {
  const { set } = await connected({ kind, mac: "02aa000000f0" }, { subMac });
  expect((await set({ mode: "heat" })).warnings).toEqual([expect.stringContaining("is off")]);
  expect((await set({ mode: "heat", power: true })).warnings).toEqual([]);
  expect((await set({ mode: "heat" })).warnings).toEqual([]);
});

describe("the room sensor", () => {
  const unitWith = (hid, TemSen, inScan) => ({
    scan: { hid: inScan ? hid : undefined },
    exactColumns: true,
    columns: { Pow: 1, Mod: 1, SetTem: 24, TemSen, hid },
  });

  describe.each([true, false])("with hid in the scan: %s", (inScan) => {
    test.each(vectors.temSen)("$hid, with a restart after each reading", async ({ hid, raw, celsius }) => {
      const { unit, addClient, clock } = await pair(unitWith(hid, raw[0], inScan));
      const shown = [];
      let session;
      for (const TemSen of raw) {
        unit.setColumns({ TemSen });
        const { client } = addClient({ session });
        await clock.run(client.connect());
        await clock.run(client.extrasRead());
        shown.push(client.state.currentTemperature);
        session = client.exportSession();
        await client.close();
      }
      expect(shown).toEqual(celsius);
    });

    test.each(vectors.temSen.slice(0, 2))("a proof that 0.1.0 stored for $hid never counts", async ({ hid }) => {
      const { client, addClient, clock } = await connected(unitWith(hid, 24, inScan));
      const { client: next } = addClient({ session: released(client.exportSession(), { sensorOffsetProven: true }) });
      await client.close();
      const shown = new Set();
      next.on("state", ({ currentTemperature }) => shown.add(currentTemperature));
      await clock.run(next.connect());
      await clock.run(next.extrasRead());
      expect([...shown, next.exportSession().sensorOffsetProven]).toEqual([24, undefined]);
    });
  });

  test("a commercial unit's room and fine setpoint come with every poll", async () => {
    const columns = { Pow: 1, Mod: 1, SetTem: 21, TemSen: 0, InTem: 63, HalfTemEn: 1, SetDeciTem: 215 };
    const { client, clock, unit } = await connected({ exactColumns: true, columns });
    expect(client.state).toMatchObject({ currentTemperature: 23, temperature: 21.5 });
    unit.setColumns({ InTem: 64, SetDeciTem: 210 });
    await clock.advance(3000);
    expect(client.state).toMatchObject({ currentTemperature: 24, temperature: 21 });
  });
});
