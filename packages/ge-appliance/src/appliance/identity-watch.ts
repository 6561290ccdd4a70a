// Two cables or serial servers can change places with no outage to show for it, and no frame names its appliance.

import { HvacError, NoReplyError, RefusedError, sleep, throwIfAborted } from "@hvac/core";
import { readIdentity } from "../erds/index.js";
import type { Board } from "./board.js";
import { MODEL_ERD, SERIAL_ERD, TYPE_ERD } from "./identify.js";

const CHECK_EVERY_MS = 10_000;
/** As many as a write gets, so that a lossy line does not stop a change that would have got through. */
const RETRIES_BEFORE_WRITE = 10;
/** A refusal names no ERD, so a single one may have been meant for another request (E2). */
const MAX_REFUSALS = 3;

/** The ERD that best tells this board from others. */
function tellingErd({ values }: Board): number {
  const { serial, model } = readIdentity(values);
  if (serial !== null) return SERIAL_ERD;
  return model === null ? TYPE_ERD : MODEL_ERD;
}

/** Resolves only if the board has just said that it is the same one. Another's answer gets the board released. */
export async function confirmIdentity(board: Board, signal: AbortSignal): Promise<void> {
  for (let refusals = 1; ; refusals++) {
    try {
      const erd = tellingErd(board);
      const data = await board.client.read(board.address, erd, { signal, retries: RETRIES_BEFORE_WRITE });
      board.accept(erd, data);
      throwIfAborted(board.released);
      return;
    } catch (cause) {
      if (cause instanceof RefusedError && refusals < MAX_REFUSALS) continue;
      if (!(cause instanceof NoReplyError || cause instanceof RefusedError)) throw cause;
      const message = `The appliance on ${board.settings.stream.name} did not say who it is, so nothing was sent.`;
      throw new HvacError("OFFLINE", `${message} Check its power and the cable.`, { cause });
    }
  }
}

/** Asks the board who it is now and then, until it is released. */
export async function watchIdentity(board: Board): Promise<void> {
  const { released, settings } = board;
  while (!released.aborted) {
    try {
      await sleep(settings.clock, CHECK_EVERY_MS, released);
      // A board that has no such ERD may still give itself away by its model.
      if ((await board.ask(tellingErd(board), released)) !== "value") await board.ask(MODEL_ERD, released);
    } catch {
      // The supervisor hears of a failed line by itself.
    }
  }
}
