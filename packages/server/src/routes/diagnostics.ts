import { z } from "zod";
import type { App } from "../app-type.js";
import { diagnosticsReport } from "../diagnostics/report.js";
import { reportSchema } from "../diagnostics/schema.js";
import type { Settings } from "../options.js";
import { idParams } from "../schemas.js";
import { attachAs, whileConnected } from "./support.js";

export function diagnosticsRoutes(app: App, settings: Settings): void {
  app.get(
    "/api/devices/:id/diagnostics",
    {
      schema: {
        operationId: "getDiagnostics",
        summary: "Download a file for a bug report, without secrets and serial numbers",
        params: idParams,
        querystring: z.object({
          wait: z
            .literal("complete", { error: "must be complete" })
            .optional()
            .describe("Waits for every raw value, which can take minutes."),
        }),
        response: { 200: reportSchema },
      },
    },
    async ({ params, query }, reply) => {
      const report = await diagnosticsReport(settings.hub.get(params.id), settings, {
        ...whileConnected(reply),
        complete: query.wait === "complete",
      });
      attachAs(reply, report.device.id.replace(/[[\]]/g, ""), "diagnostics.json");
      // Indented, so that its owner can read it before passing it on.
      void reply.type("application/json; charset=utf-8");
      void reply.serializer((body: unknown) => `${JSON.stringify(reportSchema.parse(body), null, 2)}\n`);
      return report;
    },
  );
}
