// Two cables or serial servers can be swapped without any outage, and a frame does not say which appliance sent it.
// So a pinned board is asked who it is before each write, and at intervals.

import { HvacError, NoReplyError, RefusedError, sleep, throwIfAborted } from "@hvac/core";
import { readIdentity } from "../erds/index.js";
import { REFUSALS_TO_BELIEVE, type Board } from "./board.js";
import { MODEL_ERD, SERIAL_ERD, TYPE_ERD } from "./identify.js";

const CHECK_EVERY_MS = 10_000;
/** As many as a write gets, so that a lossy line does not stop a change that would have got through. */
const RETRIES_BEFORE_WRITE = 10;

/** The ERD that best tells this board from others. */
function identifyingErd({ values }: Board): number {
  const { serial, model } = readIdentity(values);
  if (serial !== null) return SERIAL_ERD;
  return model === null ? TYPE_ERD : MODEL_ERD;
}

/** Resolves only if the board has just said that it is the same one. If another answers, the board is released. */
export async function confirmIdentity(board: Board, signal: AbortSignal): Promise<void> {
  for (let refusals = 1; ; refusals++) {
    try {
      const erd = identifyingErd(board);
      const data = await board.client.read(board.address, erd, { signal, retries: RETRIES_BEFORE_WRITE });
      board.accept(erd, data);
      throwIfAborted(board.released);
      return;
    } catch (cause) {
      if (cause instanceof RefusedError && refusals < REFUSALS_TO_BELIEVE) continue;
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
      // A replacement that has no serial number can still be recognised by its different model.
      if ((await board.ask(identifyingErd(board), released)) !== "value") await board.ask(MODEL_ERD, released);
    } catch {
      // Nothing to do: the supervisor has its own listener for a failed line.
    }
  }
}
