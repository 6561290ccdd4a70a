import { fromHex, toHex } from "@hvac/core";
import type { ErdAccess, ErdMeaning } from "@hvac/hub";
import { z } from "zod";
import type { App } from "../app-type.js";
import type { Settings } from "../options.js";
import { components, idParams, stateSchema, type ShapeOf } from "../schemas.js";
import { extensionOf, whileConnected } from "./support.js";

const erdParams = idParams.extend({
  erd: z
    .string({ error: "must be up to four hex digits, such as 0x4024" })
    .regex(/^(0[xX])?[\da-fA-F]{1,4}$/)
    .transform((digits) => parseInt(digits, 16)),
});

export const entrySchema = z
  .object({
    erd: z.string(),
    data: z.string().describe("Hex."),
    name: z.string().nullable(),
    fields: stateSchema,
  } satisfies ShapeOf<ErdMeaning & { erd: string; data: string }>)
  .register(components, { id: "Erd" });

function entry(erds: ErdAccess, erd: number, data: Uint8Array): z.output<typeof entrySchema> {
  return { erd: `0x${erd.toString(16).toUpperCase().padStart(4, "0")}`, data: toHex(data), ...erds.explain(erd, data) };
}

export const knownErds = (erds: ErdAccess): z.output<typeof entrySchema>[] =>
  [...erds.values].sort(([a], [b]) => a - b).map(([erd, data]) => entry(erds, erd, data));

export function erdRoutes(app: App, { hub }: Settings): void {
  app.get(
    "/api/devices/:id/erds",
    {
      schema: {
        operationId: "listErds",
        summary: "List the last value of every ERD found so far",
        params: idParams,
        querystring: z.strictObject({ wait: z.literal("discovery", { error: "must be discovery" }).optional() }),
        response: { 200: z.array(entrySchema) },
      },
    },
    async ({ params, query }, reply) => {
      const device = hub.get(params.id);
      const erds = extensionOf(device, "erds");
      if (query.wait) {
        const call = whileConnected(reply);
        await device.ready(call);
        await erds.discovered(call);
      }
      return knownErds(erds);
    },
  );

  app.get(
    "/api/devices/:id/erds/:erd",
    {
      schema: {
        operationId: "readErd",
        summary: "Read an ERD from the appliance",
        params: erdParams,
        response: { 200: entrySchema },
      },
    },
    async ({ params: { id, erd } }, reply) => {
      const erds = extensionOf(hub.get(id), "erds");
      return entry(erds, erd, await erds.read(erd, whileConnected(reply)));
    },
  );

  app.put(
    "/api/devices/:id/erds/:erd",
    {
      schema: {
        operationId: "writeErd",
        summary: "Write an ERD; gives the value read back, which may differ",
        params: erdParams,
        body: z.strictObject({ data: z.string({ error: 'must be hex in quotes, such as "04b0"' }).min(1) }),
        response: { 200: entrySchema },
      },
    },
    async (request) => {
      const { id, erd } = request.params;
      const erds = extensionOf(hub.get(id), "erds", request);
      return entry(erds, erd, await erds.write(erd, fromHex(request.body.data)));
    },
  );
}
