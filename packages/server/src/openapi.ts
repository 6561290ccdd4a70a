import swagger from "@fastify/swagger";
import { createJsonSchemaTransform, createJsonSchemaTransformObject } from "fastify-type-provider-zod";
import type { App } from "./app-type.js";
import type { Settings } from "./options.js";
import { components, problemSchema } from "./schemas.js";

const PROBLEM_RESPONSE = {
  description: "What went wrong. Branch on `code`.",
  content: { "application/problem+json": { schema: problemSchema } },
};

/** Makes `app.swagger()` describe the routes that are added after this. */
export async function describeRoutes(app: App, { version }: Settings): Promise<void> {
  const transform = createJsonSchemaTransform({ schemaRegistry: components });
  await app.register(swagger, {
    openapi: {
      openapi: "3.1.0",
      info: { title: "hvac", version, description: "Local control of air conditioners, appliances and ventilation." },
      components: { securitySchemes: { token: { type: "http", scheme: "bearer" } } },
      // A hub on loopback may have no token.
      security: [{ token: [] }, {}],
    },
    transform: ({ schema, ...route }) =>
      transform({
        ...route,
        schema: { ...schema, response: { ...(schema.response as object), default: PROBLEM_RESPONSE } },
      }),
    transformObject: createJsonSchemaTransformObject({ schemaRegistry: components }),
  });
}
