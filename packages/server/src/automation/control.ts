import type { Automation, DeviceAutomation } from "@hvac/automation";
import { z } from "zod";
import type { App } from "../app-type.js";
import { inBatches } from "../batches.js";
import { commandOptions } from "../commands.js";
import type { Settings } from "../options.js";
import { idParams } from "../schemas.js";
import { deviceAutomationSchema, houseSchema, sceneResultSchema } from "./schemas.js";
import { automationOf } from "./support.js";

const duration = z.string({ error: 'must be a length of time, such as "2h" or "90 min"' });
const CHANGES_ERROR = 'must be values by property name, such as {"power": "off"}';

const timerBody = z.strictObject({
  after: duration.optional().describe('Make the changes after this long, such as "2h". Give this or `for`.'),
  for: duration.optional().describe("Make the changes now, and undo them after this long."),
  set: z
    .record(z.string(), z.union([z.boolean(), z.number(), z.string()], { error: CHANGES_ERROR }), {
      error: CHANGES_ERROR,
    })
    .describe('Values by property name, as in {"power": "off"}.'),
});

const moment = z.string({ error: 'must be a date or a time, such as "2027-01-05 18:00"' }).nullish();

const awayBody = z.strictObject({
  from: moment.describe("ISO 8601, or a date or local time in the hub's zone. Default: now."),
  until: moment.describe("As `from`. Default: no end."),
});

const resultsSchema = z.object({ results: z.array(sceneResultSchema).readonly() });

async function momentMs({ house }: Automation, text: string | null | undefined): Promise<number | undefined> {
  if (text === null || text === undefined) return undefined;
  // Imported here so that a server with no automation never loads the package.
  const { parseMoment } = await import("@hvac/automation");
  return parseMoment(text, house.timeZone ?? undefined, Date.parse(house.now));
}

function deviceRoutes(app: App, settings: Settings): void {
  const statusAnswer = { params: idParams, response: { 200: deviceAutomationSchema } };
  const statusAfter = (id: string, action: (automation: Automation) => void): DeviceAutomation => {
    const automation = automationOf(settings);
    action(automation);
    return automation.statusOf(id);
  };

  app.get(
    "/api/devices/:id/automation",
    { schema: { operationId: "getDeviceAutomation", summary: "What rules a device, and until when", ...statusAnswer } },
    ({ params }) => automationOf(settings).statusOf(params.id),
  );

  app.put(
    "/api/devices/:id/timer",
    {
      schema: {
        operationId: "setTimer",
        summary: "Start a device's timer, in place of any other",
        body: timerBody,
        ...statusAnswer,
      },
    },
    ({ params: { id }, body }) => statusAfter(id, (automation) => automation.setTimer(id, body)),
  );

  app.delete(
    "/api/devices/:id/timer",
    { schema: { operationId: "cancelTimer", summary: "Cancel a device's timer", ...statusAnswer } },
    ({ params: { id } }) => statusAfter(id, (automation) => automation.cancelTimer(id)),
  );

  app.post(
    "/api/devices/:id/resume",
    { schema: { operationId: "resume", summary: "End a hold, so that the schedule rules again", ...statusAnswer } },
    ({ params: { id } }) => statusAfter(id, (automation) => automation.resume(id)),
  );
}

function houseRoutes(app: App, settings: Settings): void {
  const { hub } = settings;
  app.get(
    "/api/automation",
    {
      schema: {
        operationId: "getAutomation",
        summary: "What automation does with the house and with each device",
        response: { 200: z.object({ house: houseSchema, devices: z.array(deviceAutomationSchema).readonly() }) },
      },
    },
    async () => {
      const automation = automationOf(settings);
      const devices: DeviceAutomation[] = [];
      for await (const batch of inBatches(hub.devices)) {
        // A device may be removed between two batches.
        devices.push(...batch.filter(({ id }) => hub.find(id)).map(({ id }) => automation.statusOf(id)));
      }
      return { house: automation.house, devices };
    },
  );

  app.post(
    "/api/scenes/:name/apply",
    {
      schema: {
        operationId: "applyScene",
        summary: "Apply a scene; a device that fails stops no other, so read each result",
        params: z.object({ name: z.string() }),
        response: { 200: resultsSchema },
      },
    },
    async (request) => ({
      results: await automationOf(settings).applyScene(request.params.name, commandOptions(request).origin),
    }),
  );

  app.post(
    "/api/all-off",
    {
      schema: {
        operationId: "allOff",
        summary: "Switch off whatever heats, cools or dries a room",
        response: { 200: resultsSchema },
      },
    },
    async (request) => ({ results: await automationOf(settings).allOff(commandOptions(request).origin) }),
  );

  app.put(
    "/api/away",
    {
      schema: {
        operationId: "startAway",
        summary: "Begin or plan an absence; with no body, from now and with no end",
        body: awayBody.optional(),
        response: { 200: houseSchema },
      },
    },
    async (request) => {
      const automation = automationOf(settings);
      const fromMs = await momentMs(automation, request.body?.from);
      const untilMs = await momentMs(automation, request.body?.until);
      automation.startAway({ fromMs, untilMs }, commandOptions(request).origin);
      return automation.house;
    },
  );

  app.delete(
    "/api/away",
    { schema: { operationId: "endAway", summary: "End or call off an absence", response: { 200: houseSchema } } },
    (request) => {
      const automation = automationOf(settings);
      automation.endAway(commandOptions(request).origin);
      return automation.house;
    },
  );

  app.post(
    "/api/clock/confirm",
    {
      schema: {
        operationId: "confirmClock",
        summary: "Say that a clock that went back is right, so that schedules go on",
        response: { 200: houseSchema },
      },
    },
    () => {
      const automation = automationOf(settings);
      automation.confirmClock();
      return automation.house;
    },
  );
}

export function controlRoutes(app: App, settings: Settings): void {
  deviceRoutes(app, settings);
  houseRoutes(app, settings);
}
