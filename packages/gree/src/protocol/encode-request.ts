// Both ciphers give the same bytes for the same message, so a caller may encode a poll once and send it many times.
import { InputError, quote } from "@hvac/core";
import type { Cipher, PackKey } from "@hvac/crypto";
import type { Command } from "./columns.js";
import { genericKey, toDatagram } from "./envelope.js";

/** What a bind gives, and every later request needs. `mac` is the Wi-Fi module's, even for a unit behind a gateway. */
export interface Binding {
  readonly mac: string;
  readonly key: PackKey;
  readonly cipher: Cipher;
  /** Default 0. */
  readonly uid?: number;
}

/** The ways to ask a gateway for its units, in the order to try them. Only 1 and 2 have pages. */
export const LIST_FORMS = [1, 2, 3, 4] as const;
export type ListForm = (typeof LIST_FORMS)[number];

// Larger requests go unanswered or reboot some units (G9).
export const MAX_REQUEST_COLUMNS = 25;
const MAX_REQUEST_BYTES = 512;
const LONGEST_MAC = "0".repeat(14);

const statusMessage = (cols: readonly string[], mac: string): object => ({ cols, mac, t: "status" });

function fits(names: readonly string[], message: object): boolean {
  return names.length <= MAX_REQUEST_COLUMNS && Buffer.byteLength(JSON.stringify(message)) <= MAX_REQUEST_BYTES;
}

function seal({ mac, key, cipher, uid = 0 }: Binding, message: object, i = 0, t = "pack"): Uint8Array {
  const { pack, tag } = key.encrypt(cipher, JSON.stringify(message));
  return toDatagram({ cid: "app", i, t, uid, tcid: mac, pack, tag });
}

function sealWithinLimits(binding: Binding, names: readonly string[], message: object): Uint8Array {
  if (fits(names, message)) return seal(binding, message);
  throw new InputError(
    `One request takes at most ${MAX_REQUEST_COLUMNS} columns and ${MAX_REQUEST_BYTES} bytes; send fewer at a time`,
  );
}

export function encodeScan(): Uint8Array {
  return toDatagram({ t: "scan" });
}

export function encodeBind(mac: string, cipher: Cipher, uid = 0): Uint8Array {
  return seal({ mac, key: genericKey(cipher), cipher, uid }, { mac, t: "bind", uid }, 1);
}

/** Throws an `InputError` if the request is too large; `splitColumns` prevents that. */
export function encodeStatus(binding: Binding, cols: readonly string[], subMac?: string): Uint8Array {
  return sealWithinLimits(binding, cols, statusMessage(cols, subMac ?? binding.mac));
}

/** Throws an `InputError` if the command is too large. */
export function encodeCommand(binding: Binding, { opt, p }: Command, subMac?: string): Uint8Array {
  return sealWithinLimits(binding, opt, { opt, p, t: "cmd", sub: subMac });
}

/** `index` is that of the first entry wanted, counted from 0. */
export function encodeListRequest(binding: Binding, form: ListForm, index = 0): Uint8Array {
  const { mac, cipher, uid = 0 } = binding;
  switch (form) {
    case 1:
      return seal(binding, { mac, t: "subList", i: index });
    case 2:
      return seal(binding, { cid: mac, i: index, mac, t: "subDev" });
    case 3:
      return seal({ ...binding, key: genericKey(cipher) }, { mac, i: 1 }, 1, "subList");
    case 4:
      return toDatagram({ cid: "app", i: 0, t: "subList", uid, tcid: mac });
  }
}

/** Groups column names so that each group fits one status request. Throws an `InputError` for a name that never can. */
export function splitColumns(cols: readonly string[]): string[][] {
  const fit = (names: string[]): boolean => fits(names, statusMessage(names, LONGEST_MAC));
  if (cols.length > 0 && fit([...cols])) return [[...cols]];
  const groups: string[][] = [];
  for (const name of cols) {
    const last = groups.at(-1);
    if (last && fit([...last, name])) last.push(name);
    else if (fit([name])) groups.push([name]);
    else throw new InputError(`The column name ${quote(name)} is too long for a request`);
  }
  return groups;
}
