import { fromHex } from "@hvac/core";
import { decodeFrame, directionOf } from "@hvac/vmi-codec";
import type { CommonFlags } from "../../context.js";
import { inputLines } from "../../input.js";
import { note, print, printable, printJson, styled, table } from "../../output/text.js";

const EXPLANATIONS = {
  magic: "it does not start with a5 b6",
  truncated: "it is shorter than its length byte says; on a link, that points to a low MTU",
  checksum: "its checksum is wrong",
  length: "its payload is too short for its type",
};

export async function decodeVmi(input: string, { json }: CommonFlags): Promise<void> {
  const lines = await inputLines(input);
  // A hex dump spreads one frame over several lines; otherwise each line is a frame.
  const frames = lines.map(fromHex).reduce<number[][]>((all, bytes) => {
    const last = all.at(-1);
    if (last && !(bytes[0] === 0xa5 && bytes[1] === 0xb6)) for (const byte of bytes) last.push(byte);
    else all.push([...bytes]);
    return all;
  }, []);
  for (const bytes of frames.map((frame) => Uint8Array.from(frame))) {
    const frame = decodeFrame(bytes, directionOf(bytes));
    if (!frame.ok) {
      if (json) printJson({ error: frame.error, type: frame.type });
      note(`error: This is not a valid VMI frame: ${EXPLANATIONS[frame.error]}.`);
      process.exitCode = 2;
    } else if (json) {
      printJson({ type: frame.type, name: frame.name, fields: frame.fields });
    } else {
      const rows = Object.entries(frame.fields).map(([name, value]) => [name, printable(JSON.stringify(value))]);
      print(`${styled("bold", frame.name)} (type 0x${frame.type.toString(16).padStart(2, "0")})\n${table(rows, "  ")}`);
    }
  }
}
