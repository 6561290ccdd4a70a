import type { DeviceSnapshot } from "@hvac/hub";
import { signal, type Signal } from "@preact/signals";
import { Plus } from "lucide-preact";
import type { JSX } from "preact";
import { isSensor } from "../capabilities.js";
import { matches } from "../format.js";
import { OpenAlerts } from "../house/alerts.js";
import { HouseActions } from "../house/house-actions.js";
import { automationOf } from "../hub/automation.js";
import { hubInfo } from "../hub/house.js";
import { ADD_LINK } from "../route.js";
import { PageTitle } from "../ui/parts.js";
import { Card } from "./card.js";
import { CompactCard } from "./compact-card.js";
import { byRoom, inOrderOf } from "./rooms.js";
import { SensorCard } from "./sensor-card.js";

/** From this many devices on, the cards no longer fit on a screen or two, and the page offers a search. */
const SEARCH_FROM = 10;
/** From this many on, cards out of sight are not laid out. That makes the scroll position less exact on going back. */
const MANY_FROM = 40;

/** Too narrow for two full cards side by side. styles/home.css has the same width. */
const PHONE_QUERY = matchMedia("(max-width: 719px)");
const isPhone = signal(PHONE_QUERY.matches);
PHONE_QUERY.addEventListener("change", ({ matches }) => (isPhone.value = matches));

/** It lives outside the page, so that going back shows the same devices. */
const search = signal("");

function Count({ cells }: { cells: readonly Signal<DeviceSnapshot>[] }): JSX.Element {
  const offline = cells.filter(({ value }) => !value.available && value.health.lastError).length;
  return (
    <p>{`${cells.length} ${cells.length === 1 ? "device" : "devices"}${offline > 0 ? ` · ${offline} not responding` : ""}`}</p>
  );
}

function Rooms({ cells }: { cells: readonly Signal<DeviceSnapshot>[] }): JSX.Element {
  const ordered = inOrderOf(hubInfo.value?.deviceOrder ?? [], cells, (cell) => cell.peek().id);
  const rooms = byRoom(ordered, (cell) => automationOf(cell.peek().id).value?.room);
  const hasRooms = rooms.some(({ name }) => name !== null);
  const DeviceCard = isPhone.value ? CompactCard : Card;
  // Headings and cards are one flat list, so that a card keeps its focus and open dialogs when its room changes.
  return (
    <div class="cards" data-many={cells.length >= MANY_FROM}>
      {rooms.flatMap(({ name, items }) => [
        hasRooms && (
          <h2 key={`room ${name ?? ""}`} class="room">
            {name ?? "Other devices"}
          </h2>
        ),
        ...items.map((cell) => {
          const Shown = isSensor(cell.peek()) ? SensorCard : DeviceCard;
          return <Shown key={cell.peek().id} cell={cell} headingLevel={hasRooms ? 3 : undefined} />;
        }),
      ])}
    </div>
  );
}

function isSought(cell: Signal<DeviceSnapshot>): boolean {
  const { id, name } = cell.peek();
  return matches(search.value, `${name} ${id} ${automationOf(id).peek()?.room ?? ""}`);
}

export function Home({ cells }: { cells: readonly Signal<DeviceSnapshot>[] }): JSX.Element {
  const shown = cells.filter(isSought);
  return (
    <div class="home">
      <div class="page-head">
        <div>
          <PageTitle>Home</PageTitle>
          <Count cells={cells} />
        </div>
        {(cells.length >= SEARCH_FROM || search.value !== "") && (
          <input
            type="search"
            aria-label="Find a device"
            placeholder="Find a device"
            value={search.value}
            onInput={(event) => (search.value = event.currentTarget.value)}
          />
        )}
        <a class="button" href={ADD_LINK} aria-label="Add device">
          <Plus />
          {!isPhone.value && "Add device"}
        </a>
      </div>
      <OpenAlerts />
      <HouseActions />
      <Rooms cells={shown} />
      {shown.length === 0 && <p class="quiet">No device or room has that name.</p>}
    </div>
  );
}
