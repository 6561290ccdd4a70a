import type { Columns } from "../protocol/columns.js";
import { isReading, learnSensor, type SensorMemory } from "./temperature.js";

/**
 * What earlier readings have shown about a unit, and its present columns may not. The client must call `learn` after
 * every reading, store the result in the session in place of the last one, and pass it back in `ReadOptions`.
 */
export interface UnitMemory extends SensorMemory {
  /**
   * The compressor's speed has been above 0. Until then `compressorHz` and `running` are `null`, because a unit that
   * cannot measure it answers 0 too. The hub lists the two like any optional property, once they have had a value.
   */
  readonly compressorHasRun?: boolean | undefined;
}

export const hasCompressorRun = ({ CompressorFqy }: Columns, known: UnitMemory): boolean =>
  known.compressorHasRun === true || (typeof CompressorFqy === "number" && CompressorFqy > 0);

/** The memory after a reading. A field that the result lacks must be forgotten. */
export function learn(columns: Columns, known: UnitMemory = {}): UnitMemory {
  const sensor = learnSensor(columns, known);
  return hasCompressorRun(columns, known) ? { compressorHasRun: true, ...sensor } : sensor;
}

const MEMORY_NAMES = ["firmwareCode", "lastSensorEncoding", "sensorOffsetProven", "compressorHasRun"] as const;

export const isSameMemory = (a: UnitMemory, b: UnitMemory): boolean =>
  MEMORY_NAMES.every((name) => a[name] === b[name]);

/** A copy of `holder` that has `memory` in place of its own. */
export function withMemory<Holder extends UnitMemory>(holder: Holder, memory: UnitMemory): Holder {
  const others = Object.entries(holder).filter(([name]) => !MEMORY_NAMES.some((known) => known === name));
  return Object.assign(Object.fromEntries(others) as Holder, memory);
}

/**
 * The optional columns that hold this air conditioner's setpoint or room. The unit has answered them, so they are safe
 * to add to every poll, and without that they would lag behind the rest.
 */
export function promotedColumns({ HalfTemEn, SetDeciTem, TemSen, InTem }: Columns): string[] {
  return [
    ...(HalfTemEn === 1 && SetDeciTem !== undefined ? ["SetDeciTem"] : []),
    ...(!isReading(TemSen) && isReading(InTem) ? ["InTem"] : []),
  ];
}
