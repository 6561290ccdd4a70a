import { firstJsonObject, GENERIC_KEYS, PackKey, type Cipher, type Sealed } from "@hvac/crypto";

/** Several times the longest reply known, a gateway's list. Anything longer is dropped unread. */
export const MAX_DATAGRAM_BYTES = 16_384;

/** A datagram that means nothing to this reader. `reason` never quotes it, so it is safe to log. */
export interface Ignored {
  readonly kind: "ignored";
  readonly reason: string;
}

/** A datagram with its pack, if it has one, decrypted. */
export type Opened = { readonly kind: "opened"; readonly envelope: Record<string, unknown> } & (
  | { readonly cipher: null }
  | {
      readonly cipher: Cipher;
      readonly key: "generic" | "device";
      readonly message: Record<string, unknown>;
      readonly plaintext: string;
    }
);

export const UNDECRYPTABLE = "no known key decrypts its pack";

const GENERIC = { ecb: new PackKey(GENERIC_KEYS.ecb), gcm: new PackKey(GENERIC_KEYS.gcm) };

export const ignored = (reason: string): Ignored => ({ kind: "ignored", reason });

export const genericKey = (cipher: Cipher): PackKey => GENERIC[cipher];

/**
 * The type `t` of an envelope or message, or "". It is put in lower case, because units differ in how they spell it
 * (G4).
 */
export const typeOf = ({ t }: Record<string, unknown>): string => (typeof t === "string" ? t.toLowerCase() : "");

export const toDatagram = (envelope: object): Uint8Array => Buffer.from(JSON.stringify(envelope));

/** A device's envelope around a sealed message. `i` is 1 for the generic key and 0 for the device's. */
export function encodeReply(sealed: Sealed, i: 0 | 1, cid: string, tcid = "app"): Uint8Array {
  return toDatagram({ t: "pack", i, uid: 0, cid, tcid, ...sealed });
}

export function openDatagram(data: Uint8Array, deviceKey: PackKey | undefined): Opened | Ignored {
  if (data.length > MAX_DATAGRAM_BYTES) return ignored(`it is longer than ${MAX_DATAGRAM_BYTES} bytes`);
  const envelope = firstJsonObject(Buffer.from(data.buffer, data.byteOffset, data.length).toString())?.value;
  if (!envelope) return ignored("it does not start with a complete JSON object");
  if (envelope.pack === undefined) return { kind: "opened", envelope, cipher: null };

  const { pack } = envelope;
  const tag = envelope.tag ?? "";
  if (typeof pack !== "string" || typeof tag !== "string") return ignored("its pack or tag is not text");
  const sealed = { pack, tag };
  const cipher = sealed.tag ? "gcm" : "ecb";
  const generic = GENERIC[cipher];
  // `i` says which key was used, but some units get it wrong (G5), so it only decides which key is tried first. Some
  // clients send it as text.
  for (const key of envelope.i === 1 || envelope.i === "1" ? [generic, deviceKey] : [deviceKey, generic]) {
    const inner = key?.tryDecrypt(sealed);
    if (!inner) continue;
    const used = key === generic ? "generic" : "device";
    return { kind: "opened", envelope, cipher, key: used, message: inner.value, plaintext: inner.text };
  }
  return ignored(UNDECRYPTABLE);
}
