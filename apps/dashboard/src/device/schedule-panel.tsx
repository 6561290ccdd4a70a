import type { DeviceSnapshot } from "@hvac/hub";
import { CalendarClock } from "lucide-preact";
import type { JSX } from "preact";
import { changesInWords } from "../changes.js";
import { formatUpcoming } from "../format.js";
import { automationOf } from "../hub/automation.js";
import { scheduleLink } from "../route.js";
import { Panel } from "../ui/parts.js";

/** The way to the schedule that the hub keeps for a device. A VMI also has one of its own. */
export function SchedulePanel({ device }: { device: DeviceSnapshot }): JSX.Element {
  const next = automationOf(device.id).value?.nextEntry;
  return (
    <Panel
      title="Hub schedule"
      aside={
        <a class="button" href={scheduleLink(device.id)}>
          <CalendarClock />
          Edit the week
        </a>
      }
    >
      <p class="quiet">
        {next ? `Next, at ${formatUpcoming(next.at)}: ${changesInWords(device, next.set)}` : "No schedule is running."}
      </p>
    </Panel>
  );
}
