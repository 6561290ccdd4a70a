import { InputError } from "@hvac/core";
import { expect, test } from "vitest";
import { discover } from "../src/index.js";
import { collect, HOST, house } from "./client-house.js";

test("units are yielded as they answer, once each, and only the targets are asked", async () => {
  const { addUnit, clock, network } = house();
  await addUnit({ address: "127.0.0.9", name: "Slow", faults: { delayMs: 1400, duplication: 1 } });
  const { unit } = await addUnit({ name: "Quick", faults: { delayMs: 60 } });
  const { requests } = await addUnit({ address: "127.0.0.20" });
  const found = [];
  const search = async () => {
    for await (const one of discover({ targets: ["127.0.0.8/29"], clock, network })) found.push([clock.nowMs(), one]);
  };
  await clock.run(search());
  expect(found).toMatchObject([
    [60, { name: "Quick", address: HOST, port: 7000, mac: unit.mac, product: "airConditioner", version: "V1.2.1" }],
    [1400, { name: "Slow" }],
  ]);
  expect([clock.nowMs(), requests]).toEqual([3000, []]);
});

test("it ends early once every named host has answered", async () => {
  const { addUnit, clock, network } = house();
  await addUnit({ port: 7100, faults: { delayMs: 60 } });
  const found = await clock.run(collect(discover({ targets: [`${HOST}:7100`, "nowhere.invalid"], clock, network })));
  expect([found.length, clock.nowMs()]).toEqual([1, 60]);
});

test.each([
  [[]],
  [[""]],
  [["127.0.0.0/19"]],
  [["127.0.0.1:0"]],
  [["127.0.0/24"]],
  [["127.0.0.1/33"]],
  [["a b"]],
  ["x"],
])("the targets %j are refused before anything is sent", (targets) => {
  const { clock, network } = house();
  expect(() => discover({ targets, clock, network })).toThrow(InputError);
});

test("the largest range is asked in full", async () => {
  const { addUnit, clock, network } = house();
  await addUnit({ address: "127.0.15.254" });
  expect(await clock.run(collect(discover({ targets: ["127.0.3.7/20"], clock, network })))).toHaveLength(1);
});

test("a lone name that does not resolve is an error", async () => {
  const { clock, network, failure } = house();
  expect((await failure(collect(discover({ targets: ["nowhere.invalid"], clock, network })))).code).toBe(
    "HOST_NOT_FOUND",
  );
});

test("leaving the loop or aborting frees everything, also in the middle of a gateway's list", async () => {
  const { addUnit, clock, network, failure } = house();
  await addUnit({ subUnits: 2, quirks: { onlyListForm: 4 } });
  await addUnit({ address: "127.0.0.11" });
  const first = async () => {
    for await (const unit of discover({ clock, network })) return unit;
  };
  expect((await clock.run(first())).address).toBe("127.0.0.11");
  const controller = new AbortController();
  clock.after(100, () => controller.abort());
  expect((await failure(collect(discover({ clock, network, signal: controller.signal })))).code).toBe("ABORTED");
  expect([clock.nowMs(), clock.timerCount, network.socketCount]).toEqual([100, 0, 2]);
});

test("a gateway that will not bind appears as a gateway, with the reason", async () => {
  const { addUnit, clock, network } = house();
  await addUnit({ subUnits: 2, quirks: { refusesBind: true } });
  const found = await clock.run(collect(discover({ targets: [HOST], clock, network })));
  expect(found).toMatchObject([{ product: "gateway", warning: expect.stringContaining("will not bind") }]);
});
