import type { DeviceSnapshot } from "@hvac/hub";
import type { Signal } from "@preact/signals";
import { Plus } from "lucide-preact";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { isSensor } from "../capabilities.js";
import { matches } from "../format.js";
import { OpenAlerts } from "../house/alerts.js";
import { HouseActions } from "../house/house-actions.js";
import { ADD_LINK } from "../route.js";
import { PageTitle } from "../ui/parts.js";
import { Card } from "./card.js";
import { SensorCard } from "./sensor-card.js";

/** From this many devices on, the cards no longer fit on a screen or two, and the page offers a search. */
const SEARCH_FROM = 10;

function Count({ cells }: { cells: readonly Signal<DeviceSnapshot>[] }): JSX.Element {
  const offline = cells.filter(({ value }) => !value.available && value.health.lastError).length;
  return (
    <p>{`${cells.length} ${cells.length === 1 ? "device" : "devices"}${offline > 0 ? ` · ${offline} offline` : ""}`}</p>
  );
}

export function Home({ cells }: { cells: readonly Signal<DeviceSnapshot>[] }): JSX.Element {
  const [search, setSearch] = useState("");
  const shown = cells.filter((cell) => matches(search, `${cell.peek().name} ${cell.peek().id}`));
  const sensors = shown.filter((cell) => isSensor(cell.peek()));
  return (
    <>
      <div class="page-head">
        <div>
          <PageTitle>Home</PageTitle>
          <Count cells={cells} />
        </div>
        {(cells.length >= SEARCH_FROM || search !== "") && (
          <input
            type="search"
            aria-label="Find a device"
            placeholder="Find a device"
            value={search}
            onInput={(event) => setSearch(event.currentTarget.value)}
          />
        )}
        <a class="button" href={ADD_LINK}>
          <Plus />
          Add device
        </a>
      </div>
      <OpenAlerts />
      <HouseActions />
      <div class="cards" data-many={cells.length >= SEARCH_FROM}>
        {shown
          .filter((cell) => !isSensor(cell.peek()))
          .map((cell) => (
            <Card key={cell.peek().id} cell={cell} />
          ))}
      </div>
      {sensors.length > 0 && (
        <div class="cards sensors">
          {sensors.map((cell) => (
            <SensorCard key={cell.peek().id} cell={cell} />
          ))}
        </div>
      )}
      {shown.length === 0 && <p class="quiet">No device has that name.</p>}
    </>
  );
}
