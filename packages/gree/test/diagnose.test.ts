import { expect, test } from "vitest";
import { diagnose } from "../src/index.js";
import { collect, HOST, house, KEY } from "./client-house.js";

const MAC = "02aabbccddee";

test.each([
  { name: "a healthy unit", unit: {}, steps: "resolve scan bind read", says: "19 of 19" },
  { name: "an unknown name", options: { host: "nowhere.invalid" }, steps: "resolve:HOST_NOT_FOUND", says: "misspelt" },
  {
    name: "a refused port",
    unit: { quirks: { portClosed: true } },
    steps: "resolve scan:PORT_REFUSED",
    says: "closes the local port",
  },
  {
    name: "silence",
    options: { host: "127.0.0.99" },
    steps: "resolve scan:NO_REPLY",
    says: /firewall.*seldom answer a scan.*vendor's cloud/,
  },
  {
    name: "a refusal to bind",
    unit: { quirks: { refusesBind: true } },
    steps: "resolve scan bind:BIND_FAILED",
    says: /V1\.21\.bin.*V1\.2\.1.*Remote access was set up/,
  },
  {
    name: "a given key",
    unit: { cipher: "gcm", quirks: { refusesBind: true } },
    options: { key: KEY },
    steps: "resolve scan bind read",
    says: "The given key works, with GCM",
  },
  {
    name: "a unit that ignores scans",
    unit: { quirks: { ignoresScan: true } },
    options: { mac: MAC },
    steps: "resolve scan:NO_REPLY bind read",
    says: "Bound with ECB",
  },
  { name: "another unit", options: { mac: "02ffffffffff" }, steps: "resolve scan:WRONG_DEVICE", says: MAC },
  { name: "a gateway", unit: { subUnits: 2 }, steps: "resolve scan bind read:IS_GATEWAY", says: `${MAC}02` },
  {
    name: "a missing sub-unit",
    unit: { subUnits: 2 },
    options: { subMac: `${MAC}09` },
    steps: "resolve scan bind read:NO_REPLY",
    says: "subMac names no unit",
  },
])("diagnose explains $name", async ({ unit, options, steps, says }) => {
  const { addUnit, clock, network } = house();
  const { commands } = await addUnit({ mac: MAC, key: KEY, ...unit });
  const found = await clock.run(collect(diagnose({ host: HOST, clock, network, ...options })));
  expect(found.map(({ step, ok, code }) => (ok ? step : `${step}:${code}`)).join(" ")).toBe(steps);
  expect(JSON.stringify(found)).toMatch(says);
  expect(JSON.stringify(found)).not.toContain(KEY);
  expect(commands).toEqual([]);
});

test("diagnose can be aborted", async () => {
  const { clock, network, failure } = house();
  const controller = new AbortController();
  clock.after(100, () => controller.abort());
  const steps = diagnose({ host: HOST, clock, network, signal: controller.signal });
  expect([(await failure(collect(steps))).code, clock.nowMs()]).toEqual(["ABORTED", 100]);
});
