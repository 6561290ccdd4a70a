import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { words } from "../format.js";
import { Bars, modesOf, type UsageProps } from "./bars.js";
import { amountsOf, formatAmount, formatCost, formatPeriod, sumOf } from "./usage.js";
import "./energy.css";

function Table({ report: { periods, by, currency }, usage, name }: UsageProps & { name: string }): JSX.Element {
  const { metered, cost, estimated } = usage;
  const hasCost = sumOf(cost) !== null;
  const modes = modesOf(usage);
  const rows = periods.map((period, index) => (
    <tr key={period}>
      <th scope="row">{formatPeriod(period, by, true)}</th>
      <td>
        {formatAmount(amountsOf(usage)[index] ?? null, metered)}
        {estimated[index] && " (estimated)"}
      </td>
      {hasCost && <td>{formatCost(cost[index] ?? null, currency)}</td>}
      {modes.map(([mode, hours]) => (
        <td key={mode}>{formatAmount(hours[index] ?? null, false)}</td>
      ))}
    </tr>
  ));
  return (
    <div class="scroll" tabIndex={0} role="group" aria-label={`Figures for ${name}`}>
      <table>
        <thead>
          <tr>
            <th scope="col">{words(by)}</th>
            <th scope="col">{metered ? "Energy" : "Running"}</th>
            {hasCost && <th scope="col">Cost</th>}
            {modes.map(([mode]) => (
              <th key={mode} scope="col">
                {words(mode)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>{rows.reverse()}</tbody>
      </table>
    </div>
  );
}

/** Totals, bars and the same figures as a table. */
export function UsageView({ report, usage, name }: UsageProps & { name: string }): JSX.Element {
  const [hasTable, setHasTable] = useState(false);
  const cost = sumOf(usage.cost);
  const isPartlyPriced = usage.kWh.some((kWh, index) => kWh !== null && usage.cost[index] === null);
  return (
    <div class="usage">
      <dl class="totals">
        <div>
          <dt class="caption">{usage.metered ? "Used" : "Running time (it has no meter)"}</dt>
          <dd>{formatAmount(sumOf(amountsOf(usage)), usage.metered)}</dd>
        </div>
        {cost !== null && (
          <div>
            <dt class="caption">{isPartlyPriced ? "Cost, where there was a price" : "Cost"}</dt>
            <dd>{formatCost(cost, report.currency)}</dd>
          </div>
        )}
      </dl>
      <Bars key={report.periods[0]} report={report} usage={usage} />
      <details onToggle={(event) => setHasTable(event.currentTarget.open)}>
        <summary>Show as a table</summary>
        {hasTable && <Table report={report} usage={usage} name={name} />}
      </details>
    </div>
  );
}
