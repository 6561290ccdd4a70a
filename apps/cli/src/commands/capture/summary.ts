import type { CaptureLog } from "@hvac/btsnoop";
import type { Direction, FrameError } from "@hvac/vmi-codec";
import { printable, styled, table } from "../../output/text.js";
import { byteText, DAMAGE, hexOf } from "./describe.js";
import { placeOf, type View, type ViewOptions } from "./view.js";

interface TypeCount {
  direction: Direction;
  type: number;
  name: string;
  count: number;
  /** Where to find an example. */
  first: { file: string; entry: string | null; record: number };
}

interface Summary {
  files: { file: string; packets: number; logs: readonly CaptureLog[]; error: string | null }[];
  /** All of them: valid, echoed and damaged. */
  packets: number;
  types: TypeCount[];
  unknownTypes: (TypeCount & { payload: string })[];
  echoes: number;
  damaged: Partial<Record<FrameError, number>>;
}

const way = (direction: Direction): string => (direction === "toDevice" ? "to unit" : "from unit");

function summaryText({ files, packets, types, unknownTypes, echoes, damaged }: Summary): string {
  const section = (header: string[], rows: string[][]): string[] =>
    rows.length === 0
      ? []
      : [table([header.map((cell) => styled("bold", cell)), ...rows.map((r) => r.map(printable))])];
  const total = (logs: readonly CaptureLog[], key: "records" | "cutRecords"): string =>
    String(logs.reduce((sum, log) => sum + log[key], 0));
  const formatOf = (log: CaptureLog): string =>
    log.container === "pklg" ? "pklg" : `${log.container ?? log.format} ${log.datalink ?? `v${log.version}`}`;
  const faults = Object.entries(damaged).map(
    ([error, count]) => `\nDamaged (${DAMAGE[error as FrameError]}): ${count}`,
  );
  return [
    ...section(
      ["File", "Format", "Records", "Cut", "VMI packets"],
      files.map(({ file, packets, logs, error }) => [
        file,
        [...new Set(logs.map(formatOf)), ...(error === null ? [] : ["failed"])].join(", "),
        total(logs, "records"),
        total(logs, "cutRecords"),
        String(packets),
      ]),
    ),
    ...section(
      ["Type", "Name", "Direction", "Count"],
      types.map(({ type, name, direction, count }) => [byteText(type), name, way(direction), String(count)]),
    ),
    ...section(
      ["Unknown type", "Direction", "First seen", "First payload"],
      unknownTypes.map(({ type, direction, first, payload }) => [
        byteText(type),
        way(direction),
        `${placeOf(first.file, first.entry)}, record ${first.record}`,
        payload,
      ]),
    ),
    `VMI packets: ${packets}\nUnknown types: ${unknownTypes.length}\nEchoes: ${echoes}${faults.join("")}`,
  ].join("\n\n");
}

/** Counts over all the files. */
export function summaryView({ json }: ViewOptions): View {
  const summary: Summary = { files: [], packets: 0, types: [], unknownTypes: [], echoes: 0, damaged: {} };
  const counts = new Map<number, { row: TypeCount; payload: string }>();
  let packetsBefore = 0;
  return {
    packet({ frame, status, direction, entry, record }, file) {
      summary.packets++;
      if (!frame.ok) summary.damaged[frame.error] = (summary.damaged[frame.error] ?? 0) + 1;
      else if (status === "echo") summary.echoes++;
      else {
        const key = (direction === "toDevice" ? 0 : 0x100) + frame.type;
        const known = counts.get(key);
        if (known) known.row.count++;
        else {
          const row = { direction, type: frame.type, name: frame.name, count: 1, first: { file, entry, record } };
          counts.set(key, { row, payload: hexOf(frame.payload) });
        }
      }
      return "";
    },
    endFile(file, { logs }, error) {
      summary.files.push({ file, packets: summary.packets - packetsBefore, logs, error: error?.message ?? null });
      packetsBefore = summary.packets;
    },
    end() {
      for (const [, { row, payload }] of [...counts].sort(([a], [b]) => a - b)) {
        summary.types.push(row);
        if (row.name === "UNKNOWN") summary.unknownTypes.push({ ...row, payload });
      }
      return `${json ? JSON.stringify(summary) : summaryText(summary)}\n`;
    },
  };
}
