import type { Alert } from "@hvac/automation";
import { BellRing, Check } from "lucide-preact";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { formatMoment } from "../format.js";
import { api } from "../hub/api.js";
import { openAlerts } from "../hub/automation.js";
import { ActionNotice } from "./action-notice.js";

/** More than this would push the cards off a phone's screen. */
const SHOWN_AT_FIRST = 3;
const URGENT_FROM = 4;

function OpenAlert({ alert: { id, message, at, priority, acknowledged } }: { alert: Alert }): JSX.Element {
  const work = (): Promise<unknown> => api("POST", `api/alerts/${encodeURIComponent(id)}/acknowledge`);
  return (
    <ActionNotice
      kind={priority >= URGENT_FROM ? "bad" : acknowledged ? "plain" : "warn"}
      icon={acknowledged ? Check : BellRing}
      role={acknowledged ? undefined : "alert"}
      action={acknowledged ? undefined : { label: "Acknowledge", work }}
    >
      {message}{" "}
      <span class="since">
        Since {formatMoment(at)}.{acknowledged && " Acknowledged."}
      </span>
    </ActionNotice>
  );
}

export function OpenAlerts(): JSX.Element | null {
  const [showsAll, setShowsAll] = useState(false);
  // The clock has a notice of its own, with the button that ends it.
  const alerts = openAlerts.value
    .filter(({ rule, device }) => rule !== "clock" || device !== null)
    .sort((a, b) => Number(a.acknowledged) - Number(b.acknowledged) || b.priority - a.priority);
  if (alerts.length === 0) return null;
  const shown = showsAll ? alerts : alerts.slice(0, SHOWN_AT_FIRST);
  return (
    <section class="house-stack" aria-label="Alerts">
      {shown.map((alert) => (
        <OpenAlert key={alert.id} alert={alert} />
      ))}
      {shown.length < alerts.length && (
        <button type="button" class="button" onClick={() => setShowsAll(true)}>
          Show all {alerts.length} alerts
        </button>
      )}
    </section>
  );
}
