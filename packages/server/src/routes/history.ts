import { requireName } from "@hvac/core";
import { z } from "zod";
import type { App } from "../app-type.js";
import { historyCsv } from "../csv.js";
import type { Settings } from "../options.js";
import { Problem } from "../problems.js";
import { idParams, valueSchema } from "../schemas.js";
import { attachAs, nameList } from "./support.js";
import { timeSchema } from "./times.js";

const DAY_MS = 86_400_000;

const querySchema = z.strictObject({
  from: timeSchema.optional().describe("ISO 8601 (UTC if it names no zone) or Unix ms. Default: a day before `to`."),
  to: timeSchema.optional().describe("As `from`. Default: now."),
  property: nameList.optional().describe("Default: all that are recorded."),
  points: z.coerce.number({ error: "must be a number" }).optional().describe("At most this many buckets. Default 300."),
  format: z.enum(["json", "csv"], { error: "must be json or csv" }).optional().describe("Default: by Accept."),
});

const historySchema = z.object({
  stepMs: z.number(),
  times: z.array(z.number()).readonly().describe("The start of each bucket, in Unix ms."),
  series: z.record(z.string(), z.array(valueSchema).readonly()).describe("null where offline or unknown."),
});

function prefersCsv(accept = ""): boolean {
  const ranges = accept.toLowerCase().split(",");
  const quality = (type: string): number => {
    const range = ranges.find((each) => each.trim().startsWith(type));
    return range === undefined ? 0 : Number(/;\s*q=([\d.]+)/.exec(range)?.[1] ?? 1);
  };
  return quality("text/csv") > quality("application/json");
}

export function historyRoutes(app: App, { hub, history, clock }: Settings): void {
  app.get(
    "/api/devices/:id/history",
    {
      schema: {
        operationId: "getHistory",
        summary: "Read past values, downsampled, as JSON or CSV",
        params: idParams,
        querystring: querySchema,
        response: {
          200: {
            description: "A value per bucket for each property.",
            content: { "application/json": { schema: historySchema }, "text/csv": { schema: z.string() } },
          },
        },
      },
    },
    ({ params, query, headers }, reply) => {
      const { id, properties: described } = hub.get(params.id);
      if (!history) throw new Problem(404, "NO_HISTORY", "This hub keeps no history.");
      const { to: toMs = clock.wallMs(), from: fromMs = toMs - DAY_MS, property, points } = query;
      const names = described.map(({ name }) => name);
      // A device that has not answered since the hub started lists no properties, but has a past.
      const properties = names.length > 0 ? property?.map((typed) => requireName("property", typed, names)) : property;
      const result = history.query(id, { properties, fromMs, toMs, points });
      if (query.format ? query.format === "json" : !prefersCsv(headers.accept)) return result;
      attachAs(reply.type("text/csv; charset=utf-8"), id, "history.csv");
      return historyCsv(result);
    },
  );
}
