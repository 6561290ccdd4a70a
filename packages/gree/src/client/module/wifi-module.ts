import { abortable, ClosedError, deferred, HvacError } from "@hvac/core";
import type { DatagramNetwork, Endpoint } from "@hvac/transports";
import { encodeScan, type Binding, type DevReply, type Reply } from "../../protocol/index.js";
import { bindFailed, silentHost, wrongDevice } from "../errors.js";
import type { Settings } from "../options.js";
import { labelOf } from "./address.js";
import { Handshake, type HandshakePlan, type HandshakeResult } from "./handshake.js";
import { RequestScheduler, type Request, type Requester } from "./request-scheduler.js";
import { resendSchedule } from "./resend.js";
import { ModuleSocket, type SocketListener } from "./socket.js";

const openModules = new WeakMap<DatagramNetwork, Map<string, WifiModule>>();

/**
 * One Wi-Fi module, and what all its clients share: the socket, the binding and the one request in flight. Clients
 * reach it through a `ModuleHandle`.
 */
export class WifiModule implements SocketListener {
  readonly socket: ModuleSocket;
  readonly scheduler: RequestScheduler;
  /** The latest scan reply. */
  device: DevReply | undefined;
  // Each client that uses this module, with the MAC that it found here when it bound.
  readonly #requesters = new Map<Requester, string | undefined>();
  readonly #settings: Settings;
  readonly #unregister: () => void;
  #bound: { binding: Binding; keyText: string } | undefined;
  #handshake: Promise<unknown> | undefined;

  /**
   * Gives the module that is already open at this endpoint, or opens it. With `shared` false it always opens a separate
   * one. Must be followed by `leave`, even if `socket.opened` rejects.
   */
  static join(requester: Requester, endpoint: Endpoint, shared: boolean): WifiModule {
    const { network, clock, localPort } = requester.settings;
    const modules = openModules.get(network) ?? new Map<string, WifiModule>();
    openModules.set(network, modules);
    const name = `${labelOf(endpoint)} from ${localPort}`;
    let module = shared ? modules.get(name) : undefined;
    if (!module || module.#settings.clock !== clock) {
      const isRegistered = shared && !module;
      module = new WifiModule(requester.settings, endpoint, () => isRegistered && modules.delete(name));
      if (isRegistered) modules.set(name, module);
    }
    module.#requesters.set(requester, undefined);
    return module;
  }

  private constructor(settings: Settings, endpoint: Endpoint, unregister: () => void) {
    this.#settings = settings;
    this.#unregister = unregister;
    this.socket = new ModuleSocket(settings, endpoint);
    this.scheduler = new RequestScheduler(this.socket, settings.clock);
    this.socket.listeners.add(this);
  }

  get binding(): Binding {
    if (!this.#bound) throw new HvacError("INTERNAL", "A request was made before binding");
    return this.#bound.binding;
  }

  get isShared(): boolean {
    return this.#requesters.size > 1;
  }

  /** Fails one client's requests with `reason`. The last client to leave closes the socket. */
  async leave(requester: Requester, reason: HvacError = new ClosedError("The connection")): Promise<void> {
    if (!this.#requesters.delete(requester)) return;
    this.scheduler.cancel(requester, reason);
    if (this.#requesters.size > 0) return;
    this.#unregister();
    await this.socket.close();
  }

  /**
   * Reuses the binding that another client made, as long as the module still answers to it. Otherwise runs a handshake.
   * Gives up when `signal` fires.
   */
  async bind(
    requester: Requester,
    plan: HandshakePlan,
    signal: AbortSignal,
    device?: DevReply,
  ): Promise<HandshakeResult> {
    const { label } = this.socket;
    while (this.#handshake) {
      plan.onPhase?.("binding");
      await abortable(this.#handshake, signal).catch(() => {
        throw this.device ? bindFailed(label, this.device) : silentHost(label);
      });
    }
    if (this.#bound && !this.scheduler.unanswered) {
      const { mac } = this.#bound.binding;
      if (plan.mustMatchMac && plan.mac && plan.mac !== mac) throw wrongDevice(label, plan.mac, mac);
      this.#requesters.set(requester, mac);
      return this.#bound;
    }
    const finished = deferred();
    this.#handshake = finished.promise;
    const startMs = requester.settings.clock.nowMs();
    try {
      const result = await new Handshake(this.socket, requester, plan).run(signal, device);
      this.#requesters.set(requester, result.binding.mac);
      this.#evictAllBut(result.binding.mac);
      this.#bound = { binding: result.binding, keyText: result.keyText };
      requester.meter.answered(requester.settings.clock.nowMs() - startMs);
      this.scheduler.noteAnswer(requester.settings.clock.nowMs());
      return result;
    } catch (error) {
      requester.meter.failed();
      // The handshake may have switched the socket to another key. The other clients still need the old one.
      if (this.#bound) this.socket.useKey(this.#bound.keyText);
      throw error;
    } finally {
      this.#handshake = undefined;
      finished.resolve();
    }
  }

  submit(request: Request): void {
    if (this.#requesters.has(request.requester)) this.scheduler.add(request);
    else request.onFailure(new HvacError("OFFLINE", `Nothing was sent, as ${this.socket.label} is not connected`));
  }

  /** Asks the module what it is. Gives `undefined` for silence, and rejects if the socket fails. */
  async scan(timeoutMs: number, signal: AbortSignal | undefined): Promise<DevReply | undefined> {
    const { clock, resendMs } = this.#settings;
    const answer = deferred<DevReply | undefined>();
    const listener: SocketListener = {
      onReply: (reply) => reply.kind === "dev" && answer.resolve(reply),
      onError: answer.reject,
    };
    const send = (): void => this.socket.send(encodeScan());
    const timer = resendSchedule(clock, resendMs, send, timeoutMs, () => answer.resolve(undefined));
    this.socket.listeners.add(listener);
    try {
      send();
      return await abortable(answer.promise, signal);
    } finally {
      timer.cancel();
      this.socket.listeners.delete(listener);
    }
  }

  onReply(reply: Reply): void {
    if (reply.kind === "dev") this.device = reply;
    if (reply.kind !== "ignored") {
      this.scheduler.onReply(reply);
      return;
    }
    for (const { meter } of this.#requesters.keys()) meter.discarded();
    this.#settings.logger.debug(`Dropped a datagram from ${this.socket.label}: ${reply.reason}`);
  }

  onError(error: HvacError): void {
    this.scheduler.onError(error);
  }

  /**
   * Drops the clients that were bound to another MAC. A new unit has taken this address (G21), and commands that were
   * meant for the old one must not reach it.
   */
  #evictAllBut(mac: string): void {
    for (const [requester, boundTo] of this.#requesters) {
      if (boundTo && boundTo !== mac) void this.leave(requester, wrongDevice(this.socket.label, boundTo, mac));
    }
  }
}
