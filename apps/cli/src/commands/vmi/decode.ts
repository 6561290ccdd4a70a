import { InputError } from "@hvac/core";
import type { CommonFlags } from "../../context.js";
import { Skipped } from "../../pasted/skipped.js";
import { readVmi } from "../../pasted/vmi.js";

export interface DecodeVmiFlags extends CommonFlags {
  showSerial?: boolean;
}
import { pastedText } from "../../input.js";
import { note, print, printable, printJson, styled, table } from "../../output/text.js";

const EXPLANATIONS = {
  magic: "it does not start with a5 b6",
  truncated: "it is shorter than its length byte says; on a link, that points to a low MTU",
  checksum: "its checksum is wrong",
  length: "its payload is too short for its type",
};

export async function decodeVmi(input: string, { json, showSerial }: DecodeVmiFlags): Promise<void> {
  const skipped = new Skipped();
  const frames = readVmi(await pastedText(input), skipped);
  skipped.notes().forEach(note);
  if (frames.length === 0) throw new InputError("There is no VMI frame in this input. A frame starts with a5 b6.");
  for (const frame of frames) {
    if (!frame.ok) {
      if (json) printJson({ error: frame.error, type: frame.type });
      note(`error: This is not a valid VMI frame: ${EXPLANATIONS[frame.error]}.`);
      process.exitCode = 2;
    } else if (json) {
      printJson({ type: frame.type, name: frame.name, fields: frame.fields });
    } else {
      const rows = Object.entries(frame.fields).map(([name, value]) => [
        name,
        name === "serial" && !showSerial ? "(hidden)" : printable(JSON.stringify(value)),
      ]);
      print(`${styled("bold", frame.name)} (type 0x${frame.type.toString(16).padStart(2, "0")})\n${table(rows, "  ")}`);
    }
  }
}
