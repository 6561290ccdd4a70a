import { expect, test } from "vitest";
import { house } from "../../../test/support/house.js";
import { Writes } from "../src/matter/writes.js";
import { described, madeUp, property } from "./rig.js";

const MODE = { attribute: "systemMode", value: 4 };
const HEATING = { attribute: "occupiedHeatingSetpoint", value: 1900 };
const COOLING = { attribute: "occupiedCoolingSetpoint", value: 2700 };

test.each([
  [MODE, HEATING, COOLING],
  [COOLING, MODE, HEATING],
  [HEATING, COOLING, MODE],
])("a gesture is one command to the unit, with the setpoint of its mode (%#)", async (...gesture) => {
  const home = house();
  const unit = await home.gree({ columns: { Pow: 0, Mod: 1 } });
  const device = await home.hub().add("unit", { url: unit.url });
  await home.clock.run(device.settled());
  const [commands, settled] = [[], []];
  unit.on("command", ({ values }) => commands.push(values));
  const writes = new Writes({
    nowMs: () => home.clock.nowMs(),
    set: (_, changes, gather) => device.set(changes, { gather }).then(Boolean, () => false),
    onSettled: (id) => settled.push(id),
  });
  const bridged = described(device);
  const sent = Promise.all(gesture.map((write) => writes.send(bridged, bridged.parts[0], write)));
  expect(writes.isUnsettled("unit")).toBe(true);
  await home.clock.run(sent);
  expect(commands).toMatchObject([{ Pow: 1, Mod: 4, SetTem: 19 }]);
  expect([settled, writes.isUnsettled("unit")]).toEqual([["unit"], false]);
});

test("what a mode blocks is judged by the mode that was just asked for", async () => {
  const properties = [
    property("mode", { options: ["cool", "heat", "dry"] }),
    property("setpoint", { blockedInModes: ["dry"] }),
  ];
  const device = described(madeUp(properties, { mode: "dry" }));
  const writes = new Writes({ nowMs: () => 0, set: () => Promise.resolve(false), onSettled: () => undefined });
  const meaning = () => writes.translate(device, device.parts[0], HEATING);
  const sent = writes.send(device, device.parts[0], MODE);
  expect(meaning()).toEqual({ changes: { setpoint: 19 } });
  await sent;
  expect(meaning()).toEqual({ refusal: "unsupported" });
});
