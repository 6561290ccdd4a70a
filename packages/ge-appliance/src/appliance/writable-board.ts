import type { PlannedChange } from "../erds/index.js";
import { Board } from "./board.js";
import type { ErdAccess, Limits } from "./follower.js";
import { applyStep, writeWhole } from "./writes.js";

/** The board that was chosen. One that is only being asked who it is cannot be written to. */
export class WritableBoard extends Board implements ErdAccess {
  writeChange(step: PlannedChange, limits: Limits): Promise<string[]> {
    return applyStep(this, step, limits);
  }

  writeWhole(erd: number, data: Uint8Array, limits: Limits): Promise<Uint8Array> {
    return writeWhole(this, erd, data, limits);
  }
}
