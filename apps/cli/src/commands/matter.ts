import { HvacError, InputError } from "@hvac/core";
import type { MatterReport } from "@hvac/server";
import { runningHub } from "../access/home.js";
import type { CommonFlags } from "../context.js";
import { qrCode } from "../output/qr-code.js";
import { note, print, printable, printJson, styled, table, warn } from "../output/text.js";

function printCode({ manualPairingCode: digits, qrPairingCode, pairingOpen }: MatterReport): void {
  if (digits === null || qrPairingCode === null) return;
  print(qrCode(qrPairingCode));
  print(`Code: ${styled("bold", printable(digits).replace(/^(\d{4})(\d{3})(\d{4})$/, "$1-$2-$3"))}`);
  print(
    pairingOpen
      ? "Pairing is open. In the app, add a Matter device, and scan or type the code."
      : "Pairing is closed. To open it for 15 minutes, run: hvac matter pair",
  );
  print("Keep the code secret: an app that pairs with it controls your devices.\n");
}

function printApps({ fabrics }: MatterReport): void {
  const rows = fabrics.map(({ index, name, label }) => [String(index), printable(name), printable(label)]);
  const heads = ["NUMBER", "PAIRED APP", "LABEL"].map((text) => styled("dim", text));
  print(rows.length > 0 ? table([heads, ...rows]) : "No app is paired.");
}

function show(report: MatterReport, { json }: CommonFlags): void {
  const { enabled, running, problem } = report;
  if (json) printJson(report);
  else if (!enabled) note('Matter is off. To switch it on, add "matter: { enabled: true }" to hvac.yaml.');
  else if (running) {
    if (problem !== null) warn(problem);
    printCode(report);
    printApps(report);
  } else if (problem === null) note("Matter is still starting. Try again in a moment.");
  else throw new HvacError("OFFLINE", `Matter is not running. ${problem}`);
  if (enabled && !running && problem !== null) process.exitCode = 1;
}

export async function showMatter(flags: CommonFlags): Promise<void> {
  const hub = await runningHub();
  show(await hub.request("GET", "/api/matter"), flags);
}

export async function openPairing(flags: CommonFlags): Promise<void> {
  const hub = await runningHub();
  show(await hub.request("POST", "/api/matter/pairing"), flags);
}

export async function removeApp(index: number, { json }: CommonFlags): Promise<void> {
  const hub = await runningHub();
  const { running, fabrics } = await hub.request<MatterReport>("GET", "/api/matter");
  const removed = fabrics.find((fabric) => fabric.index === index);
  if (running && !removed) {
    const message = `No paired app has the number ${index}. \`hvac matter\` lists them.`;
    throw new InputError(message, { code: "UNKNOWN_FABRIC" });
  }
  // If Matter is not running, the hub's refusal says why.
  await hub.request("DELETE", `/api/matter/fabrics/${index}`);
  if (json) printJson({ removed });
  else print(`Removed ${printable(removed?.name ?? "the app")}.`);
  if (!json && fabrics.length === 1) note("It was the last one, so Matter makes a new code. `hvac matter` shows it.");
}
