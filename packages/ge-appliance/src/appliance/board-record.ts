// From a board to its stored record, and back.

import { fromHex, toHex } from "@hvac/core";
import { readIdentity } from "../erds/index.js";
import type { Board } from "./board.js";
import { MODEL_ERD, SERIAL_ERD, TYPE_ERD } from "./identify.js";
import type { Settings } from "./options.js";
import { describingErds } from "./remembered.js";
import type { GeStoredRecord } from "./stored.js";

/** The type and the serial number tell who the appliance is, so they must always come from the appliance. */
const rememberedErds = (typeCode: number): number[] =>
  describingErds(typeCode).filter((erd) => erd !== TYPE_ERD && erd !== SERIAL_ERD);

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

/** Whether a hub may leave the model until after the main values: the serial number is enough to know the board by. */
export function canPutOffModel({ serial, erds, values }: GeStoredRecord, { purpose }: Settings): boolean {
  return purpose === "serve" && serial !== null && erds.includes(MODEL_ERD) && Boolean(values?.[MODEL_ERD]);
}

/** Gives a board the record's values of the ERDs that it has not read. */
export function recall(board: Board, { typeCode, erds, values = {} }: GeStoredRecord): void {
  for (const erd of rememberedErds(typeCode)) {
    const hex = values[erd];
    if (hex && erds.includes(erd) && !board.values.has(erd)) board.remembered.set(erd, fromHex(hex));
  }
}
