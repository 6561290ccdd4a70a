import type { DeviceSnapshot, Property, Value } from "@hvac/hub";
import type { ReadonlySignal } from "@preact/signals";
import { AppWindow, Thermometer } from "lucide-preact";
import type { JSX } from "preact";
import { useId } from "preact/hooks";
import { withRole } from "../capabilities.js";
import { formatValue } from "../format.js";
import { deviceLink } from "../route.js";
import { Offline } from "./card.js";

/** A fuller battery is left to the sensor's page. */
const LOW_BATTERY_PCT = 20;

const readingInWords = (property: Property, value: Value | undefined): string =>
  property.role === "door" && typeof value === "boolean" ? (value ? "Open" : "Closed") : formatValue(property, value);

/** A sensor has nothing to control, so its card is one row. */
export function SensorCard({
  cell,
  isOnItsPage,
}: {
  cell: ReadonlySignal<DeviceSnapshot>;
  isOnItsPage?: boolean;
}): JSX.Element {
  const device = cell.value;
  const { properties, state, available } = device;
  const titleId = useId();
  const main = withRole(device, "door") ?? withRole(device, "currentTemperature") ?? properties[0];
  const details = properties
    .filter((property) => property !== main && (state[property.name] ?? null) !== null)
    .filter(({ name }) => name !== "battery" || Number(state[name]) <= LOW_BATTERY_PCT)
    .map((property) => `${readingInWords(property, state[property.name])} ${property.label.toLowerCase()}`);
  const isOpen = main?.role === "door" && state[main.name] === true;
  return (
    <article class="card sensor" aria-labelledby={titleId} data-tone={available ? (isOpen ? "warm" : "air") : "off"}>
      <header>
        <span class="badge">{main?.role === "door" ? <AppWindow /> : <Thermometer />}</span>
        <div class="names">
          <h2 id={titleId}>{isOnItsPage ? "Now" : <a href={deviceLink(device.id)}>{device.name}</a>}</h2>
          <p>{available ? details.join(" · ") || "Sensor" : device.health.lastError ? "Offline" : "No reading yet"}</p>
        </div>
        {main && <strong>{readingInWords(main, available ? state[main.name] : null)}</strong>}
      </header>
      <Offline device={device} />
    </article>
  );
}
