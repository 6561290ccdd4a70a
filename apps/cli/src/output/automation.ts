import type { DeviceAutomation, HouseStatus } from "@hvac/automation";
import type { Property, State } from "@hvac/hub";
import { printable, styled } from "./text.js";

interface Described {
  readonly properties: readonly Property[];
}

/** Gives a function that writes an instant on the hub's wall clock, as "22:00" today and else "Tue 5 Jan 18:00". */
export function momentWriter({ timeZone, now }: Pick<HouseStatus, "timeZone" | "now">): (iso: string) => string {
  const format = new Intl.DateTimeFormat("en-US", {
    timeZone: timeZone ?? undefined,
    hourCycle: "h23",
    ...({ year: "numeric", month: "short", day: "numeric", weekday: "short" } as const),
    ...({ hour: "2-digit", minute: "2-digit" } as const),
  });
  const partsOf = (iso: string): Partial<Record<Intl.DateTimeFormatPartTypes, string>> =>
    Object.fromEntries(format.formatToParts(new Date(iso)).map(({ type, value }) => [type, value]));
  const today = partsOf(now);
  return (iso) => {
    const { year, month, day, weekday, hour = "", minute = "" } = partsOf(iso);
    const isToday = year === today.year && month === today.month && day === today.day;
    const date = isToday ? [] : [weekday, day, month, ...(year === today.year ? [] : [year])];
    return [...date, `${hour}:${minute}`].join(" ");
  };
}

/** Such as "power on, temperature 21 °C". */
export function formatState(state: State, device: Described | undefined): string {
  const parts = Object.entries(state).map(([name, value]) => {
    if (typeof value === "boolean") return `${name} ${value ? "on" : "off"}`;
    const unit = typeof value === "number" ? device?.properties.find((each) => each.name === name)?.unit : undefined;
    return `${name} ${String(value ?? "unknown")}${unit ? ` ${unit}` : ""}`;
  });
  return printable(parts.join(", "));
}

/** What rules a device and what will happen to it next, a line for each. There is none if only people change it. */
export function formatAutomation(device: Described, status: DeviceAutomation, house: HouseStatus): string[] {
  const { id, ruling, timer, nextEntry, owed, regulation, canResume, warnings } = status;
  const moment = (iso: string): string => momentWriter(house)(iso);
  const lines: string[] = [];
  if (ruling) lines.push(`Now: ${printable(ruling.summary)}`);
  if (regulation) lines.push(`Room: ${printable(regulation.summary)}`);
  if (timer) {
    lines.push(
      `Timer: ${formatState(timer.set, device)} ${timer.kind === "after" ? "at" : "until"} ${moment(timer.at)}`,
    );
  }
  if (nextEntry) lines.push(`Next in the schedule: ${formatState(nextEntry.set, device)} at ${moment(nextEntry.at)}`);
  if (Object.keys(owed).length > 0) lines.push(`Still to be sent: ${formatState(owed, device)}`);
  if (canResume) lines.push(styled("dim", `\`hvac resume ${printable(id)}\` hands it back to the hub.`));
  return [...lines, ...warnings.map((warning) => styled("yellow", printable(warning)))];
}
