import { configJsonSchema } from "@hvac/service/config";
import { expect, test } from "vitest";

/** Every key that the schema names, however deep, with its own schema. */
function* optionsIn(node, path = "") {
  if (typeof node !== "object" || node === null) return;
  for (const [key, child] of Object.entries(node)) {
    if (key !== "properties") yield* optionsIn(child, path);
    else {
      for (const [name, option] of Object.entries(child)) {
        yield [path + name, option];
        yield* optionsIn(option, `${path}${name}.`);
      }
    }
  }
}

test("the shipped JSON Schema is current", async () => {
  await expect(`${JSON.stringify(await configJsonSchema(), null, 2)}\n`).toMatchFileSnapshot("../hvac.schema.json");
});

test("every option in it has a description", async () => {
  const options = [...optionsIn(await configJsonSchema())];
  const some = ["drivers", "http.port", "mqtt.url", "devices.mac", "devices.gea2_address", "devices.adapter"];
  expect(options.map(([path]) => path)).toEqual(expect.arrayContaining(some));
  expect(options.filter(([, { description }]) => !description).map(([path]) => path)).toEqual([]);
});
