import { describe, expect, test } from "vitest";
import { explainDatagram } from "../src/protocol/index.js";
import { bench } from "./simulator-bench.js";

const HOUR_MS = 3_600_000;
const lastMessage = ({ received, sim }) => explainDatagram(received[0], { key: sim.key }).message;
const scanMessage = (b) => b.scan().then(() => lastMessage(b));

test.each([
  ["airConditioner", "10001", { SetTem: 24, WatBoxTemSet: 0, Dwet: 0, SetTemInt: 0 }],
  ["versati", "9300", { WatBoxTemSet: 50 }],
  ["dehumidifier", "13800", { Dwet: 7 }],
  ["waterHeater", "9100", { SetTemInt: 55 }],
  ["unknown", "605d", { SetTem: 0, WatBoxTemSet: 0, Dwet: 0, SetTemInt: 0 }],
])("%s has the mid %s and its own columns", async (kind, mid, values) => {
  const { scan, status } = await bench({ kind });
  expect((await scan()).mid).toBe(mid);
  expect((await status(["SetTem", "WatBoxTemSet", "Dwet", "SetTemInt"])).values).toEqual(values);
});

test("the fresh-air unit acknowledges a command and still answers 0", async () => {
  const { set, read } = await bench({ kind: "unknown" });
  expect([(await set({ Pow: 1 })).kind, await read("Pow")]).toEqual(["res", 0]);
});

test("a dehumidifier's sensors cannot be written, and its Quiet is the beeper", async () => {
  const { sim, set } = await bench({ kind: "dehumidifier" });
  const commands = [];
  sim.on("command", ({ applied, beeped }) => commands.push([applied, beeped]));
  await set({ Quiet: 2, DwatSen: 10, Mod: 4 });
  await set({ Quiet: 0, WdSpd: 5 });
  expect(commands).toEqual([
    [{ Quiet: 2 }, false],
    [{ Quiet: 0, WdSpd: 5 }, true],
  ]);
});

test("a recorded unit keeps exactly its scan and columns", async () => {
  const columns = { Pow: 1, Mod: 4, SetTem: 30, TemSen: 22 };
  const b = await bench({ exactColumns: true, columns, scan: { mid: "13000", name: "", cid: undefined, vender: "2" } });
  await b.clock.advance(HOUR_MS);
  expect(b.sim.columns).toEqual(columns);
  const dev = await scanMessage(b);
  expect(dev).toMatchObject({ mid: "13000", name: "", vender: "2" });
  expect([dev.cid, dev.hid]).toEqual([undefined, undefined]);
});

test.each([
  [{}, "362001065279"],
  [{ quirks: { plainSensor: true } }, "362001000835"],
  [{ quirks: { switchingSensor: true } }, "362001061383"],
  [{ quirks: { plainSensor: true }, columns: { hid: "1+U.bin" } }, "1"],
  [{ scan: { hid: "2+U.bin" } }, "2"],
])("with %j, the scan and the column both give the firmware %s", async (options, code) => {
  const { scan, read } = await bench(options);
  expect([(await scan()).hid, await read("hid")].map((hid) => hid.split("+")[0])).toEqual([code, code]);
});

describe("a Versati", () => {
  const water = ({ columns }) =>
    ["AllInWatTem", "AllOutWatTem", "WatBoxTem"].map(
      (name) => ((columns[`${name}Hi`] - 100) * 10 + columns[`${name}Lo`]) / 10,
    );

  test("takes a mode only while it is off", async () => {
    const { sim, set } = await bench({ kind: "versati", columns: { Pow: 1 } });
    expect((await set({ Mod: 2 })).values).toEqual({ Mod: 2 });
    await set({ Pow: 0, Mod: 2 });
    expect(sim.columns).toMatchObject({ Pow: 0, Mod: 1 });
    await set({ Mod: 2 });
    expect(sim.columns.Mod).toBe(2);
  });

  test.each([
    [{ Mod: 1 }, [35, 40, 47.5]],
    [{ Mod: 2 }, [24.6, 25.2, 50]],
    [{ Mod: 3 }, [23, 18, 50]],
    [{ Mod: 4 }, [35, 40, 50]],
    [{ Mod: 5 }, [23, 18, 47.5]],
    [{ Mod: 1, SvSt: 1 }, [30, 35, 47.5]],
  ])("with %j takes its water to %j, and back when off", async (settings, settled) => {
    const { sim, set, clock } = await bench({ kind: "versati" });
    await set({ ...settings, Pow: 1 });
    expect([water(sim), clock.timerCount]).toEqual([[24.6, 25.2, 47.5], 0]);
    await clock.advance(3 * HOUR_MS);
    expect(water(sim)).toEqual(settled);
    expect(sim.columns).toMatchObject({ HepOutWatTemHi: 70, HepOutWatTemLo: 0, RmoHomTemHi: 100, RmoHomTemLo: 0 });
    await set({ Pow: 0 });
    await clock.advance(8 * HOUR_MS);
    expect(water(sim)).toEqual([24.6, 25.2, 47.5]);
  });

  test("warms gradually, and shows a sensor as it was set", async () => {
    const { sim, clock } = await bench({ kind: "versati", columns: { Pow: 1 } });
    await clock.advance(HOUR_MS / 6);
    expect(water(sim)).toEqual([31.2, 34.6, 47.5]);
    const sensors = { AllInWatTemHi: 95, AllInWatTemLo: 5, AllOutWatTemHi: 132, AllOutWatTemLo: 10 };
    sim.setColumns(sensors);
    expect(sim.columns).toMatchObject(sensors);
  });
});

describe("a zone controller", () => {
  const zones = (subUnits = 3) => bench({ kind: "zoneController", mac: "02aa000000f0", subUnits });

  test("introduces itself as the real one does, and lists by form 2 alone", async () => {
    const b = await zones(7);
    const dev = await scanMessage(b);
    expect([dev.mid, dev.subCnt, dev.cid]).toEqual(["50", 7, undefined]);
    expect(await b.bind().then(() => lastMessage(b).t)).toBe("bindOk");
    for (const form of [1, 3, 4]) expect(await b.list(form)).toBeUndefined();
    expect((await b.list(2)).units[0]).toEqual({ mac: "02aa000000f000", mid: "5000", name: "zone" });
    expect(await b.read("mid", "02aa000000f006")).toBe("3017");
  });

  test.each(["zoneController", "gateway"])("%s lists five units from the index asked for", async (kind) => {
    const { sim, list } = await bench({ kind, subUnits: 7 });
    for (const first of [0, 1, 5, 7]) {
      expect((await list(2, first)).units.map(({ mac }) => mac)).toEqual(sim.subMacs.slice(first, first + 5));
    }
  });

  test("zones copy the mode and fan, and keep their dampers", async () => {
    const { sim, set, status, read } = await zones();
    const [ducted, first, second] = sim.subMacs;
    await set({ Pow: 1, Mod: 4 }, first);
    expect(sim.columnsOf(first)).toMatchObject({ Pow: 1, Mod: 1 });
    await set({ Pow: 1, Mod: 2, WdSpd: 6, StTem: 5 }, ducted);
    expect((await status(["Pow", "Mod", "WdSpd"], second)).values).toEqual({ Pow: 0, Mod: 2, WdSpd: 6 });
    expect([await read("StTem", ducted), await read("Pow")]).toEqual([0, 0]);
    await set({ Mod: 4 }, ducted);
    expect(sim.columns.WdSpd).toBe(5);
    await set({ Pow: 0, Mod: 3 }, ducted);
    expect(sim.columnsOf(first)).toMatchObject({ Pow: 1, Mod: 3, WdSpd: 1 });
  });

  test("a zone keeps its half degree unless it is sent, and the module knows every setpoint", async () => {
    const { sim, set, status } = await zones();
    await set({ StTem: 2, StFahFlg: 1 }, sim.subMacs[2]);
    await set({ StTem: 0 }, sim.subMacs[2]);
    const expected = { StTem1: 8, StTem2: 0, StFahFlg2: 1, EnWdVlv2: 1, EnWdVlv3: 0 };
    expect((await status(Object.keys(expected))).values).toEqual(expected);
  });

  test("30 columns give empty arrays, and 40 reboot it", async () => {
    const { sim, inner, scan } = await zones();
    const ask = (count) => inner({ t: "status", mac: sim.subMacs[1], cols: Array(count).fill("Pow") });
    expect((await ask(29)).kind).toBe("dat");
    expect(await ask(30)).toMatchObject({ kind: "noData", reason: "empty" });
    expect([await ask(40), await scan()]).toEqual([undefined, undefined]);
  });
});

describe("set-up", () => {
  const datagram = String.raw`{"psw":"pass word\\1","ssid":"My \"Home\" Wi-Fi","t":"wlan"}`;

  test.each([
    [true, ['{"t":"ret","r":200}']],
    [false, []],
  ])("with hotspot %s, wlan is seen and answered with %j", async (hotspot, replies) => {
    const { sim, send, received } = await bench({ hotspot });
    const seen = [];
    sim.on("wlan", (wlan) => seen.push(wlan));
    await send(Buffer.from('{"t":"wlan","ssid":"No password"}'));
    await send(Buffer.from(datagram));
    expect(seen).toEqual([{ ssid: 'My "Home" Wi-Fi', password: "pass word\\1", datagram }]);
    expect(received.map(String)).toEqual(replies);
  });

  test("the hotspot answers the scan, and the unit binds once it has joined", async () => {
    const { sim, scan, bind, send, clock } = await bench({ hotspot: true });
    await clock.advance(HOUR_MS);
    expect([(await scan()).kind, await bind()]).toEqual(["dev", undefined]);
    await send(Buffer.from(datagram));
    await clock.advance(9999);
    expect(sim.hotspot).toBe(true);
    await clock.advance(1);
    expect([sim.hotspot, (await bind()).kind]).toEqual([false, "bindok"]);
  });

  test.each([{ name: "Old" }, { scan: { name: "Old" } }, { name: "Old", subUnits: 2 }])(
    "%j can be renamed",
    async (options) => {
      const { sim, scan, set } = await bench(options);
      expect((await scan()).name).toBe("Old");
      await set({ name: "Hall" });
      expect([(await scan()).name, sim.name]).toEqual(["Hall", "Hall"]);
    },
  );
});
