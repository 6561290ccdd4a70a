import type { EnergyReport } from "@hvac/automation";
import { ChevronLeft, ChevronRight } from "lucide-preact";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { nameOf } from "../hub/house.js";
import { pageLink } from "../route.js";
import { useFetched } from "../ui/hooks.js";
import { PageTitle, Panel, Problem, Segments } from "../ui/parts.js";
import { UsageView } from "./usage-view.js";
import { amountsOf, formatPeriod, hasData, REFRESH_MS, sumOf, together } from "./usage.js";

const DEVICES_AT_A_TIME = 12;

const dayBefore = (period: string): string => new Date(Date.parse(period) - 1).toISOString().slice(0, 10);

function Report({ report }: { report: EnergyReport }): JSX.Element {
  const [count, setCount] = useState(DEVICES_AT_A_TIME);
  const usages = report.devices
    .filter(hasData)
    .sort((a, b) => Number(b.metered) - Number(a.metered) || (sumOf(amountsOf(b)) ?? 0) - (sumOf(amountsOf(a)) ?? 0));
  const metered = usages.filter((usage) => usage.metered);
  if (usages.length === 0) return <p class="quiet">Nothing was recorded in this period.</p>;
  return (
    <div class="column">
      {metered.length > 0 && report.currency === null && (
        <p class="quiet">
          To see costs,{" "}
          <a class="text-link" href={pageLink("settings")}>
            enter your electricity price
          </a>
          .
        </p>
      )}
      {metered.length > 1 && (
        <Panel title="All devices with a meter">
          <UsageView report={report} usage={together(metered, report.periods)} name="all devices with a meter" />
        </Panel>
      )}
      <div class="halves">
        {usages.slice(0, count).map((usage) => (
          <Panel key={usage.id} title={nameOf(usage.id)}>
            <UsageView report={report} usage={usage} name={nameOf(usage.id)} />
          </Panel>
        ))}
      </div>
      {usages.length > count && (
        <button type="button" class="button" onClick={() => setCount(count + DEVICES_AT_A_TIME)}>
          Show more devices
        </button>
      )}
    </div>
  );
}

export default function EnergyPage(): JSX.Element {
  // `ends` has the last day of each step back from the present.
  const [{ by, ends }, setView] = useState<{ by: EnergyReport["by"]; ends: string[] }>({ by: "day", ends: [] });
  const to = ends.at(-1);
  const { data, error } = useFetched<EnergyReport>(`api/energy?by=${by}${to ? `&to=${to}` : ""}`, REFRESH_MS);
  const [first, last] = [data?.periods[0], data?.periods.at(-1)];
  return (
    <div class="energy-page">
      <div class="page-head">
        <div>
          <PageTitle>Energy</PageTitle>
          <p>{data && first && last && `${formatPeriod(first, data.by)} to ${formatPeriod(last, data.by)}`}</p>
        </div>
        <div class="periods">
          <button
            type="button"
            class="icon-button"
            aria-label="Earlier"
            onClick={() => first && setView({ by, ends: [...new Set([...ends, dayBefore(first)])] })}
          >
            <ChevronLeft />
          </button>
          <Segments
            label="A bar for each"
            options={["day", "month"]}
            value={by}
            show={(option) => (option === "day" ? "Days" : "Months")}
            onChoose={(option) => setView({ by: option, ends: [] })}
          />
          <button
            type="button"
            class="icon-button"
            aria-label="Later"
            aria-disabled={!to}
            onClick={() => setView({ by, ends: ends.slice(0, -1) })}
          >
            <ChevronRight />
          </button>
        </div>
      </div>
      <Problem>{error}</Problem>
      {data && <Report report={data} />}
    </div>
  );
}
