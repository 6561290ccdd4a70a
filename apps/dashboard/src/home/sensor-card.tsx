import type { Property, Value } from "@hvac/hub";
import { AppWindow, Thermometer } from "lucide-preact";
import type { JSX } from "preact";
import { useId } from "preact/hooks";
import { withRole } from "../capabilities.js";
import { formatValue } from "../format.js";
import { deviceLink } from "../route.js";
import type { CardProps } from "./card.js";
import { isStale, NotResponding } from "./notices.js";

/** A fuller battery is left to the sensor's page. */
const LOW_BATTERY_PCT = 20;

const readingInWords = (property: Property, value: Value | undefined): string =>
  property.role === "door" && typeof value === "boolean" ? (value ? "Open" : "Closed") : formatValue(property, value);

/** A sensor has nothing to control, so its card is one row. */
export function SensorCard({ cell, isOnItsPage, headingLevel }: CardProps): JSX.Element {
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
    <article
      class="card sensor"
      aria-labelledby={titleId}
      data-tone={available ? (isOpen ? "warm" : "air") : "off"}
      data-stale={isStale(device)}
    >
      <header>
        <span class="badge">{main?.role === "door" ? <AppWindow /> : <Thermometer />}</span>
        <div class="names">
          <h2 id={titleId} aria-level={headingLevel}>
            {isOnItsPage ? "Now" : <a href={deviceLink(device.id)}>{device.name}</a>}
          </h2>
          <p>{available || device.health.lastError ? details.join(" · ") : "No reading yet"}</p>
        </div>
        {main && <strong>{readingInWords(main, state[main.name])}</strong>}
      </header>
      <NotResponding device={device} />
    </article>
  );
}
