import { writeFile } from "node:fs/promises";
import { InputError } from "@hvac/core";
import { WEEKDAYS, type Schedule, type ScheduleSlot } from "@hvac/hub";
import { readUserFile } from "@hvac/service/files";
import { required, withDevice } from "../../access/with-device.js";
import type { CommonFlags } from "../../context.js";
import { parsePairs } from "../../input.js";
import { withSpinner } from "../../output/spinner.js";
import { note, print, printJson, styled, warn } from "../../output/text.js";
import { applyEdit, parseEdit } from "./schedule-edits.js";
import { decodeScheduleFile, parseScheduleFile, toCsv } from "./schedule-file.js";

export interface ScheduleFlags extends CommonFlags {
  import?: string;
  export?: string;
  enable?: boolean;
  disable?: boolean;
}

const BARS = { low: "▁▁", medium: "▄▄", high: "██" };

function chart({ kind, enabled, days }: Schedule): string {
  const line = (label: string, cells: string[]): string =>
    `${label.padEnd(11)}${cells.map((cell) => cell.padStart(2)).join(" ")}`;
  const preheat = (slots: readonly ScheduleSlot[]): string[] =>
    slots.some(({ preheatC }) => preheatC !== null)
      ? [
          styled(
            "dim",
            line(
              "preheat °C",
              slots.map(({ preheatC }) => String(preheatC ?? "-")),
            ),
          ),
        ]
      : [];
  return [
    `The ${kind} schedule is ${enabled ? styled("green", "enabled") : styled("yellow", "disabled")}.   ▁▁ low   ▄▄ medium   ██ high\n`,
    styled(
      "dim",
      line(
        "hour",
        Array.from({ length: 24 }, (_, hour) => String(hour)),
      ),
    ),
    ...days.flatMap((slots, day) => [
      line(
        kind === "daily" ? "speed" : (WEEKDAYS[day] ?? ""),
        slots.map(({ speed }) => (speed ? BARS[speed] : "?")),
      ),
      ...preheat(slots),
    ]),
  ].join("\n");
}

export async function schedule(url: string, pairs: string[], flags: ScheduleFlags): Promise<void> {
  if (flags.enable && flags.disable) throw new InputError("Give --enable or --disable, not both.");
  const edits = parsePairs(pairs, "7-9=high").map(parseEdit);
  const path = flags.import;
  const imported =
    path === undefined ? undefined : parseScheduleFile(decodeScheduleFile(await readUserFile(path), path), path);
  await withDevice(url, flags, async (device) => {
    const access = required(device.schedule, "schedule", "a VMI");
    let current = await withSpinner("Reading the schedule", () => access.read());
    if (imported || edits.length > 0) {
      const days = edits.reduce(applyEdit, imported ?? current.days);
      current = await withSpinner("Writing the schedule", () => access.write(days));
    }
    if (flags.enable || flags.disable) {
      const { state, warnings } = await device.set([["scheduleEnabled", flags.disable ? "off" : "on"]]);
      warnings.forEach(warn);
      current = { ...current, enabled: state.scheduleEnabled === true };
    }
    if (flags.json) printJson(current);
    else print(chart(current));
    if (flags.export === undefined) return;
    await writeFile(
      flags.export,
      /\.json$/i.test(flags.export) ? `${JSON.stringify(current, null, 2)}\n` : toCsv(current),
    );
    note(`Saved to ${flags.export}`);
  });
}
