import { asHvacError, describeFault, InputError } from "@hvac/core";
import type { DiscoveredDevice, DiscoveryRequest, Finding } from "@hvac/hub";
import { infoSchema } from "@hvac/hub/schemas";
import { z } from "zod";
import type { App } from "../app-type.js";
import { LIMITS } from "../limits.js";
import type { Settings } from "../options.js";
import { Problem } from "../problems.js";
import { components, idParams, specSchema, type ShapeOf } from "../schemas.js";
import { whileConnected } from "./support.js";

function listOf(what: string, max: number): z.ZodArray<z.ZodString> {
  const error = `must be a list of 1 to ${max} ${what}`;
  return z.array(z.string({ error }).min(1), { error }).min(1).max(max);
}

// Unknown fields are refused: if a misspelt `targets` were ignored, the search would broadcast instead.
const requestSchema = z.strictObject({
  targets: listOf("hosts or ranges", LIMITS.discoveryTargets)
    .optional()
    .describe(
      "HOST[:PORT] or CIDR ranges to ask. Default: a broadcast, unless serialPorts, ble, proxy or broker is given.",
    ),
  serialPorts: listOf("serial ports", LIMITS.discoverySerialPorts)
    .optional()
    .describe("Serial ports to try, as paths or HOST:PORT. Default: none."),
  ble: z
    .union([z.boolean(), z.string().min(1, "must not be empty")], { error: "must be true, false or an adapter" })
    .optional()
    .describe("Scan over Bluetooth, with the default adapter or the named one. Default: false."),
  broker: z
    .boolean({ error: "must be true or false" })
    .optional()
    .describe(
      "List GE adapters and other hubs' devices on the MQTT broker, without a broadcast. Default: along with a broadcast.",
    ),
  proxy: z
    .string({ error: "must be HOST or HOST:PORT" })
    .min(1, "must not be empty")
    .optional()
    .describe("Scan over Bluetooth through the ESPHome proxy at HOST[:PORT], in place of an adapter. Default: none."),
  proxyKey: z
    .string({ error: "must be text" })
    .optional()
    .describe("That proxy's encryption key. It is left out of the URLs that are found. Default: none."),
  timeoutMs: z
    .int({ error: `must be a whole number from 1 to ${LIMITS.discoveryMs}` })
    .min(1)
    .max(LIMITS.discoveryMs)
    .optional()
    .describe("How long to listen, in milliseconds. Default: each driver's own time."),
} satisfies ShapeOf<Omit<DiscoveryRequest, "signal">>);

const foundSchema = z.object({
  url: z.string(),
  kind: z.string(),
  info: infoSchema,
} satisfies ShapeOf<DiscoveredDevice>);

const findingSchema = z
  .object({
    step: z.string(),
    ok: z.boolean(),
    detail: z.string(),
    code: z.string().optional(),
    causes: z.array(z.string()).readonly().optional(),
  } satisfies ShapeOf<Finding>)
  .register(components, { id: "Finding" });

/** Runs searches to their end, and refuses any beyond `max` at a time. */
function collector(max: number, busy: string): <Item>(search: () => AsyncIterable<Item>) => Promise<Item[]> {
  let running = 0;
  return async <Item>(search: () => AsyncIterable<Item>) => {
    if (running >= max) throw new Problem(409, "BUSY", `${busy} Try again shortly.`);
    running++;
    try {
      const items: Item[] = [];
      for await (const item of search()) items.push(item);
      return items;
    } finally {
      running--;
    }
  };
}

/** When one search fails and others find devices, this header holds the failure, as the body is only a list. */
const FAILURE_HEADER = "Hvac-Discovery-Failure";
const FAILURE_CHARACTERS = 600;

/** The failure as JSON, escaped to ASCII as a header must be, and short enough for a proxy to pass it on. */
function failureHeader(thrown: unknown): string {
  const { code, message } = asHvacError(thrown);
  const detail = code === "INTERNAL" ? "A search failed unexpectedly. The hub's log says why." : message;
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify({ code, detail: detail.slice(0, FAILURE_CHARACTERS) }).replace(/[^ -~]/g, escape);
}

/** Hands a failure to `onFailure` if devices were found before it, so that they are not lost. */
async function* keepingFound(
  search: AsyncIterable<DiscoveredDevice>,
  onFailure: (thrown: unknown) => void,
): AsyncGenerator<DiscoveredDevice> {
  let hasFound = false;
  try {
    for await (const device of search) {
      hasFound = true;
      yield device;
    }
  } catch (thrown) {
    if (!hasFound || thrown instanceof InputError || asHvacError(thrown).code === "ABORTED") throw thrown;
    onFailure(thrown);
  }
}

export function discoveryRoutes(app: App, { hub, discover, logger }: Settings): void {
  const discovery = collector(1, "A discovery is already running.");
  const diagnosis = collector(LIMITS.diagnoses, `${LIMITS.diagnoses} diagnoses are already running.`);

  app.post(
    "/api/discover",
    {
      schema: {
        operationId: "discover",
        summary: "Search for devices; with nowhere named, by broadcast",
        description: `If one search fails and another finds devices, the header ${FAILURE_HEADER} holds { code, detail }.`,
        body: requestSchema.optional(),
        response: { 200: z.array(foundSchema) },
      },
    },
    ({ body }, reply) =>
      discovery(() =>
        keepingFound(discover({ ...body, ...whileConnected(reply) }), (thrown) => {
          logger.warn(`Part of a discovery failed: ${describeFault(thrown)}`);
          void reply.header(FAILURE_HEADER, failureHeader(thrown));
        }),
      ),
  );

  app.post(
    "/api/diagnose",
    {
      schema: {
        operationId: "diagnoseUrl",
        summary: "Go step by step to a device that need not have been added",
        body: specSchema,
        response: { 200: z.array(findingSchema) },
      },
    },
    ({ body }, reply) => diagnosis(() => hub.diagnose(body, whileConnected(reply))),
  );

  app.post(
    "/api/devices/:id/diagnose",
    {
      schema: {
        operationId: "diagnoseDevice",
        summary: "Say why a device does not answer",
        params: idParams,
        response: { 200: z.array(findingSchema) },
      },
    },
    ({ params }, reply) => diagnosis(() => hub.get(params.id).diagnose(whileConnected(reply))),
  );
}
