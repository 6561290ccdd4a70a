import { InputError, requireName } from "@hvac/core";
import { datagramExplainer, type DatagramExplanation, type ProfileName } from "@hvac/gree";
import type { CommonFlags } from "../../context.js";
import { readGree } from "../../pasted/gree.js";
import { Skipped } from "../../pasted/skipped.js";
import { pastedText } from "../../input.js";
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
  const skipped = new Skipped();
  const datagrams = readGree(await pastedText(input), skipped);
  skipped.notes().forEach(note);
  if (datagrams.length === 0)
    throw new InputError('This is not a GREE datagram: it holds no JSON such as {"t":"scan"}, and no pack in base64.');
  for (const [index, datagram] of datagrams.entries()) {
    try {
      const explanation = explain(datagram);
      if (json) printJson(explanation);
      else print(format(explanation));
    } catch (thrown) {
      // In a capture, one foreign datagram should not hide the rest.
      if (datagrams.length === 1 || !(thrown instanceof InputError)) throw thrown;
      if (json) printJson({ error: { code: thrown.code, message: thrown.message } });
      note(`error: datagram ${index + 1}: ${thrown.message}`);
      process.exitCode = 2;
    }
  }
}
