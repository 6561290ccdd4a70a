import type { DeviceSnapshot } from "@hvac/hub";
import { ChevronDown } from "lucide-preact";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Facts, Panel } from "../ui/parts.js";
import { Erds } from "./erds.js";
import { Health } from "./health.js";

/** What only someone who looks for a fault needs. Its panels keep asking the hub, so they exist only while it is open. */
export function Advanced({ device }: { device: DeviceSnapshot }): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  const { id, url, info, extensions } = device;
  return (
    <details class="advanced" onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        Advanced
        <ChevronDown />
      </summary>
      {isOpen && (
        <div class="column">
          <Health device={device} />
          <Panel title="Identity">
            <Facts
              rows={[
                ["Address", url],
                ["Id", id],
                ["Serial number", info.serial],
                ["Firmware", info.firmware],
              ]}
            />
          </Panel>
          {extensions.includes("erds") && <Erds device={device} />}
        </div>
      )}
    </details>
  );
}
