import type { HvacError, LinkMeter } from "@hvac/core";
import type { Endpoint } from "@hvac/transports";
import type { Binding, DevReply, PackKey, Reply } from "../../protocol/index.js";
import type { Settings } from "../options.js";
import type { HandshakePlan, HandshakeResult } from "./handshake.js";
import type { Request, Requester } from "./request-scheduler.js";
import { WifiModule } from "./wifi-module.js";

/**
 * One client's access to a Wi-Fi module, and all that the other folders see of it. The clients of a gateway's units
 * each have a handle on the same `WifiModule`. Always call `release`, even if `opened` rejects.
 */
export class ModuleHandle implements Requester {
  readonly settings: Settings;
  readonly meter: LinkMeter;
  readonly #module: WifiModule;

  /** With `shared` false it opens a socket of its own, and so makes no use of another client's bind. */
  constructor(settings: Settings, meter: LinkMeter, endpoint: Endpoint, shared = true) {
    this.settings = settings;
    this.meter = meter;
    this.#module = WifiModule.join(this, endpoint, shared);
  }

  /** Resolves when the socket is ready. */
  get opened(): Promise<void> {
    return this.#module.socket.opened;
  }

  /** The module's `ADDRESS:PORT`, for messages. */
  get label(): string {
    return this.#module.socket.label;
  }

  /** Throws if the module has not been bound. */
  get binding(): Binding {
    return this.#module.binding;
  }

  /** The module's latest scan reply. */
  get device(): DevReply | undefined {
    return this.#module.device;
  }

  set device(device: DevReply | undefined) {
    this.#module.device = device;
  }

  /** Whether other clients use this module too. */
  get isShared(): boolean {
    return this.#module.isShared;
  }

  /** Whether the module left its last request unanswered. Requests that it is free to ignore do not count. */
  get unanswered(): boolean {
    return this.#module.scheduler.unanswered;
  }

  /** From now on, leaves this pause between any two requests to the module, those of other clients too. */
  keepGap(gapMs = 0): void {
    this.#module.scheduler.gapMs = Math.max(this.#module.scheduler.gapMs, gapMs);
  }

  /** Finds a key and cipher that work. `device` is a scan reply that has just come, which saves scanning again. */
  bind(plan: HandshakePlan, signal: AbortSignal, device?: DevReply): Promise<HandshakeResult> {
    return this.#module.bind(this, plan, signal, device);
  }

  /** Decrypts replies with this key from now on, for a module that will not bind. */
  useKey(keyText: string): PackKey {
    return this.#module.socket.useKey(keyText);
  }

  /** Asks the module what it is. Gives `undefined` if it stays silent. */
  scan(timeoutMs: number, signal: AbortSignal | undefined): Promise<DevReply | undefined> {
    return this.#module.scan(timeoutMs, signal);
  }

  /** Sends a request and gives its reply. Rejects with `NoReplyError`, or with the reason given to `release`. */
  ask({
    kind,
    encode,
    matches,
  }: Pick<Request, "kind" | "encode" | "matches">): Promise<{ reply: Reply; sentAtMs: number }> {
    return new Promise((resolve, reject) => {
      this.submit({
        kind,
        requester: this,
        encode,
        matches,
        onReply: (reply, sentAtMs) => resolve({ reply, sentAtMs }),
        onFailure: reject,
      });
    });
  }

  /** Like `ask`, for a caller that must hear the outcome before the next request is chosen. */
  submit(request: Request): void {
    this.#module.submit(request);
  }

  /** Stops sending a request. It gets no outcome; `notify` is called instead. */
  withdraw(request: Request, notify: () => void): void {
    this.#module.scheduler.withdraw(request, notify);
  }

  /** Call when a waiting request has become urgent. */
  reconsider(): void {
    this.#module.scheduler.reconsider();
  }

  /** Fails this handle's requests with `reason`. Releasing a module's last handle closes its socket. */
  release(reason?: HvacError): Promise<void> {
    return this.#module.leave(this, reason);
  }
}
