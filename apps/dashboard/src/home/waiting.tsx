import type { DeviceSnapshot, Waiting } from "@hvac/hub";
import { Hourglass } from "lucide-preact";
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { formatValue } from "../format.js";
import { hubNowMs } from "../hub/api.js";

const TICK_MS = 500;

function describeChanges({ properties }: DeviceSnapshot, { changes }: Waiting): string {
  const parts = Object.entries(changes).map(([name, value]) => {
    const property = properties.find((candidate) => candidate.name === name);
    return property
      ? `${property.label} to ${formatValue(property, value).replace(" °", "\u00a0°")}`
      : `${name} to ${String(value)}`;
  });
  return parts.length === 0 ? "A change is waiting." : `Waiting to change ${parts.join(", ")}.`;
}

function describeWait(until: string | null): string {
  if (until === null) return "It will be sent next.";
  const seconds = Math.round((Date.parse(until) - hubNowMs()) / 1000);
  return seconds > 1 ? `It will be sent in about ${seconds} seconds.` : "It will be sent in a moment.";
}

/** What the hub has not sent yet, whoever asked for it. */
export function WaitingNotice({ device, waiting }: { device: DeviceSnapshot; waiting: Waiting }): JSX.Element | null {
  const [ticks, setTicks] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => setTicks((count) => count + 1), TICK_MS);
    return () => clearInterval(timer);
  }, []);
  // A wait for the previous change is usually over before the notice could be read, so it shows only after a tick.
  if (waiting.until === null && ticks === 0) return null;
  return (
    <p class="notice info">
      <Hourglass />
      <span>
        <span role="status">
          <b>{describeChanges(device, waiting)}</b> It waits because {waiting.reason}.
        </span>{" "}
        {describeWait(waiting.until)}
      </span>
    </p>
  );
}
