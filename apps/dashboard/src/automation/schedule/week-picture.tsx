import type { JSX } from "preact";
import { words } from "../../format.js";
import { DAYS } from "../days.js";
import type { HubTime } from "../hub-time.js";
import { clockTime, DAY_MINUTES, type Slot } from "./week.js";
import "./week.css";

const percent = (minutes: number): string => `${(minutes / DAY_MINUTES) * 100}%`;

interface PictureProps {
  days: readonly (readonly Slot[])[];
  now: HubTime;
  /** The entry that is being edited. */
  chosen: number | undefined;
  onChoose: (index: number) => void;
}

/** A bar for each day. A tap opens an entry and nothing more, so a thumb that scrolls across it changes nothing. */
export function WeekPicture({ days, now, chosen, onChoose }: PictureProps): JSX.Element {
  return (
    <div class="week">
      <div class="week-hours" aria-hidden="true">
        {[0, 6, 12, 18, 24].map((hour) => (
          <span key={hour}>{hour}</span>
        ))}
      </div>
      {days.map((slots, day) => {
        const name = words(DAYS[day] ?? "");
        const told = slots.map(({ fromMinute, label }) => `${label} from ${clockTime(fromMinute)}`).join(", ");
        return (
          <div
            key={day}
            class="week-day"
            role="img"
            aria-label={`${name}: ${told || "nothing"}`}
            data-today={day === now.day}
          >
            <span>{name}</span>
            <div class="week-bar">
              {slots.map(({ index, fromMinute, toMinute, tone, strength, label }) => (
                <span
                  key={fromMinute}
                  class="week-slot"
                  data-tone={tone}
                  data-chosen={index === chosen}
                  style={{ width: percent(toMinute - fromMinute), "--share": `${Math.round(16 + strength * 28)}%` }}
                  onClick={() => onChoose(index)}
                >
                  <span>{label}</span>
                </span>
              ))}
              {day === now.day && <i class="week-now" style={{ left: percent(now.minute) }} />}
            </div>
          </div>
        );
      })}
    </div>
  );
}
