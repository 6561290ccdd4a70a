import { fromHex } from "@hvac/core";
import { z } from "zod";
import type { App } from "../app-type.js";
import { entry, entrySchema, knownErds } from "../erd-entries.js";
import type { Settings } from "../options.js";
import { idParams } from "../schemas.js";
import { extensionOf, whileConnected } from "./support.js";

const erdParams = idParams.extend({
  erd: z
    .string({ error: "must be up to four hex digits, such as 0x4024" })
    .regex(/^(0[xX])?[\da-fA-F]{1,4}$/)
    .transform((digits) => parseInt(digits, 16)),
});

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
