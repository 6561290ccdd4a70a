import type { Activity, Alert, AwayStatus, DeviceAutomation, EnergyReport, HouseStatus } from "@hvac/automation";
import type { RoomStatus, Ruling, SceneResult, TimerStatus } from "@hvac/automation";
import { z } from "zod";
import { components, stateSchema, valueSchema, type ShapeOf } from "../schemas.js";

const instant = z.string().describe("In ISO 8601.");
const words = z.array(z.string()).readonly();

const rulingSchema = z.object({
  layer: z.enum(["protection", "window", "rule", "timer", "hold", "away", "schedule", "person"]),
  name: z.string().nullable().describe("The rule's or scene's name. For a hold, the origin of the change."),
  changes: stateSchema,
  until: z.string().nullable().describe("In ISO 8601; null if it has no set end."),
  summary: z.string().describe('Such as "21 °C until 22:00, by the schedule".'),
} satisfies ShapeOf<Ruling>);

const timerSchema = z.object({
  kind: z.enum(["after", "for"]).describe("When it ends, `after` makes its changes and `for` undoes them."),
  at: z.string().describe("When it ends, in ISO 8601."),
  set: stateSchema,
} satisfies ShapeOf<TimerStatus>);

const regulationSchema = z.object({
  sensor: z.string().describe("The id of the device that measures the room."),
  state: z.enum(["regulating", "resting", "sensorLost", "idle"]),
  target: z.number().nullable(),
  roomTemperature: z.number().nullable(),
  unitSetpoint: z.number().nullable().describe("What the unit itself is set to."),
  unit: z.string(),
  offset: z.number().describe("What the hub has learnt to add to the target."),
  summary: z.string(),
} satisfies ShapeOf<RoomStatus>);

export const deviceAutomationSchema = z
  .object({
    id: z.string(),
    room: z.string().nullable(),
    ruling: rulingSchema.nullable().describe("The highest active layer; null if only people change this device."),
    timer: timerSchema.nullable(),
    canResume: z.boolean().describe("Whether resume has anything to end."),
    nextEntry: z.object({ at: instant, set: stateSchema }).nullable(),
    owed: stateSchema.describe("What automation has yet to write, as when the device is offline."),
    regulation: regulationSchema.nullable().describe("Set if it has a roomSensor."),
    warnings: words.describe("What may work against its schedule."),
  } satisfies ShapeOf<DeviceAutomation>)
  .register(components, { id: "DeviceAutomation" });

export const houseSchema = z
  .object({
    timeZone: z.string().nullable().describe("null if the machine's own zone is used."),
    utcOffsetMinutes: z.number().describe("How far the hub's local time is ahead of UTC now."),
    now: z.string().describe("The hub's clock, in ISO 8601."),
    clockBehind: z
      .object({ lastSeen: instant })
      .nullable()
      .describe("Set while the clock is behind a time that the hub has seen, which pauses the schedules."),
    away: z
      .object({
        active: z.boolean().describe("False while it has yet to begin."),
        from: instant,
        until: instant.nullable(),
      } satisfies ShapeOf<AwayStatus>)
      .nullable(),
    scenes: words,
  } satisfies ShapeOf<HouseStatus>)
  .register(components, { id: "House" });

export const sceneResultSchema = z
  .object({
    device: z.string(),
    ok: z.boolean(),
    error: z.object({ code: z.string(), message: z.string() }).nullable(),
  } satisfies ShapeOf<SceneResult>)
  .register(components, { id: "SceneResult" });

const alertSchema = z
  .object({
    id: z.string(),
    rule: z.string().describe("The name of the rule, or the kind of a built-in alert."),
    state: z.enum(["firing", "resolved"]),
    device: z.string().nullable(),
    property: z.string().nullable(),
    value: valueSchema,
    unit: z.string().nullable(),
    message: z.string(),
    at: instant,
    priority: z.number().describe("From 1 to 5, the most urgent."),
    acknowledged: z.boolean(),
    needsAcknowledging: z.boolean().describe("Whether it stays open until someone acknowledges it."),
  } satisfies ShapeOf<Alert>)
  .register(components, { id: "Alert" });

export const alertsSchema = z.array(alertSchema).readonly();

export const activitySchema = z
  .object({
    at: instant,
    device: z.string().nullable().describe("null for what concerns the whole house."),
    origin: z.string().describe("Such as http, mqtt, cli, remote, schedule, timer, away, rule, window or regulator."),
    changes: stateSchema,
    outcome: z.enum(["applied", "superseded", "failed", "unconfirmed", "takenBack", "seen", "skipped"]),
    cause: z.string().nullable().describe('Why it happened, such as "the 06:30 entry".'),
    detail: z.string().nullable().describe("Why it failed or was skipped."),
    entryAt: z.string().nullable().describe("When the schedule's entry that this line settles was due."),
  } satisfies ShapeOf<Activity>)
  .register(components, { id: "Activity" });

const amounts = z.array(z.number().nullable()).readonly();

export const energySchema = z
  .object({
    by: z.enum(["day", "month"]),
    currency: z.string().nullable().describe("null without a tariff."),
    periods: words.describe("Days or months in the hub's zone, oldest first."),
    devices: z
      .array(
        z.object({
          id: z.string(),
          metered: z.boolean().describe("False for a device that has only running hours."),
          kWh: amounts.describe("One for each period; null where there is no data."),
          cost: amounts,
          hours: amounts,
          hoursByMode: z.record(z.string(), amounts),
          estimated: z.array(z.boolean()).readonly().describe("True where a meter's rise was spread over a gap."),
        } satisfies ShapeOf<EnergyReport["devices"][number]>),
      )
      .readonly(),
  } satisfies ShapeOf<EnergyReport>)
  .register(components, { id: "EnergyReport" });
