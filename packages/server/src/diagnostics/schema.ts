import type { BusPlace, ScanAnswer } from "@hvac/hub";
import { z } from "zod";
import { entrySchema } from "../erd-entries.js";
import { deviceSchema, stateSchema, valueSchema, type ShapeOf } from "../schemas.js";
import { REPORT_FORMAT, type Report, type ReportedChange } from "./format.js";

const text = z.string().nullable();

const scanSchema = z.object({
  name: text,
  brand: text,
  model: text,
  mid: text,
  ver: text,
  hid: text,
  subCount: z.int().min(0),
  cipher: z.enum(["ecb", "gcm"]),
  subUnit: z.object({ mid: text, name: text }).optional(),
} satisfies ShapeOf<ScanAnswer>);

const busSchema = z.object({
  protocol: z.enum(["gea2", "gea3"]),
  address: z.int().min(0).max(255).nullable(),
} satisfies ShapeOf<BusPlace>);

const transitions = z.record(z.string(), z.object({ from: valueSchema, to: valueSchema })).optional();

const changeSchema = z.object({
  at: z.string(),
  afterMs: z.number(),
  available: z.boolean().optional(),
  state: transitions,
  columns: transitions,
  erds: transitions,
  frames: transitions,
} satisfies ShapeOf<ReportedChange>);

export const reportSchema = z.object({
  format: z.literal(REPORT_FORMAT),
  formatVersion: z.int().min(0),
  createdAt: z.string(),
  versions: z.object({ hvac: z.string(), node: z.string(), platform: z.string() }),
  simulated: z.boolean(),
  device: deviceSchema,
  scan: scanSchema.optional().describe("What a GREE unit answered to a scan."),
  columns: stateSchema.optional(),
  columnsProblem: z.string().optional().describe("Why `columns` is missing or incomplete."),
  bus: busSchema.optional().describe("Where a GE appliance answers on its wire."),
  erds: z.array(entrySchema).readonly().optional(),
  erdsProblem: z.string().optional().describe("Why `erds` may be incomplete."),
  frames: z.record(z.string(), z.string()).optional().describe("A VMI's last frame of each kind, in hex."),
  framesProblem: z.string().optional().describe("Why `frames` may be old or incomplete."),
  changes: z.array(changeSchema).readonly().optional().describe("Only from `hvac report --watch`."),
} satisfies ShapeOf<Report>);
