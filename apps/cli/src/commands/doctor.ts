import { Hub, type Finding } from "@hvac/hub";
import { commandLogger, type CommonFlags } from "../context.js";
import { spinBetween } from "../output/spinner.js";
import { print, printable, printJson, styled } from "../output/text.js";

function formatFinding({ ok, step, detail, causes = [] }: Finding): string {
  const line = `${ok ? styled("green", "ok    ") : styled("red", "FAILED")}  ${step.padEnd(9)} ${printable(detail)}`;
  if (causes.length === 0) return line;
  return [line, "", "Likely causes:", ...causes.map((cause) => `  - ${printable(cause)}`)].join("\n");
}

export async function doctor(url: string, flags: CommonFlags): Promise<void> {
  const hub = new Hub({ logger: commandLogger(flags) });
  let last: Finding | undefined;
  for await (last of spinBetween("Checking", hub.diagnose({ url }))) {
    if (flags.json) printJson(last);
    else print(formatFinding(last));
  }
  if (!last?.ok) process.exitCode = 1;
}
