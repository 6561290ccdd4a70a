import type { DeviceSnapshot, Property } from "@hvac/hub";
import type { Signal } from "@preact/signals";
import type { JSX } from "preact";
import { hasControls, isSensor, withRole } from "../capabilities.js";
import { ControlRow } from "../controls/row.js";
import { formatValue } from "../format.js";
import { Card } from "../home/card.js";
import { isStale } from "../home/notices.js";
import { SensorCard } from "../home/sensor-card.js";
import { layoutOf, shownOnCard, toneOf } from "../home/summary.js";
import { hasAutomation } from "../hub/automation.js";
import { Back } from "../ui/back.js";
import { lazy } from "../ui/lazy.js";
import { Facts, PageTitle, Panel } from "../ui/parts.js";
import { Advanced } from "./advanced.js";
import { History } from "./history.js";
import { Holiday } from "./holiday.js";
import { Manage } from "./manage.js";
import { SchedulePanel } from "./schedule-panel.js";
import { ScheduleEditor } from "./schedule.js";

const RoomPanel = lazy(() => import("../automation/room-panel.js"));
const EnergyPanel = lazy(() => import("../energy/energy-panel.js"));
const ActivityPanel = lazy(() => import("../activity/activity-panel.js"));

function Controls({
  title,
  device,
  properties,
}: {
  title: string;
  device: DeviceSnapshot;
  properties: Property[];
}): JSX.Element | null {
  return properties.length === 0 ? null : (
    <Panel title={title}>
      <div class="rows">
        {properties.map((property) => (
          <ControlRow key={property.name} device={device} property={property} withHelp />
        ))}
      </div>
    </Panel>
  );
}

export function DevicePage({ cell }: { cell: Signal<DeviceSnapshot> }): JSX.Element {
  const device = cell.value;
  const { properties, state, extensions, info } = device;
  const holiday = withRole(device, "holiday");
  const scheduleSwitch = extensions.includes("schedule")
    ? properties.find(({ name }) => name === "scheduleEnabled")
    : undefined;
  const elsewhere = new Set([...shownOnCard(device), holiday, scheduleSwitch]);
  const rest = properties.filter((property) => !elsewhere.has(property));
  const readings = rest.filter(({ writable, name }) => !writable && state[name] !== null);
  const help = layoutOf(device).target?.help;
  const isAutomated = hasAutomation.value && !isSensor(device);
  return (
    <div data-stale={isStale(device)} data-tone={toneOf(device) === "off" ? "cool" : toneOf(device)}>
      <div class="page-head">
        <div>
          <Back />
          <PageTitle>{device.name}</PageTitle>
          <p>{[info.manufacturer, info.model].filter(Boolean).join(" ")}</p>
        </div>
      </div>
      <div class="columns">
        <div class="column">
          {isSensor(device) ? <SensorCard cell={cell} isOnItsPage /> : <Card cell={cell} isOnItsPage />}
          {help && device.capabilities?.class === "waterHeater" && <p class="note">{help}</p>}
          {isAutomated && hasControls(device) && <SchedulePanel device={device} />}
          <Controls
            title="Controls"
            device={device}
            properties={rest.filter(({ writable, category }) => writable && !category)}
          />
          {isAutomated && <RoomPanel device={device} />}
          {holiday && <Holiday device={device} property={holiday} />}
          <Controls
            title="Settings"
            device={device}
            properties={rest.filter(({ writable, category }) => writable && category)}
          />
        </div>
        <div class="column">
          <History device={device} />
          {isAutomated && <EnergyPanel id={device.id} />}
          {isAutomated && <ActivityPanel id={device.id} />}
          {scheduleSwitch && <ScheduleEditor device={device} property={scheduleSwitch} />}
          {readings.length > 0 && (
            <Panel title="Readings">
              <Facts rows={readings.map((property) => [property.label, formatValue(property, state[property.name])])} />
            </Panel>
          )}
          <Manage device={device} />
          <Advanced device={device} />
        </div>
      </div>
    </div>
  );
}
