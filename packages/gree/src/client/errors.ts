import { HvacError, InputError, NoReplyError, quote, RefusedError, WrongDeviceError } from "@hvac/core";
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

export function rawOnly(): HvacError {
  const message = "This unit is not known to be a product whose columns have known meanings; use raw access.";
  return new InputError(message, { code: "RAW_ONLY" });
}

export function powerNotRestored(where: string, cause: HvacError, isClosing: boolean): HvacError {
  const retry = isClosing ? "" : " Until then, it is tried again whenever the unit answers.";
  return new HvacError(
    "POWER_NOT_RESTORED",
    `The heat pump at ${where} may be OFF, with no heating or hot water: it was switched off to change its mode, ` +
      `and switching it on again was not confirmed. Check it, and switch it on.${retry}`,
    { cause },
  );
}

export function noData(where: string): HvacError {
  return new HvacError("NO_DATA", `${where} answers, but without its state`);
}

/** The causes that `diagnose` offers for each error code, likeliest first. */
export const LIKELY_CAUSES: Readonly<Record<string, readonly string[]>> = {
  HOST_NOT_FOUND: ["The name is misspelt, or the router does not know it. Use the unit's IP address."],
  UNREACHABLE: ["This machine has no route to that network, or nothing has that address. Check the address."],
  PORT_REFUSED: [
    "The address now belongs to another machine, or the port is wrong (units use 7000). Run discovery again.",
    "Some 2026 firmware, such as 2.12, closes the local port while ping and the app still work. No client can open it.",
  ],
  NO_REPLY: [
    "The unit has no power, is off the Wi-Fi, or has a new address.",
    "A firewall, VLAN or Docker bridge drops UDP between this machine and the unit.",
    "Some units seldom answer a scan, yet accept a bind. Give the unit's MAC as the option mac.",
    "Some units keep dropping off the network when they cannot reach the vendor's cloud.",
    "Some 2026 firmware no longer answers on the local port, while ping and the app still work.",
  ],
  BIND_FAILED: [
    "Remote access was set up in the vendor's app. Give the unit's key as the option key, or reset its Wi-Fi.",
    "Some 2026 firmware has dropped local control.",
    "The option cipher, if given, forces a cipher that the unit does not use.",
  ],
  WRONG_DEVICE: ["The router gave this address to another unit. Run discovery again, or set discoveryTargets."],
  IS_GATEWAY: ["Each indoor unit behind a gateway is a device of its own. Name one with the option subMac."],
};

/** The causes that `diagnose` offers when a module binds but gives no state. */
export const SILENT_READ_CAUSES: readonly string[] = [
  "The indoor unit has no power or, behind a gateway, subMac names no unit.",
  "The Wi-Fi signal is weak, or the module keeps dropping off the network.",
];
