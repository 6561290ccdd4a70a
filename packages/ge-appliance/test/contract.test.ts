import { toHex } from "@hvac/core";
import { expect, test } from "vitest";
import { clientContract } from "../../../test/support/client-contract.js";
import { bench } from "./rig.js";

const SETPOINT_ERD = 0x7003;

for (const protocol of ["gea2", "gea3"]) {
  clientContract(`GeAppliance on ${protocol}`, async () => {
    const { clock, sim, requests, writes, add } = await bench({ protocol, model: "windowAirConditioner" });
    const { appliance } = add();
    return {
      clock,
      client: appliance,
      change: { temperature: 66 },
      badChange: { temperature: 200 },
      deviceHasChange: () => toHex(sim.erds.get(SETPOINT_ERD)) === "0042",
      clientShowsChange: () => appliance.state.temperature === 66,
      changeAtDevice: () => sim.setErd(SETPOINT_ERD, "0042"),
      requestCount: () => requests.length,
      writeCount: () => writes.length,
      setReachable: (isReachable) => (sim.online = isReachable),
      partial: {
        changes: { temperature: 66, fanSpeed: "high" },
        arrange: () => appliance.on("change", () => appliance.state.temperature === 66 && (sim.online = false)),
        applied: ["temperature"],
      },
      openCount: () => Number(sim.cable.near.isOpen),
      stopDevice: () => sim.close(),
    };
  });
}

test("connectionState follows a connection, a loss and a return, and info is the identity", async () => {
  const { clock, sim, add } = await bench({ protocol: "gea3" });
  const { appliance } = add();
  const seen = [];
  appliance.on("connectionState", (state, error) => seen.push([state, appliance.available, error?.code]));
  await clock.run(appliance.connect());
  expect(appliance.info).toEqual({ ...appliance.identity, typeName: "WaterHeater" });
  sim.online = false;
  await clock.advance(70_000);
  sim.online = true;
  await clock.advance(10_000);
  await appliance.close();
  expect(seen).toEqual([
    ["connecting", false, undefined],
    ["connected", true, undefined],
    ["reconnecting", false, "NO_REPLY"],
    ["connected", true, undefined],
    ["closed", false, undefined],
  ]);
});
