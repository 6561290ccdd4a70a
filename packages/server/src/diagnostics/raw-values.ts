import { asHvacError, throwIfAborted, toHex, within, type Clock } from "@hvac/core";
import type { ColumnAccess, Device, ErdAccess, FrameAccess } from "@hvac/hub";
import { LIMITS } from "../limits.js";
import type { Report } from "./format.js";
import { anonymousMessage } from "./redact-device.js";

export interface Reader {
  readonly device: Device;
  readonly clock: Clock;
  readonly complete: boolean;
  readonly signal: AbortSignal | undefined;
}

type Columns = Record<string, number | string>;
type Attempt<Value> = { value: Value; problem?: undefined } | { value?: undefined; problem: string };

const OFFLINE = "The unit is offline.";
const COMPLETE_STEP_MS = 30_000;
const DISCOVERY_MS = 15 * 60_000;

/** A failure becomes a sentence in the report, since a device that misbehaves is what a report is for. */
async function attempt<Value>(
  { clock, complete, signal: caller }: Reader,
  work: (call: { signal: AbortSignal }) => Promise<Value>,
  limitMs: number = complete ? COMPLETE_STEP_MS : LIMITS.diagnosticsMs,
): Promise<Attempt<Value>> {
  return within(clock, limitMs, caller, async (signal) => {
    try {
      return { value: await work({ signal }) };
    } catch (thrown) {
      throwIfAborted(caller);
      return { problem: signal.aborted ? "The unit did not answer in time." : anonymousMessage(asHvacError(thrown)) };
    }
  });
}

/** The optional columns that each fussy unit answered when asked one by one, so that a quick report can skip that. */
const answeredAlone = new WeakMap<Device, readonly string[]>();

async function readOptional(reader: Reader, columns: ColumnAccess): Promise<Attempt<Columns>> {
  const { device, complete } = reader;
  const names = (!complete && answeredAlone.get(device)) || (columns.optionalNames ?? []);
  if (names.length === 0) return { value: {} };
  const together = await attempt(reader, (call) => columns.read([...names], call));
  if (together.value || !complete) return together;
  // Some units ignore a whole request that names a column they lack.
  const value: Columns = {};
  for (const name of names) Object.assign(value, (await attempt(reader, (call) => columns.read([name], call))).value);
  if (!device.available) return { problem: OFFLINE };
  answeredAlone.set(device, Object.keys(value));
  return { value };
}

export async function readColumns(
  reader: Reader,
  columns: ColumnAccess,
): Promise<Pick<Report, "columns" | "columnsProblem">> {
  const { device } = reader;
  if (!device.available) return { columnsProblem: OFFLINE };
  const regular = await attempt(reader, (call) => columns.read([...(columns.regularNames ?? [])], call));
  if (!regular.value) return { columnsProblem: regular.problem };
  const optional = await readOptional(reader, columns);
  // Without this the properties would be those of the last poll, and might not match the columns.
  const names = optional.value ? device.properties.map(({ name }) => name) : [];
  await attempt(reader, (call) => device.refresh(names, call), LIMITS.diagnosticsMs);
  return {
    columns: { ...regular.value, ...optional.value },
    columnsProblem: optional.problem && `The optional columns are missing. ${optional.problem}`,
  };
}

/** The progress cannot tell, since it looks finished between two lists. A finished search resolves without a wait. */
async function isDiscovered(erds: ErdAccess): Promise<boolean> {
  const stop = new AbortController();
  const giveUp = setImmediate(() => stop.abort());
  return erds
    .discovered({ signal: stop.signal })
    .then(
      () => true,
      () => false,
    )
    .finally(() => clearImmediate(giveUp));
}

/** Waits for the search for ERDs, if the report is to be complete. Gives the reason if some may be missing. */
export async function awaitErds(reader: Reader, erds: ErdAccess): Promise<string | undefined> {
  const { device, complete } = reader;
  if (complete && device.available) {
    const offline = new AbortController();
    const stop = device.on("change", () => {
      if (!device.available) offline.abort();
    });
    const wait = ({ signal }: { signal: AbortSignal }): Promise<void> =>
      erds.discovered({ signal: AbortSignal.any([signal, offline.signal]) });
    try {
      const { problem } = await attempt(reader, wait, DISCOVERY_MS);
      if (problem && !offline.signal.aborted) return problem;
      // With a stored list the search is over at once, before the poll has read what is on it.
      for (const erd of erds.bus?.listedErds ?? [])
        if (!offline.signal.aborted && !erds.values.has(erd)) await attempt(reader, (call) => erds.read(erd, call));
    } finally {
      stop();
    }
  }
  if (!device.available) return OFFLINE;
  return (await isDiscovered(erds)) ? undefined : "The search for its values has not finished.";
}

export async function readFrames(
  reader: Reader,
  access: FrameAccess,
): Promise<Pick<Report, "frames" | "framesProblem">> {
  const { device, complete } = reader;
  const { schedule } = device.extensions;
  const hasSchedule = ["SCHEDULE", "WEEK_PROGRAMME"].some((name) => access.latest().has(name));
  let problem = device.available ? (await attempt(reader, (call) => access.refresh(call))).problem : OFFLINE;
  if (!problem && schedule && (complete || !hasSchedule)) {
    const read = await attempt(reader, (call) => schedule.read(call));
    problem = read.problem && `The schedule could not be read. ${read.problem}`;
  }
  const frames = Object.fromEntries([...access.latest()].map(([name, frame]) => [name, toHex(frame)]));
  return { frames, framesProblem: problem };
}
