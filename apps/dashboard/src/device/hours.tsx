import type { ScheduleSlot } from "@hvac/hub";
import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { words } from "../format.js";

const KEY_STEPS: Readonly<Record<string, number>> = { ArrowLeft: -1, ArrowRight: 1, Home: -24, End: 24 };

interface HoursProps {
  slots: readonly ScheduleSlot[];
  formatPreheat: (celsius: number) => string;
  onPaint: (fromHour: number, toHour: number) => void;
}

function hourAt({ clientX, clientY }: PointerEvent): number | undefined {
  const hour = document.elementFromPoint(clientX, clientY)?.closest<HTMLElement>("[data-hour]")?.dataset.hour;
  return hour === undefined ? undefined : Number(hour);
}

/** A day as 24 bars, painted by dragging, or with the arrow keys and Space. Shift with an arrow paints along. */
export function Hours({ slots, formatPreheat, onPaint }: HoursProps): JSX.Element {
  const [focused, setFocused] = useState(0);
  const lastPainted = useRef<number | undefined>(undefined);
  const stroke = (event: PointerEvent): void => {
    const [from, to] = [event.type === "pointerdown" ? hourAt(event) : lastPainted.current, hourAt(event)];
    if (event.buttons !== 1) lastPainted.current = undefined;
    if (event.buttons !== 1 || from === undefined || to === undefined) return;
    // A quick drag skips bars, so everything since the last one is painted.
    onPaint(Math.min(from, to), Math.max(from, to));
    lastPainted.current = to;
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = KEY_STEPS[event.key];
    if (step === undefined) return;
    event.preventDefault();
    const next = Math.min(23, Math.max(0, focused + step));
    if (event.shiftKey) onPaint(Math.min(focused, next), Math.max(focused, next));
    (event.currentTarget as HTMLElement).querySelector<HTMLElement>(`[data-hour="${next}"]`)?.focus();
  };
  return (
    <div
      class="hours"
      role="toolbar"
      aria-label="Hours"
      onPointerDown={stroke}
      onPointerMove={stroke}
      onPointerUp={stroke}
      onKeyDown={onKeyDown}
    >
      {slots.map(({ speed, preheatC }, hour) => (
        <button
          key={hour}
          type="button"
          data-hour={hour}
          data-speed={speed}
          tabIndex={hour === focused ? 0 : -1}
          onFocus={() => setFocused(hour)}
          onClick={() => onPaint(hour, hour)}
        >
          <span class="hidden">
            {`${hour}:00, ${words(speed ?? "unknown")}${preheatC === null ? "" : `, preheat ${formatPreheat(preheatC)}`}`}
          </span>
          <span class="preheat" aria-hidden="true">
            {preheatC !== null && formatPreheat(preheatC)}
          </span>
          <span class="track">
            <i />
          </span>
          <span class="hour" aria-hidden="true">
            {hour}
          </span>
        </button>
      ))}
    </div>
  );
}
