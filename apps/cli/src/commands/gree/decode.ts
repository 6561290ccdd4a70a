import { fromHex, InputError, requireName } from "@hvac/core";
import { datagramExplainer, type DatagramExplanation, type ProfileName } from "@hvac/gree";
import type { CommonFlags } from "../../context.js";
import { inputLines } from "../../input.js";
import { note, print, printable, printJson, styled, table } from "../../output/text.js";

export interface DecodeGreeFlags extends CommonFlags {
  key?: string;
  product?: string;
}

const PRODUCTS: readonly ProfileName[] = [
  "airConditioner",
  "versati",
  "ductedUnit",
  "zone",
  "dehumidifier",
  "waterHeater",
  "raw",
];

function format({ from, kind, cipher, envelope, message, properties, profile }: DatagramExplanation): string {
  const fields = { ...(message ?? envelope), ...properties };
  const rows = Object.entries(fields).map(([name, value]) => [printable(name), printable(JSON.stringify(value))]);
  const how = (cipher?.toUpperCase() ?? "not encrypted") + (profile ? `, read as ${profile}` : "");
  return `${styled("bold", printable(kind))} from ${from}, ${how}\n${table(rows, "  ")}`;
}

export async function decodeGree(input: string, { key, product, json }: DecodeGreeFlags): Promise<void> {
  const profile = product === undefined ? undefined : requireName("product", product, PRODUCTS);
  const explain = datagramExplainer({ key, profile });
  const lines = await inputLines(input);
  for (const [index, line] of lines.entries()) {
    try {
      const explanation = explain(/^[\s\da-fx:,]+$/i.test(line) ? fromHex(line) : line);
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
