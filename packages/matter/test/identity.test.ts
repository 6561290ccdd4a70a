import { expect, test } from "vitest";
import { describeDevice } from "../src/mapping/describe.js";
import { endpointIdOf, fixedInformationOf, labelOf } from "../src/mapping/identity.js";
import { described, madeUp, property } from "./rig.js";

const SETPOINT = property("setpoint");
const HUMIDITY = property("humidity", { label: "Humidity" });
const FAN = property("fanSpeed", { options: ["low", "high"] });
const idsOf = (device) => device.parts.map((part) => endpointIdOf(device, part));
const ids = (properties, others = {}) => idsOf(described(madeUp(properties, {}, others)));

test("an endpoint's id follows the hardware and the type, not the device's id or name", () => {
  expect(ids([SETPOINT])).toEqual([expect.stringMatching(/^[\da-f]{32}$/)]);
  expect(ids([SETPOINT], { id: "other", name: "Other" })).toEqual(ids([SETPOINT]));
  expect(ids([SETPOINT], { info: { hardwareId: "acme.2" } })).not.toEqual(ids([SETPOINT]));
  expect(ids([FAN])).not.toEqual(ids([SETPOINT]));
  expect(idsOf(describeDevice(madeUp([SETPOINT]), undefined, () => true))).not.toEqual(ids([SETPOINT]));
});

test("a device gets no endpoint until it is identified, and no new one while it is explored", () => {
  const exploring = { health: { discovery: { done: 1, total: 9, found: 1 } } };
  for (const others of [{ available: false }, { isDescribed: false }, exploring]) {
    expect(described(madeUp([FAN], {}, others))).toBeUndefined();
  }
  const known = described(madeUp([FAN]));
  expect(described(madeUp([FAN, HUMIDITY], {}, exploring), known).parts).toEqual(known.parts);
  expect(described(madeUp([FAN, HUMIDITY]), known).parts).toHaveLength(2);
});

test("a property that goes missing takes no endpoint away, but other hardware does", () => {
  const known = described(madeUp([SETPOINT, FAN]));
  expect(idsOf(described(madeUp([FAN]), known))).toEqual(idsOf(known));
  expect(described(madeUp([FAN], {}, { info: { hardwareId: "new" } }), known).parts).toMatchObject([{ type: "fan" }]);
});

test("texts fit 32 bytes, cut between characters and before the suffix", () => {
  const long = "é".repeat(32);
  const info = { manufacturer: long, model: `a${"🔥".repeat(9)}`, serial: long, hardwareId: long };
  const device = described(madeUp([FAN, HUMIDITY], {}, { name: long, info }));
  expect(device.parts.map((part) => labelOf(device, part))).toEqual(["é".repeat(16), `${"é".repeat(11)} Humidity`]);
  expect(fixedInformationOf(device, device.parts[0])).toEqual({
    uniqueId: idsOf(device)[0],
    vendorName: "é".repeat(16),
    productName: `a${"🔥".repeat(7)}`,
    serialNumber: "é".repeat(16),
  });
});
