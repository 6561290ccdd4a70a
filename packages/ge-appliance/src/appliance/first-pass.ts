// Which ERDs are read before an appliance is available, and which after.

import { throwIfAborted } from "@hvac/core";
import { describeAppliance, type GeRole } from "../erds/index.js";
import type { Board } from "./board.js";
import type { Discovery } from "./discovery.js";
import { ESSENTIAL_ROLES, MAIN_ROLES, mainErds } from "./main-values.js";
import { describeExpected, expectedValues } from "./remembered.js";

/**
 * How long after its start a warm hub stops waiting for main values other than the mode and the power. Behind a slow
 * GEA2 adapter the board repeats its answers, and each read can take 300 ms.
 */
const MAIN_VALUES_WAIT_MS = 950;

const unreadMainErds = (board: Board): number[] =>
  mainErds(expectedValues(board)).filter((erd) => board.remembered.has(erd));

/** Whether the values with these roles have been read. False if no main value has, since nothing is then known. */
function hasRead(board: Board, roles: ReadonlySet<GeRole | undefined>): boolean {
  const { properties, state } = describeAppliance(expectedValues(board), board.settings);
  const shown = describeExpected(board).state;
  const isRead = ({ name }: { name: string }): boolean => shown[name] === state[name];
  const main = properties.filter(({ role }) => MAIN_ROLES.has(role));
  return main.some(isRead) && main.filter(({ role }) => roles.has(role)).every(isRead);
}

async function readMainValues(board: Board, signal: AbortSignal): Promise<void> {
  if (board.canBatch) await board.askBatch(unreadMainErds(board), signal);
  // The list is made afresh each time, because the mode may have changed.
  for (let [erd] = unreadMainErds(board); erd !== undefined; [erd] = unreadMainErds(board))
    await board.probe(erd, signal);
  throwIfAborted(signal);
}

/** Calls `onUsable` once `atMs` has come and the essential values have been read. Returns a function that cancels it. */
function whenOverdue(board: Board, atMs: number, onUsable: () => void): () => void {
  const { clock } = board.settings;
  let stopListening: (() => void) | undefined;
  const check = (): void => {
    if (!hasRead(board, ESSENTIAL_ROLES)) return;
    stopListening?.();
    onUsable();
  };
  const timer = clock.after(Math.max(0, atMs - clock.nowMs()), () => {
    stopListening = board.on("value", check);
    check();
  });
  return () => {
    timer.cancel();
    stopListening?.();
  };
}

/**
 * Probes as many of `erds` as the option `purpose` calls for. `onUsable` is called if the appliance can be used before
 * the pass ends. `startMs` is when the board was first asked who it is.
 */
export async function firstPass(
  { board, discovery }: { board: Board; discovery: Discovery },
  erds: readonly number[],
  { startMs, onUsable }: { startMs: number; onUsable: () => void },
  signal: AbortSignal,
): Promise<void> {
  const { purpose } = board.settings;
  if (purpose === "rawRead") return;
  if (board.remembered.size > 0) {
    // Without a remembered value, only reading an ERD tells which properties it gives.
    await discovery.probe(
      erds.filter((erd) => !board.remembered.has(erd)),
      signal,
    );
    const cancel = purpose === "serve" ? whenOverdue(board, startMs + MAIN_VALUES_WAIT_MS, onUsable) : undefined;
    await readMainValues(board, signal).finally(cancel);
    if (hasRead(board, MAIN_ROLES)) {
      if (purpose === "set") return;
      onUsable();
    }
  }
  await discovery.probe(erds, signal);
}
