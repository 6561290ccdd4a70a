import {
  InputError,
  NoReplyError,
  NotAppliedError,
  quote,
  RefusedError,
  sleep,
  throwIfAborted,
  throwIfExpired,
  UnconfirmedError,
  type HvacError,
} from "@hvac/core";
import { formatErd } from "@hvac/gea2-framing";
import { checkRawWrite, describeAppliance, isSecretErd, planChanges, type PlannedChange } from "../erds/index.js";
import type { Board } from "./board.js";
import { Bus } from "./bus.js";
import type { ErdAccess, Limits } from "./follower.js";
import { confirmIdentity } from "./identity-watch.js";
import { unreadErdsFor } from "./remembered.js";

const CONFIRM_GAP_MS = 250;

export function checkErd(erd: number): void {
  if (!Number.isInteger(erd) || erd < 0 || erd > 0xffff)
    throw new InputError(`An ERD is a whole number from 0x0000 to 0xFFFF, not ${quote(erd)}.`);
  if (isSecretErd(erd)) throw new InputError(`ERD ${formatErd(erd)} may hold credentials, so it is left alone.`);
}

export function unconfirmed(what: string, cause: unknown): UnconfirmedError {
  return new UnconfirmedError(`${what} may or may not have been changed: the appliance could not be read back.`, {
    cause,
  });
}

export const unacknowledged = (name: string): string =>
  `The appliance did not acknowledge ${name}, but shows the value.`;

export function notApplied({ name, value }: PlannedChange, actual: unknown, isAcknowledged: boolean): NotAppliedError {
  const asked = `${name} = ${quote(value)}`;
  const what = isAcknowledged ? `accepted ${asked}, but` : `did not acknowledge ${asked}, and`;
  return new NotAppliedError(`The appliance ${what} shows ${quote(actual)}.`, { [name]: actual });
}

export function shownValue({ values, settings }: Pick<ErdAccess, "values" | "settings">, name: string): unknown {
  return describeAppliance(values, settings).state[name] ?? null;
}

/**
 * Writes, then reads the ERD back. After a GEA2 write or a failed one the value is announced even if it is unchanged,
 * so that a listener that showed the requested value in advance is put right.
 */
async function writeAndRead(
  board: Board,
  erd: number,
  data: Uint8Array,
  { signal, sendByMs }: Limits,
): Promise<Written> {
  throwIfAborted(signal);
  throwIfExpired(board.settings.clock, sendByMs);
  if (board.isPinned) await confirmIdentity(board, signal);
  const before = board.values.get(erd);
  let failure: HvacError | undefined;
  let timesSent = 0;
  const onSent = (): void => {
    timesSent++;
  };
  try {
    await board.client.write(board.address, erd, data, { signal, sendByMs, onSent }).catch((error: unknown) => {
      if (!(error instanceof NoReplyError || error instanceof RefusedError)) throw error;
      failure = error;
    });
    const outcome = await board.ask(erd, signal);
    // The write was resent and the line has gone quiet. A copy may be stuck in the stream, and must not arrive later.
    if (outcome === "silent" && timesSent > 1) board.settings.stream.discardUnsent();
    return { failure, readBack: outcome === "value" ? board.values.get(erd) : undefined };
  } catch (error) {
    throw failure ?? (timesSent ? unconfirmed(`ERD ${formatErd(erd)}`, error) : error);
  } finally {
    if (board.values.get(erd) === before && (failure || board.settings.protocol === "gea2")) board.announce(erd);
  }
}

function write(board: Board, erd: number, data: Uint8Array, limits: Limits): Promise<Written> {
  return Bus.of(board.settings).inTurn(() => writeAndRead(board, erd, data, limits));
}

interface Written {
  readonly failure: HvacError | undefined;
  readonly readBack: Uint8Array | undefined;
}

export async function writeRaw(board: ErdAccess, erd: number, data: Uint8Array, limits: Limits): Promise<Uint8Array> {
  const check = (): void =>
    checkRawWrite(erd, data, board.values, { allowDangerous: board.settings.allowDangerousWrites });
  // Any remembered ERD may hold a limit, or the mode, that the check depends on.
  if (board.remembered?.size) await board.catchUp?.([...board.remembered.keys()], limits.signal);
  check();
  if (!board.values.has(erd)) {
    await board.read(erd, limits.signal);
    check();
  }
  return board.writeWhole(erd, data, limits);
}

export async function writeWhole(board: Board, erd: number, data: Uint8Array, limits: Limits): Promise<Uint8Array> {
  const { failure, readBack } = await write(board, erd, data, limits);
  // An unanswered write counts as made if it reads back. Any other value leaves the question open: the appliance may
  // have clamped the write, or taken it as a request and reset the ERD.
  const isShown = readBack !== undefined && Buffer.compare(readBack, data) === 0;
  if (failure instanceof RefusedError || (failure && !isShown)) throw failure;
  if (!readBack) throw unconfirmed(`ERD ${formatErd(erd)}`, undefined);
  return Uint8Array.from(readBack);
}

/**
 * Writes one change, waits for the status ERD to show it, and gives any warnings. The acknowledgement is not enough,
 * because an appliance may accept a write and then ignore or clamp it.
 */
export async function applyStep(board: Board, step: PlannedChange, limits: Limits): Promise<string[]> {
  const { signal } = limits;
  const { clock, confirmMs } = board.settings;
  const { name, value, erd, statusErd } = step;
  const current = step.partial ? await board.read(erd, signal) : board.values.get(erd);
  const { failure, readBack } = await write(board, erd, step.apply(current), limits);
  if (failure instanceof RefusedError) throw failure;

  const endMs = clock.nowMs() + confirmMs;
  let actual: unknown;
  try {
    for (let isFresh = statusErd === erd && readBack !== undefined; ; isFresh = false) {
      isFresh ||= (await board.ask(statusErd, signal)) === "value";
      actual = isFresh ? shownValue(board, name) : undefined;
      if (actual === value) return failure ? [unacknowledged(name)] : [];
      if (clock.nowMs() >= endMs) break;
      await sleep(clock, CONFIRM_GAP_MS, signal);
    }
  } catch (error) {
    throw failure ?? unconfirmed(name, error);
  }
  if (actual === undefined) throw failure ?? unconfirmed(name, undefined);
  throw notApplied(step, actual, !failure);
}

/** Reads afresh a value that must not be sent, to see that the appliance still shows it. */
async function confirmKept(
  board: ErdAccess,
  { name, value, statusErd }: PlannedChange,
  signal: AbortSignal,
): Promise<void> {
  await board.read(statusErd, signal);
  const actual = shownValue(board, name);
  if (actual === value) return;
  const message = `The appliance no longer shows ${name} = ${quote(value)}, which cannot be sent. It shows ${quote(actual)}.`;
  throw new NotAppliedError(message, { [name]: actual });
}

/** Which ERD holds a setpoint or a fan speed can depend on the mode, which may just have been changed at the panel. */
async function refreshMode(board: ErdAccess, signal: AbortSignal): Promise<void> {
  const { kind, properties } = describeAppliance(board.values, board.settings);
  const mode = properties.find(({ name, writable }) => name === "mode" && writable)?.options?.[0];
  if (kind !== "airConditioner" || mode === undefined) return;
  for (const { statusErd } of planChanges({ mode }, board.values, board.settings)) await board.read(statusErd, signal);
}

/** Adds each name to `applied` as the appliance shows it, so that the caller knows how far a failed change got. */
export async function applyChanges(
  board: ErdAccess,
  changes: Record<string, unknown>,
  limits: Limits,
  applied: string[],
): Promise<{ warnings: string[] }> {
  const unread = unreadErdsFor(board, changes);
  if (unread.length > 0) await board.catchUp?.(unread, limits.signal);
  const plan = (): PlannedChange[] => planChanges(changes, board.values, board.settings);
  const steps = plan();
  const warnings: string[] = [];
  const apply = async (step: PlannedChange): Promise<void> => {
    if (step.isKept) await confirmKept(board, step, limits.signal);
    else warnings.push(...(await board.writeChange(step, limits)));
    applied.push(step.name);
  };
  const [first] = steps;
  // Switching off waits for nothing, not even for a reading of the mode.
  if (first?.name === "power" && first.value === false) await apply(first);
  const needsMode = !steps.some(({ name }) => name === "mode") && steps.some(({ name }) => name !== "power");
  if (needsMode) await refreshMode(board, limits.signal);
  for (const step of needsMode ? plan() : steps) if (!applied.includes(step.name)) await apply(step);
  return { warnings };
}
