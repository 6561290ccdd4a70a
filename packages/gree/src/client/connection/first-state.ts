import { abortable, NoReplyError, sleep } from "@hvac/core";
import type { ProfileName } from "../../profiles/index.js";
import { kindOfColumns } from "../../protocol/index.js";
import { refuseGateway } from "../module/gateway.js";
import type { ModuleHandle } from "../module/handle.js";
import { POLL_FLOOR_MS } from "../options.js";
import { knownKindOf, profileOf, type GreeSession } from "../session.js";
import { isBlank, profileNamed, requestsOf } from "../unit/product.js";
import type { Reading } from "../unit/state.js";
import { probe } from "./identify.js";
import { withPanelScale } from "./panel-scale.js";
import { tryRead, type Reader } from "./reader.js";

/** The profile whose columns are read first. Nearly every unit that is not yet known is an air conditioner. */
export const firstProfileOf = (session: GreeSession): ProfileName =>
  knownKindOf(session) ? profileOf(session) : "airConditioner";

export interface FirstState {
  readonly session: GreeSession;
  readonly reading: Reading;
}

export interface FirstStateOptions {
  /** The first request's answer, if the handshake has already had it. */
  readonly reading: Reading | undefined;
  /** Whether to give up at the first silence, and do not go on until `signal`. */
  readonly triesOnce: () => boolean;
  /** The unit is there, but gives no state. */
  readonly onUnread: (session: GreeSession) => void;
  readonly signal: AbortSignal;
}

/** Adds the columns without which the first state would be incomplete or wrong. */
async function complete(reader: Reader, session: GreeSession, first: Reading): Promise<FirstState> {
  const profile = profileOf(session);
  // A stored proof that the sensor adds 40 is void on some firmware, and would then show a room at 24 °C as -16 °C.
  const needsFirmware =
    session.sensorOffsetProven && !session.description?.firmware && Number(first.values.TemSen) < 40;
  const rest = profile === "airConditioner" && needsFirmware ? [["hid"]] : requestsOf(profile).slice(1);
  let reading = first;
  for (const names of rest) {
    const more = await tryRead(reader, names);
    if (!more) continue;
    const values = { ...reading.values, ...more.values };
    reading = { ...reading, answered: [...reading.answered, ...more.answered], values };
  }
  return { session, reading };
}

/**
 * Reads a bound unit's first state, by its product's own columns. A unit that has no known `mid` and reports no
 * setpoint must not be shown as an air conditioner even for a moment, so it is asked what it is first.
 */
export async function readFirstState(
  handle: ModuleHandle,
  reader: Reader,
  bound: GreeSession,
  { reading: given, triesOnce, onUnread, signal }: FirstStateOptions,
): Promise<FirstState> {
  const { clock, subMac } = handle.settings;
  let session = bound;
  const read = (names: readonly string[]): Promise<Reading | undefined> =>
    abortable(reader.poll(names, "brief"), signal).catch((error: unknown) => {
      // Behind a gateway, a successful bind proves only that the gateway is there, and not this unit.
      if (error instanceof NoReplyError && !subMac) onUnread(session);
      if (!(error instanceof NoReplyError) || triesOnce()) throw error;
      return undefined;
    });
  for (let ready = given; ; ready = undefined) {
    const profile = firstProfileOf(session);
    handle.keepGap(profileNamed(profile)?.requestGapMs);
    reader.isZone = profile === "zone";
    if (ready && reader.isZone) ready = await abortable(withPanelScale(handle, ready), signal);
    const reading = ready ?? (await read(requestsOf(profile)[0]));
    if (!knownKindOf(session)) {
      if (kindOfColumns(reading?.values ?? {}) === "airConditioner") {
        session = Object.assign({}, session, { provenKind: "airConditioner" as const });
      } else if (reading || !subMac) {
        ({ session } = await abortable(probe(handle, reader, session, false, signal), signal));
        await refuseGateway(handle, session, signal);
        if (knownKindOf(session)) continue;
      }
    }
    if (!reading) continue;
    const isState = reading.answered.length > 0 && !isBlank(profileOf(session), reading.values);
    if (isState || profile === "raw") return abortable(complete(reader, session, reading), signal);
    if (reading.answered.length > 0 && !subMac) onUnread(session);
    await sleep(clock, POLL_FLOOR_MS, signal);
  }
}
