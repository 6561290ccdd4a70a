import { fromHex, HvacError, InputError, NotAppliedError, quote, RefusedError, toHex } from "@hvac/core";
import { checkRawWrite, isSecretErd } from "@hvac/ge-appliance";
import { formatErd } from "@hvac/gea2-framing";
import type { Device, ErdAccess } from "@hvac/hub";
import type { CommonFlags } from "../../context.js";
import { withDevice } from "../../open-device.js";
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
  flags: ErdFlags,
  options: object,
  work: (erds: ErdAccess, device: Device) => Promise<void>,
): Promise<void> {
  if (!/^\s*gea/i.test(url)) throw new InputError("ERDs need a GE appliance's URL, such as gea2:///dev/ttyUSB0");
  return withDevice({ url, definitions: flags.definitions, ...options }, flags, async (device) => {
    if (device.extensions.erds) await work(device.extensions.erds, device);
  });
}

export function readErds(url: string, typed: string[], flags: ErdFlags): Promise<void> {
  const numbers = typed.map(parseErd);
  const secret = numbers.find(isSecretErd);
  if (secret !== undefined) throw new InputError(`${formatErd(secret)} can hold a credential, so it is never read.`);
  return withErds(url, flags, {}, async (erds) => {
    for (const erd of numbers) {
      try {
        printErds(erds, [[erd, await erds.read(erd)]], flags);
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
  // What can be refused without asking the appliance is refused before the port is opened.
  checkRawWrite(erd, data, new Map(), { allowDangerous });
  return withErds(url, flags, { allowDangerousWrites: allowDangerous }, async (erds) => {
    const readBack = await withSpinner("Writing", () => erds.write(erd, data));
    printErds(erds, [[erd, readBack]], flags);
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

export function scanErds(url: string, flags: ScanFlags): Promise<void> {
  const range = flags.range && new Set(flags.range.flatMap(parseRange).filter((erd) => !isSecretErd(erd)));
  return withErds(url, flags, { allLists: flags.all }, async (erds, device) => {
    const found = await withSpinner("Scanning", async (say) => {
      if (!range) {
        device.on("change", () => {
          const progress = device.health.discovery;
          if (progress) say(progressBar(progress));
        });
        await erds.discovered();
        return erds.values;
      }
      const values = new Map<number, Uint8Array>();
      for (const [done, erd] of [...range].entries()) {
        say(progressBar({ done, total: range.size, found: values.size }));
        try {
          values.set(erd, await erds.read(erd));
        } catch (thrown) {
          // Some boards stay silent on an ERD that they lack.
          const isAbsent = thrown instanceof HvacError && ["NOT_SUPPORTED", "NO_REPLY"].includes(thrown.code);
          if (!isAbsent || !device.available) throw thrown;
        }
      }
      return values;
    });
    printErds(erds, found, flags);
    note(`${found.size} ERDs answered.`);
  });
}
