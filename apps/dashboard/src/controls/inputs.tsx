import type { Property } from "@hvac/hub";
import { Minus, Plus } from "lucide-preact";
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { formatNumber, isTemperature, shownUnit, toShown, words } from "../format.js";
import { GATHER_MS } from "../hub/commands.js";
import { ModeIcon } from "../ui/icons.js";
import { Segments } from "../ui/parts.js";
import { canScald, useScaldQuestion } from "./scald.js";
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
  control: { command, outcome, value, isDisabled, isOff, isTapWater, noteId },
}: InputProps): JSX.Element {
  const { ask, question } = useScaldQuestion("Set to");
  const hasAgreed = useRef(false);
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
  /** Where a tap leads, if anywhere. Minus never raises a value and starts nothing, and plus never lowers one. */
  const next = (steps: number): number | undefined => {
    const from = current();
    if (steps < 0 && (isOff || from === undefined)) return undefined;
    if (from === undefined) return min;
    const to = Math.min(max, Math.max(min, snap(from + steps * step)));
    return Math.sign(to - from) === steps ? to : undefined;
  };
  const move = (steps: number): void => {
    const to = next(steps);
    if (to === undefined) return;
    const isHot = isTapWater && canScald(to, unit);
    const send = (): void => command.request(to, { unit, delayMs: GATHER_MS });
    if (!isHot) hasAgreed.current = false;
    if (!isHot || steps < 0 || hasAgreed.current) return send();
    ask(to, () => {
      hasAgreed.current = true;
      send();
    });
  };
  const button = (verb: string, steps: number, icon: JSX.Element): JSX.Element => (
    <button
      type="button"
      aria-label={`${verb} ${property.label}`}
      disabled={isDisabled}
      aria-disabled={next(steps) === undefined}
      onClick={() => move(steps)}
    >
      {icon}
    </button>
  );
  return (
    <>
      <div
        class="stepper"
        role="group"
        aria-label={property.label}
        aria-describedby={noteId}
        data-phase={outcome.phase}
      >
        {button("Lower", -1, <Minus />)}
        <output>
          {shown === undefined ? (isOff ? "Off" : "–") : formatNumber(shown)}
          {shown !== undefined && (isTemperature(property) ? "°" : <small>{unit}</small>)}
        </output>
        {button("Raise", 1, <Plus />)}
      </div>
      {question}
    </>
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
