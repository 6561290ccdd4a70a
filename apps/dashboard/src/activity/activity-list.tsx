import type { Activity } from "@hvac/automation";
import { AppWindow, CalendarClock, Cpu, Hand, Plane, Smartphone, Thermometer, Timer } from "lucide-preact";
import { Workflow, type LucideIcon } from "lucide-preact";
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { changesInWords } from "../changes.js";
import { daysFromToday, formatInZone } from "../format.js";
import { lastActivity } from "../hub/automation.js";
import { devices, nameOf } from "../hub/house.js";
import { useFetched } from "../ui/hooks.js";
import { Problem } from "../ui/parts.js";
import { causeInWords, originInWords, OUTCOMES } from "./words.js";
import "./activity.css";

/** The most that the hub gives in one answer. */
const MAX_LINES = 1000;
/** A scene adds a line for each device at once, and they are read together. */
const GATHER_MS = 300;

const ICONS = new Map<string, LucideIcon>([
  ["schedule", CalendarClock],
  ["timer", Timer],
  ["away", Plane],
  ["rule", Workflow],
  ["window", AppWindow],
  ["regulator", Thermometer],
  ["remote", Hand],
  ["device", Cpu],
]);

function dayInWords(iso: string): string {
  const days = daysFromToday(iso);
  if (days === 0 || days === -1) return days === 0 ? "Today" : "Yesterday";
  return formatInZone(iso, { weekday: "long", day: "numeric", month: "long" });
}

function Line({ line, withName }: { line: Activity; withName: boolean }): JSX.Element {
  const { at, device, origin, changes, outcome, cause, detail } = line;
  const Icon = device === null ? Plane : (ICONS.get(origin) ?? Smartphone);
  const changed = changesInWords(device === null ? undefined : devices.value?.get(device)?.peek(), changes);
  // With no changes to name, the cause is what happened: away began, or a raw write was aimed at something.
  const what = changed || (cause === null ? "A change" : device === null ? causeInWords(cause) : `Wrote ${cause}`);
  const result = OUTCOMES[outcome];
  return (
    <li>
      <span class="origin">
        <Icon />
      </span>
      <div>
        <p>
          {withName && device !== null && <b>{nameOf(device)}: </b>}
          {what}
        </p>
        <p class="note">{changed && cause !== null ? causeInWords(cause) : originInWords(origin)}</p>
        {result && (
          <p
            class={`note ${outcome === "failed" ? "bad" : outcome === "superseded" || outcome === "skipped" ? "" : "warn"}`}
          >
            <b>{result}.</b> {outcome !== "superseded" && detail}
          </p>
        )}
      </div>
      <time dateTime={at}>{formatInZone(at, { timeStyle: "short" })}</time>
    </li>
  );
}

/** Counts up shortly after the log gains a line about this device, or about any if `id` is not given. */
function useEdition(id: string | undefined): number {
  const [edition, setEdition] = useState(0);
  useEffect(() => {
    const known = lastActivity.peek();
    let timer: number | undefined;
    const stop = lastActivity.subscribe((line) => {
      if (line === known || (id !== undefined && line?.device !== id)) return;
      timer ??= window.setTimeout(() => {
        timer = undefined;
        setEdition((count) => count + 1);
      }, GATHER_MS);
    });
    return () => {
      stop();
      clearTimeout(timer);
    };
  }, [id]);
  return edition;
}

/** The log by day, newest first, of one device or of all. */
export function ActivityList({ id, firstCount }: { id?: string | undefined; firstCount: number }): JSX.Element {
  const [limit, setLimit] = useState(firstCount);
  const query = new URLSearchParams({ limit: String(limit), ...(id !== undefined && { device: id }) });
  const { data, error } = useFetched<Activity[]>(`api/activity?${query.toString()}`, undefined, useEdition(id));
  const days: { title: string; lines: Activity[] }[] = [];
  for (const line of data ?? []) {
    const title = dayInWords(line.at);
    if (days.at(-1)?.title !== title) days.push({ title, lines: [] });
    days.at(-1)?.lines.push(line);
  }
  return (
    <div class="activity">
      <Problem>{error}</Problem>
      {data?.length === 0 && <p class="quiet">Nothing has changed yet.</p>}
      {days.map(({ title, lines }, day) => (
        <div key={day}>
          <h3>{title}</h3>
          <ol>
            {lines.map((line, index) => (
              <Line key={index} line={line} withName={id === undefined} />
            ))}
          </ol>
        </div>
      ))}
      {data?.length === MAX_LINES && <p class="note">These are the newest {MAX_LINES} changes.</p>}
      {data?.length === limit && limit < MAX_LINES && (
        <button type="button" class="button" onClick={() => setLimit(Math.min(MAX_LINES, limit * 3))}>
          Show older
        </button>
      )}
    </div>
  );
}
