import { deviceOptionSchemas } from "@hvac/hub";
import { z } from "zod";
import { configSchema, deviceSchema } from "./schema.js";

/** The JSON Schema of `hvac.yaml`, for editors. */
export async function configJsonSchema(): Promise<object> {
  const entries = Object.entries(await deviceOptionSchemas()).map(([kind, options]) =>
    z.strictObject({
      ...deviceSchema.shape,
      url: z.string().regex(new RegExp(`^(${kind}[:+]|\\$\\{)`)),
      ...options.shape,
    }),
  );
  const schema = configSchema.extend({
    devices: z.record(z.string(), z.union([deviceSchema.shape.url, ...entries])).nullish(),
  });
  return z.toJSONSchema(schema.meta({ title: "hvac.yaml" }), {
    io: "input",
    target: "draft-7",
    override({ jsonSchema }) {
      // A number or switch may be quoted or be a ${NAME}. Editors read patterns without Unicode classes.
      if (jsonSchema.type === "integer" || jsonSchema.type === "boolean")
        Object.assign(jsonSchema, { type: [jsonSchema.type, "string"] });
      if (jsonSchema.pattern && !jsonSchema.pattern.includes("[:+]")) delete jsonSchema.pattern;
    },
  });
}
