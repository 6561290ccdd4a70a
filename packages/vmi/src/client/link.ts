import { ExpiredError, LinkMeter, NoReplyError, throwIfAborted, throwIfExpired, type HvacError } from "@hvac/core";
import type { Advertisement } from "@hvac/transports";
import { encodeCommand, type Command } from "@hvac/vmi-codec";
import type { Channel, Fields, Reply, ReplyOf } from "./channel.js";
import { Dialer } from "./dialer.js";
import { asBleError } from "./failures.js";
import type { Settings } from "./options.js";

export interface LinkOptions {
  /** The unit's advertisement, if the caller has already scanned for it. It saves scanning again. */
  seen?: Advertisement;
  onReply?: (reply: Reply, bytes: Uint8Array) => void;
  onLost?: () => void;
}

type Signal = AbortSignal | undefined;
type RetryOptions = Partial<Pick<Settings, "retries" | "timeoutMs"> & Pick<SendLimits, "sendByMs">>;

/** A change may be sent only until `signal` fires or `sendByMs` passes. */
export interface SendLimits {
  readonly signal: AbortSignal;
  readonly sendByMs: number | undefined;
}

/** Sends requests to one unit, and connects whenever that is needed. Callers must make one request at a time. */
export class Link {
  readonly meter = new LinkMeter();
  readonly #settings: Settings;
  readonly #dialer: Dialer;

  constructor(settings: Settings, options: LinkOptions) {
    this.#settings = settings;
    this.#dialer = new Dialer(settings, options.seen, {
      meter: this.meter,
      onReply: (reply, bytes) => options.onReply?.(reply, bytes),
      onLost: () => options.onLost?.(),
    });
  }

  get seen(): Advertisement | undefined {
    return this.#dialer.seen;
  }

  get mtu(): number | null {
    return this.#dialer.channel?.mtu ?? null;
  }

  open(signal: Signal): Promise<Channel> {
    return this.#dialer.open(signal);
  }

  async disconnect(): Promise<void> {
    await this.#dialer.channel?.disconnect();
  }

  /**
   * Replies carry no id, so after a timeout a late reply could be mistaken for the answer to a newer request. A reply
   * cannot arrive on a later connection, so this disconnects if one is still owed. It returns whether it did.
   */
  async disconnectIfReplyPending(): Promise<boolean> {
    if (!this.#dialer.mayGetLateReply || !this.#dialer.channel?.isOpen) return false;
    await this.disconnect();
    return true;
  }

  /**
   * Sends a command and gives the reply called `name`. Unless `retries` is 0, the command must be safe to repeat.
   * Rejects at once if no connection can be made.
   */
  async ask<Name extends Reply["name"]>(
    command: Command,
    name: Name,
    signal: Signal,
    { retries = this.#settings.retries, timeoutMs = this.#settings.timeoutMs, sendByMs }: RetryOptions = {},
  ): Promise<ReplyOf<Name>> {
    const { clock, device } = this.#settings;
    const frame = encodeCommand(command);
    let failure: HvacError | undefined;
    for (let tries = 0; tries <= retries && failure?.code !== "MTU_TOO_SMALL"; tries++) {
      const channel = await this.open(signal);
      throwIfAborted(signal);
      throwIfExpired(clock, sendByMs);
      if (tries) this.meter.resent();
      const startMs = clock.nowMs();
      failure = undefined;
      const reply = await channel
        .exchange(frame, name, timeoutMs)
        .catch((e: unknown) => void (failure = asBleError(e)));
      if (reply) {
        this.meter.answered(clock.nowMs() - startMs);
        return reply as ReplyOf<Name>;
      }
      this.#dialer.mayGetLateReply = true;
    }
    throwIfAborted(signal);
    this.meter.failed();
    throw failure ?? new NoReplyError(`${device} sent no ${name} within ${timeoutMs} ms; check the unit's range.`);
  }

  /** Sends a change once. Silence or a lost link gives `undefined`: only a read can tell what happened. */
  async sendChange<Name extends Reply["name"]>(
    command: Command,
    name: Name,
    { signal, sendByMs }: SendLimits,
  ): Promise<ReplyOf<Name> | undefined> {
    await this.open(signal);
    return this.ask(command, name, signal, { retries: 0, sendByMs }).catch((thrown: unknown) => {
      throwIfAborted(signal);
      if (thrown instanceof ExpiredError) throw thrown;
      return undefined;
    });
  }

  /** Sends a command to which the unit may or may not reply, and waits up to `waitMs` in case it does. */
  async post(command: Command, waitMs: number, { signal, sendByMs }: SendLimits): Promise<void> {
    const frame = encodeCommand(command);
    const channel = await this.open(signal);
    throwIfAborted(signal);
    throwIfExpired(this.#settings.clock, sendByMs);
    await channel.exchange(frame, null, waitMs).catch(() => undefined);
  }

  async readState(signal: Signal): Promise<Fields<"STATE">> {
    return (await this.ask({ name: "readState" }, "STATE", signal)).fields;
  }

  /** Reads the state, first making sure that the answer cannot be a late reply to an earlier command. */
  async readFreshState(signal: Signal): Promise<Fields<"STATE">> {
    await this.disconnectIfReplyPending();
    return this.readState(signal);
  }
}
