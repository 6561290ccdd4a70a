import { sleep, toError, within, type CallOptions, type Clock } from "@hvac/core";
import type { State, Value } from "@hvac/hub";
import { PLACEHOLDER, type Report, type ReportedChange, type Transition } from "./format.js";

/** What `recordChanges` needs. */
export interface RecordOptions {
  readonly clock: Clock;
  /** Makes another report of the same device. */
  readonly take: (options: CallOptions) => Promise<Report>;
  /** Ends the recording, after one last look. */
  readonly signal: AbortSignal;
  readonly onChange?: (change: ReportedChange) => void;
  /** Hears when `take` begins to fail. The recording goes on, and keeps what it has. */
  readonly onFailure?: (error: Error) => void;
}

const PAUSE_MS = 1000;
const TAKE_WITHIN_MS = 15_000;
const PARTS = ["state", "columns", "erds", "frames"] as const;

type Values = Record<(typeof PARTS)[number], State>;

const valuesOf = ({ device, columns = {}, erds = [], frames = {} }: Report): Values => ({
  state: device.state,
  // A GREE unit's clock would make a change of every look.
  columns: { ...columns, time: null },
  erds: Object.fromEntries(erds.map(({ erd, data }) => [erd, data])),
  frames,
});

/** A placeholder's number can differ between two reports while the value behind it is the same. */
const isRemoved = (value: Value): boolean => typeof value === "string" && PLACEHOLDER.test(value);

/** A value that `now` lacks was not read this time, which is no change. */
function transitions(before: State, now: State): [string, Transition][] {
  return Object.entries(now).flatMap(([name, to]): [string, Transition][] => {
    const from = before[name] ?? null;
    return from === to || (isRemoved(from) && isRemoved(to)) ? [] : [[name, { from, to }]];
  });
}

/**
 * Gives `first` with the `changes` that follow it. It compares reports that are already redacted, so a recording
 * can hold nothing that a report would leave out.
 */
export async function recordChanges(first: Report, options: RecordOptions): Promise<Report> {
  const { clock, take, signal, onChange, onFailure } = options;
  const changes: ReportedChange[] = [];
  const known = valuesOf(first);
  let { available } = first.device;

  const compare = (report: Report): void => {
    const now = valuesOf(report);
    const found: Partial<Record<keyof Values, Record<string, Transition>>> = {};
    for (const part of PARTS) {
      const changed = transitions(known[part], now[part]);
      if (changed.length > 0) found[part] = Object.fromEntries(changed);
      known[part] = { ...known[part], ...now[part] };
    }
    const flipped = available !== report.device.available;
    available = report.device.available;
    if (!flipped && Object.keys(found).length === 0) return;
    const afterMs = Date.parse(report.createdAt) - Date.parse(first.createdAt);
    const change = { at: report.createdAt, afterMs, ...(flipped && { available }), ...found };
    changes.push(change);
    onChange?.(change);
  };

  let isFailing = false;
  for (let isLast = false; !isLast;) {
    await sleep(clock, PAUSE_MS, signal).catch(() => undefined);
    isLast = signal.aborted;
    try {
      compare(await within(clock, TAKE_WITHIN_MS, undefined, (limit) => take({ signal: limit })));
      isFailing = false;
    } catch (thrown) {
      if (!isFailing) onFailure?.(toError(thrown));
      isFailing = true;
    }
  }
  return { ...first, changes };
}
