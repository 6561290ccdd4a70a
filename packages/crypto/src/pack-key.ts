import { createCipheriv, createDecipheriv } from "node:crypto";
import { HvacError, InputError } from "@hvac/core";
import { firstJsonObject, type JsonObject } from "./json.js";

/** AES-128-ECB, which other clients call V1, or AES-128-GCM, which they call V2. */
export type Cipher = "ecb" | "gcm";

/** The encrypted fields of an envelope, in base64. A non-empty `tag` means GCM. */
export interface Sealed {
  readonly pack: string;
  readonly tag?: string;
}

/** The public keys that every unit uses for scan replies and binding. */
export const GENERIC_KEYS: Readonly<Record<Cipher, string>> = { ecb: "a3K8Bx%2r8Y7#xDh", gcm: "{yxAHAY_Lm6pbC/<" };

const BLOCK_BYTES = 16;
const TAG_BYTES = 16;
// The firmware uses this one nonce for every message, in both directions.
const GCM_NONCE = Buffer.from("5440784449675a516c5e6313", "hex");
const GCM_AAD = Buffer.from("qualcomm-test");

/** A pack was damaged, or was made with another key. */
export class DecryptError extends HvacError {
  override readonly name = "DecryptError";

  constructor(reason: string) {
    super("DECRYPT_FAILED", `Cannot decrypt the pack: ${reason}`);
  }
}

/** Whether `value` can be a key: 16 printable ASCII characters. */
export function isKey(value: unknown): value is string {
  return typeof value === "string" && /^[ -~]{16}$/.test(value);
}

/** One key, for both ciphers. Keep it for as long as the key lasts. Printing or serialising it shows no key. */
export class PackKey {
  readonly #key: Buffer;
  // Creating a cipher context is the main cost of a message. ECB keeps no state between blocks, so one context is kept
  // and reused for all messages.
  #ecbEncryptor: { update(blocks: Buffer): Buffer } | undefined;
  #ecbDecryptor: { update(blocks: Buffer): Buffer } | undefined;

  /** Throws an `InputError` unless `key` is 16 printable ASCII characters. */
  constructor(key: string) {
    if (!isKey(key)) throw new InputError("A GREE key is exactly 16 printable ASCII characters");
    this.#key = Buffer.alloc(BLOCK_BYTES, key, "ascii");
  }

  /** Encrypts a message into the `pack` of an envelope, with a `tag` for GCM. */
  encrypt(cipher: Cipher, plaintext: string): Sealed {
    if (cipher === "gcm") {
      const gcm = createCipheriv("aes-128-gcm", this.#key, GCM_NONCE).setAAD(GCM_AAD);
      const pack = Buffer.concat([gcm.update(plaintext, "utf8"), gcm.final()]).toString("base64");
      return { pack, tag: gcm.getAuthTag().toString("base64") };
    }
    const length = Buffer.byteLength(plaintext);
    const padding = BLOCK_BYTES - (length % BLOCK_BYTES);
    const blocks = Buffer.allocUnsafe(length + padding).fill(padding, length);
    blocks.write(plaintext);
    this.#ecbEncryptor ??= createCipheriv("aes-128-ecb", this.#key, null).setAutoPadding(false);
    return { pack: this.#ecbEncryptor.update(blocks).toString("base64") };
  }

  /** The JSON object inside a pack. Throws a `DecryptError` that says why there is none. */
  decrypt(sealed: Sealed): JsonObject {
    const result = this.#open(sealed);
    if (typeof result === "string") throw new DecryptError(result);
    return result;
  }

  /** As `decrypt`, but gives `undefined` in place of an error. */
  tryDecrypt(sealed: Sealed): JsonObject | undefined {
    const result = this.#open(sealed);
    return typeof result === "string" ? undefined : result;
  }

  /** Gives the object, or the reason for failing. */
  #open({ pack, tag }: Sealed): JsonObject | string {
    const ciphertext = Buffer.from(pack, "base64");
    const plaintext = tag ? this.#openGcm(ciphertext, Buffer.from(tag, "base64")) : this.#openEcb(ciphertext);
    if (typeof plaintext === "string") return plaintext;
    // Some units send junk in place of ECB padding, so it is not checked. Only valid JSON shows that the key was right.
    return firstJsonObject(plaintext.toString()) ?? "it holds no JSON object, so the key is wrong or the pack damaged";
  }

  #openEcb(ciphertext: Buffer): Buffer | string {
    // Besides being invalid, a partial block would stay in the reused context and corrupt the next message.
    if (ciphertext.length === 0 || ciphertext.length % BLOCK_BYTES) {
      return `${ciphertext.length} bytes are not a whole number of ECB blocks`;
    }
    this.#ecbDecryptor ??= createDecipheriv("aes-128-ecb", this.#key, null).setAutoPadding(false);
    return this.#ecbDecryptor.update(ciphertext);
  }

  #openGcm(ciphertext: Buffer, tag: Buffer): Buffer | string {
    if (tag.length !== TAG_BYTES) return `its tag has ${tag.length} bytes, not ${TAG_BYTES}`;
    const gcm = createDecipheriv("aes-128-gcm", this.#key, GCM_NONCE).setAAD(GCM_AAD).setAuthTag(tag);
    const plaintext = gcm.update(ciphertext);
    try {
      gcm.final();
      return plaintext;
    } catch {
      return "its tag does not match, so the key is wrong or the pack damaged";
    }
  }
}
