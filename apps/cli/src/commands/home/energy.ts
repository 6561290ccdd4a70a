import type { EnergyReport } from "@hvac/automation";
import { idIn, runningHub, withQuery } from "../../access/home.js";
import type { CommonFlags } from "../../context.js";
import { note, print, printable, printJson, styled, table } from "../../output/text.js";

export interface EnergyFlags extends CommonFlags {
  by?: string;
  from?: string;
  to?: string;
}

type Usage = EnergyReport["devices"][number];
type Amount = number | null;

interface Row {
  readonly label: string;
  readonly kWh: Amount;
  readonly cost: Amount;
  readonly hours: Amount;
  readonly estimated: boolean;
}

/** No data is not 0, so the sum of nothing is `null`. */
const sum = (amounts: readonly Amount[]): Amount =>
  amounts.reduce((total, amount) => (amount === null ? total : (total ?? 0) + amount), null);

/** One device, or several together, over all periods or only the one at `index`. */
function rowOf(label: string, usages: readonly Usage[], index?: number): Row {
  const pick = <Item>(items: readonly Item[]): readonly Item[] =>
    index === undefined ? items : items.slice(index, index + 1);
  const total = (key: "kWh" | "cost" | "hours"): Amount => sum(usages.flatMap((usage) => pick(usage[key])));
  const estimated = usages.some((usage) => pick(usage.estimated).includes(true));
  return { label, kWh: total("kWh"), cost: total("cost"), hours: total("hours"), estimated };
}

function formatRows(heading: string, rows: readonly Row[], currency: string | null): string {
  const column = (title: string, key: "kWh" | "cost" | "hours", digits: number): string[] => {
    const cells = [title, ...rows.map((row) => row[key]?.toFixed(digits) ?? "-")];
    const width = Math.max(...cells.map(({ length }) => length));
    return cells.map((cell) => cell.padStart(width));
  };
  const columns = [
    [heading, ...rows.map(({ label }) => printable(label))],
    column("KWH", "kWh", 2),
    ...(currency === null ? [] : [column(printable(currency), "cost", 2)]),
    column("HOURS", "hours", 1),
    ["", ...rows.map(({ estimated }) => (estimated ? "*" : ""))],
  ];
  const cellsAt = (line: number): string[] => columns.map((cells) => cells[line] ?? "");
  return table([cellsAt(0).map((text) => text && styled("dim", text)), ...rows.map((_, index) => cellsAt(index + 1))]);
}

export async function energy(typed: string | undefined, { by, from, to, json }: EnergyFlags): Promise<void> {
  const hub = await runningHub();
  const id = typed === undefined ? typed : await idIn(hub, typed);
  const path = withQuery("/api/energy", { device: id, by, from, to });
  const report = await hub.request<EnergyReport>("GET", path);
  if (json) {
    printJson(report);
    return;
  }
  const { periods, devices, currency } = report;
  if (devices.length === 0) {
    note("No energy or running hours have been recorded for that time.");
    return;
  }
  const isByPeriod = id !== undefined || by !== undefined;
  const parts = isByPeriod
    ? periods.map((period, index) => rowOf(period, devices, index))
    : devices.map((usage) => rowOf(usage.id, [usage]));
  const rows = [...parts, rowOf("Total", devices)];
  print(`${printable(id ?? "All devices")}, ${periods[0] ?? ""} to ${periods.at(-1) ?? ""}`);
  print(formatRows(isByPeriod ? report.by.toUpperCase() : "DEVICE", rows, currency));
  if (devices.some(({ metered }) => !metered)) note("A device with no meter has running hours, but no kWh or cost.");
  if (rows.some(({ estimated }) => estimated))
    note("* The meter was not read for a while, so its rise is spread evenly.");
}
