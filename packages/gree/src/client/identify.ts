import { NoReplyError, RefusedError } from "@hvac/core";
import { isVersati, VERSATI_COLUMN, type Columns } from "../protocol/index.js";
import type { Link } from "./link.js";
import type { Settings } from "./options.js";
import type { Reader, Reading } from "./reader.js";
import { describe, type GreeSession } from "./session.js";
import { durationOfTries } from "./timing.js";

/** Gives `undefined` if the unit ignores or refuses the request, as it may for any one column in it (G10). */
export async function tryRead(
  reader: Reader,
  names: readonly string[],
  kind: "brief" | "optional" = "optional",
): Promise<Reading | undefined> {
  try {
    return await reader.read(names, kind);
  } catch (error) {
    if (error instanceof NoReplyError || error instanceof RefusedError) return undefined;
    throw error;
  }
}

/** Learns what must be known before anything is written: which product this is, and how it takes a setpoint. */
export async function identify(
  link: Link,
  reader: Reader,
  { resendMs }: Settings,
  session: GreeSession,
  kind: "brief" | "optional",
  signal: AbortSignal,
): Promise<GreeSession> {
  const readTraits = async (): Promise<Columns> => {
    const both = await tryRead(reader, [VERSATI_COLUMN, "HalfTemEn"], kind);
    // Only a unit that may be a Versati is worth a second wait.
    return (both ?? (kind === "brief" ? await tryRead(reader, [VERSATI_COLUMN], kind) : undefined))?.values ?? {};
  };
  const scanMs = kind === "brief" ? durationOfTries(3, resendMs) : resendMs;
  const scanning = session.description ? undefined : link.scan(scanMs, signal).catch(() => undefined);
  const [device, columns] = await Promise.all([scanning, readTraits()]);
  const traits = { versati: isVersati(columns) || !!session.traits?.versati, fineSetpoint: columns.HalfTemEn === 1 };
  return Object.assign({}, session, device?.mac === session.mac && { description: describe(device) }, { traits });
}
