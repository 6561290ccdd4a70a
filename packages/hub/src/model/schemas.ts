// A schema drops the fields that it does not name, so `satisfies` makes a missing one a compile error.
import { z } from "zod";
import type { Property } from "./property.js";
import type { DeviceInfo } from "./snapshot.js";

const words = z.array(z.string()).readonly();

/** A `DeviceInfo` as JSON. Its `type` is any text, since a newer hub may know more. */
export const infoSchema = z.object({
  type: z.string().describe("Such as airConditioner, waterHeater or ventilation; other until it is known."),
  hardwareId: z.string().nullable(),
  manufacturer: z.string().nullable(),
  model: z.string().nullable(),
  serial: z.string().nullable(),
  firmware: z.string().nullable(),
  name: z.string().nullable(),
  unverified: z.boolean().optional().describe("True if the readings may be wrong, since no real reply is known."),
} satisfies Record<keyof DeviceInfo, z.ZodType>);

/** A `Property` as JSON. Its `role` is any text, since a newer hub may know more. */
export const propertySchema = z.object({
  name: z.string(),
  label: z.string(),
  type: z.enum(["boolean", "number", "enum", "text"]),
  writable: z.boolean(),
  unit: z.string().optional(),
  min: z.number().optional(),
  max: z.number().optional(),
  step: z.number().optional(),
  options: words.optional(),
  role: z.string().optional().describe("What it is for, such as power, mode or setpoint."),
  circuit: z
    .object({ name: z.enum(["rooms", "tank"]), part: z.enum(["mode", "temperature", "heatSetpoint", "coolSetpoint"]) })
    .optional()
    .describe("On a heat pump: the circuit that it belongs to, and its job there."),
  help: z.string().optional(),
  widerLimits: z
    .array(z.object({ min: z.number(), step: z.number(), advice: z.string() }))
    .readonly()
    .optional()
    .describe("The wider limits that the device's options can give it, each with a sentence on how."),
  category: z.enum(["config", "diagnostic"]).optional(),
  blockedInModes: words.optional(),
} satisfies Record<keyof Property, z.ZodType>);
