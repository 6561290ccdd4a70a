import type { Alert, TestResult } from "@hvac/automation";
import { InputError } from "@hvac/core";
import { houseOf, runningHub } from "../../access/home.js";
import type { HubClient } from "../../access/hub-client.js";
import type { CommonFlags } from "../../context.js";
import { momentWriter } from "../../output/automation.js";
import { withSpinner } from "../../output/spinner.js";
import { note, print, printable, printJson, styled, table } from "../../output/text.js";

export interface AlertsFlags extends CommonFlags {
  acknowledge?: string;
  test?: boolean;
}

async function sendTest(hub: HubClient, { json }: CommonFlags): Promise<void> {
  const { results } = await withSpinner("Sending", () =>
    hub.request<{ results: TestResult[] }>("POST", "/api/alerts/test"),
  );
  if (results.length === 0) {
    throw new InputError("There is nowhere to send it. Set up ntfy or a webhook under `alerts` in hvac.yaml.");
  }
  const rows = results.map(({ channel, ok, error }) => [
    printable(channel),
    ok ? styled("green", "sent") : `${styled("red", "failed")}: ${printable(error ?? "")}`,
  ]);
  if (json) results.forEach(printJson);
  else print(table(rows));
  if (results.some(({ ok }) => !ok)) process.exitCode = 1;
}

export async function alerts(flags: AlertsFlags): Promise<void> {
  const hub = await runningHub();
  if (flags.test) return sendTest(hub, flags);
  const open = await (flags.acknowledge === undefined
    ? hub.request<Alert[]>("GET", "/api/alerts")
    : hub.request<Alert[]>("POST", `/api/alerts/${encodeURIComponent(flags.acknowledge)}/acknowledge`));
  if (flags.json) {
    open.forEach(printJson);
    return;
  }
  if (open.length === 0) {
    note("No alert is open.");
    return;
  }
  const moment = momentWriter(await houseOf(hub));
  const rows = open.map(({ id, at, priority, message, acknowledged, needsAcknowledging }) => [
    printable(id),
    moment(at),
    String(priority),
    printable(message) +
      styled("dim", acknowledged ? " (acknowledged)" : needsAcknowledging ? " (acknowledge it)" : ""),
  ]);
  print(table([["ID", "SINCE", "PRIORITY", "ALERT"].map((text) => styled("dim", text)), ...rows]));
}
