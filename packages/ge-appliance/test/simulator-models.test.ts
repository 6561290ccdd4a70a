import { toHex } from "@hvac/core";
import { expect, test } from "vitest";
import { probeLists } from "../src/erds/index.js";
import { GE_MODELS, GE_QUIRKS, GeSimulator } from "../src/simulator/index.js";
import { probe } from "./simulator-probe.js";

const HOUR_MS = 3_600_000;
const text = (string) => toHex(Buffer.from(string));

test.each(GE_MODELS)("every ERD of the %s is on its probe lists", async (model) => {
  const { simulator } = await probe({ model });
  const probes = Object.values(probeLists(simulator.erds.get(0x0008)[0])).flat();
  expect([...simulator.erds.keys()].filter((erd) => !probes.includes(erd))).toEqual([]);
  if (model === "waterHeater") expect([simulator.erds.size, probes.length]).toEqual([44, 152]);
});

test.each([
  [{}, 0x0002, text("AB12").padEnd(64, "0")],
  [{ lengthPrefixedText: true }, 0x0002, `04${text("AB12")}`],
  [{ textPaddedWithFf: true }, 0x0002, text("AB12").padEnd(64, "f")],
  [{ emptySerial: true }, 0x0002, "0".repeat(64)],
  [{ garbageSerial: true }, 0x0002, "9cf307e28141c8e0"],
  [{ wattsInEnergyErd: true }, 0xd007, "01e0"],
  [{}, 0x6002, false],
  [{ credentials: true }, 0x6002, expect.stringContaining(text("correct horse"))],
])("with %o, ERD %i", async (quirks, erd, hex) => {
  expect((await probe({ quirks, serial: "AB12" })).value(erd)).toEqual(hex);
});

test.each([
  [{}, "0514", "0514", "0514"],
  [{}, "07d0", "0578", "0578"],
  [{ ignoresWrites: true }, "0514", "04b0", "04b0"],
  [{ clampsWrites: true }, "0514", "04b0", "04b0"],
  [{ clampsWrites: true }, "044c", "044c", "044c"],
  [{ slowWrites: true }, "0514", "04b0", "0514"],
])("with %o, a setpoint of %s is accepted and reads %s, then %s (E11)", async (quirks, written, soon, later) => {
  const { ask, listen, value } = await probe({ quirks });
  expect(await ask(`f101402402${written}`)).toEqual(["f1014024"]);
  expect(value(0x4024)).toBe(soon);
  await listen();
  expect([value(0x4024), value(0x4026)]).toEqual([later, later]);
});

test("a request ERD moves its status ERD and resets", async () => {
  const { ask, value } = await probe({ model: "zoneline" });
  await ask("f102770a0202e074510101");
  await ask("f101770101ff");
  expect([0x770a, 0x7709, 0x7451, 0x7450, 0x7700].map(value)).toEqual(["7fff", "02e0", "ff", "0100000000", "01"]);
});

test("signed setpoints are clamped one by one", async () => {
  const { ask, value } = await probe({ model: "refrigerator" });
  await ask("f10110050228ec");
  expect(value(0x1005)).toBe("28fa");
});

test.each([
  ["waterHeater", "f1014024020514", 0x4060, (data) => data.readInt16BE() / 10, 130],
  ["windowAirConditioner", "f1017003020044", 0x7a02, (data) => data[0], 68],
  ["zoneline", "f101770a0202a8", 0x7104, (data) => data.readInt16BE() / 10, 68],
  ["dehumidifier", "f1017b020128", 0x7b01, (data) => data[1], 41],
  ["refrigerator", "f10110050225fb", 0x1004, (data) => data.readInt8(1), -5],
])("the %s reaches its setpoint and uses energy, with no timer", async (model, write, erd, decode, target) => {
  const { ask, clock, simulator, value } = await probe({ model });
  const energyWh = () => parseInt(value(0xd030) || value(0xd007), 16);
  const beforeWh = energyWh();
  await ask(write);
  expect(clock.timerCount).toBe(0);
  await clock.advance(6 * HOUR_MS);
  expect(Math.abs(decode(Buffer.from(simulator.erds.get(erd))) - target)).toBeLessThanOrEqual(2);
  expect(energyWh() - beforeWh).toBeGreaterThan(300);
  expect(energyWh() - beforeWh).toBeLessThan(6000);
});

test("values do not depend on how often they are read", async () => {
  const [often, once] = [await probe(), await probe()];
  for (let count = 0; count < 500; count++) await often.ask("f0014060", undefined, 7200);
  await once.clock.advance(HOUR_MS);
  expect(often.simulator.erds).toEqual(once.simulator.erds);
});

test("overrides hold, add and remove", async () => {
  const { clock, value } = await probe({ erds: { 0x4060: "0400", 0x40c2: Uint8Array.of(80), 0x4041: null } });
  await clock.advance(HOUR_MS);
  expect([0x4060, 0x40c2, 0x4041].map(value)).toEqual(["0400", "50", false]);
});

test("every quirk is accepted under its listed name", async () => {
  const quirks = Object.fromEntries(GE_QUIRKS.map(({ name }) => [name, true]));
  expect({ ...(await probe({ quirks })).simulator.quirks }).toEqual(quirks);
});

test.each([
  [{ model: "waterheeter" }, /Did you mean "waterHeater"/],
  [{ protocol: "gea4" }, /Unknown protocol/],
  [{ quirks: { sideBoard: true } }, /Did you mean "sideBoards"/],
  [{ faults: { loss: 20 } }, /loss must be a number from 0 to 1/],
  [{ latencyMs: NaN }, /latencyMs must be/],
  [{ address: 0xff }, /address must be/],
  [{ address: 0xbf }, /has the address 0xBF/],
  [{ serial: "é" }, /serial must be/],
  [{ erds: { 70000: "00" } }, /An ERD must be/],
  [{ erds: { 1: new Uint8Array(250) } }, /at most 241 bytes/],
])("refuses %o", async (options, message) => {
  await expect(GeSimulator.start({ protocol: "gea2", ...options })).rejects.toMatchObject({
    code: "INVALID_INPUT",
    message: expect.stringMatching(message),
  });
});
