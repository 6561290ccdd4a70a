import { UnconfirmedError } from "@hvac/core";
import { REGULAR_COLUMNS } from "../../properties/index.js";
import type { Reading } from "../unit/state.js";
import type { Reader } from "./reader.js";

const MAX_TRIES = 4;
/**
 * Columns that every air conditioner has. They are added to a request for optional columns, because a request is tagged
 * by reordering its columns, and that takes several.
 */
const COMMON_COLUMNS = ["Pow", "Mod", "SetTem"];

/**
 * Reads the regular columns and any others in `wanted`. Asks again if a reply could be a late answer to an earlier
 * request, or lacks a wanted column.
 */
export async function readFresh(reader: Reader, wanted: readonly string[], host: string): Promise<Reading[]> {
  const read = async (names: readonly string[], kind: "read" | "optional"): Promise<Reading> => {
    const needed = ["Pow", ...wanted.filter((name) => names.includes(name))];
    // All tries use one tag. On a slow network a try may get the answer to the try before it, which is still new
    // enough.
    const tag = reader.newTag();
    for (let tries = 0; tries < MAX_TRIES; tries++) {
      const reading = await reader.read(names, kind, tag);
      if (!reading.mayBeOld && needed.every((name) => reading.values[name] !== undefined)) return reading;
    }
    throw new UnconfirmedError(`${host} answers, but its answers are incomplete or may be out of date`);
  };
  const optional = wanted.filter((name) => !REGULAR_COLUMNS.includes(name));
  const first = optional.length > 0 ? [await read([...optional, ...COMMON_COLUMNS], "optional")] : [];
  return [...first, await read(REGULAR_COLUMNS, "read")];
}
