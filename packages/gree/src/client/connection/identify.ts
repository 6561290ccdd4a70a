import { isVersati, VERSATI_COLUMN, type Columns } from "../../protocol/index.js";
import type { ModuleHandle } from "../module/handle.js";
import { durationOfTries } from "../module/resend.js";
import { describe, type GreeSession } from "../session.js";
import { tryRead, type Reader } from "./reader.js";

/** Learns what must be known before anything is written: which product this is, and how it takes a setpoint. */
export async function identify(
  handle: ModuleHandle,
  reader: Reader,
  session: GreeSession,
  kind: "brief" | "optional",
  signal: AbortSignal,
): Promise<GreeSession> {
  const { resendMs } = handle.settings;
  const readTraits = async (): Promise<Columns> => {
    const both = await tryRead(reader, [VERSATI_COLUMN, "HalfTemEn"], kind);
    // Some units ignore a request that names a column they lack. Asking again for the Versati column alone costs
    // another wait, so it is done only for a "brief" read, which means that the unit reported no setpoint.
    return (both ?? (kind === "brief" ? await tryRead(reader, [VERSATI_COLUMN], kind) : undefined))?.values ?? {};
  };
  const scanMs = kind === "brief" ? durationOfTries(3, resendMs) : resendMs;
  const scanning = session.description ? undefined : handle.scan(scanMs, signal).catch(() => undefined);
  const [device, columns] = await Promise.all([scanning, readTraits()]);
  const traits = { versati: isVersati(columns) || !!session.traits?.versati, fineSetpoint: columns.HalfTemEn === 1 };
  return Object.assign({}, session, device?.mac === session.mac && { description: describe(device) }, { traits });
}
