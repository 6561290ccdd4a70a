import { fromHex, InputError } from "@hvac/core";
import { explainDatagram, type DatagramExplanation } from "@hvac/gree";
import type { CommonFlags } from "../../context.js";
import { inputLines } from "../../input.js";
import { note, print, printable, printJson, styled, table } from "../../output/text.js";

export interface DecodeGreeFlags extends CommonFlags {
  key?: string;
}

function format({ from, kind, cipher, envelope, message, properties }: DatagramExplanation): string {
  const fields = { ...(message ?? envelope), ...properties };
  const rows = Object.entries(fields).map(([name, value]) => [printable(name), printable(JSON.stringify(value))]);
  return `${styled("bold", printable(kind))} from ${from}, ${cipher?.toUpperCase() ?? "not encrypted"}\n${table(rows, "  ")}`;
}

export async function decodeGree(input: string, { key, json }: DecodeGreeFlags): Promise<void> {
  const lines = await inputLines(input);
  for (const [index, line] of lines.entries()) {
    try {
      const explanation = explainDatagram(/^[\s\da-fx:,]+$/i.test(line) ? fromHex(line) : line, { key });
      if (json) printJson(explanation);
      else print(format(explanation));
    } catch (thrown) {
      // In a capture, one foreign datagram should not hide the rest.
      if (lines.length === 1 || !(thrown instanceof InputError)) throw thrown;
      if (json) printJson({ error: { code: thrown.code, message: thrown.message } });
      note(`error: datagram ${index + 1}: ${thrown.message}`);
      process.exitCode = 2;
    }
  }
}
