import type { LinkStats } from "@hvac/core";
import { infoSchema, propertySchema } from "@hvac/hub/schemas";
import type { Capabilities, CommandReport, DeviceHealth, DeviceSnapshot } from "@hvac/hub";
import type { Progress, Replacement, Value, Waiting } from "@hvac/hub";
import { z } from "zod";

/**
 * A schema for each field of one of the hub's types. Answers pass through these schemas, which silently drop a field
 * that they do not name, so `satisfies` makes a missing or a spare one a compile error. That the values fit is
 * checked where a route returns them.
 */
export type ShapeOf<Type> = Record<keyof Type, z.ZodType>;

/** The schemas that have a name in the OpenAPI document. */
export const components = z.registry<{ id: string }>();

export const valueSchema = z.union([z.boolean(), z.number(), z.string(), z.null()]) satisfies z.ZodType<Value>;

export const stateSchema = z.record(z.string(), valueSchema).describe("Values by property name; null is unknown.");

const words = z.array(z.string()).readonly();

components.add(infoSchema, { id: "Info" });
components.add(propertySchema, { id: "Property" });

const circuitSchema = z.object({
  name: z.string(),
  mode: z.string(),
  temperature: z.string().optional(),
  heatSetpoint: z.string().optional(),
  coolSetpoint: z.string().optional(),
});

const capabilitiesSchema = z
  .object({
    class: z
      .string()
      .nullable()
      .describe("thermostat, waterHeater, dehumidifier, fan or heatPump; null for anything else."),
    modes: words.describe("The options of the property with the role mode."),
    roles: z.record(z.string(), z.string()).describe("The name of the property that plays each role."),
    circuits: z
      .array(circuitSchema)
      .readonly()
      .optional()
      .describe("A heat pump's rooms and tank, with the names of their mode, temperature and setpoint properties."),
    stableId: z.string().describe("It survives a new name, a new address and a restart."),
    stableIdSource: z.enum(["hardware", "hub"]).describe("With hub, stableId is unique only within this hub."),
  } satisfies ShapeOf<Capabilities>)
  .register(components, { id: "Capabilities" });

export const commandSchema = z
  .object({
    id: z.int().describe("Counts up for each device."),
    origin: z.string().describe("Who asked, such as http, mqtt or cli."),
    at: z.string().describe("When it ended, in ISO 8601."),
    changes: stateSchema,
    raw: z.string().nullable().describe("What a write of columns, an ERD or a schedule was aimed at."),
    outcome: z.enum(["applied", "superseded", "failed", "unconfirmed", "takenBack"]),
    applied: words.describe("The properties that the device took, also when others failed."),
    error: z.object({ code: z.string(), message: z.string() }).nullable(),
  } satisfies ShapeOf<CommandReport>)
  .register(components, { id: "Command" });

export const healthSchema = z
  .object({
    since: z.string().describe("When `available` last changed, in ISO 8601."),
    lastError: z.object({ code: z.string(), message: z.string(), at: z.string() }).nullable(),
    link: z.object({
      requests: z.number(),
      failures: z.number(),
      resends: z.number(),
      discarded: z.number(),
      successRate: z.number().nullable(),
      responseMs: z.object({ median: z.number(), p95: z.number(), max: z.number() }).nullable(),
    } satisfies ShapeOf<LinkStats>),
    discovery: z
      .object({ done: z.number(), total: z.number(), found: z.number() } satisfies ShapeOf<Progress>)
      .nullable(),
    canSwitchOff: z.boolean().optional().describe("Set while it gives no state but may still obey an off."),
    waiting: z
      .object({
        changes: stateSchema,
        reason: z.string().describe('Completes the sentence "It waits because ...".'),
        until: z.string().nullable().describe("When they will be sent, in ISO 8601, if that is known."),
      } satisfies ShapeOf<Waiting>)
      .optional()
      .describe("Set while changes wait to be sent."),
    lastFailedCommand: commandSchema.optional(),
    replacement: z
      .object({
        option: z.string().describe("Such as mac or serial."),
        value: z.string().nullable(),
      } satisfies ShapeOf<Replacement>)
      .optional()
      .describe("Set while other hardware answers in this device's place."),
  } satisfies ShapeOf<DeviceHealth>)
  .register(components, { id: "Health" });

export const deviceSchema = z
  .object({
    id: z.string(),
    name: z.string(),
    kind: z.string(),
    url: z.string().describe("Without options, so without any key."),
    available: z.boolean(),
    info: infoSchema,
    properties: z.array(propertySchema).readonly(),
    capabilities: capabilitiesSchema.optional(),
    state: stateSchema,
    health: healthSchema,
    extensions: words.describe("Which of columns, erds and schedule it has routes for."),
  } satisfies ShapeOf<DeviceSnapshot>)
  .register(components, { id: "Device" });

export const problemSchema = z
  .object({
    type: z.string(),
    title: z.string(),
    status: z.int(),
    detail: z.string(),
    code: z.string(),
    reason: z.string().optional().describe("For a refused setting: the detail without the place."),
    path: z
      .array(z.union([z.string(), z.int()]))
      .optional()
      .describe("For a refused setting: the keys and list positions, from 0, that lead to the value."),
    actual: z.record(z.string(), z.unknown()).optional().describe("With NOT_APPLIED: what the device reports."),
    applied: words.optional().describe("If a change failed part-way: the properties that the device did take."),
  })
  .register(components, { id: "Problem" });

export const idParams = z.object({ id: z.string() });

/** A device as the configuration names it. Its driver checks the options. */
export const specSchema = z
  .looseObject({ url: z.string({ error: "must be a device URL, such as gree://192.168.1.50" }) })
  .describe("A device URL, with any of its driver's options beside it.");
