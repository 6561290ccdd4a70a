import { InputError } from "@hvac/core";
import { FakeClock } from "@hvac/core/testing";
import { MemoryCable, MemoryNetwork, MemoryRadio } from "@hvac/transports/memory";
import fc from "fast-check";
import { expect, test } from "vitest";
import { seeded } from "../../../test/support/seeded.js";
import { checkSpec, deviceOptionSchemas, Hub, parseScheduleDays } from "../src/index.js";

const VALID = [
  "gree://127.0.0.50:7001/02bb0000000100?validation=strict&key=0123456789abcdef",
  "gea2:///dev/serial/by-id/usb-FTDI_FT232R-if00?address=0xA0",
  "gea3+tcp://localhost:4001?mode=poll&extraErds=1234,abcd",
  "vmi://00:a0:50:12:34:56?releaseLink=true&adapter=hci1",
  "vmi://My%20unit",
];
const piece = fc.oneof(
  fc.constantFrom(..."%?&=/:#@ +-.\0\n\\".split(""), "%25", "%3F", "%26", "%2F", "%20", "%ff", "\ud800", ""),
  fc.string({ unit: "binary", maxLength: 4 }),
);
const mutated = fc
  .tuple(fc.constantFrom(...VALID), fc.array(fc.tuple(fc.nat(), fc.nat(6), piece), { maxLength: 3 }))
  .map(([url, edits]) =>
    edits.reduce(
      (text, [at, cut, added]) => text.slice(0, at % text.length) + added + text.slice((at % text.length) + cut),
      url,
    ),
  );

const usualOrRefused = (spec) =>
  checkSpec(spec).catch((error) => (error instanceof InputError ? undefined : Promise.reject(error)));

test("any text is refused as input, or is a URL whose usual spelling means the same", async () => {
  const property = fc.asyncProperty(fc.oneof(mutated, mutated, fc.string({ unit: "binary" })), async (url) => {
    const usual = await usualOrRefused({ url });
    if (usual !== undefined) expect(await checkSpec({ url: usual })).toBe(usual);
  });
  await fc.assert(property, seeded(2000));
});

test("any value of any option is refused as input, or makes a device", async () => {
  const urls = { gree: "gree://127.0.0.50", gea2: "gea2://COM3", gea3: "gea3://COM3", vmi: "vmi://Urban" };
  const options = Object.entries(await deviceOptionSchemas()).flatMap(([kind, { shape }]) =>
    // `definitions` would open whatever file the value names.
    Object.keys(shape).flatMap((name) => (name === "definitions" ? [] : [[urls[kind], name]])),
  );
  const value = fc.oneof(fc.anything(), fc.constantFrom(0, 0xa0, 0xc0, 0xe4, "0", "", "hci0"));
  const property = fc.asyncProperty(fc.constantFrom(...options), value, async ([url, name], given) => {
    if ((await usualOrRefused({ url, [name]: given })) === undefined) return;
    const clock = new FakeClock();
    const transports = {
      network: new MemoryNetwork(),
      serial: () => new MemoryCable({ clock }).near,
      bluetooth: new MemoryRadio([], { clock }),
    };
    const hub = new Hub({ clock, transports });
    await hub.add("any", { url, [name]: given }).finally(() => hub.close());
  });
  await fc.assert(property, seeded(500));
});

test("anything is refused as a schedule, or gives whole days", () => {
  const slot = fc.oneof(
    fc.record({ speed: fc.constantFrom("low", "HIGH", null), preheatC: fc.constantFrom(12, "18", null) }),
    fc.anything(),
  );
  const property = fc.property(
    fc.oneof(
      fc.anything(),
      slot.map((each) => [Array(24).fill(each)]),
    ),
    (input) => {
      try {
        return parseScheduleDays(input).every((day) => day.length === 24);
      } catch (error) {
        return error instanceof InputError;
      }
    },
  );
  fc.assert(property, seeded());
});

test("a URL over the limit is refused without being repeated", async () => {
  await expect(checkSpec({ url: `gree://${"a".repeat(5e7)}` })).rejects.toThrow(
    /^A device URL has at most 1024 characters.$/,
  );
});
