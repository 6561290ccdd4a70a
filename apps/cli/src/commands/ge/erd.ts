import { fromHex, HvacError, InputError, NotAppliedError, quote, RefusedError, toHex } from "@hvac/core";
import { checkRawWrite, isSecretErd } from "@hvac/ge-appliance";
import { formatErd } from "@hvac/gea2-framing";
import type { Progress } from "@hvac/hub";
import type { AccessOptions, DeviceHandle, ErdEntry, ErdHandle } from "../../access/handle.js";
import { required, withDevice } from "../../access/with-device.js";
import type { CommonFlags } from "../../context.js";
import { printErds } from "../../output/erds.js";
import { progressBar, withSpinner } from "../../output/spinner.js";
import { note } from "../../output/text.js";

export interface ErdFlags extends CommonFlags {
  definitions?: string;
}

export interface WriteFlags extends ErdFlags {
  allowDangerous?: boolean;
}

export interface ScanFlags extends ErdFlags {
  range?: string[];
  all?: boolean;
}

function parseErd(text: string): number {
  if (!/^(0x)?[\da-f]{1,4}$/i.test(text.trim()))
    throw new InputError(`${quote(text)} is not an ERD. Give up to four hex digits, such as 0x4024.`);
  return parseInt(text, 16);
}

function parseRange(text: string): number[] {
  const [from = 0, to = from, ...rest] = text.split("-").map(parseErd);
  if (rest.length > 0 || to < from) throw new InputError(`${quote(text)} is not a range. Write it like 4000-40FF.`);
  return Array.from({ length: to - from + 1 }, (_, index) => from + index);
}

function withErds(
  url: string,
  flags: ErdFlags & Pick<AccessOptions, "oneShot">,
  options: object,
  work: (erds: ErdHandle, device: DeviceHandle) => Promise<void>,
): Promise<void> {
  return withDevice(url, { ...flags, options: { definitions: flags.definitions, ...options } }, (device) =>
    work(required(device.erds, "ERDs", "a GE appliance"), device),
  );
}

export function readErds(url: string, typed: string[], flags: ErdFlags): Promise<void> {
  const numbers = typed.map(parseErd);
  const secret = numbers.find(isSecretErd);
  if (secret !== undefined) throw new InputError(`${formatErd(secret)} can hold a credential, so it is never read.`);
  return withErds(url, { ...flags, oneShot: "rawRead" }, {}, async (erds) => {
    for (const erd of numbers) {
      try {
        printErds([await erds.read(erd)], flags);
      } catch (thrown) {
        // One ERD that the appliance lacks should not hide the others.
        if (numbers.length === 1 || !(thrown instanceof RefusedError)) throw thrown;
        note(`error: ${thrown.message}`);
        process.exitCode = 1;
      }
    }
  });
}

export function writeErd(url: string, typedErd: string, hex: string[], flags: WriteFlags): Promise<void> {
  const [erd, data] = [parseErd(typedErd), fromHex(hex.join(" "))];
  const { allowDangerous = false } = flags;
  // Refuse an unsafe write before opening the port, as far as that can be judged without asking the appliance.
  checkRawWrite(erd, data, new Map(), { allowDangerous });
  // The write is checked against the appliance's limits and mode, so its state is read first.
  return withErds(url, { ...flags, oneShot: "status" }, { allowDangerousWrites: allowDangerous }, async (erds) => {
    const entry = await withSpinner("Writing", () => erds.write(erd, data));
    const readBack = entry.data;
    printErds([entry], flags);
    if (toHex(readBack) === toHex(data)) return;
    // A request ERD resets itself once the appliance has consumed it, so its value proves nothing either way.
    if (/^(ff|7fff)$/.test(toHex(readBack))) {
      note("The appliance consumed the request. Read its status ERD for the outcome.");
      return;
    }
    const message = `The write was acknowledged, but ${formatErd(erd)} reads back ${toHex(readBack)}, not ${toHex(data)}.`;
    throw new NotAppliedError(message, { [formatErd(erd)]: toHex(readBack) });
  });
}

async function probe(erds: ErdHandle, range: number[], show: (progress: Progress) => void): Promise<ErdEntry[]> {
  const found: ErdEntry[] = [];
  for (const [done, erd] of range.entries()) {
    show({ done, total: range.length, found: found.length });
    try {
      found.push(await erds.read(erd));
    } catch (thrown) {
      // Some boards stay silent on an ERD that they lack. A board that has gone ends the scan as OFFLINE.
      if (!(thrown instanceof HvacError && ["NOT_SUPPORTED", "NO_REPLY"].includes(thrown.code))) throw thrown;
    }
  }
  return found;
}

async function discovered(
  erds: ErdHandle,
  device: DeviceHandle,
  show: (progress: Progress) => void,
): Promise<ErdEntry[]> {
  const done = new AbortController();
  const watching = device
    .watch(({ health }) => health.discovery && show(health.discovery), done.signal)
    .catch(() => undefined);
  try {
    return await erds.list({ afterDiscovery: true });
  } finally {
    done.abort();
    await watching;
  }
}

export function scanErds(url: string, flags: ScanFlags): Promise<void> {
  const range = flags.range && [...new Set(flags.range.flatMap(parseRange))].filter((erd) => !isSecretErd(erd));
  return withErds(url, flags, { allLists: flags.all }, async (erds, device) => {
    const found = await withSpinner("Scanning", (say) => {
      const show = (progress: Progress): void => say(progressBar(progress));
      return range ? probe(erds, range, show) : discovered(erds, device, show);
    });
    printErds(found, flags);
    note(`${found.length} ERDs answered.`);
  });
}
