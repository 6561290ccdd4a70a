import { useEffect, useState } from "preact/hooks";
import { house, houseNowMs } from "../hub/automation.js";
import { DAYS } from "./days.js";

const TICK_MS = 10_000;

export const browserTimeZone = (): string => new Intl.DateTimeFormat().resolvedOptions().timeZone;

export interface HubTime {
  /** 0 is Monday. */
  readonly day: number;
  /** Since midnight. */
  readonly minute: number;
  /** Such as "Mon 06:30". */
  readonly text: string;
}

/** The clock that the schedules follow, wherever the viewer is. */
export function useHubTime(): HubTime {
  const [, setTicks] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => setTicks((ticks) => ticks + 1), TICK_MS);
    return () => clearInterval(timer);
  }, []);
  const fields = { weekday: "short", hour: "2-digit", minute: "2-digit", hourCycle: "h23" } as const;
  const localMs = houseNowMs() + (house.value?.utcOffsetMinutes ?? 0) * 60_000;
  const parts = new Intl.DateTimeFormat("en", { ...fields, timeZone: "UTC" }).formatToParts(localMs);
  const part = (name: string): string => parts.find(({ type }) => type === name)?.value ?? "";
  return {
    day: DAYS.indexOf(part("weekday").toLowerCase()),
    minute: Number(part("hour")) * 60 + Number(part("minute")),
    text: `${part("weekday")} ${part("hour")}:${part("minute")}`,
  };
}
