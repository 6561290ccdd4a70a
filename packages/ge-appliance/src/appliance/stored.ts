import { fromHex, toHex } from "@hvac/core";
import { z } from "zod";
import { isSecretErd, readIdentity } from "../erds/index.js";
import type { Board } from "./board.js";
import { MODEL_ERD, SERIAL_ERD, TYPE_ERD } from "./identify.js";
import type { Settings } from "./options.js";
import { describingErds } from "./remembered.js";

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

/** Who the appliance is must always come from the appliance. */
const rememberedErds = (typeCode: number): number[] =>
  describingErds(typeCode).filter((erd) => erd !== TYPE_ERD && erd !== MODEL_ERD && erd !== SERIAL_ERD);

export function recordOf({ address, typeCode, values, settings }: Board, complete: boolean): GeStoredRecord {
  const { protocol, address: preferredAddress, allLists } = settings;
  const { model, serial } = readIdentity(values);
  const erds = [...values.keys()].sort((a, b) => a - b);
  const kept = rememberedErds(typeCode);
  const hex = Object.fromEntries(
    [...values].filter(([erd]) => kept.includes(erd)).map(([erd, data]) => [erd, toHex(data)]),
  );
  return { protocol, address, preferredAddress, typeCode, model, serial, erds, complete, allLists, values: hex };
}

/** Gives a board the record's values of the ERDs that it has not read. */
export function recall(board: Board, { typeCode, erds, values = {} }: GeStoredRecord): void {
  for (const erd of rememberedErds(typeCode)) {
    const hex = values[erd];
    if (hex && erds.includes(erd) && !board.values.has(erd)) board.remembered.set(erd, fromHex(hex));
  }
}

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
