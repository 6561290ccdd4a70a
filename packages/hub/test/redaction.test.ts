import { expect, test } from "vitest";
import { vmiRedaction } from "../src/drivers/vmi/redaction.js";
import { sensorReadings } from "../src/drivers/vmi/sensors.js";
import { removeSecrets } from "../src/secrets.js";

test("the VMI driver finds the sensor ids that it puts into labels", () => {
  const ids = ["0511AB01", "0511AB02"];
  const readings = sensorReadings(ids.map((id) => ({ id, room: "bedroom", kind: "humidity" })));
  const found = vmiRedaction.identifiers({ properties: readings.map(({ property }) => property) });
  expect([...new Set(found)]).toEqual(ids);
});

test("a secret goes in every spelling, and a short one only where it is a word", () => {
  expect(removeSecrets('a+"b a%2B%22b a+\\"b', ['a+"b'])).toBe("[secret] [secret] [secret]");
  expect(removeSecrets("the pin he is wrong", ["he"])).toBe("the pin [secret] is wrong");
});
