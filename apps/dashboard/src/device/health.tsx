import type { DeviceSnapshot, Finding } from "@hvac/hub";
import { Download, Stethoscope } from "lucide-preact";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { formatMoment, formatNumber } from "../format.js";
import { api, devicePath } from "../hub/api.js";
import { Findings } from "../ui/findings.js";
import { useAction, useFetched } from "../ui/hooks.js";
import { Facts, Panel, Problem, Spinner } from "../ui/parts.js";

// The link's counts change at every poll, so the hub sends no event for them, and the page asks this often.
const REFRESH_MS = 5000;

export function Health({ device }: { device: DeviceSnapshot }): JSX.Element {
  const path = devicePath(device.id);
  const { link } = (useFetched<DeviceSnapshot>(path, REFRESH_MS).data ?? device).health;
  const { since, lastError } = device.health;
  const { run, isBusy, error } = useAction();
  const [findings, setFindings] = useState<Finding[]>();
  return (
    <Panel title="Link health">
      <Facts
        rows={[
          [device.available ? "Online since" : "Not responding since", formatMoment(since)],
          ["Requests answered", link.successRate === null ? null : `${formatNumber(link.successRate * 100)} %`],
          ["Response time", link.responseMs && `${Math.round(link.responseMs.median)} ms`],
          ["Slowest lately", link.responseMs && `${Math.round(link.responseMs.max)} ms`],
          ["Requests", formatNumber(link.requests)],
          ["Resent", formatNumber(link.resends)],
        ]}
      />
      {lastError && (
        <p class="note">
          Last error, {formatMoment(lastError.at)}: {lastError.message}
        </p>
      )}
      <div class="actions">
        <button
          type="button"
          class="button"
          onClick={() => run(async () => setFindings(await api("POST", `${path}/diagnose`)))}
        >
          {isBusy ? <Spinner /> : <Stethoscope />}Test connection
        </button>
        <a class="button" href={`${path}/diagnostics`} download>
          <Download />
          Download diagnostics
        </a>
      </div>
      <Problem>{error}</Problem>
      <Findings findings={findings} />
    </Panel>
  );
}
