import { deferred, type HvacError, type Timer } from "@hvac/core";
import { REGULAR_COLUMNS } from "../../properties/index.js";
import { openDatagram } from "../../protocol/envelope.js";
import {
  encodeBind,
  encodeScan,
  encodeStatus,
  firstBind,
  type Binding,
  type BindOkReply,
  type Cipher,
  type DatReply,
  type DevReply,
  type PackKey,
  type Reply,
} from "../../protocol/index.js";
import { bindFailed, silentHost, wrongDevice } from "../errors.js";
import type { Requester } from "./request-scheduler.js";
import { resendSchedule } from "./resend.js";
import type { ModuleSocket, SocketListener } from "./socket.js";

/** What is known about the module before the handshake. */
export interface HandshakePlan {
  readonly mac?: string | undefined;
  /** Whether a module with another MAC is an error. */
  readonly mustMatchMac: boolean;
  readonly key?: string | undefined;
  /** The cipher that last worked. */
  readonly cipher?: Cipher | undefined;
  /** The columns to test a known key with, given the scan reply if one has come. Default: an air conditioner's. */
  readonly columnsFor?: (device: DevReply | undefined) => readonly string[];
  readonly onPhase?: (phase: "scanning" | "binding") => void;
}

export interface HandshakeResult {
  readonly binding: Binding;
  /** The key as text, for storing. The key in `binding` cannot be read out. */
  readonly keyText: string;
  /** The state, if the known key worked: it is tested by asking for the columns in `asked`. */
  readonly dat?: DatReply | undefined;
  readonly asked?: readonly string[];
}

/**
 * Finds a key and cipher that work. It has three steps: a status request with the known key, if there is one; the scan;
 * and the bind. A step starts when the one before it is answered or overdue. Earlier steps go on resending meanwhile,
 * and the first to prove a key ends the handshake.
 */
export class Handshake implements SocketListener {
  readonly #socket: ModuleSocket;
  readonly #requester: Requester;
  readonly #plan: HandshakePlan;
  readonly #result = deferred<HandshakeResult>();
  readonly #timers: Timer[] = [];
  readonly #started = new Set<"status" | "bind">();
  #mac: string | undefined;
  #device: DevReply | undefined;
  #knownKey: { key: PackKey; keyText: string } | undefined;
  #keyOverdue = false;
  #asked = REGULAR_COLUMNS;

  constructor(socket: ModuleSocket, requester: Requester, plan: HandshakePlan) {
    this.#socket = socket;
    this.#requester = requester;
    this.#plan = plan;
    this.#mac = plan.mac;
  }

  /**
   * When `signal` fires, rejects with `BIND_FAILED` if the module answered the scan, and otherwise with `NO_REPLY`.
   * `device` is a scan reply that has just come, which saves scanning again.
   */
  async run(signal: AbortSignal, device?: DevReply): Promise<HandshakeResult> {
    const { label, listeners } = this.#socket;
    const giveUp = (): void => this.#fail(this.#device ? bindFailed(label, this.#device) : silentHost(label));
    signal.addEventListener("abort", giveUp);
    listeners.add(this);
    try {
      if (signal.aborted) giveUp();
      else if (device) this.#onDevice(device);
      else if (!this.#tryKnownKey()) this.#scan();
      return await this.#result.promise;
    } finally {
      this.#stop();
      signal.removeEventListener("abort", giveUp);
    }
  }

  onReply(reply: Reply, data: Uint8Array): void {
    if (reply.kind === "dev") this.#onDevice(reply);
    else if (reply.kind === "bindok") this.#onBound(reply);
    else if (reply.kind === "dat" || reply.kind === "noData" || reply.kind === "deviceError") {
      const opened = openDatagram(data, this.#knownKey?.key);
      if (opened.kind === "ignored" || opened.cipher === null) return;
      if (opened.key === "device") this.#onKeyWorked(reply.kind === "dat" ? reply : undefined, opened.cipher);
      // A refused bind is final only if there is no known key, because the unit may still accept that key.
      else if (reply.kind === "deviceError" && this.#started.has("bind") && !this.#knownKey) {
        this.#fail(bindFailed(this.#socket.label, this.#device, reply.code));
      }
    }
  }

  onError(error: HvacError): void {
    this.#fail(error);
  }

  #tryKnownKey(): boolean {
    const { key: keyText, cipher: lastWorked } = this.#plan;
    const mac = this.#mac;
    if (!keyText || !mac || this.#started.has("status")) return false;
    this.#started.add("status");
    this.#plan.onPhase?.("binding");
    const { uid, subMac } = this.#requester.settings;
    const key = this.#socket.useKey(keyText);
    this.#knownKey = { key, keyText };
    this.#whenOverdue(() => {
      this.#keyOverdue = true;
      if (this.#device) this.#bind();
      else this.#scan();
    });
    this.#asked = this.#plan.columnsFor?.(this.#device) ?? REGULAR_COLUMNS;
    const ciphers = this.#ciphers().slice(0, lastWorked ? 1 : 2);
    this.#repeat(ciphers.map((cipher) => encodeStatus({ mac, key, cipher, uid }, this.#asked, subMac)));
    return true;
  }

  #scan(): void {
    if (!this.#knownKey) this.#plan.onPhase?.("scanning");
    // Scanning continues during the bind, because some units are said to bind only soon after a scan.
    this.#repeat([encodeScan()]);
    // Some units seldom answer a scan, yet accept a bind (G7).
    this.#whenOverdue(() => this.#bind());
  }

  #bind(): void {
    const mac = this.#mac;
    if (!mac || this.#started.has("bind") || (this.#knownKey && !this.#keyOverdue)) return;
    this.#started.add("bind");
    this.#plan.onPhase?.("binding");
    this.#repeat(this.#ciphers().map((cipher) => encodeBind(mac, cipher, this.#requester.settings.uid)));
  }

  #onDevice(device: DevReply): void {
    if (this.#device) return;
    const expected = this.#mac;
    if (!this.#accept(device.mac)) return;
    this.#device = device;
    // Any bind so far was addressed to another MAC, so binding must start again.
    if (expected !== device.mac) this.#started.delete("bind");
    if (!this.#tryKnownKey()) this.#bind();
  }

  #onBound({ mac, key: keyText, cipher }: BindOkReply): void {
    if (!this.#started.has("bind") || !this.#accept(mac) || !this.#mac) return;
    const key = this.#socket.useKey(keyText);
    this.#succeed({ binding: { mac: this.#mac, key, cipher, uid: this.#requester.settings.uid }, keyText });
  }

  #onKeyWorked(dat: DatReply | undefined, cipher: Cipher): void {
    if (!this.#knownKey || !this.#mac) return;
    const { uid, subMac } = this.#requester.settings;
    if (dat?.mac && !subMac && !this.#accept(dat.mac)) return;
    const isOurs = dat && (dat.mac ?? subMac ?? this.#mac) === (subMac ?? this.#mac);
    const usable = isOurs && dat.cols.every((name) => this.#asked.includes(name));
    const { key, keyText } = this.#knownKey;
    this.#succeed({
      binding: { mac: this.#mac, key, cipher, uid },
      keyText,
      dat: usable ? dat : undefined,
      asked: this.#asked,
    });
  }

  /**
   * Takes the MAC that a reply names as the module's. Fails the handshake instead, and returns false, if another was
   * required.
   */
  #accept(mac: string | null): boolean {
    if (mac && this.#mac && mac !== this.#mac && this.#plan.mustMatchMac) {
      this.#fail(wrongDevice(this.#socket.label, this.#mac, mac));
      return false;
    }
    this.#mac = mac ?? this.#mac;
    return true;
  }

  /** The ciphers to try, the likelier one first. */
  #ciphers(): Cipher[] {
    const forced = this.#requester.settings.cipher;
    if (forced) return [forced];
    return firstBind(this.#device, this.#plan.cipher) === "ecb" ? ["ecb", "gcm"] : ["gcm", "ecb"];
  }

  /** Sends the first datagram now and the second, if any, after the cipher gap; then again on the resend schedule. */
  #repeat([first, second]: Uint8Array[]): void {
    const { clock, resendMs, cipherGapMs } = this.#requester.settings;
    const send = (): void => {
      if (first) this.#socket.send(first);
      if (second) this.#timers.push(clock.after(cipherGapMs, () => this.#socket.send(second)));
    };
    this.#timers.push(resendSchedule(clock, resendMs, send));
    send();
  }

  #whenOverdue(action: () => void): void {
    const { clock, resendMs } = this.#requester.settings;
    this.#timers.push(clock.after(resendMs, action));
  }

  #succeed(result: HandshakeResult): void {
    this.#stop();
    this.#result.resolve(result);
  }

  #fail(error: HvacError): void {
    this.#stop();
    this.#result.reject(error);
  }

  #stop(): void {
    this.#socket.listeners.delete(this);
    for (const timer of this.#timers.splice(0)) timer.cancel();
  }
}
