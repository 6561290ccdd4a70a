import { z } from "zod";
import type { App } from "../app-type.js";
import type { Settings } from "../options.js";
import { idParams } from "../schemas.js";
import { alertsSchema } from "./schemas.js";
import { automationOf } from "./support.js";

const testResultSchema = z.object({
  channel: z.string().describe("ntfy or webhook."),
  ok: z.boolean(),
  error: z.string().nullable(),
});

export function alertRoutes(app: App, settings: Settings): void {
  app.get(
    "/api/alerts",
    { schema: { operationId: "listAlerts", summary: "List the open alerts", response: { 200: alertsSchema } } },
    () => automationOf(settings).alerts.open,
  );

  app.post(
    "/api/alerts/:id/acknowledge",
    {
      schema: {
        operationId: "acknowledgeAlert",
        summary: "Say that an alert has been seen; answers with those that are still open",
        params: idParams,
        response: { 200: alertsSchema },
      },
    },
    ({ params }) => {
      const { alerts } = automationOf(settings);
      alerts.acknowledge(params.id);
      return alerts.open;
    },
  );

  app.post(
    "/api/alerts/test",
    {
      schema: {
        operationId: "testAlerts",
        summary: "Send a test message on each channel that is set up",
        response: { 200: z.object({ results: z.array(testResultSchema).readonly() }) },
      },
    },
    async () => ({ results: await automationOf(settings).alerts.sendTest() }),
  );
}
