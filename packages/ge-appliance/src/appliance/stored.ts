import { z } from "zod";
import { isSecretErd } from "../erds/index.js";
import type { Settings } from "./options.js";

/** What is remembered of an appliance, so that its next start needs no discovery. Plain JSON, with no secret. */
export interface GeStoredRecord {
  protocol: "gea2" | "gea3";
  address: number;
  /** The `address` option at the time the record was made. */
  preferredAddress: number;
  typeCode: number;
  model: string | null;
  serial: string | null;
  /** The ERDs that answered. */
  erds: number[];
  /** False after the first pass alone: `erds` then has only those that back properties. */
  complete: boolean;
  /** The `allLists` option at the time the record was made. */
  allLists: boolean;
  /** What the ERDs behind its properties last held, in hex, by ERD number. They tell which properties to expect. */
  values?: Record<string, string> | undefined;
}

const byte = z.int().min(0).max(0xff);
const recordSchema: z.ZodType<GeStoredRecord> = z.object({
  protocol: z.enum(["gea2", "gea3"]),
  address: byte.max(0xfe),
  preferredAddress: byte,
  typeCode: byte,
  model: z.string().nullable(),
  serial: z.string().nullable(),
  erds: z.array(z.int().min(0).max(0xffff)).min(1),
  complete: z.boolean(),
  allLists: z.boolean(),
  // Damaged values only make the start slower, so they do not cost the list.
  values: z
    .record(z.string(), z.string().regex(/^([\da-f]{2}){0,255}$/))
    .optional()
    .catch(undefined),
});

/** `undefined` for a record that is damaged, or was made for another protocol or address. */
export function parseStored(stored: unknown, settings: Settings): GeStoredRecord | undefined {
  if (stored === undefined || stored === null) return undefined;
  const record = recordSchema.safeParse(stored).data;
  if (!record) settings.logger.warn("Ignoring a damaged stored list of ERDs");
  if (record?.protocol !== settings.protocol) return undefined;
  if (settings.address !== record.preferredAddress && settings.address !== record.address) return undefined;
  const complete = record.complete && (record.allLists || !settings.allLists);
  return { ...record, complete, erds: record.erds.filter((erd) => !isSecretErd(erd)) };
}
