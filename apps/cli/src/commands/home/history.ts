import { parseDuration, parseMoment } from "@hvac/automation";
import { InputError, quote, requireName } from "@hvac/core";
import { History, Hub, type HistoryResult, type Property, type Role, type Value } from "@hvac/hub";
import { automationIfAny, withQuery } from "../../access/home.js";
import { openHouse, type FileHouse, type HubHouse } from "../../access/house.js";
import { requireDevice } from "../../access/names.js";
import { openStore } from "../../access/store.js";
import { pathOf } from "../../access/through-hub.js";
import { commandLogger, type CommonFlags } from "../../context.js";
import { momentWriter } from "../../output/automation.js";
import { formatValue } from "../../output/device.js";
import { note, print, printable, printJson, styled, table } from "../../output/text.js";

export interface HistoryFlags extends CommonFlags {
  last?: string;
  from?: string;
  to?: string;
  points: number;
}

interface Past {
  readonly result: HistoryResult;
  readonly properties: readonly Property[];
  readonly timeZone: string | undefined;
}

/** The columns of the table when none is named. All of them would not fit a terminal. */
const MAIN_ROLES: readonly Role[] = [
  "power",
  "mode",
  "activity",
  "setpoint",
  "currentTemperature",
  "humidity",
  "fanSpeed",
  "powerDraw",
];

function mainNames(properties: readonly Property[]): string[] {
  // A heat pump's temperatures belong to its circuits, and have no roles.
  const inCircuits = ["rooms", "tank"].flatMap((name) => properties.filter(({ circuit }) => circuit?.name === name));
  if (inCircuits.length > 0) return inCircuits.map(({ name }) => name);
  return MAIN_ROLES.flatMap((role) => properties.find((each) => each.role === role)?.name ?? []);
}

function rangeOf(
  { last = "24h", from, to }: HistoryFlags,
  timeZone: string | undefined,
): { fromMs: number; toMs: number } {
  const nowMs = Date.now();
  const instantMs = (typed: string): number => {
    // "sunday" or "3d" would be read as a time to come.
    if (/^\d{4}-/.test(typed.trim())) return parseMoment(typed, timeZone, nowMs);
    throw new InputError(`${quote(typed)} is not a date. Write it like 2027-01-05 18:00, or give --last 3d.`);
  };
  const toMs = to === undefined ? nowMs : instantMs(to);
  return { fromMs: from === undefined ? toMs - parseDuration(last) : instantMs(from), toMs };
}

async function fromHub({ hub, devices }: HubHouse, typed: string, flags: HistoryFlags): Promise<Past> {
  const { id, properties } = requireDevice(typed, devices);
  const timeZone = (await automationIfAny(hub, id))?.house.timeZone ?? undefined;
  const { fromMs, toMs } = rangeOf(flags, timeZone);
  const [from, to] = [fromMs, toMs].map((atMs) => new Date(atMs).toISOString());
  const path = withQuery(`${pathOf(id)}/history`, { from, to, points: flags.points });
  return { result: await hub.request<HistoryResult>("GET", path), properties, timeZone };
}

async function fromStore({ file: { config }, devices }: FileHouse, typed: string, flags: HistoryFlags): Promise<Past> {
  const { id } = requireDevice(typed, devices);
  const { timeZone } = config.automation.plan;
  const query = { ...rangeOf(flags, timeZone), points: flags.points };
  const logger = commandLogger(flags);
  const store = await openStore(logger);
  const recorded = new History({
    hub: new Hub({ logger }),
    store,
    retentionDays: config.history.retentionDays,
    logger,
  });
  try {
    const result = recorded.query(id, query);
    const { catalog = [], otherCatalogs = [] } = config.automation.devices.get(id) ?? {};
    // The URL does not say which product this is, but the names that were recorded do.
    const fit = (list: readonly Property[]): number => list.filter(({ name }) => name in result.series).length;
    const best = otherCatalogs.reduce((one, other) => (fit(other) > fit(one) ? other : one), catalog);
    // Only the device knows which unit it uses, so the catalog gives the roles alone.
    return { result, properties: best.map((each) => ({ ...each, unit: undefined })), timeZone };
  } finally {
    recorded.close();
    store.close();
  }
}

function formatTable({ result: { times, series }, properties, timeZone }: Past, names: readonly string[]): string {
  const moment = momentWriter({ timeZone: timeZone ?? null, now: new Date().toISOString() });
  const cell = (name: string, value: Value | undefined = null): string => {
    if (value === null) return styled("dim", "-");
    if (typeof value === "boolean") return value ? "on" : "off";
    const unit = properties.find((each) => each.name === name)?.unit;
    return formatValue({ unit, writable: false }, typeof value === "number" ? Math.round(value * 10) / 10 : value);
  };
  const rows = times.map((atMs, index) => [
    moment(new Date(atMs).toISOString()),
    ...names.map((name) => cell(name, series[name]?.[index])),
  ]);
  // A new hub would otherwise show a screen of dashes, for the time before it began to record.
  const first = times.findIndex((_, index) => names.some((name) => (series[name]?.[index] ?? null) !== null));
  return table([["FROM", ...names].map((text) => styled("dim", printable(text))), ...rows.slice(Math.max(first, 0))]);
}

export async function history(typed: string, typedNames: string[], flags: HistoryFlags): Promise<void> {
  const house = await openHouse();
  const past = await (house.hub ? fromHub(house, typed, flags) : fromStore(house, typed, flags));
  const { result, properties } = past;
  const recorded = Object.keys(result.series);
  const known = [...new Set([...recorded, ...properties.map(({ name }) => name)])];
  const named = typedNames.map((name) => requireName("property", name, known));
  if (flags.json) {
    const series = named.map((name) => [name, result.series[name] ?? result.times.map(() => null)] as const);
    printJson(named.length > 0 ? { ...result, series: Object.fromEntries(series) } : result);
    return;
  }
  if (recorded.length === 0) {
    note("Nothing was recorded in that time. The hub records while it runs.");
    return;
  }
  const main = mainNames(properties.filter(({ name }) => recorded.includes(name)));
  print(formatTable(past, [named, main].find((names) => names.length > 0) ?? recorded));
}
