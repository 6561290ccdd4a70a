import { HvacError } from "@hvac/core";
import type { GattCentral, GattPeripheral } from "@hvac/transports";
import { MemoryRadio } from "@hvac/transports/memory";
import { expect, test } from "vitest";
import { diagnose, discover } from "../src/index.js";
import { collect, rig } from "./client-rig.js";

const gadget = (id: string, address: string | null, name: string): GattPeripheral => ({
  advertisement: { id, address, name, rssi: null, serviceUuids: [] },
  characteristics: [],
  mtu: 23,
  accept: () => ({ onWrite() {}, onEnd() {} }),
});
const CYPRESS = "00:a0:50:aa:aa:aa";

test("discover gives each candidate once, and no other gadget", async () => {
  const { clock, unit, run } = rig();
  const others = [gadget("a", "11:22:33:44:55:66", "Urban"), gadget("b", CYPRESS, "Lamp"), gadget("mac", null, "Cube")];
  const found = await run(collect(discover({ central: new MemoryRadio([unit, ...others], { clock }), clock })));
  expect(found.map(({ id, confidence }) => `${id} ${confidence}`)).toEqual([`${unit.address} likely`, "mac possible"]);
});

test("diagnose passes a healthy unit, and only reads", async () => {
  const { clock, central, unit, sent, run } = rig();
  const steps = await run(collect(diagnose({ device: unit.address, central, clock })));
  expect(steps.filter(({ ok }) => ok).map(({ step }) => step)).toEqual(["adapter", "scan", "connect", "read"]);
  expect(sent).toEqual(["readState"]);
});

test.each([
  ["Elsewhere", "scan", "NOT_FOUND"],
  [CYPRESS, "connect", "NOT_A_VMI"],
  ["VisionAir", "read", "NO_REPLY"],
])("diagnose of %s stops at %s", async (device, step, code) => {
  const { clock, unit, run } = rig({ faults: { lostReplies: 1 } });
  const central = new MemoryRadio([unit, gadget(CYPRESS, CYPRESS, "Lamp")], { clock });
  expect((await run(collect(diagnose({ device, central, clock })))).at(-1)).toMatchObject({ step, ok: false, code });
});

test("both pass on an adapter's failure", async () => {
  const fail = () => Promise.reject(new HvacError("ADAPTER_OFF", "Switch it on"));
  const central: GattCentral = { scan: fail, connect: fail, close: fail };
  await expect(collect(discover({ central }))).rejects.toMatchObject({ code: "ADAPTER_OFF" });
  expect(await collect(diagnose({ device: "x", central }))).toMatchObject([{ step: "adapter", code: "ADAPTER_OFF" }]);
});
