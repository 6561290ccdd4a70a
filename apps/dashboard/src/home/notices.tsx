import type { DeviceSnapshot } from "@hvac/hub";
import { TriangleAlert, WifiOff } from "lucide-preact";
import type { JSX } from "preact";
import { hasPanelInFahrenheit } from "../circuits.js";
import { formatMoment } from "../format.js";
import { connection } from "../hub/house.js";
import { ReplacementNotice } from "./replacement.js";
import { alertsOf } from "./summary.js";
import { SwitchOffAnyway } from "./switch-off.js";

/** Whether the readings are old, because the device does not answer the hub or the hub does not answer the page. */
export const isStale = ({ available }: DeviceSnapshot): boolean => !available || connection.value !== "live";

export function NotResponding({ device: { available, health } }: { device: DeviceSnapshot }): JSX.Element | null {
  if (available || !health.lastError) return null;
  return (
    <details class="not-responding">
      <summary>
        <WifiOff />
        <b>Not responding since {formatMoment(health.since)}</b> <u>Details</u>
      </summary>
      <p>{health.lastError.message}</p>
    </details>
  );
}

/** What is wrong with a device, and what can be done about it. */
export function Notices({ device }: { device: DeviceSnapshot }): JSX.Element {
  const { replacement } = device.health;
  return (
    <>
      {replacement ? (
        <ReplacementNotice device={device} replacement={replacement} />
      ) : (
        <NotResponding device={device} />
      )}
      <SwitchOffAnyway device={device} />
      {hasPanelInFahrenheit(device) && (
        <p class="notice warn">
          <TriangleAlert />
          <span>Its own panel shows °F, so its temperatures cannot be read or set here. Switch that panel to °C.</span>
        </p>
      )}
      {alertsOf(device).map((alert) => (
        <p key={alert} class="notice warn">
          <TriangleAlert />
          <span>{alert}</span>
        </p>
      ))}
    </>
  );
}
