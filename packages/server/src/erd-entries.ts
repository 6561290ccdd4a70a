import { toHex } from "@hvac/core";
import type { ErdAccess, ErdMeaning } from "@hvac/hub";
import { z } from "zod";
import { components, stateSchema, type ShapeOf } from "./schemas.js";

export const entrySchema = z
  .object({
    erd: z.string(),
    data: z.string().describe("Hex."),
    name: z.string().nullable(),
    fields: stateSchema,
  } satisfies ShapeOf<ErdMeaning & { erd: string; data: string }>)
  .register(components, { id: "Erd" });

export function entry(erds: ErdAccess, erd: number, data: Uint8Array): z.output<typeof entrySchema> {
  return { erd: `0x${erd.toString(16).toUpperCase().padStart(4, "0")}`, data: toHex(data), ...erds.explain(erd, data) };
}

export const knownErds = (erds: ErdAccess): z.output<typeof entrySchema>[] =>
  [...erds.values].sort(([a], [b]) => a - b).map(([erd, data]) => entry(erds, erd, data));
