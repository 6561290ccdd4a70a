import { InputError, type State } from "@hvac/core";
import { GREE_PROPERTIES, type Columns, type GreeKind } from "@hvac/gree";
import { GreeSimulator, type GreeSimulatorOptions } from "@hvac/gree/simulator";
import type { Report } from "@hvac/server/report";

export interface GreeReplay {
  readonly vendor: "gree";
  readonly options: GreeSimulatorOptions;
  /** The device's place in the list of a gateway or zone controller. */
  readonly subIndex: number | undefined;
  readonly gaps: readonly string[];
}

/** By the model that the hub showed. It decides only how commands are taken: clients go by the scan and columns. */
const KINDS: readonly (readonly [RegExp, GreeKind])[] = [
  [/^air conditioner/i, "airConditioner"],
  [/versati/i, "versati"],
  [/^(zone|ducted)/i, "zoneController"],
  [/^dehumidifier/i, "dehumidifier"],
  [/^water heater/i, "waterHeater"],
  [/^gateway/i, "gateway"],
];
const ZONE_MID = "5001";
const MAX_SUB_UNITS = 64;
const SENSOR_OFFSET_C = 40;

/** Release 0.1.0 wrote only the regular columns, but its state shows what the optional ones held. */
function optionalColumns(state: State): Columns {
  const entries = GREE_PROPERTIES.flatMap(({ name, column, unit, regular }): [string, number][] => {
    const value = state[name];
    if (regular || (typeof value !== "number" && typeof value !== "boolean")) return [];
    if (name === "targetHumidity") return [[column, (Number(value) - 15) / 5]];
    return [[column, Number(value) + (unit === "°C" ? SENSOR_OFFSET_C : 0)]];
  });
  return Object.fromEntries(entries);
}

function columnsOf(report: Report, kind: GreeKind, gaps: string[]): Columns | undefined {
  const { columns, columnsProblem, formatVersion, device } = report;
  if (!columns) {
    gaps.push(`The report holds none of the unit's values, so they are made up. ${columnsProblem ?? ""}`.trim());
    return undefined;
  }
  if (columnsProblem) gaps.push(columnsProblem);
  if (formatVersion === 0) {
    gaps.push(
      kind === "airConditioner"
        ? "hvac 0.1.0 wrote only the main values. The optional ones that it showed are rebuilt, and the rest are absent."
        : "hvac 0.1.0 read this product as an air conditioner, so its setpoints and temperatures are missing.",
    );
  }
  const { firmware } = device.info;
  // `parseReport` lets only numbers and text through.
  return {
    ...(firmware && { hid: firmware }),
    ...(formatVersion === 0 && optionalColumns(device.state)),
    ...(columns as Columns),
  };
}

function scanFields({ scan, device }: Report, kind: GreeKind): Record<string, string | undefined> {
  // Release 0.1.0 called almost everything an air conditioner. With no model id, a client judges by the columns.
  if (!scan) return { hid: device.info.firmware ?? undefined, ...(kind === "airConditioner" && { mid: undefined }) };
  const { brand, model, mid, ver, hid } = scan;
  return Object.fromEntries(
    Object.entries({ brand, model, mid, ver, hid }).map(([name, text]) => [name, text ?? undefined]),
  );
}

export function greeReplay(report: Report): GreeReplay {
  const { scan, device } = report;
  if (!scan && !report.columns)
    throw new InputError(
      `The report holds no values of the unit. ${report.columnsProblem ?? "It was not read."} Make a new one while it is online.`,
    );
  const model = device.info.model ?? "";
  const kind = KINDS.find(([pattern]) => pattern.test(model))?.[1] ?? "unknown";
  const gaps = scan ? [] : ["The report holds no scan reply, so the unit's model id and cipher are not the real ones."];
  const columns = columnsOf(report, kind, gaps);
  const options: GreeSimulatorOptions = {
    kind,
    columns,
    exactColumns: columns !== undefined,
    // A column that the report lacks must not read as 0.
    quirks: { omitsUnsupported: columns !== undefined },
    cipher: scan?.cipher,
    name: (scan ? scan.name : device.info.name)?.slice(0, 200) ?? "",
    scan: scanFields(report, kind),
  };

  const isSubUnit = scan ? scan.subUnit !== undefined : /^gree:\/\/[^/]+\/./.test(device.url);
  if (kind === "zoneController" || kind === "gateway" || (isSubUnit && kind === "airConditioner")) {
    const isZone = kind === "zoneController" && (scan?.subUnit?.mid === ZONE_MID || model === "Zone");
    if (model === "Zone controller")
      gaps.push("The report does not say whether it is of a zone or the ducted unit, so it is served as the unit.");
    const subIndex = isZone ? 1 : 0;
    const subUnits = Math.min(Math.max(scan?.subCount ?? 0, subIndex + 1), MAX_SUB_UNITS);
    if (subUnits > 1)
      gaps.push("The report is of one unit or zone. The others behind the same module are copies of it.");
    const module = { kind: kind === "zoneController" ? kind : "gateway", subUnits } as const;
    return { vendor: "gree", options: { ...options, ...module }, subIndex, gaps };
  }
  if (!isSubUnit) return { vendor: "gree", options, subIndex: undefined, gaps };
  gaps.push("The simulated gateway has only air conditioners, so this unit is served without its gateway.");
  const alone = { ...options, scan: { ...options.scan, mid: scan?.subUnit?.mid ?? undefined } };
  return { vendor: "gree", options: alone, subIndex: undefined, gaps };
}

export async function startGreeReplay(
  { options, subIndex }: GreeReplay,
  place: Pick<GreeSimulatorOptions, "address" | "port" | "network" | "clock" | "logger">,
): Promise<{ url: string; close(): Promise<void> }> {
  const simulator = await GreeSimulator.start({ ...options, ...place });
  const url = subIndex === undefined ? simulator.url : `${simulator.url}/${simulator.subMacs[subIndex]}`;
  return { url, close: () => simulator.close() };
}
