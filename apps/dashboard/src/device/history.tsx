import type { DeviceSnapshot, HistoryResult, Property, Role } from "@hvac/hub";
import { Download } from "lucide-preact";
import type { JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { withRole } from "../capabilities.js";
import { circuitsOf } from "../circuits.js";
import { formatNumber, shownUnit, toShown } from "../format.js";
import { devicePath } from "../hub/api.js";
import { hasAutomation } from "../hub/automation.js";
import { temperatureUnit } from "../preferences.js";
import { useFetched, useModule } from "../ui/hooks.js";
import { Panel, Problem, Segments } from "../ui/parts.js";
import type { Line } from "./chart.js";

const HOUR_MS = 3_600_000;
const RANGES_MS = { Hour: HOUR_MS, Day: 24 * HOUR_MS, Week: 7 * 24 * HOUR_MS, Month: 30 * 24 * HOUR_MS };
const REFRESH_MS = 30_000;
const POINTS = 240;
const CSV_POINTS = 1440;

const GROUPS: Record<string, Role[]> = {
  Temperature: ["currentTemperature", "setpoint", "outdoorTemperature"],
  Humidity: ["humidity", "targetHumidity"],
};

const loadChart = (): Promise<typeof import("./chart.js")> => import("./chart.js");

/** A fault's number, or a setting that is made once, gives no line worth drawing. */
const isFixed = ({ category, unit }: Property): boolean =>
  category === "config" || (category === "diagnostic" && !unit);

/** The properties of each chart, by title. A circuit or one of the `GROUPS` is a chart; other readings get their own. */
function chartsOf(device: DeviceSnapshot, hasLedger: boolean): Map<string, Property[]> {
  const grouped = [
    ...circuitsOf(device).map(
      ({ mode, temperature, setpoints }) => [mode.label, [temperature ?? [], setpoints].flat()] as const,
    ),
    ...Object.entries(GROUPS).map(
      ([title, roles]) => [title, roles.flatMap((role) => withRole(device, role) ?? [])] as const,
    ),
  ];
  // A dehumidifier may measure the temperature too, but that is not what its owner looks for first.
  if (device.capabilities?.class === "dehumidifier") grouped.reverse();
  const taken = grouped.flatMap(([, properties]) => properties);
  // The lifetime counter is an almost level line. The energy panel shows its rise for each day instead.
  if (hasLedger) taken.push(...device.properties.filter(({ role }) => role === "energy"));
  const single = device.properties.filter(
    (property) => property.type === "number" && !property.writable && !isFixed(property) && !taken.includes(property),
  );
  return new Map([
    ...grouped.filter(([, properties]) => properties.length > 0),
    ...single.map((property) => [property.label, [property]] as [string, Property[]]),
  ]);
}

function toLines(properties: readonly Property[], { series }: HistoryResult): Line[] {
  return properties
    .map((property) => ({
      label: property.label,
      unit: shownUnit(property),
      isSetting: property.writable || property.role === "setpoint",
      values: (series[property.name] ?? []).map((value) =>
        typeof value === "number" ? toShown(property, value) : null,
      ),
    }))
    .filter(({ values }) => values.some((value) => value !== null));
}

function describe({ label, unit, values }: Line): string {
  const known = values.filter((value) => value !== null);
  return `${label} from ${formatNumber(Math.min(...known))} to ${formatNumber(Math.max(...known))} ${unit}`;
}

export function History({ device }: { device: DeviceSnapshot }): JSX.Element | null {
  const [range, setRange] = useState<keyof typeof RANGES_MS>("Day");
  const [chosen, setChosen] = useState("");
  const [nowMs, setNowMs] = useState(Date.now());
  useEffect(() => {
    const timer = setInterval(() => setNowMs(Date.now()), REFRESH_MS);
    return () => clearInterval(timer);
  }, []);

  const charts = useMemo(() => chartsOf(device, hasAutomation.value), [device.properties, hasAutomation.value]);
  const [title = "", properties = []] = [...charts].find(([name]) => name === chosen) ?? [...charts][0] ?? [];
  const base = `${devicePath(device.id)}/history?from=${nowMs - RANGES_MS[range]}`;
  const names = encodeURIComponent(properties.map(({ name }) => name).join());
  const { data, error } = useFetched<HistoryResult>(
    names === "" ? undefined : `${base}&points=${POINTS}&property=${names}`,
  );
  const lines = useMemo(() => (data ? toLines(properties, data) : []), [data, temperatureUnit.value]);
  const { Chart } = useModule(loadChart) ?? {};
  if (charts.size === 0) return null;

  return (
    <Panel
      title="History"
      aside={
        <Segments
          label="Period"
          options={Object.keys(RANGES_MS) as (typeof range)[]}
          value={range}
          onChoose={setRange}
        />
      }
    >
      <Problem>{error}</Problem>
      <div class="chart">
        {Chart && data && lines.length > 0 && (
          <Chart timesMs={data.times} lines={lines} label={`${lines.map(describe).join("; ")}.`} />
        )}
        {data && lines.length === 0 && <p class="quiet">Nothing was recorded in this period.</p>}
      </div>
      <div class="actions apart">
        <select aria-label="Chart" value={title} onChange={(event) => setChosen(event.currentTarget.value)}>
          {[...charts.keys()].map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
        <a class="button" href={`${base}&points=${CSV_POINTS}&format=csv`} download aria-label="Download CSV">
          <Download />
          CSV
        </a>
      </div>
    </Panel>
  );
}
