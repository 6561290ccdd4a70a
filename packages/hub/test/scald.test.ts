import { expect, test } from "vitest";
import { house } from "../../../test/support/house.js";

async function warningsFrom(home, url) {
  const device = await home.hub().add("unit", { url });
  await home.clock.run(device.settled());
  return async (changes) => (await home.clock.run(device.set(changes))).warnings;
}

test("a water heater warns above 49 °C, in either unit", async () => {
  const home = house();
  await home.ge("/dev/a", { protocol: "gea3", model: "waterHeater" });
  const warnings = await warningsFrom(home, "gea3:///dev/a");
  for (const temperature of [110, 120, "49C"]) expect(await warnings({ temperature })).toEqual([]);
  expect(await warnings({ temperature: 121 })).toEqual([expect.stringContaining("49.4 °C (121 °F) can scald")]);
  expect(await warnings({ temperature: "60C" })).toEqual([expect.stringContaining("60 °C (140 °F) can scald")]);
  expect(await warnings({ mode: "electric" })).toEqual([]);
});

test("a heat pump warns of its tank, and not of the water for the radiators", async () => {
  const home = house();
  const unit = await home.gree({ kind: "versati", columns: { Pow: 1, Mod: 4 } });
  const warnings = await warningsFrom(home, unit.url);
  expect(await warnings({ tankSetpoint: 49, heatingSetpoint: 55 })).toEqual([]);
  expect(await warnings({ tankSetpoint: 50 })).toEqual([expect.stringContaining("50 °C (122 °F) can scald")]);
});
