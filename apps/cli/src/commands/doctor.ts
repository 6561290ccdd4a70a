import type { Finding } from "@hvac/hub";
import { locate, type Place } from "../access/locate.js";
import { commandLogger, type CommonFlags } from "../context.js";
import { spinBetween } from "../output/spinner.js";
import { print, printable, printJson, styled } from "../output/text.js";

function formatFinding({ ok, step, detail, causes = [] }: Finding): string {
  const line = `${ok ? styled("green", "ok    ") : styled("red", "FAILED")}  ${step.padEnd(9)} ${printable(detail)}`;
  if (causes.length === 0) return line;
  return [line, "", "Likely causes:", ...causes.map((cause) => `  - ${printable(cause)}`)].join("\n");
}

export async function findings(place: Place, flags: CommonFlags): Promise<AsyncIterable<Finding>> {
  if (place.hub) return (await import("../access/through-hub.js")).diagnoseInHub(place.hub, place.id);
  const { spec } = place;
  const { driversFor, isOnBroker } = await import("../access/drivers.js");
  if (await isOnBroker(spec.url))
    return (await import("../access/broker.js")).diagnoseOnBroker(spec.url, commandLogger(flags));
  const { Hub } = await import("@hvac/hub");
  const drivers = await driversFor(spec);
  return new Hub({ drivers, logger: commandLogger(flags) }).diagnose(spec);
}

export async function doctor(name: string, flags: CommonFlags): Promise<void> {
  let last: Finding | undefined;
  for await (last of spinBetween("Checking", await findings(await locate(name), flags))) {
    if (flags.json) printJson(last);
    else print(formatFinding(last));
  }
  if (!last?.ok) process.exitCode = 1;
}
