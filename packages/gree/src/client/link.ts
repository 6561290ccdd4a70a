import { abortable, ClosedError, deferred, HvacError, InputError } from "@hvac/core";
import type { DatagramNetwork, Endpoint } from "@hvac/transports";
import { encodeScan, type DevReply, type Reply } from "../protocol/index.js";
import { Channel, labelOf, type ChannelListener } from "./channel.js";
import { bindFailed, silentHost, wrongDevice } from "./failures.js";
import { Handshake, type Binding, type HandshakePlan, type HandshakeResult } from "./handshake.js";
import type { Settings } from "./options.js";
import { RequestQueue, type Request, type Requester } from "./request-queue.js";
import { resendSchedule } from "./timing.js";

const openLinks = new WeakMap<DatagramNetwork, Map<string, Link>>();

/** The address that the options name. A bind, status or command must never reach several units (G22). */
export async function resolveHost({ network, host, port }: Settings): Promise<Endpoint> {
  const address = await network.resolve(host);
  const firstOctet = parseInt(address);
  if (firstOctet === 0 || firstOctet >= 224 || isBroadcast(network, address)) {
    throw new InputError(`${address} is not the address of one unit. Discovery finds each unit's own address.`);
  }
  return { address, port };
}

function isBroadcast(network: DatagramNetwork, address: string): boolean {
  // Listing the interfaces is slow, and a broadcast address always ends in two set bits.
  const mayBe = Number(address.split(".")[3]) % 4 === 3;
  return mayBe && network.broadcastAddresses().includes(address);
}

/** All that the clients of one module share: the socket, the bind and the one request in flight. */
export class Link implements ChannelListener {
  readonly channel: Channel;
  readonly requests: RequestQueue;
  /** The latest scan reply. */
  device: DevReply | undefined;
  // Each member, with the MAC that it is bound to.
  readonly #members = new Map<Requester, string | undefined>();
  readonly #settings: Settings;
  readonly #unlist: () => void;
  #binding: Binding | undefined;
  #handshake: Promise<unknown> | undefined;

  /** Must be followed by `leave`, even if `channel.opened` rejects. A link that is not `shared` starts afresh. */
  static join(member: Requester, endpoint: Endpoint, shared = true): Link {
    const { network, clock, localPort } = member.settings;
    const links = openLinks.get(network) ?? new Map<string, Link>();
    openLinks.set(network, links);
    const name = `${labelOf(endpoint)} from ${localPort}`;
    let link = shared ? links.get(name) : undefined;
    if (!link || link.#settings.clock !== clock) {
      const listed = shared && !link;
      link = new Link(member.settings, endpoint, () => listed && links.delete(name));
      if (listed) links.set(name, link);
    }
    link.#members.set(member, undefined);
    return link;
  }

  private constructor(settings: Settings, endpoint: Endpoint, unlist: () => void) {
    this.#settings = settings;
    this.#unlist = unlist;
    this.channel = new Channel(settings, endpoint);
    this.requests = new RequestQueue(this.channel);
    this.channel.listeners.add(this);
  }

  get binding(): Binding {
    if (!this.#binding) throw new HvacError("INTERNAL", "A request was made before binding");
    return this.#binding;
  }

  get isShared(): boolean {
    return this.#members.size > 1;
  }

  /** Fails the member's requests with `reason`. The last to leave closes the socket. */
  async leave(member: Requester, reason: HvacError = new ClosedError("The connection")): Promise<void> {
    if (!this.#members.delete(member)) return;
    this.requests.cancel(member, reason);
    if (this.#members.size > 0) return;
    this.#unlist();
    await this.channel.close();
  }

  /** Uses the bind of another member if that works, or else makes one. Gives up when `signal` fires. */
  async bind(member: Requester, plan: HandshakePlan, signal: AbortSignal, device?: DevReply): Promise<HandshakeResult> {
    const { label } = this.channel;
    while (this.#handshake) {
      plan.onPhase?.("binding");
      await abortable(this.#handshake, signal).catch(() => {
        throw this.device ? bindFailed(label, this.device) : silentHost(label);
      });
    }
    if (this.#binding && !this.requests.unanswered) {
      const { mac } = this.#binding;
      if (plan.pinned && plan.mac && plan.mac !== mac) throw wrongDevice(label, plan.mac, mac);
      this.#members.set(member, mac);
      return { binding: this.#binding };
    }
    const finished = deferred();
    this.#handshake = finished.promise;
    const startMs = member.settings.clock.nowMs();
    try {
      const result = await new Handshake(this.channel, member, plan).run(signal, device);
      this.#members.set(member, result.binding.mac);
      this.#evictAllBut(result.binding.mac);
      this.#binding = result.binding;
      member.meter.answered(member.settings.clock.nowMs() - startMs);
      this.requests.heard();
      return result;
    } catch (error) {
      member.meter.failed();
      // The handshake may have tried another key, and other members still read with this one.
      if (this.#binding) this.channel.useKey(this.#binding.keyText);
      throw error;
    } finally {
      this.#handshake = undefined;
      finished.resolve();
    }
  }

  /** Gives the reply, or rejects with `NoReplyError` or the reason for leaving. */
  ask(request: Omit<Request, "onReply" | "onFailure">): Promise<{ reply: Reply; sentAtMs: number }> {
    return new Promise((resolve, reject) => {
      const { kind, owner, encode, matches } = request;
      this.submit({
        kind,
        owner,
        encode,
        matches,
        onReply: (reply, sentAtMs) => resolve({ reply, sentAtMs }),
        onFailure: reject,
      });
    });
  }

  submit(request: Request): void {
    if (this.#members.has(request.owner)) this.requests.add(request);
    else request.onFailure(new HvacError("OFFLINE", `Nothing was sent, as ${this.channel.label} is not connected`));
  }

  /** Asks the module what it is. Gives `undefined` for silence, and rejects if the socket fails. */
  async scan(timeoutMs: number, signal: AbortSignal | undefined): Promise<DevReply | undefined> {
    const { clock, resendMs } = this.#settings;
    const answer = deferred<DevReply | undefined>();
    const listener: ChannelListener = {
      onReply: (reply) => reply.kind === "dev" && answer.resolve(reply),
      onError: answer.reject,
    };
    const send = (): void => this.channel.send(encodeScan());
    const timer = resendSchedule(clock, resendMs, send, timeoutMs, () => answer.resolve(undefined));
    this.channel.listeners.add(listener);
    try {
      send();
      return await abortable(answer.promise, signal);
    } finally {
      timer.cancel();
      this.channel.listeners.delete(listener);
    }
  }

  onReply(reply: Reply): void {
    if (reply.kind === "dev") this.device = reply;
    if (reply.kind !== "ignored") {
      this.requests.onReply(reply);
      return;
    }
    for (const { meter } of this.#members.keys()) meter.discarded();
    this.#settings.logger.debug(`Dropped a datagram from ${this.channel.label}: ${reply.reason}`);
  }

  onError(error: HvacError): void {
    this.requests.onError(error);
  }

  /** If another unit has taken this address, what members meant for the old one must not reach it (G21). */
  #evictAllBut(mac: string): void {
    for (const [member, boundTo] of this.#members) {
      if (boundTo && boundTo !== mac) void this.leave(member, wrongDevice(this.channel.label, boundTo, mac));
    }
  }
}
