import { z } from "zod";
import type { App } from "../app-type.js";
import type { Settings } from "../options.js";
import { idParams } from "../schemas.js";
import { extensionOf, nameList, whileConnected } from "./support.js";

const columnsSchema = z.record(z.string(), z.union([z.number(), z.string()], { error: "must be a number or text" }));

export function columnRoutes(app: App, { hub }: Settings): void {
  app.get(
    "/api/devices/:id/columns",
    {
      schema: {
        operationId: "readColumns",
        summary: "Read columns by their wire names",
        params: idParams,
        querystring: z.strictObject({ names: nameList }),
        response: { 200: columnsSchema },
      },
    },
    ({ params, query }, reply) => extensionOf(hub.get(params.id), "columns").read(query.names, whileConnected(reply)),
  );

  app.patch(
    "/api/devices/:id/columns",
    {
      schema: {
        operationId: "writeColumns",
        summary: "Write columns; succeeds only once the unit reads them back",
        params: idParams,
        body: columnsSchema,
        response: { 200: columnsSchema },
      },
    },
    async (request) => {
      const { params, body } = request;
      await extensionOf(hub.get(params.id), "columns", request).write(body);
      return body;
    },
  );
}
