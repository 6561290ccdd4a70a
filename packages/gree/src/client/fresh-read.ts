import { UnconfirmedError } from "@hvac/core";
import { REGULAR_COLUMNS } from "../properties/index.js";
import type { Reader, Reading } from "./reader.js";

const MAX_TRIES = 4;
/** Every air conditioner has these. They give a request for one optional column an order to be recognised by. */
const COMMON_COLUMNS = ["Pow", "Mod", "SetTem"];

/** Reads the regular columns and any others in `wanted`, and takes no late copy of an older answer for the answer. */
export async function readFresh(reader: Reader, wanted: readonly string[], host: string): Promise<Reading[]> {
  const read = async (names: readonly string[], kind: "read" | "optional"): Promise<Reading> => {
    const needed = ["Pow", ...wanted.filter((name) => names.includes(name))];
    // The tries share a mark: on a slow link, one gets the answer to the try before, which is fresh enough.
    const mark = reader.newMark();
    for (let tries = 0; tries < MAX_TRIES; tries++) {
      const reading = await reader.read(names, kind, mark);
      if (!reading.mayBeOld && needed.every((name) => reading.values[name] !== undefined)) return reading;
    }
    throw new UnconfirmedError(`${host} answers, but its answers are incomplete or may be out of date`);
  };
  const optional = wanted.filter((name) => !REGULAR_COLUMNS.includes(name));
  const first = optional.length > 0 ? [await read([...optional, ...COMMON_COLUMNS], "optional")] : [];
  return [...first, await read(REGULAR_COLUMNS, "read")];
}
