import { FakeClock } from "@hvac/core/testing";
import { UNKNOWN_INFO } from "@hvac/hub";
import { expect, test } from "vitest";
import { z } from "zod";
import { running } from "./running.js";

test("devices that answer together are all checked against their schedules and rules", async () => {
  const answers = [];
  const properties = [{ name: "power", label: "Power", type: "boolean", writable: true }];
  const connect = ({ onChange }) => {
    let reading = { available: false, info: UNKNOWN_INFO, properties: [], state: {} };
    answers.push(() => ((reading = { ...reading, available: true, properties }), onChange()));
    return { start() {}, read: () => reading, set: async () => [], close: async () => undefined };
  };
  const driver = {
    kinds: [{ kind: "plug", label: "Plug", address: { hint: "Its name" } }],
    options: z.object({}),
    target: (url) => ({ url: `plug://${url.target}`, connect }),
  };
  const content = `
devices: { a: "plug://a", b: "plug://b", c: "plug://c" }
schedules: { a: [{ at: 5h, set: { level: 1 } }], b: [{ at: 5h, set: { level: 1 } }] }
rules: { r: { when: a.power, equals: on, set: { c: { level: 1 } } } }`;
  const clock = new FakeClock();
  const { log } = await running(content, { drivers: [driver], clock, watch: false });
  for (const answer of answers) answer();
  await clock.advance(1000);
  const places = [...log().matchAll(/does not fit a device: (\S+)\.level/g)].map(([, place]) => place);
  expect(places).toEqual(["schedules.a.set", "schedules.b.set", "rules.r.set.c"]);
});
