import { abortable, within } from "@hvac/core";
import { kindOfColumns, TELLING_COLUMNS, VERSATI_COLUMN, type Binding, type Columns } from "../../protocol/index.js";
import { listSubUnits, type SubUnitList } from "../module/gateway.js";
import type { ModuleHandle } from "../module/handle.js";
import { durationOfTries } from "../module/resend.js";
import { describe, knownKindOf, listedKindOf, type GreeSession } from "../session.js";
import { tryRead, type Reader } from "./reader.js";

/** All of a gateway's units connect at about the same time, and one list serves them all. */
const listings = new WeakMap<Binding, Promise<SubUnitList | undefined>>();

/** Adds the `mid` that a gateway's list gives for the unit. A lost list adds nothing. */
export async function withSubModelId(
  handle: ModuleHandle,
  session: GreeSession,
  signal: AbortSignal,
): Promise<GreeSession> {
  const { subMac, subModelId, description } = session;
  if (!subMac || subModelId !== undefined || description?.product !== "gateway") return session;
  const { binding, settings } = handle;
  let listing = listings.get(binding);
  if (!listing) {
    listing = within(settings.clock, settings.connectTimeoutMs / 2, signal, (limit) => listSubUnits(handle, limit))
      .catch(() => undefined)
      .finally(() => listings.delete(binding));
    listings.set(binding, listing);
  }
  const listed = (await abortable(listing, signal))?.units.find(({ mac }) => mac === subMac);
  return listed ? { ...session, subModelId: listed.mid } : session;
}

/** Adds the module's scan reply, if the handshake did without one. */
async function withDescription(
  handle: ModuleHandle,
  session: GreeSession,
  timeoutMs: number,
  signal: AbortSignal,
): Promise<GreeSession> {
  const device = session.description ? undefined : await handle.scan(timeoutMs, signal).catch(() => undefined);
  if (device?.mac !== session.mac) return session;
  return withSubModelId(handle, Object.assign({}, session, { description: describe(device) }), signal);
}

/**
 * Tries to find out what a unit is that has no known `mid` and has shown no air conditioner's setpoint. Without proof,
 * the session stays undecided. With `oneByOne`, a unit that ignores the question (G10) is asked for each column alone.
 */
export async function probe(
  handle: ModuleHandle,
  reader: Reader,
  undecided: GreeSession,
  oneByOne: boolean,
  signal: AbortSignal,
): Promise<{ session: GreeSession; isAnswered: boolean }> {
  const session = await withDescription(handle, undecided, durationOfTries(2, handle.settings.resendMs), signal);
  if (knownKindOf(session)) return { session, isAnswered: true };
  let columns: Columns | undefined = (await tryRead(reader, TELLING_COLUMNS))?.values;
  for (const name of !columns && oneByOne ? TELLING_COLUMNS : []) {
    const reading = await tryRead(reader, [name]);
    if (reading) columns = { ...columns, ...reading.values };
    if (kindOfColumns(columns ?? {})) break;
  }
  const provenKind = kindOfColumns(columns ?? {});
  return { session: provenKind ? { ...session, provenKind } : session, isAnswered: columns !== undefined };
}

/**
 * Learns what must be known before anything is written to what seems to be an air conditioner: how it takes a setpoint
 * and, unless its `mid` has settled that, whether it is a Versati after all.
 */
export async function readTraits(
  handle: ModuleHandle,
  reader: Reader,
  seeming: GreeSession,
  signal: AbortSignal,
): Promise<GreeSession> {
  const [session, reading] = await Promise.all([
    withDescription(handle, seeming, handle.settings.resendMs, signal),
    tryRead(reader, listedKindOf(seeming) ? ["HalfTemEn"] : [VERSATI_COLUMN, "HalfTemEn"]),
  ]);
  const columns = reading?.values ?? {};
  const traits = { versati: kindOfColumns(columns) === "versati", fineSetpoint: columns.HalfTemEn === 1 };
  return Object.assign({}, session, { traits });
}
