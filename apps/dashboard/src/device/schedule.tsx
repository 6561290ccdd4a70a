import type { Schedule, ScheduleSlot, ScheduleSpeed } from "@hvac/hub";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { ControlRow } from "../controls/row.js";
import type { ControlProps } from "../controls/use-control.js";
import { words } from "../format.js";
import { devicePath } from "../hub/api.js";
import { temperatureUnit } from "../preferences.js";
import { useAction, useFetched } from "../ui/hooks.js";
import { Panel, Problem, Segments, Spinner } from "../ui/parts.js";
import { Hours } from "./hours.js";
import { useScheduleDraft } from "./schedule-draft.js";

const DAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];
const PREHEAT_C = [12, 13, 14, 15, 16, 17, 18];
const KEEP = "keep";

const formatPreheat = (celsius: number): string =>
  `${temperatureUnit.value === "°C" ? celsius : Math.round(celsius * 1.8 + 32)}°`;

function Editor({ path, schedule, isOnline }: { path: string; schedule: Schedule; isOnline: boolean }): JSX.Element {
  const { days, isChanged, wasSaved, change, discard, save } = useScheduleDraft(path, schedule);
  const [day, setDay] = useState(0);
  const [speed, setSpeed] = useState<ScheduleSpeed | typeof KEEP>("high");
  const [preheat, setPreheat] = useState(KEEP);
  const { run, isBusy, error } = useAction();

  const brush = (slot: ScheduleSlot): ScheduleSlot => ({
    speed: speed === KEEP ? slot.speed : speed,
    preheatC: preheat === KEEP ? slot.preheatC : Number(preheat) || null,
  });
  const paint = (from: number, to: number): void => {
    if (isBusy) return;
    change((latest) =>
      latest.map((slots, index) =>
        index === day ? slots.map((slot, hour) => (hour >= from && hour <= to ? brush(slot) : slot)) : slots,
      ),
    );
  };
  const copyDay = (): void => {
    if (!isBusy) change((latest) => latest.map((slots) => latest[day] ?? slots));
  };

  return (
    <>
      {schedule.kind === "weekly" && (
        <Segments label="Day" options={DAYS} value={DAYS[day]} onChoose={(name) => setDay(DAYS.indexOf(name))} />
      )}
      <div class="actions apart">
        <Segments
          label="Speed to paint"
          options={["low", "medium", "high", KEEP]}
          value={speed}
          onChoose={setSpeed}
          show={(option) => (
            <>
              <i class="swatch" data-speed={option} />
              {words(option)}
            </>
          )}
        />
        <label class="field inline">
          Preheat
          <select value={preheat} onChange={(event) => setPreheat(event.currentTarget.value)}>
            <option value={KEEP}>Keep</option>
            {schedule.kind === "weekly" && <option value="0">Off</option>}
            {PREHEAT_C.map((celsius) => (
              <option key={celsius} value={celsius}>
                {formatPreheat(celsius)}
              </option>
            ))}
          </select>
        </label>
      </div>
      <Hours slots={days[day] ?? []} formatPreheat={formatPreheat} onPaint={paint} />
      <Problem>{error}</Problem>
      <div class="actions">
        <button
          type="button"
          class="button primary"
          aria-disabled={!isChanged || !isOnline}
          onClick={() => isChanged && isOnline && run(save)}
        >
          {isBusy && <Spinner />}Save schedule
        </button>
        {schedule.kind === "weekly" && (
          <button type="button" class="button" onClick={copyDay}>
            Copy to every day
          </button>
        )}
        {isChanged && (
          <button type="button" class="button" onClick={discard}>
            Discard
          </button>
        )}
        <span class="quiet" role="status">
          {isChanged ? "Not saved yet" : wasSaved ? "Saved to the unit" : "Pick a speed, then drag across the hours."}
        </span>
      </div>
    </>
  );
}

/** `property` is the switch that makes the unit follow the schedule. */
export function ScheduleEditor({ device, property }: ControlProps): JSX.Element {
  const path = `${devicePath(device.id)}/schedule`;
  const { data, error } = useFetched<Schedule>(device.available ? path : undefined);
  return (
    <Panel title="Schedule">
      <ControlRow device={device} property={property} withHelp />
      <Problem>{error}</Problem>
      {data && <Editor path={path} schedule={data} isOnline={device.available} />}
      {!data && !error && (
        <p class="quiet">
          {device.available ? "Reading the schedule…" : "The schedule can be read once the unit is online."}
        </p>
      )}
    </Panel>
  );
}
