import type { DeviceSnapshot } from "@hvac/hub";
import { ChevronDown } from "lucide-preact";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { words } from "../../format.js";
import { ChangesFields } from "../changes/changes-fields.js";
import { describeChanges, presentChanges } from "../changes/values.js";
import { DAYS, describeDays } from "../days.js";
import { Chips, SelectField, TextField, type Option } from "../editing/fields.js";
import { describeEntry, type Entry, type Scenes } from "./week.js";

interface EntryProps {
  device: DeviceSnapshot;
  entry: Entry;
  scenes: Scenes;
  tone: string | undefined;
  /** Whether another entry has the same time on one of its days. */
  clashes: boolean;
  isOpen: boolean;
  onToggle: () => void;
  onChange: (entry: Entry) => void;
  onDelete: () => void;
}

function EntryFields({ device, entry, scenes, onToggle, onChange, onDelete }: EntryProps): JSX.Element {
  const usable = [...scenes].filter(([, scene]) => Object.hasOwn(scene, device.id));
  const options = usable.map(([name]): Option => [name, `Scene: ${name}`]);
  const fromScene = entry.scene === undefined ? undefined : scenes.get(entry.scene)?.[device.id];
  const choose = (scene: string): void =>
    onChange({ ...entry, scene: scene || undefined, set: scene ? undefined : (fromScene ?? presentChanges(device)) });
  return (
    <div class="editor entry-fields">
      <Chips
        label="Days"
        options={DAYS}
        chosen={entry.days}
        show={words}
        onChange={(days) => onChange({ ...entry, days })}
      />
      <div class="pair">
        <TextField
          label="Time"
          type="time"
          required
          value={entry.at}
          onChange={(at = "") => onChange({ ...entry, at })}
        />
        {(options.length > 0 || entry.scene !== undefined) && (
          <SelectField
            label="Does"
            options={[["", "Own settings"], ...options]}
            value={entry.scene}
            onChange={choose}
          />
        )}
      </div>
      {fromScene && <p class="quiet">For this device: {describeChanges(device, fromScene)}</p>}
      {entry.scene === undefined && (
        <ChangesFields device={device} value={entry.set ?? {}} onChange={(set) => onChange({ ...entry, set })} />
      )}
      <div class="actions apart">
        <button type="button" class="button danger" onClick={onDelete}>
          Delete entry
        </button>
        <button type="button" class="button" onClick={onToggle}>
          Done
        </button>
      </div>
    </div>
  );
}

/** One entry in a line, which opens to be edited. */
export function EntryRow(props: EntryProps): JSX.Element {
  const { device, entry, tone, clashes, isOpen, onToggle } = props;
  const [row, head] = [useRef<HTMLLIElement>(null), useRef<HTMLButtonElement>(null)];
  useEffect(() => {
    if (!isOpen) return;
    head.current?.focus({ preventScroll: true });
    row.current?.scrollIntoView({ block: "nearest" });
  }, [isOpen]);
  const toggle = (): void => {
    head.current?.focus({ preventScroll: true });
    onToggle();
  };
  return (
    <li ref={row} class="entry">
      <button ref={head} type="button" class="entry-head" aria-expanded={isOpen} onClick={onToggle}>
        <i data-tone={tone ?? "off"} />
        <b>{entry.at || "--:--"}</b>
        <span class="names">
          {describeEntry(device, entry)}
          <small>{describeDays(entry.days)}</small>
        </span>
        <ChevronDown />
      </button>
      {clashes && <p class="note bad">Another entry has this time on the same day.</p>}
      {isOpen && <EntryFields {...props} onToggle={toggle} />}
    </li>
  );
}
