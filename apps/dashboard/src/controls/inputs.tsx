import type { Property } from "@hvac/hub";
import { Minus, Plus } from "lucide-preact";
import type { JSX } from "preact";
import { formatNumber, isTemperature, shownUnit, toShown, words } from "../format.js";
import { GATHER_MS } from "../hub/commands.js";
import { ModeIcon } from "../ui/icons.js";
import { Segments } from "../ui/parts.js";
import type { Control } from "./use-control.js";

export interface InputProps {
  property: Property;
  control: Control;
}

export function Switch({ property, control: { command, value, isDisabled, noteId } }: InputProps): JSX.Element {
  return (
    <button
      type="button"
      class="switch"
      role="switch"
      aria-label={property.label}
      aria-describedby={noteId}
      aria-checked={value === true}
      disabled={isDisabled}
      onClick={() => command.request(value !== true)}
    />
  );
}

/** The property's limits and step in the viewer's unit. Converted, they are whole degrees, as on the device's display. */
export function scaleOf(property: Property): { min: number; max: number; step: number } {
  const { min = 0, max = Infinity, step = 1 } = property;
  if (shownUnit(property) === (property.unit ?? "")) return { min, max, step };
  return { min: Math.round(toShown(property, min)), max: Math.round(toShown(property, max)), step: 1 };
}

export function Stepper({
  property,
  control: { command, outcome, value, isDisabled, noteId },
}: InputProps): JSX.Element {
  const { min, max, step } = scaleOf(property);
  const unit = shownUnit(property);
  const snap = (amount: number): number => Number((min + Math.round((amount - min) / step) * step).toFixed(3));
  const current = (): number | undefined => {
    // Read afresh, as taps can come faster than the page is redrawn.
    const latest = command.outcome.peek();
    if (latest.phase === "pending" && typeof latest.value === "number")
      return snap(toShown({ ...property, unit: latest.unit }, latest.value));
    return typeof value === "number" ? snap(toShown(property, value)) : undefined;
  };
  const shown = current();
  const move = (steps: number): void => {
    const from = current();
    const to = from === undefined ? min : Math.min(max, Math.max(min, snap(from + steps * step)));
    if (to !== from) command.request(to, { unit, delayMs: GATHER_MS });
  };
  const button = (verb: string, steps: number, limit: number, icon: JSX.Element): JSX.Element => (
    <button
      type="button"
      aria-label={`${verb} ${property.label}`}
      disabled={isDisabled}
      aria-disabled={shown === limit}
      onClick={() => move(steps)}
    >
      {icon}
    </button>
  );
  return (
    <div class="stepper" role="group" aria-label={property.label} aria-describedby={noteId} data-phase={outcome.phase}>
      {button("Lower", -1, min, <Minus />)}
      <output>
        {shown === undefined ? "–" : formatNumber(shown)}
        {shown !== undefined && (isTemperature(property) ? "°" : <small>{unit}</small>)}
      </output>
      {button("Raise", 1, max, <Plus />)}
    </div>
  );
}

export function Choice({ property, control: { command, value, isDisabled, noteId } }: InputProps): JSX.Element {
  return (
    <Segments
      label={property.label}
      options={property.options ?? []}
      value={value}
      disabled={isDisabled}
      describedBy={noteId}
      onChoose={(option) => command.request(option)}
      show={(option) => (
        <>
          {property.role === "mode" && <ModeIcon mode={option} />}
          <span>{words(option)}</span>
        </>
      )}
    />
  );
}

export function Select({ property, control: { command, value, isDisabled, noteId } }: InputProps): JSX.Element {
  const { options = [] } = property;
  const selected = value === null ? "" : String(value);
  // Each arrow key changes a closed list's value, so changes are gathered into one command, as a stepper's taps are.
  const onChange = ({ currentTarget }: Event): void =>
    command.request((currentTarget as HTMLSelectElement).value, { delayMs: GATHER_MS });
  return (
    <select
      aria-label={property.label}
      aria-describedby={noteId}
      disabled={isDisabled}
      value={selected}
      onChange={onChange}
    >
      {!options.includes(selected) && (
        <option value={selected} disabled>
          {selected === "" ? "Unknown" : words(selected)}
        </option>
      )}
      {options.map((option) => (
        <option key={option} value={option}>
          {words(option)}
        </option>
      ))}
    </select>
  );
}
