import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { isSensor } from "../capabilities.js";
import { devices } from "../hub/house.js";
import { PageTitle, Panel } from "../ui/parts.js";
import { ActivityList } from "./activity-list.js";

export default function ActivityPage(): JSX.Element {
  const [id, setId] = useState("");
  const choices = [...(devices.value?.values() ?? [])].map((cell) => cell.peek()).filter((device) => !isSensor(device));
  return (
    <div class="activity-page">
      <div class="page-head">
        <div>
          <PageTitle>Activity</PageTitle>
          <p>What changed, and why</p>
        </div>
      </div>
      <Panel
        title="Changes"
        aside={
          <select aria-label="Device" value={id} onChange={(event) => setId(event.currentTarget.value)}>
            <option value="">All devices</option>
            {choices.map((device) => (
              <option key={device.id} value={device.id}>
                {device.name}
              </option>
            ))}
          </select>
        }
      >
        <ActivityList key={id} id={id === "" ? undefined : id} firstCount={50} />
      </Panel>
    </div>
  );
}
