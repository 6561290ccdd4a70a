import { z } from "zod";
import type { App } from "../app-type.js";
import type { Settings } from "../options.js";
import { components, idParams } from "../schemas.js";
import { extensionOf, whileConnected } from "./support.js";

const slotSchema = z.object({ speed: z.enum(["low", "medium", "high"]).nullable(), preheatC: z.number().nullable() });

const scheduleSchema = z
  .object({
    kind: z.enum(["daily", "weekly"]),
    enabled: z.boolean(),
    days: z.array(z.array(slotSchema).readonly()).readonly().describe("One day, or seven from Monday, of 24 hours."),
  })
  .register(components, { id: "Schedule" });

export function scheduleRoutes(app: App, { hub }: Settings): void {
  app.get(
    "/api/devices/:id/schedule",
    {
      schema: {
        operationId: "readSchedule",
        summary: "Read a ventilation schedule",
        params: idParams,
        response: { 200: scheduleSchema },
      },
    },
    ({ params }, reply) => extensionOf(hub.get(params.id), "schedule").read(whileConnected(reply)),
  );

  app.put(
    "/api/devices/:id/schedule",
    {
      schema: {
        operationId: "writeSchedule",
        summary: "Replace a schedule's days; succeeds only once the unit reads them back",
        params: idParams,
        // The hub checks the hours, and names the one that is wrong. What GET gave can be sent back whole.
        body: z.object({
          days: z.array(z.unknown(), { error: "must be a list of days" }).describe("As in Schedule."),
          basedOn: z
            .array(z.unknown(), { error: "must be a list of days" })
            .optional()
            .describe("The days from which the edit began. Refuse with SCHEDULE_CONFLICT if the unit now has others."),
        }),
        response: { 200: scheduleSchema },
      },
    },
    (request) => {
      const { days, basedOn } = request.body;
      return extensionOf(hub.get(request.params.id), "schedule", request).write(days, { basedOn });
    },
  );
}
