import { z } from "zod";
import type { ApiVersion, Definitions } from "./types.js";

// GE keeps adding to these files, so unknown keys are dropped rather than refused.

const hex = (digits: number): z.ZodType<number, string> =>
  z
    .string()
    .regex(new RegExp(`^0x[0-9a-f]{1,${digits}}$`, "i"), `must be 0x and up to ${digits} hex digits`)
    .transform(Number);
const decimalKey = z.string().regex(/^\d+$/, "must be a decimal number");
const byteCount = z.int().min(0).max(0xffff);
const bitCount = z
  .int()
  .min(0)
  .max(8 * 0xff);

const field = z.object({
  name: z.string(),
  type: z.string(),
  offset: byteCount,
  size: byteCount,
  bits: z.object({ offset: bitCount, size: bitCount }).optional(),
  values: z.record(z.string(), z.string()).optional(),
});

export const erdFileSchema = z
  .object({ erds: z.array(z.object({ id: hex(4), name: z.string(), data: z.array(field) })) })
  .transform(({ erds }): Partial<Definitions> => ({
    erds: new Map(erds.map(({ id, name, data }) => [id, { name, fields: data }])),
  }));

const required = z.array(z.object({ erd: hex(4) }).transform(({ erd }) => erd));
const feature = z.object({ mask: hex(8), required }).transform(({ mask, required }) => ({ mask, erds: required }));
const api = z
  .object({ versions: z.record(decimalKey, z.object({ required, features: z.array(feature) })) })
  .transform(({ versions }): ApiVersion[] =>
    Object.entries(versions).map(([version, { required, features }]) => ({
      version: Number(version),
      erds: required,
      features,
    })),
  );

export const featureFileSchema = z
  .object({ common: api, featureApis: z.record(decimalKey, api) })
  .transform(({ common, featureApis }): Partial<Definitions> => ({
    commonApi: common,
    featureApis: new Map(Object.entries(featureApis).map(([type, versions]) => [Number(type), versions])),
  }));
