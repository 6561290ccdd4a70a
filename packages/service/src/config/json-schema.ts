import { DriverSet } from "@hvac/hub";
import { z } from "zod";
import { BROKER_DRIVERS } from "../drivers/broker.js";
import { configSchema, deviceSchema } from "./schema.js";

/** The JSON Schema of `hvac.yaml`, for editors. */
export async function configJsonSchema(): Promise<object> {
  // Only editors need these, so a running hub does not hold them.
  const { deviceSettingsShape, planShape } = await import("./plan-schema.js");
  const { url } = deviceSchema.shape;
  const schemas = await new DriverSet(BROKER_DRIVERS).optionSchemas();
  const entries = Object.entries(schemas).map(([kind, options]) =>
    z.strictObject({
      ...deviceSchema.shape,
      url: url.regex(new RegExp(`^(${kind}[:+]|\\$\\{)`)).describe(url.description ?? ""),
      ...deviceSettingsShape,
      ...options.shape,
    }),
  );
  // The options of a driver from `drivers` are not known here, so any are accepted beside a URL of another scheme.
  const otherScheme = new RegExp(`^(?!(${Object.keys(schemas).join("|")})[:+])`);
  const added = deviceSchema
    .extend({ url: url.regex(otherScheme).describe(url.description ?? ""), ...deviceSettingsShape })
    .loose();
  const schema = configSchema.extend({
    devices: z
      .record(z.string(), z.union([url, ...entries, added]))
      .nullish()
      .describe(configSchema.shape.devices.description ?? ""),
    ...planShape,
  });
  return z.toJSONSchema(schema.meta({ title: "hvac.yaml" }), {
    io: "input",
    target: "draft-7",
    override({ jsonSchema }) {
      // A number or switch may be quoted or be a ${NAME}, so text is accepted too.
      if (jsonSchema.type === "integer" || jsonSchema.type === "boolean")
        Object.assign(jsonSchema, { type: [jsonSchema.type, "string"] });
      // Editors cannot read Unicode classes, so only the patterns above, which pick a scheme, are kept.
      if (jsonSchema.pattern && !jsonSchema.pattern.includes("[:+]")) delete jsonSchema.pattern;
    },
  });
}
