import { z } from "zod";
import type { App } from "../app-type.js";
import type { Settings } from "../options.js";
import { timeSchema } from "../routes/times.js";
import { activitySchema, energySchema } from "./schemas.js";
import { automationOf } from "./support.js";

const MAX_LINES = 1000;
const LIMIT_ERROR = `must be a whole number from 1 to ${MAX_LINES}`;

const device = z.string({ error: "must be one device's id" }).optional().describe("A device's id. Default: all.");
const date = z.string({ error: "must be a date, such as 2027-01-05" }).optional();

const activityQuery = z.strictObject({
  device,
  before: timeSchema.optional().describe("Only lines before this: ISO 8601 (UTC if it names no zone) or Unix ms."),
  limit: z.coerce
    .number({ error: LIMIT_ERROR })
    .int({ error: LIMIT_ERROR })
    .min(1, { error: LIMIT_ERROR })
    .max(MAX_LINES, { error: LIMIT_ERROR })
    .default(100)
    .describe("At most this many lines."),
});

const energyQuery = z.strictObject({
  device,
  by: z.enum(["day", "month"], { error: "must be day or month" }).default("day"),
  from: date.describe("The first day, as YYYY-MM-DD in the hub's zone. Default: 30 days or 12 months before `to`."),
  to: date.describe("The last day. Default: today."),
});

/** What the hub has kept of the past: the activity log and the energy ledger. */
export function recordRoutes(app: App, settings: Settings): void {
  /** A removed device keeps its past, so an id is refused only if neither the hub nor the past knows it. */
  const refuseUnknown = (id: string | undefined, hasPast: boolean): void => {
    if (id !== undefined && !hasPast) settings.hub.get(id);
  };

  app.get(
    "/api/activity",
    {
      schema: {
        operationId: "listActivity",
        summary: "List changes with their origins and outcomes, newest first",
        querystring: activityQuery,
        response: { 200: z.array(activitySchema).readonly() },
      },
    },
    ({ query: { device: id, before: beforeMs, limit } }) => {
      const { activity } = automationOf(settings);
      refuseUnknown(id, activity.list({ device: id, limit: 1 }).length > 0);
      return activity.list({ device: id, beforeMs, limit });
    },
  );

  app.get(
    "/api/energy",
    {
      schema: {
        operationId: "getEnergy",
        summary: "Read energy, cost and running hours by day or month",
        querystring: energyQuery,
        response: { 200: energySchema },
      },
    },
    async ({ query }) => {
      const report = await automationOf(settings).energy.query(query);
      const hasPast = report.devices.some(({ kWh, hours }) => [...kWh, ...hours].some((amount) => amount !== null));
      refuseUnknown(query.device, hasPast);
      return report;
    },
  );
}
