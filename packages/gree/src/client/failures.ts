import { HvacError, NoReplyError, quote, RefusedError, WrongDeviceError } from "@hvac/core";
import type { DevReply, Reply } from "../protocol/index.js";

export function firmwareOf({ hid, ver }: DevReply): string {
  return `hid ${hid === null ? "unknown" : quote(hid)}, ver ${ver === null ? "unknown" : quote(ver)}`;
}

export function silentHost(where: string): HvacError {
  return new NoReplyError(
    `${where} is silent. Check the unit's power, Wi-Fi and address; if it ignores scans, give its MAC as the option mac`,
  );
}

export function bindFailed(where: string, device: DevReply | undefined, code?: number): HvacError {
  const what = device ? `answers the scan (${firmwareOf(device)}) but will not bind` : "will not bind";
  return new HvacError(
    "BIND_FAILED",
    `${where} ${what}${code === undefined ? "" : ` (error ${code})`}. ` +
      "If remote access was set up in the app, give the unit's key as the option key; some firmware has no local control",
  );
}

export function wrongDevice(where: string, expectedMac: string, foundMac: string): HvacError {
  return new WrongDeviceError(
    `${where} is now the unit ${foundMac}, not ${expectedMac}. Give the new address or set discoveryTargets; ` +
      `if the unit was replaced, set the option mac to ${foundMac}`,
    foundMac,
  );
}

export function isGateway(where: string, subMacs: readonly string[]): HvacError {
  const choices = subMacs.length ? subMacs.join(", ") : "it listed none";
  return new HvacError("IS_GATEWAY", `${where} is a gateway. Name one of its units as subMac: ${choices}`);
}

export function offline(where: string, cause: HvacError | undefined): HvacError {
  const why = cause ? ` (${cause.message})` : "";
  return new HvacError("OFFLINE", `Nothing was sent, as ${where} is not connected${why}`, { cause });
}

export function refusedCommand(where: string, reply: Reply): HvacError {
  const code = reply.kind === "deviceError" ? ` with error ${reply.code}` : "";
  return new RefusedError(`${where} refused the command${code}`);
}

export function unanswered(where: string): NoReplyError {
  return new NoReplyError(`${where} did not answer the command in time. It may still have applied it`);
}

export function noData(where: string): HvacError {
  return new HvacError("NO_DATA", `${where} answers, but without its state`);
}
