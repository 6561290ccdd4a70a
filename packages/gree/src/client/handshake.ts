import { deferred, type HvacError, type Timer } from "@hvac/core";
import { REGULAR_COLUMNS } from "../properties/index.js";
import { openDatagram } from "../protocol/envelope.js";
import {
  encodeBind,
  encodeScan,
  encodeStatus,
  firstBind,
  type BindOkReply,
  type Cipher,
  type DatReply,
  type DevReply,
  type PackKey,
  type Reply,
  type Session,
} from "../protocol/index.js";
import type { Channel, ChannelListener } from "./channel.js";
import { bindFailed, silentHost, wrongDevice } from "./failures.js";
import type { Requester } from "./request-queue.js";
import { resendSchedule } from "./timing.js";

/** What is known beforehand. */
export interface HandshakePlan {
  readonly mac?: string | undefined;
  /** Whether a module with another MAC is an error. */
  readonly pinned: boolean;
  readonly key?: string | undefined;
  /** The one that last worked. */
  readonly cipher?: Cipher | undefined;
  readonly onPhase?: (phase: "scanning" | "binding") => void;
}

export interface Binding extends Session {
  readonly keyText: string;
}

export interface HandshakeResult {
  readonly binding: Binding;
  /** The regular columns, when the known key worked. */
  readonly dat?: DatReply | undefined;
}

/**
 * Finds a working key and cipher. Up to three strands overlap, each resending until one wins: a status with the known
 * key, the scan, and the bind. A strand starts when the one before has been answered or is overdue.
 */
export class Handshake implements ChannelListener {
  readonly #channel: Channel;
  readonly #owner: Requester;
  readonly #plan: HandshakePlan;
  readonly #result = deferred<HandshakeResult>();
  readonly #timers: Timer[] = [];
  readonly #started = new Set<"status" | "bind">();
  #mac: string | undefined;
  #device: DevReply | undefined;
  #knownKey: { key: PackKey; keyText: string } | undefined;
  #keyOverdue = false;

  constructor(channel: Channel, owner: Requester, plan: HandshakePlan) {
    this.#channel = channel;
    this.#owner = owner;
    this.#plan = plan;
    this.#mac = plan.mac;
  }

  /** When `signal` fires, rejects with how far it got. `device` is a scan reply that just came. */
  async run(signal: AbortSignal, device?: DevReply): Promise<HandshakeResult> {
    const { label, listeners } = this.#channel;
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
      // A unit that refuses to bind may still take the known key.
      else if (reply.kind === "deviceError" && this.#started.has("bind") && !this.#knownKey) {
        this.#fail(bindFailed(this.#channel.label, this.#device, reply.code));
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
    const { uid, subMac } = this.#owner.settings;
    const key = this.#channel.useKey(keyText);
    this.#knownKey = { key, keyText };
    this.#whenOverdue(() => {
      this.#keyOverdue = true;
      if (this.#device) this.#bind();
      else this.#scan();
    });
    const ciphers = this.#ciphers().slice(0, lastWorked ? 1 : 2);
    this.#repeat(ciphers.map((cipher) => encodeStatus({ mac, key, cipher, uid }, REGULAR_COLUMNS, subMac)));
    return true;
  }

  #scan(): void {
    if (!this.#knownKey) this.#plan.onPhase?.("scanning");
    // Scans go on beside the binds, as some units are said to bind only soon after one.
    this.#repeat([encodeScan()]);
    // Some units seldom answer a scan, yet accept a bind (G7).
    this.#whenOverdue(() => this.#bind());
  }

  #bind(): void {
    const mac = this.#mac;
    if (!mac || this.#started.has("bind") || (this.#knownKey && !this.#keyOverdue)) return;
    this.#started.add("bind");
    this.#plan.onPhase?.("binding");
    this.#repeat(this.#ciphers().map((cipher) => encodeBind(mac, cipher, this.#owner.settings.uid)));
  }

  #onDevice(device: DevReply): void {
    if (this.#device) return;
    const expected = this.#mac;
    if (!this.#accept(device.mac)) return;
    this.#device = device;
    // A bind that went out to another MAC does not count.
    if (expected !== device.mac) this.#started.delete("bind");
    if (!this.#tryKnownKey()) this.#bind();
  }

  #onBound({ mac, key: keyText, cipher }: BindOkReply): void {
    if (!this.#started.has("bind") || !this.#accept(mac) || !this.#mac) return;
    const key = this.#channel.useKey(keyText);
    this.#succeed({ binding: { mac: this.#mac, key, keyText, cipher, uid: this.#owner.settings.uid } });
  }

  #onKeyWorked(dat: DatReply | undefined, cipher: Cipher): void {
    if (!this.#knownKey || !this.#mac) return;
    const { uid, subMac } = this.#owner.settings;
    if (dat?.mac && !subMac && !this.#accept(dat.mac)) return;
    const isOurs = dat && (dat.mac ?? subMac ?? this.#mac) === (subMac ?? this.#mac);
    const usable = isOurs && dat.cols.every((name) => REGULAR_COLUMNS.includes(name));
    this.#succeed({ binding: { mac: this.#mac, ...this.#knownKey, cipher, uid }, dat: usable ? dat : undefined });
  }

  #accept(mac: string | null): boolean {
    if (mac && this.#mac && mac !== this.#mac && this.#plan.pinned) {
      this.#fail(wrongDevice(this.#channel.label, this.#mac, mac));
      return false;
    }
    this.#mac = mac ?? this.#mac;
    return true;
  }

  /** The likelier one first. */
  #ciphers(): Cipher[] {
    const forced = this.#owner.settings.cipher;
    if (forced) return [forced];
    return firstBind(this.#device, this.#plan.cipher) === "ecb" ? ["ecb", "gcm"] : ["gcm", "ecb"];
  }

  /** Sends the first datagram now and the second, if any, after the cipher gap; then again on the resend schedule. */
  #repeat([first, second]: Uint8Array[]): void {
    const { clock, resendMs, cipherGapMs } = this.#owner.settings;
    const send = (): void => {
      if (first) this.#channel.send(first);
      if (second) this.#timers.push(clock.after(cipherGapMs, () => this.#channel.send(second)));
    };
    this.#timers.push(resendSchedule(clock, resendMs, send));
    send();
  }

  #whenOverdue(action: () => void): void {
    const { clock, resendMs } = this.#owner.settings;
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
    this.#channel.listeners.delete(this);
    for (const timer of this.#timers.splice(0)) timer.cancel();
  }
}
