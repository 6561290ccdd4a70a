import { requireName } from "@hvac/core";
import { untilStopped, type CommonFlags } from "../context.js";
import { note, print, printJson, table } from "../output/text.js";

export interface SimulateFlags extends CommonFlags {
  port: number;
  quirk?: string[];
  listQuirks?: boolean;
}

type Quirks = readonly { readonly id: string; readonly name: string; readonly description: string }[];

export function listQuirks(quirks: Quirks, { json }: CommonFlags): void {
  if (json) quirks.forEach(printJson);
  else print(table(quirks.map(({ id, name, description }) => [id, name, description])));
}

export function chosenQuirks(quirks: Quirks, { quirk = [] }: SimulateFlags): Record<string, boolean> {
  const names = quirks.map(({ name }) => name);
  return Object.fromEntries(quirk.map((typed) => [requireName("quirk", typed, names), true]));
}

export function serveUntilStopped(message: string, urls: string[], { json }: CommonFlags): Promise<void> {
  const stopped = untilStopped();
  for (const url of urls) print(json ? JSON.stringify({ url }) : url);
  note(`${message}. Ctrl-C ends it.`);
  return stopped;
}
