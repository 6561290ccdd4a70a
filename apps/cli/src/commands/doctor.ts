import type { Finding } from "@hvac/hub";
import { isDeviceId } from "../access/with-device.js";
import { commandLogger, type CommonFlags } from "../context.js";
import { spinBetween } from "../output/spinner.js";
import { print, printable, printJson, styled } from "../output/text.js";

function formatFinding({ ok, step, detail, causes = [] }: Finding): string {
  const line = `${ok ? styled("green", "ok    ") : styled("red", "FAILED")}  ${step.padEnd(9)} ${printable(detail)}`;
  if (causes.length === 0) return line;
  return [line, "", "Likely causes:", ...causes.map((cause) => `  - ${printable(cause)}`)].join("\n");
}

async function findings(name: string, flags: CommonFlags): Promise<AsyncIterable<Finding>> {
  if (isDeviceId(name)) return (await import("../access/through-hub.js")).diagnoseInHub(name);
  const { driversFor, isOnBroker } = await import("../access/drivers.js");
  if (await isOnBroker(name)) return (await import("../access/broker.js")).diagnoseOnBroker(name, commandLogger(flags));
  const { Hub } = await import("@hvac/hub");
  const spec = { url: name };
  const drivers = await driversFor(spec);
  return new Hub({ drivers, logger: commandLogger(flags) }).diagnose(spec);
}

export async function doctor(name: string, flags: CommonFlags): Promise<void> {
  let last: Finding | undefined;
  for await (last of spinBetween("Checking", await findings(name, flags))) {
    if (flags.json) printJson(last);
    else print(formatFinding(last));
  }
  if (!last?.ok) process.exitCode = 1;
}
