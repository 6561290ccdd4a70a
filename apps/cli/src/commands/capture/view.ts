import type { CapturedPacket, VmiCapture } from "@hvac/vmi/capture";
import { printable, styled } from "../../output/text.js";

export interface ViewOptions {
  json: boolean;
  showSerial: boolean;
  /** Whether lines must say which file they are from. */
  hasManyFiles: boolean;
}

/** One way to show captures. Each method gives text for standard output: whole lines, or nothing. */
export interface View {
  packet(packet: CapturedPacket, file: string): string;
  endFile?(file: string, capture: VmiCapture, error?: Error): void;
  end?(): string;
}

/** Gives a heading whenever packets start to come from another log, since each log numbers its records afresh. */
export function headings({ hasManyFiles }: ViewOptions): View["packet"] {
  let last: { file: string; entry: string | null } | undefined;
  return ({ entry }, file) => {
    if (last?.file === file && last.entry === entry) return "";
    last = { file, entry };
    return hasManyFiles || entry !== null ? `${styled("bold", printable(placeOf(file, entry)))}\n` : "";
  };
}

export const placeOf = (file: string, entry: string | null): string => (entry === null ? file : `${file}: ${entry}`);

/** The keys that say which file a line of JSON is from. One that is not needed is undefined, so JSON leaves it out. */
export function originOf(
  { entry }: CapturedPacket,
  file: string,
  { hasManyFiles }: ViewOptions,
): { file?: string; entry?: string } {
  return { file: hasManyFiles ? file : undefined, entry: entry ?? undefined };
}
