import { freeDeviceId, TEXT_RULES, type DeviceSpec } from "@hvac/hub";
import { z } from "zod";
import type { App } from "../app-type.js";
import { deviceListJson } from "../batches.js";
import { commandOptions } from "../commands.js";
import type { Settings } from "../options.js";
import { Problem } from "../problems.js";
import { deviceSchema, idParams, specSchema } from "../schemas.js";
import { sendPieces } from "./support.js";

const { deviceId, deviceName } = TEXT_RULES;
const idSchema = z.string({ error: deviceId.error }).regex(deviceId.pattern);
const nameSchema = z.string({ error: deviceName.error }).trim().regex(deviceName.pattern);

export function deviceRoutes(app: App, { hub, registry }: Settings): void {
  // The ids chosen for devices that are still being added, so that two requests at once get different ones.
  const reservedIds = new Set<string>();

  function reserveId(spec: DeviceSpec): string {
    const { kind } = hub.drivers.parseUrl(spec.url);
    const id = freeDeviceId(spec.name ?? "", kind, [...hub.devices.map((device) => device.id), ...reservedIds]);
    reservedIds.add(id);
    return id;
  }

  app.get(
    "/api/devices",
    { schema: { operationId: "listDevices", summary: "List the devices", response: { 200: z.array(deviceSchema) } } },
    (_request, reply) => sendPieces(reply, "application/json; charset=utf-8", deviceListJson(hub.devices)),
  );

  app.post(
    "/api/devices",
    {
      schema: {
        operationId: "addDevice",
        summary: "Add a device, without waiting for it to answer",
        body: specSchema.extend({
          id: idSchema.optional().describe("Default: a free one made from the name, or else from the kind."),
          name: nameSchema.optional().describe("The name to show. Default: the device's own, or else its id."),
        }),
        response: { 201: deviceSchema },
      },
    },
    async ({ body: { id: givenId, ...spec } }, reply) => {
      const id = givenId ?? reserveId(spec);
      try {
        const device = await registry.add(id, spec);
        void reply.code(201).header("location", `/api/devices/${encodeURIComponent(id)}`);
        return device.toJSON();
      } finally {
        if (givenId === undefined) reservedIds.delete(id);
      }
    },
  );

  app.get(
    "/api/devices/:id",
    {
      schema: { operationId: "getDevice", summary: "Read a device", params: idParams, response: { 200: deviceSchema } },
    },
    ({ params }) => hub.get(params.id).toJSON(),
  );

  app.patch(
    "/api/devices/:id",
    {
      schema: {
        operationId: "renameDevice",
        summary: "Rename a device",
        params: idParams,
        body: z.strictObject({ name: nameSchema }),
        response: { 200: deviceSchema },
      },
    },
    async ({ params, body }) => {
      await registry.rename(hub.get(params.id).id, body.name);
      return hub.get(params.id).toJSON();
    },
  );

  app.delete(
    "/api/devices/:id",
    {
      schema: {
        operationId: "removeDevice",
        summary: "Remove a device",
        params: idParams,
        response: { 204: z.undefined().describe("Removed.") },
      },
    },
    async ({ params }, reply) => {
      await registry.remove(hub.get(params.id).id);
      return reply.code(204).send();
    },
  );

  app.patch(
    "/api/devices/:id/state",
    {
      schema: {
        operationId: "setState",
        summary: "Change properties; succeeds only once the device reads them back",
        params: idParams,
        querystring: z.object({
          wait: z
            .literal("settled", { error: "must be settled" })
            .optional()
            .describe("Answer only once the device has kept the change through its settle time."),
        }),
        body: z.record(z.string(), z.unknown()).describe('Values by property name, as in {"temperature": "72F"}.'),
        response: { 200: deviceSchema.extend({ warnings: z.array(z.string()).readonly() }) },
      },
    },
    async (request) => {
      const { params, query, body } = request;
      const device = hub.get(params.id);
      const { warnings } = await device.set(body, { ...commandOptions(request), settle: query.wait === "settled" });
      return { ...device.toJSON(), warnings };
    },
  );

  app.post(
    "/api/devices/:id/accept-replacement",
    {
      schema: {
        operationId: "acceptReplacement",
        summary: "Let the id pass to the hardware that answers in its place, without waiting for it to connect",
        params: idParams,
        body: z
          .strictObject({
            value: z
              .string({ error: "must be text or null, as in health.replacement" })
              .nullable()
              .optional()
              .describe("Accept only if this is still health.replacement.value."),
          })
          .optional(),
        response: { 200: deviceSchema },
      },
    },
    async ({ params, body }) => {
      const { id, health } = hub.get(params.id);
      if (body?.value !== undefined && body.value !== health.replacement?.value) {
        const detail =
          "That is not the device that answers now, so nothing was accepted. Look again at which one does.";
        throw new Problem(409, "NO_REPLACEMENT", detail);
      }
      await (registry.acceptReplacement ? registry.acceptReplacement(id) : hub.acceptReplacement(id));
      return hub.get(id).toJSON();
    },
  );
}
