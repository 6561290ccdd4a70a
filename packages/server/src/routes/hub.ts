import { z } from "zod";
import { isStranger, OPEN_ROUTE } from "../access.js";
import type { App } from "../app-type.js";
import { hubInfo, hubInfoSchema, storeProblemSchema } from "../hub-info.js";
import type { Settings } from "../options.js";

const healthzSchema = z.object({
  status: z.enum(["ok", "degraded"]),
  problem: storeProblemSchema.optional(),
  devices: z.object({ total: z.int(), available: z.int() }).optional(),
});

export function hubRoutes(app: App, settings: Settings): void {
  const { hub, store } = settings;
  app.get(
    "/api/hub",
    {
      schema: {
        operationId: "getHub",
        summary: "Describe the hub",
        response: { 200: hubInfoSchema },
      },
    },
    () => hubInfo(settings),
  );

  app.get(
    "/api/openapi.json",
    { schema: { operationId: "getOpenApi", summary: "This document", response: { 200: z.looseObject({}) } } },
    () => ({ ...app.swagger() }),
  );

  app.get(
    "/healthz",
    {
      config: OPEN_ROUTE,
      schema: {
        operationId: "getHealth",
        summary: "Whether the hub runs; details need the token",
        security: [{}, { token: [] }],
        response: { 200: healthzSchema },
      },
    },
    (request): z.output<typeof healthzSchema> => {
      const problem = store?.problem ?? null;
      // A store problem still answers 200. Devices can still be controlled, and an error would make a watchdog
      // restart the hub, which does not mend a full disk.
      const status = problem === null ? "ok" : "degraded";
      if (isStranger(request)) return { status };
      const { devices } = hub;
      const available = devices.filter((device) => device.available).length;
      return { status, problem, devices: { total: devices.length, available } };
    },
  );
}
