import type { EnergyReport } from "@hvac/automation";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { formatNumber, words } from "../format.js";
import { amountsOf, formatAmount, formatCost, formatPeriod, sumOf, type Usage } from "./usage.js";

export interface UsageProps {
  report: EnergyReport;
  usage: Usage;
}

const MODE_TONES = new Map([
  ["heat", "warm"],
  ["cool", "cool"],
  ["dry", "dry"],
  ["fan", "air"],
]);

/** The modes in which it ran at all. */
export const modesOf = ({ metered, hoursByMode }: Usage): [string, readonly (number | null)[]][] =>
  metered ? [] : Object.entries(hoursByMode).filter(([, hours]) => (sumOf(hours) ?? 0) > 0);

/** A round number at or above `amount`, whose half is round too. */
function scaleTop(amount: number): number {
  const magnitude = 10 ** Math.floor(Math.log10(Math.max(amount, 1)));
  return magnitude * ([1, 1.2, 1.6, 2, 2.4, 3, 4, 5, 6, 8].find((step) => step * magnitude >= amount) ?? 10);
}

function readoutOf({ report: { periods, by, currency }, usage }: UsageProps, index: number): string {
  const cost = usage.cost[index] ?? null;
  const parts = [
    formatAmount(amountsOf(usage)[index] ?? null, usage.metered),
    cost !== null && formatCost(cost, currency),
    usage.estimated[index] && "estimated",
  ];
  return `${formatPeriod(periods[index] ?? "", by, true)}: ${parts.filter(Boolean).join(" · ")}`;
}

/** A bar for each period. Pointing at one, or sliding a finger along them, gives its figures. */
export function Bars({ report, usage }: UsageProps): JSX.Element {
  const { periods, by } = report;
  const [pointed, setPointed] = useState<number>();
  const amounts = amountsOf(usage);
  const modes = modesOf(usage);
  const highest = Math.max(...amounts.map((amount) => amount ?? 0));
  const top = scaleTop(highest);
  const toneOf = (mode: string): string => MODE_TONES.get(mode) ?? "off";
  const point = ({ currentTarget, clientX }: PointerEvent): void => {
    const { left, width } = (currentTarget as HTMLElement).getBoundingClientRect();
    setPointed(Math.max(0, Math.min(periods.length - 1, Math.floor(((clientX - left) / width) * periods.length))));
  };
  const label = `A bar for each ${by}. The highest is ${readoutOf({ report, usage }, amounts.indexOf(highest))}.`;
  return (
    <div class="usage-chart">
      <p class="readout">{readoutOf({ report, usage }, Math.min(pointed ?? Infinity, periods.length - 1))}</p>
      <div class="plot" role="img" aria-label={label}>
        <div class="scale">
          {[top, top / 2, 0].map((mark) => (
            <span key={mark}>{formatNumber(mark)}</span>
          ))}
        </div>
        <div class="bars" onPointerDown={point} onPointerMove={point}>
          {amounts.map((amount, index) => (
            <div key={periods[index]} data-pointed={index === pointed} data-missing={amount === null}>
              {amount !== null && (
                <div class="bar" data-estimated={usage.estimated[index]} style={{ height: `${(amount / top) * 100}%` }}>
                  {modes.map(([mode, hours]) => (
                    <i
                      key={mode}
                      data-tone={toneOf(mode)}
                      style={{ height: `${((hours[index] ?? 0) / (amount || 1)) * 100}%` }}
                    />
                  ))}
                </div>
              )}
            </div>
          ))}
        </div>
        <div class="dates">
          {[0, periods.length - 1].map((index) => (
            <span key={index}>{formatPeriod(periods[index] ?? "", by)}</span>
          ))}
        </div>
      </div>
      <p class="key">
        {modes.map(([mode]) => (
          <span key={mode}>
            <i class="bar" data-tone={toneOf(mode)} />
            {words(mode)}
          </span>
        ))}
        {usage.estimated.includes(true) && (
          <span>
            <i class="bar" data-estimated="true" />
            Estimated: spread over a gap in the readings
          </span>
        )}
        {amounts.includes(null) && (
          <span>
            <i data-missing="true" />
            No data
          </span>
        )}
      </p>
    </div>
  );
}
