// Noise_NNpsk0_25519_ChaChaPoly_SHA256, for both sides.
import * as crypto from "node:crypto";
import { MalformedError } from "./protobuf.js";

const PROTOCOL = "Noise_NNpsk0_25519_ChaChaPoly_SHA256";
const PROLOGUE = "NoiseAPIInit\0\0";
const CIPHER = "chacha20-poly1305";
const KEY_BYTES = 32;
const TAG_BYTES = 16;
const EMPTY: Buffer = Buffer.alloc(0);
// Node takes a raw X25519 key only inside these DER wrappers.
const SPKI_PREFIX = Buffer.from("302a300506032b656e032100", "hex");
const PKCS8_PREFIX = Buffer.from("302e020100300506032b656e04220420", "hex");

/** One direction of an encrypted connection. Every frame must pass through it, in order, since it counts them. */
export class Cipher {
  readonly #key: Buffer;
  #counter = 0n;

  constructor(key: Buffer) {
    this.#key = key;
  }

  encrypt(plain: Buffer, associated = EMPTY): Buffer {
    const cipher = crypto.createCipheriv(CIPHER, this.#key, this.#nextNonce(), { authTagLength: TAG_BYTES });
    cipher.setAAD(associated, { plaintextLength: plain.length });
    return Buffer.concat([cipher.update(plain), cipher.final(), cipher.getAuthTag()]);
  }

  /** Throws a `MalformedError` if the frame was changed or made with another key. */
  decrypt(sealed: Buffer, associated = EMPTY): Buffer {
    const decipher = crypto.createDecipheriv(CIPHER, this.#key, this.#nextNonce(), { authTagLength: TAG_BYTES });
    const data = sealed.subarray(0, -TAG_BYTES);
    try {
      decipher.setAAD(associated, { plaintextLength: data.length }).setAuthTag(sealed.subarray(-TAG_BYTES));
      return Buffer.concat([decipher.update(data), decipher.final()]);
    } catch (cause) {
      throw new MalformedError("a frame failed its authentication", { cause });
    }
  }

  #nextNonce(): Buffer {
    const nonce = Buffer.alloc(12);
    nonce.writeBigUInt64LE(this.#counter++, 4);
    return nonce;
  }
}

export interface Ciphers {
  readonly send: Cipher;
  readonly receive: Cipher;
}

/** The client calls `write` and then `read`, the proxy the other way round. Both then call `split`. */
export class Handshake {
  readonly #privateKey: crypto.KeyObject;
  #hash: Buffer = crypto.createHash("sha256").update(PROTOCOL).digest();
  #chainingKey: Buffer = this.#hash;
  #theirKey: Buffer | undefined;
  #isClient: boolean | undefined;

  constructor(sharedKey: Buffer, privateKey: Buffer = crypto.randomBytes(KEY_BYTES)) {
    const key = Buffer.concat([PKCS8_PREFIX, privateKey]);
    this.#privateKey = crypto.createPrivateKey({ key, format: "der", type: "pkcs8" });
    this.#mixHash(Buffer.from(PROLOGUE));
    this.#mixHash(this.#mixKey(sharedKey));
  }

  write(): Buffer {
    const isFirst = this.#isClient === undefined;
    this.#isClient ??= true;
    const der = crypto.createPublicKey(this.#privateKey).export({ format: "der", type: "spki" });
    const ourKey = der.subarray(SPKI_PREFIX.length);
    const tag = this.#cipherAfter(ourKey, isFirst).encrypt(EMPTY, this.#hash);
    this.#mixHash(tag);
    return Buffer.concat([ourKey, tag]);
  }

  /** Throws a `MalformedError` if the other side has another shared key. */
  read(message: Buffer): void {
    if (message.length < KEY_BYTES + TAG_BYTES) throw new MalformedError("the handshake is cut short");
    const isFirst = this.#isClient === undefined;
    this.#isClient ??= false;
    this.#theirKey = message.subarray(0, KEY_BYTES);
    const tag = message.subarray(KEY_BYTES);
    this.#cipherAfter(this.#theirKey, isFirst).decrypt(tag, this.#hash);
    this.#mixHash(tag);
  }

  split(): Ciphers {
    const toClient = new Cipher(this.#mixKey(EMPTY));
    const toProxy = new Cipher(this.#chainingKey);
    return this.#isClient ? { send: toProxy, receive: toClient } : { send: toClient, receive: toProxy };
  }

  /** Takes in the public key that a message begins with, and gives the cipher for that message's tag. */
  #cipherAfter(publicKey: Buffer, isFirstMessage: boolean): Cipher {
    this.#mixHash(publicKey);
    const key = this.#mixKey(publicKey);
    return new Cipher(isFirstMessage ? key : this.#mixKey(this.#sharedSecret()));
  }

  #sharedSecret(): Buffer {
    try {
      const key = Buffer.concat([SPKI_PREFIX, this.#theirKey ?? EMPTY]);
      const publicKey = crypto.createPublicKey({ key, format: "der", type: "spki" });
      return crypto.diffieHellman({ privateKey: this.#privateKey, publicKey });
    } catch (cause) {
      throw new MalformedError("the handshake holds an unusable key", { cause });
    }
  }

  #mixHash(data: Buffer): void {
    this.#hash = crypto.createHash("sha256").update(this.#hash).update(data).digest();
  }

  /** Derives two keys. The first becomes the chaining key, and the second is returned. */
  #mixKey(input: Buffer): Buffer {
    const keys = Buffer.from(crypto.hkdfSync("sha256", input, this.#chainingKey, EMPTY, 2 * KEY_BYTES));
    this.#chainingKey = keys.subarray(0, KEY_BYTES);
    return keys.subarray(KEY_BYTES);
  }
}
