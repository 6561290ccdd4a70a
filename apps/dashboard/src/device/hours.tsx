import type { ScheduleSlot } from "@hvac/hub";
import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { words } from "../format.js";

const KEY_STEPS: Readonly<Record<string, number>> = { ArrowLeft: -1, ArrowRight: 1, Home: -24, End: 24 };
/** By this distance, a browser has decided whether a touch scrolls the page. */
const SIDEWAYS_PX = 16;

interface Stroke {
  readonly startX: number;
  readonly startY: number;
  /** Where it began, or last painted. */
  hour: number;
  isPainting: boolean;
}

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
  const stroke = useRef<Stroke | undefined>(undefined);
  const onPointerMove = (event: PointerEvent): void => {
    if (event.buttons !== 1) stroke.current = undefined;
    const [drag, to] = [stroke.current, hourAt(event)];
    if (!drag || to === undefined) return;
    const [acrossPx, downPx] = [Math.abs(event.clientX - drag.startX), Math.abs(event.clientY - drag.startY)];
    drag.isPainting ||= acrossPx >= SIDEWAYS_PX && acrossPx > downPx;
    if (!drag.isPainting) return;
    // A quick drag skips bars, so everything since the last one is painted.
    onPaint(Math.min(drag.hour, to), Math.max(drag.hour, to));
    drag.hour = to;
  };
  const onPointerDown = (event: PointerEvent): void => {
    const { clientX: startX, clientY: startY, pointerType } = event;
    const hour = hourAt(event);
    // A finger may be about to scroll, so it paints only once it moves sideways. A tap paints by its click.
    stroke.current = hour === undefined ? undefined : { hour, startX, startY, isPainting: pointerType === "mouse" };
    onPointerMove(event);
  };
  const endStroke = (): void => (stroke.current = undefined);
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
      onPointerDown={onPointerDown}
      onPointerMove={onPointerMove}
      onPointerUp={endStroke}
      onPointerCancel={endStroke}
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
