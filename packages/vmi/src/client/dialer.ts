import { NoReplyError, sleep, throwIfAborted, WrongDeviceError, type HvacError } from "@hvac/core";
import type { Advertisement } from "@hvac/transports";
import { encodeCommand } from "@hvac/vmi-codec";
import { Channel, type ChannelHandlers } from "./channel.js";
import { asBleError, notFound } from "./failures.js";
import { asAddress, find, findAll } from "./find.js";
import type { Settings } from "./options.js";

type Signal = AbortSignal | undefined;

function wrongUnit(device: string, expected: string, others: readonly string[]): WrongDeviceError {
  const [only = null, second] = others;
  const who = second ? `Other units (${others.join(", ")}) answer` : `Another unit (${only}) answers`;
  const advice = "Yours may be switched off, out of range or connected to the phone app.";
  return new WrongDeviceError(
    `${who} as ${device}, not the one with serial number ${expected}, so nothing is sent there. ${advice}`,
    second ? null : only,
  );
}

/**
 * Makes connections to the right unit. If a serial number is expected, each unit is first asked for its state, which
 * holds that number. A unit with another number is sent nothing else.
 */
export class Dialer {
  seen: Advertisement | undefined;
  /** The latest connection, which may have ended or may not have been checked yet. */
  channel: Channel | undefined;
  /** Whether a request on that connection went unanswered, so that its reply may still come. */
  mayGetLateReply = false;
  readonly #settings: Settings;
  readonly #handlers: ChannelHandlers;
  #accepted: Channel | undefined;

  constructor(settings: Settings, seen: Advertisement | undefined, handlers: ChannelHandlers) {
    this.#settings = settings;
    this.#handlers = handlers;
    this.seen = seen;
  }

  async open(signal: Signal): Promise<Channel> {
    throwIfAborted(signal);
    if (this.#accepted?.isOpen) return this.#accepted;
    await this.#waitBeforeReconnecting(signal);
    const { device, expectedSerial } = this.#settings;
    const serial = expectedSerial();
    const address = asAddress(device);
    if (serial !== undefined && address === null) return (this.#accepted = await this.#search(serial, signal));
    const id = this.seen?.id ?? address ?? (this.seen = await find(this.#settings, signal)).id;
    if (serial === undefined) {
      this.#accepted = this.#newChannel();
      await this.#accepted.open(id, signal);
      throwIfAborted(signal);
      return this.#accepted;
    }
    const answer = await this.#tryUnit(id, serial, signal);
    if (typeof answer === "string") throw wrongUnit(device, serial, [answer]);
    return (this.#accepted = answer);
  }

  /** Tries the unit that answered last time, and then each other that has the name. */
  async #search(serial: string, signal: Signal): Promise<Channel> {
    const tried = new Set<string>();
    const others: string[] = [];
    let failure: HvacError | undefined;
    const scan = (): Promise<Advertisement[]> => findAll(this.#settings, signal, tried);
    for (let units = this.seen ? [this.seen] : await scan(); units.length > 0; units = await scan()) {
      for (const unit of units) {
        tried.add(unit.id);
        try {
          const answer = await this.#tryUnit(unit.id, serial, signal);
          if (typeof answer !== "string") {
            this.seen = unit;
            return answer;
          }
          others.push(answer);
        } catch (thrown) {
          throwIfAborted(signal);
          const error = asBleError(thrown);
          // A unit that is absent or is no VMI is skipped. Any other failure is reported, and not as WRONG_DEVICE: a
          // unit that is there but gave no serial number may be the right one, so no other should be offered as its
          // replacement.
          if (error.code === "NOT_FOUND" || error.code === "NOT_A_VMI") continue;
          if (unit === this.seen) throw error;
          failure ??= error;
        }
      }
    }
    const { device } = this.#settings;
    throw failure ?? (others.length > 0 ? wrongUnit(device, serial, others) : notFound(device));
  }

  /**
   * Gives the open connection if the unit has this serial number. Otherwise it disconnects, and gives the unit's
   * number.
   */
  async #tryUnit(id: string, serial: string, signal: Signal): Promise<Channel | string> {
    const { device, retries, timeoutMs } = this.#settings;
    let channel: Channel | undefined;
    let failure: HvacError | undefined;
    try {
      for (let tries = 0; tries <= retries && failure?.code !== "MTU_TOO_SMALL"; tries++) {
        if (!channel?.isOpen) {
          if (channel) await this.#waitBeforeReconnecting(signal);
          channel = this.#newChannel();
          await channel.open(id, signal);
        }
        throwIfAborted(signal);
        failure = undefined;
        const reply = await channel
          .exchange(encodeCommand({ name: "readState" }), "STATE", timeoutMs)
          .catch((thrown: unknown) => void (failure = asBleError(thrown)));
        throwIfAborted(signal);
        if (reply?.name === "STATE") {
          if (reply.fields.serial === serial) return channel;
          await channel.disconnect();
          return reply.fields.serial;
        }
        this.mayGetLateReply = true;
      }
      this.#handlers.meter.failed();
      throw failure ?? new NoReplyError(`${device} sent no STATE within ${timeoutMs} ms; check the unit's range.`);
    } catch (thrown) {
      await channel?.disconnect();
      throw thrown;
    }
  }

  /** Replies are passed on only once the connection is accepted, so that another unit's state is never shown. */
  #newChannel(): Channel {
    const { meter, onReply, onLost } = this.#handlers;
    const channel: Channel = new Channel(this.#settings, {
      meter,
      onReply: (reply, bytes) => channel === this.#accepted && onReply(reply, bytes),
      onLost: () => channel === this.#accepted && onLost(),
    });
    this.mayGetLateReply = false;
    return (this.channel = channel);
  }

  async #waitBeforeReconnecting(signal: Signal): Promise<void> {
    const { clock, reconnectDelayMs } = this.#settings;
    const restMs = (this.channel?.endedMs ?? -Infinity) + reconnectDelayMs - clock.nowMs();
    if (restMs > 0) await sleep(clock, restMs, signal);
  }
}
