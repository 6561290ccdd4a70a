import { UnconfirmedError } from "@hvac/core";
import { isBlank, type Product } from "../unit/product.js";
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
export async function readFresh(
  reader: Reader,
  product: Product,
  wanted: readonly string[],
  host: string,
): Promise<Reading[]> {
  const read = async (names: readonly string[], kind: "read" | "optional"): Promise<Reading> => {
    const needed = ["Pow", ...wanted].filter((name) => names.includes(name));
    // All tries use one tag. On a slow network a try may get the answer to the try before it, which is still new
    // enough.
    const tag = reader.newTag();
    for (let tries = 0; tries < MAX_TRIES; tries++) {
      const reading = await reader.read(names, kind, tag);
      const isWhole = needed.every((name) => reading.values[name] !== undefined);
      if (!reading.mayBeOld && isWhole && !isBlank(product.name, reading.values)) return reading;
    }
    throw new UnconfirmedError(`${host} answers, but its answers are incomplete or may be out of date`);
  };
  const [settings, ...others] = product.requests;
  const optional = wanted.filter((name) => !product.requests.some((names) => names.includes(name)));
  const readings = optional.length > 0 ? [await read([...optional, ...COMMON_COLUMNS], "optional")] : [];
  for (const names of others) if (names.some((name) => wanted.includes(name))) readings.push(await read(names, "read"));
  return [...readings, await read(settings, "read")];
}
