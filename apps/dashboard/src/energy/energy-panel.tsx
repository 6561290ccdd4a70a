import type { EnergyReport } from "@hvac/automation";
import type { JSX } from "preact";
import { nameOf } from "../hub/house.js";
import { useFetched } from "../ui/hooks.js";
import { Panel, Problem } from "../ui/parts.js";
import { UsageView } from "./usage-view.js";
import { hasData, REFRESH_MS } from "./usage.js";

/** One device's last days. It is left out for a device with neither a meter nor running hours. */
export default function EnergyPanel({ id }: { id: string }): JSX.Element | null {
  const { data, error } = useFetched<EnergyReport>(`api/energy?by=day&device=${encodeURIComponent(id)}`, REFRESH_MS);
  const usage = data?.devices[0];
  if (!usage && error === undefined) return null;
  return (
    <Panel title="Energy" aside={data && <span class="caption">Last {data.periods.length} days</span>}>
      <Problem>{error}</Problem>
      {usage && hasData(usage) && <UsageView report={data} usage={usage} name={nameOf(id)} />}
      {usage && !hasData(usage) && <p class="quiet">Nothing has been recorded yet.</p>}
    </Panel>
  );
}
