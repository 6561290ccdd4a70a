import { ClosedError, InputError } from "@hvac/core";
import { MemoryNetwork } from "@hvac/transports/memory";
import { describe, expect, test } from "vitest";
import { genericKey, kindOfColumns, PackKey } from "../src/protocol/index.js";
import { GreeSimulator } from "../src/simulator/index.js";
import { bench } from "./simulator-bench.js";

const HOUR_MS = 3_600_000;

test.each([
  ["ecb", "gcm"],
  ["gcm", "ecb"],
])("a %s unit answers the scan in ECB, and is silent on %s and on a wrong key", async (cipher, other) => {
  const { sim, scan, bind, status, session } = await bench({ cipher, name: "Study" });
  expect(await scan()).toMatchObject({ kind: "dev", mac: sim.mac, name: "Study", cipher: "ecb", firstBind: cipher });
  expect(await bind(other)).toBeUndefined();
  expect(await bind()).toEqual({ kind: "bindok", mac: sim.mac, key: sim.key, cipher });
  expect((await status(["Mod", "Unheard"])).values).toEqual({ Mod: 1, Unheard: 0 });
  for (session.key of [genericKey(cipher), new PackKey("0123456789abcdef")]) {
    expect(await status(["Mod"])).toBeUndefined();
  }
});

test("it takes the variations of real clients", async () => {
  const { sim, inner } = await bench();
  const { mac } = sim;
  expect((await inner({ t: "bind", mac, cid: mac }, genericKey("ecb"), "1")).kind).toBe("bindok");
  for (const [index, target] of [{ mac }, { sub: mac }, {}].entries()) {
    await inner({ t: "cmd", opt: ["SetTem"], p: [20 + index], ...target });
    expect(sim.columns.SetTem).toBe(20 + index);
  }
  expect(await inner({ t: "cmd", opt: ["Pow"], p: [1], mac: "02ffffffffff" })).toBeUndefined();
});

test("it reports requests and commands, and stores only what a unit can take", async () => {
  const { sim, set } = await bench();
  const events = [];
  sim.on("request", (request) => events.push(request.kind));
  sim.on("command", (command) => events.push(command.applied));
  await set({ Pow: 1, SetTem: 31, Mod: 6, TemSen: 50, Lig: "x", Unheard: 1, Buzzer_ON_OFF: 1 });
  expect(events).toEqual(["cmd", { Pow: 1 }]);
});

test("a gateway keeps its units apart and answers every list form", async () => {
  const { sim, scan, list, set, read } = await bench({ subUnits: 3 });
  expect(await scan()).toMatchObject({ product: "gateway", subCount: 3 });
  for (const form of [1, 2, 3, 4]) expect((await list(form)).units.map(({ mac }) => mac)).toEqual(sim.subMacs);
  await set({ SetTem: 18 }, sim.subMacs[1]);
  sim.setColumns({ SetTem: 29 }, sim.subMacs[2]);
  expect(sim.subMacs.map((mac) => sim.columnsOf(mac).SetTem)).toEqual([24, 18, 29]);
  expect(await read("SetTem", sim.subMacs[2])).toBe(29);
  expect(() => sim.columnsOf(sim.mac)).toThrow(InputError);
});

test("the other products can be recognised", async () => {
  const zones = await bench({ product: "zoneController" });
  expect((await zones.scan()).product).toBe("zoneController");
  expect((await zones.list(2)).units.map(({ mid }) => mid)).toEqual(["5000", "5001"]);
  for (const product of ["versati", "airConditioner"]) {
    const { status } = await bench({ product });
    expect(kindOfColumns((await status(["WatBoxTemSet"])).values) === "versati").toBe(product === "versati");
  }
});

test("the room follows the mode with no timer", async () => {
  const { set, read, clock } = await bench();
  async function roomAfter(values, ms) {
    await set(values);
    expect(clock.timerCount).toBe(0);
    await clock.advance(ms);
    return (await read("TemSen")) - 40;
  }
  expect(await roomAfter({ Pow: 1, Mod: 1, SetTem: 18 }, HOUR_MS / 6)).toBe(21);
  expect(await roomAfter({ Lig: 0 }, HOUR_MS)).toBe(18);
  expect(await roomAfter({ Mod: 4, SetTem: 30 }, HOUR_MS)).toBe(30);
  expect(await roomAfter({ Mod: 3 }, 3 * HOUR_MS)).toBe(26);
});

test("its clock can be set, and runs", async () => {
  const { set, read, clock } = await bench();
  await set({ time: "2030-01-01 00:00:00" });
  await clock.advance(61_000);
  expect(await read("time")).toBe("2030-01-01 00:01:01");
});

describe("faults", () => {
  test("replies wait for their delay, and close() leaves nothing behind", async () => {
    const { sim, scan, bind, clock, received, network } = await bench({ faults: { delayMs: 12, scanDelayMs: 60 } });
    await scan();
    await bind();
    const counts = [];
    for (const stepMs of [11, 1, 47, 1]) counts.push(await clock.advance(stepMs).then(() => received.length));
    expect(counts).toEqual([0, 1, 1, 2]);
    sim.faults = { jitterMs: 50 };
    await scan();
    expect(clock.timerCount).toBe(1);
    await sim.close();
    expect([clock.timerCount, network.socketCount]).toEqual([0, 1]);
    await expect(sim.reboot()).rejects.toThrow(ClosedError);
  });

  test("loss strikes each way", async () => {
    const { sim, scan } = await bench({ faults: { loss: 0.2 } });
    let [heard, answered] = [0, 0];
    sim.on("request", () => heard++);
    for (let count = 0; count < 1000; count++) if (await scan()) answered++;
    expect(heard / 1000).toBeCloseTo(0.8, 1);
    expect(answered / heard).toBeCloseTo(0.8, 1);
  });

  test.each([
    [1, [false, true, true], 2],
    [2, [false, true, true], 3],
    [4, [true, false, true], 3],
  ])("datagram %i alone can be lost", async (position, answered, heardCount) => {
    const { sim, scan } = await bench();
    await scan();
    expect(sim.datagramCount).toBe(2);
    let heard = 0;
    sim.on("request", () => heard++);
    sim.loseDatagrams(position);
    expect([!!(await scan()), !!(await scan()), !!(await scan()), heard]).toEqual([...answered, heardCount]);
    expect(() => sim.loseDatagrams(0)).toThrow(InputError);
  });

  test("garbage, copies and refusals", async () => {
    const { sim, scan, set, received } = await bench({ faults: { garbage: 1, duplication: 1 } });
    expect((await scan()).kind).toBe("ignored");
    expect(received.slice(1)).toEqual([received[2], received[1]]);
    sim.faults = { refusalCode: 400 };
    expect(await set({ Pow: 1 })).toMatchObject({ kind: "deviceError", code: 400 });
    expect(sim.columns.Pow).toBe(0);
  });

  test("offline it is silent, and a reboot can change its key and address", async () => {
    const { sim, scan, bind, read, network } = await bench({ port: 7000 });
    sim.online = false;
    expect(await scan()).toBeUndefined();
    await sim.reboot({ key: "0123456789abcdef", address: "127.0.0.9" });
    expect([sim.url, network.socketCount]).toEqual(["gree://127.0.0.9:7000", 2]);
    expect(await read("Pow")).toBeUndefined();
    expect((await bind()).key).toBe("0123456789abcdef");
  });
});

test.each([
  [{ quirks: { ignoreScan: true } }, /Did you mean "ignoresScan"/],
  [{ faults: { loss: 20 } }, /faults.loss/],
  [{ key: "short" }, /16 printable/],
  [{ mac: "nonsense" }, /not a MAC/],
  [{ product: "versati", subUnits: 2 }, /subUnits/],
  [{ kind: "dehumidifier", subUnits: 2 }, /subUnits/],
  [{ kind: "toaster" }, /kind.*dehumidifier/],
  [{ kind: "versati", product: "gateway" }, /only one/],
  [{ mid: 9300 }, /mid/],
])("%j is refused and leaves no socket", async (options, why) => {
  const network = new MemoryNetwork();
  await expect(GreeSimulator.start({ network, ...options })).rejects.toThrow(why);
  expect(network.socketCount).toBe(0);
});
