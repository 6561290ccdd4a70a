import { expect, test } from "vitest";
import { connected } from "./client-house.js";

const COMMERCIAL = {
  Pow: 1,
  Mod: 4,
  TemUn: 0,
  TemRec: 0,
  SetTem: 21,
  SetDeciTem: 215,
  HalfTemEn: 1,
  TemSen: 0,
  InTem: 62,
};

test("a commercial unit's room and half degree follow every poll", async () => {
  const { client, clock, unit } = await connected({ exactColumns: true, columns: COMMERCIAL });
  expect(client.state).toMatchObject({ temperature: 21.5, currentTemperature: 22 });
  unit.setColumns({ SetDeciTem: 210, InTem: 63 });
  expect(await clock.run(client.refresh())).toMatchObject({ temperature: 21, currentTemperature: 23 });
});

test("a commercial unit confirms a change of only the half degree", async () => {
  const { client, set } = await connected({ exactColumns: true, columns: COMMERCIAL }, { halfDegrees: true });
  for (const temperature of [21, 21.5]) {
    expect([(await set({ temperature })).status, client.state.temperature]).toEqual(["confirmed", temperature]);
  }
});

test("a compressor that has turned is shown as idle, also after a restart", async () => {
  const columns = { Pow: 1, Mod: 1, SetTem: 22, CompressorFqy: 34 };
  const { client, clock, unit, addClient } = await connected({ exactColumns: true, columns });
  unit.setColumns({ CompressorFqy: 0 });
  const others = [{ session: client.exportSession() }, {}].map((options) => addClient(options).client);
  await clock.run(Promise.all(others.map((other) => other.connect().then(() => other.extrasRead()))));
  expect(others.map(({ state }) => [state.compressorHz, state.running])).toEqual([
    [0, false],
    [null, null],
  ]);
});
