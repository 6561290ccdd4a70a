// What two hubs say to each other. docs/reference/between-hubs.md describes the exchange.
import type { DeviceType, Role } from "@hvac/hub";
import { infoSchema, propertySchema } from "@hvac/hub/schemas";
import { z } from "zod";

/** The levels under a device's topic. */
export const LEAVES = { description: "description", request: "request", reply: "reply" } as const;

const MAX_REQUEST_LENGTH = 16_384;
const MAX_REPLY_LENGTH = 262_144;

/** How often a mirror asks for the status. */
export const ASK_EVERY_MS = 10_000;

// Written as records, so that the compiler notices a type or role that is missing here.
const TYPES: Record<DeviceType, true> = {
  airConditioner: true,
  waterHeater: true,
  dehumidifier: true,
  refrigerator: true,
  laundry: true,
  dishwasher: true,
  oven: true,
  ventilation: true,
  other: true,
};
const ROLES: Record<Role, true> = {
  power: true,
  mode: true,
  setpoint: true,
  currentTemperature: true,
  outdoorTemperature: true,
  humidity: true,
  targetHumidity: true,
  fanSpeed: true,
  swingVertical: true,
  swingHorizontal: true,
  boost: true,
  holiday: true,
  activity: true,
  timeLeft: true,
  powerDraw: true,
  energy: true,
  water: true,
  gas: true,
  running: true,
  door: true,
  problem: true,
};

const word = z.string().min(1).max(256);
const words = z.array(z.string()).readonly();
const known = z.string().nullable();
const setting = z.union([z.boolean(), z.number(), z.string()]);

// A newer hub may know more types, roles, circuits and categories. Its devices are still shown.
const farPropertySchema = propertySchema.extend({
  name: word,
  step: z.number().positive().optional(),
  role: z
    .enum(Object.keys(ROLES) as Role[])
    .optional()
    .catch(undefined),
  circuit: propertySchema.shape.circuit.catch(undefined),
  category: propertySchema.shape.category.catch(undefined),
});

const descriptionSchema = z.object({
  hub: word,
  id: word,
  name: z.string(),
  info: infoSchema.extend({
    type: z.string().transform((type) => (Object.hasOwn(TYPES, type) ? (type as DeviceType) : "other")),
  }),
  properties: z.array(farPropertySchema).readonly(),
  /** The properties whose limits follow the mode, without those limits. */
  inAnyMode: z.array(farPropertySchema).readonly(),
});

const requestSchema = z.discriminatedUnion("type", [
  z.object({ type: z.literal("ask"), id: word }),
  z.object({ type: z.literal("cancel"), id: word }),
  z.object({
    type: z.literal("set"),
    id: word,
    session: word,
    hardwareId: known,
    /** The name of the hub that sends it. */
    from: word,
    origin: word.optional(),
    changes: z.record(z.string(), setting),
    /** Both are on the monotonic clock of the hub that has the device. */
    arriveByMs: z.number(),
    sendByMs: z.number(),
  }),
]);

const failureSchema = z.object({
  code: word,
  message: z.string(),
  /** The error's class, where the code does not tell it. */
  class: z.string().optional(),
  applied: words.optional(),
  actual: z.record(z.string(), z.unknown()).optional(),
  found: known.optional(),
});

const replySchema = z.discriminatedUnion("type", [
  z.object({
    type: z.literal("status"),
    /** The id of the `ask` that it answers. Without one, it tells of a change. */
    id: word.optional(),
    /** New at each connection to the broker. */
    session: word,
    nowMs: z.number(),
    hardwareId: known,
    available: z.boolean(),
    canSwitchOff: z.boolean(),
    reason: known,
    state: z.record(z.string(), setting.nullable()),
    /** Only where some value is not current. One of unknown age is left out. */
    agesMs: z.record(z.string(), z.number().nonnegative()).optional(),
    staleAfterMs: z.number().positive().optional(),
  }),
  z.object({ type: z.literal("absent"), id: word, isMirror: z.boolean() }),
  z.object({ type: z.literal("result"), id: word, warnings: words, error: failureSchema.optional() }),
  z.object({ type: z.literal("takenBack"), names: words, message: z.string() }),
  z.object({ type: z.literal("warning"), id: word, message: z.string() }),
]);

export type Description = z.output<typeof descriptionSchema>;
export type Request = z.output<typeof requestSchema>;
export type SetRequest = Extract<Request, { type: "set" }>;
export type Reply = z.output<typeof replySchema>;
export type Status = Extract<Reply, { type: "status" }>;
export type Failure = z.output<typeof failureSchema>;

function parse<Message>(schema: z.ZodType<Message>, payload: string, maxLength: number): Message | undefined {
  if (payload.length > maxLength) return undefined;
  try {
    return schema.parse(JSON.parse(payload));
  } catch {
    return undefined;
  }
}

// Each gives `undefined` for a message that is malformed or too long.
export const parseDescription = (payload: string): Description | undefined =>
  parse(descriptionSchema, payload, MAX_REPLY_LENGTH);
export const parseRequest = (payload: string): Request | undefined => parse(requestSchema, payload, MAX_REQUEST_LENGTH);
export const parseReply = (payload: string): Reply | undefined => parse(replySchema, payload, MAX_REPLY_LENGTH);
