import type { Scene } from "@hvac/automation";
import type { DeviceSnapshot } from "@hvac/hub";
import { Clock, Plus, Sparkles, TriangleAlert } from "lucide-preact";
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { toneOf } from "../home/summary.js";
import { automationOf, hubTimeZone } from "../hub/automation.js";
import { deviceLink, pageLink } from "../route.js";
import { Back } from "../ui/back.js";
import { PageTitle, Panel, Problem } from "../ui/parts.js";
import { newlyScalding } from "./changes/hot-water.js";
import { without } from "./changes/values.js";
import { describeDays } from "./days.js";
import { deviceById, nameOf } from "./devices.js";
import { EditForm } from "./editing/edit-form.js";
import { SelectField, Toggle, type Option } from "./editing/fields.js";
import { useEdit, useSaved, type SettingProps, type Versioned } from "./editing/use-edit.js";
import { useHubTime, type HubTime } from "./hub-time.js";
import { EntryRow } from "./schedule/entry-row.js";
import { newEntry, starterFor } from "./schedule/starter.js";
import { WeekPicture } from "./schedule/week-picture.js";
import { describeEntry, slotsOf, type Entry, type Scenes, type WeekSchedule } from "./schedule/week.js";

const EMPTY: WeekSchedule = { enabled: true, hold: "nextEntry", entries: [] };

const HOLDS: readonly Option[] = [
  ["nextEntry", "Until the next entry"],
  ["1h", "For 1 hour"],
  ["2h", "For 2 hours"],
  ["4h", "For 4 hours"],
  ["8h", "For 8 hours"],
  ["untilResumed", "Until I resume the schedule"],
];

function describeSchedule(device: DeviceSnapshot, { enabled, hold, entries }: WeekSchedule): string[] {
  const lines = entries.map((entry) => `${describeDays(entry.days)} ${entry.at}: ${describeEntry(device, entry)}`);
  if (hold !== EMPTY.hold) lines.push(`A change by hand lasts: ${new Map(HOLDS).get(hold) ?? hold}`);
  return enabled ? lines : ["The schedule is switched off.", ...lines];
}

function HubClock({ now }: { now: HubTime }): JSX.Element {
  const zone = hubTimeZone.value;
  return (
    <p class="hub-clock">
      <Clock />
      <span>
        <b>{now.text}</b> {zone ? `in ${zone}.` : "at the hub. The hub follows its machine's time zone."}{" "}
        <a href={pageLink("settings")}>{zone ? "Change zone" : "Set the zone"}</a>
      </span>
    </p>
  );
}

interface EditorProps extends SettingProps<WeekSchedule> {
  device: DeviceSnapshot;
  scenes: Scenes;
}

function Editor({ device, scenes, ...setting }: EditorProps): JSX.Element {
  const [open, setOpen] = useState<number>();
  const isEmpty = ({ entries }: WeekSchedule): boolean => entries.length === 0;
  const edit = useEdit({ ...setting, empty: EMPTY, isEmpty, onSaved: () => setOpen(undefined) });
  const now = useHubTime();
  const schedule = edit.value;
  const { entries } = schedule;
  const setEntries = (next: readonly Entry[], opened: number | undefined): void => {
    edit.change({ ...schedule, entries: next });
    setOpen(opened);
  };
  const days = slotsOf(device, entries, scenes);
  const starter = entries.length === 0 ? starterFor(device) : [];
  // The list is in order of time, but it stands still while an entry is open, so that none moves under the thumb.
  const order = useMemo(
    () => [...entries.keys()].sort((a, b) => (entries[a]?.at ?? "").localeCompare(entries[b]?.at ?? "")),
    [open === undefined ? entries : entries.length],
  );
  const clashes = (entry: Entry): boolean =>
    entries.some(
      (other) => other !== entry && other.at === entry.at && other.days.some((day) => entry.days.includes(day)),
    );
  const toggle = entries.length > 0 && (
    <Toggle
      label="Follow this schedule"
      isOn={schedule.enabled}
      onChange={(enabled) => edit.change({ ...schedule, enabled })}
    />
  );
  const savedLines = setting.saved.value ? describeSchedule(device, setting.saved.value) : [];
  const changesOf = ({ set, scene }: Entry): Scene => ({
    [device.id]: set ?? scenes.get(scene ?? "")?.[device.id] ?? {},
  });
  const scalding = newlyScalding(entries.map(changesOf), setting.saved.value?.entries.map(changesOf) ?? []);

  return (
    <EditForm edit={edit} noun="schedule" savedLines={savedLines} scalding={scalding}>
      <div class="halves">
        <Panel title="The week" aside={toggle}>
          {!schedule.enabled && (
            <p class="quiet">Switched off. The entries are kept, and the hub does not follow them.</p>
          )}
          <WeekPicture days={days} now={now} chosen={open} onChoose={setOpen} />
          <HubClock now={now} />
          {automationOf(device.id).value?.warnings.map((warning) => (
            <p key={warning} class="notice warn">
              <TriangleAlert />
              <span>{warning}</span>
            </p>
          ))}
        </Panel>
        <div class="column">
          <Panel title="Entries">
            <p class="quiet">{entries.length === 0 ? "None yet. Each" : "Each"} entry lasts until the next.</p>
            {entries.length > 0 && (
              <ul class="entries">
                {order.map((index) => {
                  const entry = entries[index];
                  return (
                    entry && (
                      <EntryRow
                        key={index}
                        {...{ device, entry, scenes }}
                        tone={days.flat().find((slot) => slot.index === index)?.tone}
                        clashes={clashes(entry)}
                        isOpen={open === index}
                        onToggle={() => setOpen(open === index ? undefined : index)}
                        onChange={(next) => setEntries(entries.with(index, next), index)}
                        onDelete={() => setEntries(entries.toSpliced(index, 1), undefined)}
                      />
                    )
                  );
                })}
              </ul>
            )}
            <div class="actions">
              {starter.length > 0 && (
                <button type="button" class="button primary" onClick={() => setEntries(starter, undefined)}>
                  <Sparkles />
                  Start from a typical week
                </button>
              )}
              <button
                key="add"
                type="button"
                class="button"
                onClick={() => setEntries([...entries, newEntry(device, entries)], entries.length)}
              >
                <Plus />
                Add an entry
              </button>
            </div>
          </Panel>
          {entries.length > 0 && (
            <Panel title="Changes by hand">
              <SelectField
                label="A change by hand lasts"
                help="That includes a change at the remote control."
                options={HOLDS}
                value={schedule.hold}
                onChange={(hold) => edit.change({ ...schedule, hold })}
              />
            </Panel>
          )}
        </div>
      </div>
    </EditForm>
  );
}

export default function SchedulePage({ id }: { id: string }): JSX.Element {
  const path = `api/schedules/${encodeURIComponent(id)}`;
  const { data, error, reload } = useSaved<Versioned<WeekSchedule>>(path);
  const listed = useSaved<Record<string, Versioned<Scene>>>("api/scenes").data ?? {};
  const scenes = new Map(Object.entries(listed).map(([name, { value }]) => [name, value ?? {}]));
  const device = deviceById(id);
  const powerName = device?.capabilities?.roles.power ?? "";
  // The page keeps its colour when the schedule switches the device off.
  const tone = device && toneOf({ ...device, available: true, state: without(device.state, powerName) });
  return (
    <div class="editors" data-tone={tone}>
      <div class="page-head">
        <div>
          <Back href={deviceLink(id)} label={nameOf(id)} />
          <PageTitle>Schedule</PageTitle>
        </div>
      </div>
      <Problem>{error}</Problem>
      {device && data && <Editor device={device} path={path} saved={data} reload={reload} scenes={scenes} />}
    </div>
  );
}
