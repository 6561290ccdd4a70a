import { InputError } from "@hvac/core";
import { FakeClock } from "@hvac/core/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { seeded } from "../../../test/support/seeded.js";
import {
  checkRawWrite,
  describeAppliance,
  explainErd,
  planChanges,
  propertyErds,
  readIdentity,
} from "../src/erds/index.js";
import { GE_MODELS, GeSimulator } from "../src/simulator/index.js";

const options = { protocol: "gea3" };
const models = await Promise.all(
  GE_MODELS.map(async (model) => {
    const simulator = await GeSimulator.start({ ...options, model, clock: new FakeClock() });
    const { erds } = simulator;
    await simulator.close();
    return [...erds];
  }),
);

const bytes = fc.oneof(fc.uint8Array({ maxLength: 4 }), fc.uint8Array({ maxLength: 40 }));
/** A real appliance with a few values replaced or gone. */
const damaged = fc
  .tuple(fc.constantFrom(...models), fc.array(fc.tuple(fc.nat(), fc.option(bytes)), { maxLength: 6 }))
  .map(([erds, edits]) => {
    const values = new Map(erds);
    for (const [index, data] of edits) {
      if (data) values.set(erds[index % erds.length][0], data);
      else values.delete(erds[index % erds.length][0]);
    }
    return values;
  });
/** Any type of appliance, with noise in the ERDs behind its properties. */
const noise = fc
  .tuple(fc.nat(0x3b), fc.array(fc.tuple(fc.nat(), bytes), { maxLength: 60, size: "max" }))
  .map(([type, entries]) => {
    const erds = propertyErds(type);
    return new Map([
      ...entries.map(([index, data]) => [erds[index % erds.length], data]),
      [0x0008, Uint8Array.of(type)],
    ]);
  });
const appliance = fc.oneof(damaged, noise);

const isPlain = (value) =>
  value === null || typeof value === "boolean" || typeof value === "string" || Number.isFinite(value);

test("any values describe an appliance whose state is plain and whose limits make sense", () => {
  const property = fc.property(appliance, (values) => {
    const { properties, state } = describeAppliance(values, options);
    expect(Object.keys(state)).toEqual(properties.map(({ name }) => name));
    expect(
      [...Object.values(state), ...Object.values(readIdentity(values))].filter((value) => !isPlain(value)),
    ).toEqual([]);
    const numbers = properties.filter(({ writable, type }) => writable && type === "number");
    expect(numbers.filter(({ min, max, step }) => !(min <= max && step > 0))).toEqual([]);
    for (const [erd, data] of values) expect(Object.values(explainErd(erd, data).fields).every(isPlain)).toBe(true);
  });
  fc.assert(property, seeded(500));
});

test("a value that a property offers is refused as input, or is written so that it reads back", () => {
  const property = fc.property(appliance, fc.nat(), fc.nat(), (values, which, choice) => {
    const writable = describeAppliance(values, options).properties.filter((each) => each.writable);
    fc.pre(writable.length > 0);
    const { name, type, options: names, min, max, step } = writable[which % writable.length];
    const steps = choice % (Math.floor((max - min) / step) + 1);
    const value = {
      boolean: choice % 2 === 0,
      enum: names?.[choice % names.length],
      number: Number((min + steps * step).toFixed(3)),
    }[type];
    const after = new Map(values);
    try {
      for (const { erd, statusErd, apply } of planChanges({ [name]: value }, values, options)) {
        // An appliance moves a request to its status, which may be longer.
        const data = apply(after.get(erd));
        after.set(statusErd, Uint8Array.of(...data, ...(after.get(statusErd) ?? []).slice(data.length)));
      }
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
      return;
    }
    expect([name, describeAppliance(after, options).state[name]]).toEqual([name, value]);
  });
  fc.assert(property, seeded(500));
});

test("limits that a setpoint could not hold are not offered", () => {
  const values = new Map([
    ...models[GE_MODELS.indexOf("waterHeater")],
    [0x4047, Uint8Array.of(0x03, 0xe8, 0xab, 0x04)],
  ]);
  expect(describeAppliance(values, options).properties).toContainEqual(
    expect.objectContaining({ name: "temperature", min: 100, max: 140 }),
  );
});

test("any raw write is allowed or refused as input", () => {
  const property = fc.property(appliance, fc.nat(), bytes, (values, index, data) => {
    try {
      checkRawWrite([...values.keys()][index % values.size], data, values, { allowDangerous: false });
      return true;
    } catch (error) {
      return error instanceof InputError;
    }
  });
  fc.assert(property, seeded(500));
});
