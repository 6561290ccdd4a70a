import { ClockAlert } from "lucide-preact";
import type { JSX } from "preact";
import { formatInZone } from "../format.js";
import { api } from "../hub/api.js";
import { house, houseNowMs } from "../hub/automation.js";
import { ActionNotice } from "./action-notice.js";

const inFull = (at: string | number): string => formatInZone(at, { dateStyle: "medium", timeStyle: "short" });

export function ClockNotice(): JSX.Element | null {
  const behind = house.value?.clockBehind;
  if (!behind) return null;
  const action = { label: "The clock is right", work: () => api("POST", "api/clock/confirm") };
  return (
    <ActionNotice kind="warn" icon={ClockAlert} role="alert" action={action}>
      <b>Schedules are paused, because the hub's clock went back.</b> It says {inFull(houseNowMs())}, and has already
      seen {inFull(behind.lastSeen)}. They go on when it catches up, or when you confirm it.
    </ActionNotice>
  );
}
