import {
  asHvacError,
  HvacError,
  InputError,
  NoReplyError,
  NotAppliedError,
  quote,
  RefusedError,
  sleep,
  throwIfAborted,
  UnconfirmedError,
} from "@hvac/core";
import { formatErd } from "@hvac/gea2-framing";
import { checkRawWrite, describeAppliance, isSecretErd, planChanges, type PlannedChange } from "../erds/index.js";
import type { Board } from "./board.js";

const CONFIRM_GAP_MS = 250;

export function checkErd(erd: number): void {
  if (!Number.isInteger(erd) || erd < 0 || erd > 0xffff)
    throw new InputError(`An ERD is a whole number from 0x0000 to 0xFFFF, not ${quote(erd)}.`);
  if (isSecretErd(erd)) throw new InputError(`ERD ${formatErd(erd)} may hold credentials, so it is left alone.`);
}

function unconfirmed(what: string, cause: unknown): UnconfirmedError {
  return new UnconfirmedError(`${what} may or may not have been changed: the appliance could not be read back.`, {
    cause,
  });
}

/** Writes, then reads the ERD back and announces it even if unchanged, so that no listener keeps a wished-for value. */
async function write(board: Board, erd: number, data: Uint8Array, signal: AbortSignal): Promise<Written> {
  throwIfAborted(signal);
  const before = board.values.get(erd);
  let failure: HvacError | undefined;
  try {
    await board.client.write(board.address, erd, data, { signal }).catch((error: unknown) => {
      if (!(error instanceof NoReplyError || error instanceof RefusedError)) throw error;
      failure = error;
    });
    const isRead = (await board.ask(erd, signal)) === "value";
    return { failure, readBack: isRead ? board.values.get(erd) : undefined };
  } catch (error) {
    throw failure ?? unconfirmed(`ERD ${formatErd(erd)}`, error);
  } finally {
    if (board.values.get(erd) === before && (failure || board.settings.protocol === "gea2")) board.announce(erd);
  }
}

interface Written {
  readonly failure: HvacError | undefined;
  readonly readBack: Uint8Array | undefined;
}

export async function writeRaw(board: Board, erd: number, data: Uint8Array, signal: AbortSignal): Promise<Uint8Array> {
  const check = (): void =>
    checkRawWrite(erd, data, board.values, { allowDangerous: board.settings.allowDangerousWrites });
  check();
  if (!board.values.has(erd)) {
    await board.read(erd, signal);
    check();
  }
  const { failure, readBack } = await write(board, erd, data, signal);
  if (failure) throw failure;
  if (!readBack) throw unconfirmed(`ERD ${formatErd(erd)}`, undefined);
  return Uint8Array.from(readBack);
}

/** An accepted write may still be ignored or clamped (E11), so only the status ERD counts. Gives any warnings. */
async function applyStep(board: Board, step: PlannedChange, signal: AbortSignal): Promise<string[]> {
  const { clock, confirmMs, protocol } = board.settings;
  const { name, value, erd, statusErd } = step;
  const current = step.partial ? await board.read(erd, signal) : board.values.get(erd);
  const { failure, readBack } = await write(board, erd, step.apply(current), signal);
  if (failure instanceof RefusedError) throw failure;

  const endMs = clock.nowMs() + confirmMs;
  let actual: unknown;
  try {
    for (let isFresh = statusErd === erd && readBack !== undefined; ; isFresh = false) {
      isFresh ||= (await board.ask(statusErd, signal)) === "value";
      actual = isFresh ? (describeAppliance(board.values, { protocol }).state[name] ?? null) : undefined;
      if (actual === value) return failure ? [`The appliance did not acknowledge ${name}, but shows the value.`] : [];
      if (clock.nowMs() >= endMs) break;
      await sleep(clock, CONFIRM_GAP_MS, signal);
    }
  } catch (error) {
    throw failure ?? unconfirmed(name, error);
  }
  if (failure) throw failure;
  if (actual === undefined) throw unconfirmed(name, undefined);
  throw new NotAppliedError(`The appliance accepted ${name} = ${quote(value)}, but shows ${quote(actual)}.`, {
    [name]: actual,
  });
}

function afterApplying(names: readonly string[], error: HvacError): HvacError {
  const message = `${error.message.replace(/\.?$/, ".")} Already applied: ${names.join(", ")}.`;
  if (error instanceof NotAppliedError) return new NotAppliedError(message, error.actual);
  if (error instanceof RefusedError) return new RefusedError(message, { code: error.code, cause: error });
  if (error instanceof NoReplyError) return new NoReplyError(message, { cause: error });
  if (error instanceof UnconfirmedError) return new UnconfirmedError(message, { cause: error });
  // An InputError would promise that nothing was sent.
  return new HvacError(error instanceof InputError ? "NOT_APPLIED" : error.code, message, { cause: error });
}

/** Which ERD holds a setpoint or a fan speed can depend on the mode, which may just have been changed at the panel. */
async function refreshMode(board: Board, signal: AbortSignal): Promise<void> {
  const { kind, properties } = describeAppliance(board.values, board.settings);
  const mode = properties.find(({ name, writable }) => name === "mode" && writable)?.options?.[0];
  if (kind !== "airConditioner" || mode === undefined) return;
  for (const { statusErd } of planChanges({ mode }, board.values, board.settings)) await board.read(statusErd, signal);
}

export async function applyChanges(
  board: Board,
  changes: Record<string, unknown>,
  signal: AbortSignal,
): Promise<{ warnings: string[] }> {
  let steps = planChanges(changes, board.values, board.settings);
  if (!steps.some(({ name }) => name === "mode") && steps.some(({ name }) => name !== "power")) {
    await refreshMode(board, signal);
    steps = planChanges(changes, board.values, board.settings);
  }
  const warnings: string[] = [];
  const applied: string[] = [];
  for (const step of steps) {
    try {
      warnings.push(...(await applyStep(board, step, signal)));
    } catch (thrown) {
      throw applied.length ? afterApplying(applied, asHvacError(thrown)) : thrown;
    }
    applied.push(step.name);
  }
  return { warnings };
}
