import {
  asHvacError,
  ClosedError,
  deadline,
  deferred,
  ExpiredError,
  HvacError,
  isExpired,
  NoReplyError,
  throwIfAborted,
  UnconfirmedError,
  WrongDeviceError,
  type SendOptions,
} from "@hvac/core";
import { answers, encodeCalls } from "./batch.js";
import { offline, refusedCommand, silentHost, wrongDevice } from "./failures.js";
import type { Binding } from "./handshake.js";
import { Link } from "./link.js";
import type { Request, Requester } from "./request-queue.js";
import type { GreeSession } from "./session.js";
import { durationOfTries } from "./timing.js";

/** A unit that has shown that it is there, and gives no state. It may still obey commands (G17). */
export interface UnreadUnit {
  readonly session: GreeSession;
  /** False if it only answers the scan, so that the known key must do (G26). */
  readonly binds: boolean;
}

interface SwitchOffOptions extends SendOptions {
  readonly silent: boolean;
  readonly signal: AbortSignal;
}

/** Sends `Pow` 0 and nothing else, without a connection. */
export class UnreadSwitchOff {
  readonly #requester: Requester;
  #latest: { stop: AbortController; ended: Promise<void> } | undefined;

  constructor(requester: Requester) {
    this.#requester = requester;
  }

  /** Never resolves, since nothing can be read back. `names` are all that the caller asked for. */
  async send(unit: UnreadUnit, names: readonly string[], options: SendOptions & { silent: boolean }): Promise<never> {
    const { signal } = options;
    throwIfAborted(signal);
    this.supersede();
    const stop = new AbortController();
    const abort = (): void => stop.abort();
    signal?.addEventListener("abort", abort);
    const sending = switchOff(unit, { ...this.#requester }, { ...options, signal: stop.signal });
    this.#latest = { stop, ended: Promise.allSettled([sending, this.#latest?.ended]).then(() => undefined) };
    try {
      await sending;
    } catch (thrown) {
      throw stop.signal.reason instanceof HvacError ? stop.signal.reason : thrown;
    } finally {
      signal?.removeEventListener("abort", abort);
    }
    const { host } = this.#requester.settings;
    const rest = names.length > 1 ? " Nothing else of the change was sent." : "";
    throw new UnconfirmedError(`${host} acknowledged the command to switch off, but gives no state to show it.${rest}`);
  }

  /** Call before any newer change of power is sent. */
  supersede(): void {
    this.#latest?.stop.abort(new HvacError("SUPERSEDED", "A newer call replaced the value of power"));
  }

  async close(): Promise<void> {
    this.#latest?.stop.abort(new ClosedError("The GREE client"));
    await this.#latest?.ended;
  }
}

/** Resolves when the unit acknowledges the command. */
async function switchOff(unit: UnreadUnit, member: Requester, options: SwitchOffOptions): Promise<void> {
  const { address, port } = unit.session;
  const link = Link.join(member, { address, port });
  try {
    await sendOff(link, member, await findAgain(link, member, unit, options.signal), options);
  } finally {
    await link.leave(member);
  }
}

/** Another unit may have taken the address since this one was last heard. */
async function findAgain(link: Link, member: Requester, unit: UnreadUnit, signal: AbortSignal): Promise<Binding> {
  const { clock, resendMs, uid, host } = member.settings;
  const { mac, key: keyText, cipher } = unit.session;
  const timeoutMs = durationOfTries(3, resendMs);
  const scope = deadline(clock, timeoutMs, signal);
  try {
    await link.channel.opened;
    if (unit.binds) return (await link.bind(member, { mac, pinned: true, cipher }, scope.signal)).binding;
    const device = await link.scan(timeoutMs, signal);
    if (!device) throw silentHost(link.channel.label);
    if (device.mac !== mac) throw wrongDevice(link.channel.label, mac, device.mac);
    return { mac, key: link.channel.useKey(keyText), keyText, cipher, uid };
  } catch (thrown) {
    throwIfAborted(signal);
    throw thrown instanceof WrongDeviceError ? thrown : offline(host, asHvacError(thrown));
  } finally {
    scope.end();
  }
}

async function sendOff(link: Link, member: Requester, binding: Binding, options: SwitchOffOptions): Promise<void> {
  const { clock, subMac, host } = member.settings;
  const { silent, signal, sendByMs } = options;
  const { data, sent } = encodeCalls(binding, [{ write: { columns: { Pow: 0 }, checks: [] }, silent }], subMac);
  const ended = deferred();
  let wasSent = false;
  const fail = (cause: HvacError): void => {
    const message = `${host} did not answer the command to switch off, which it may still have obeyed`;
    ended.reject(wasSent && !(cause instanceof NoReplyError) ? new UnconfirmedError(message, { cause }) : cause);
  };
  const request: Request = {
    kind: "command",
    owner: member,
    isUrgent: () => true,
    mayResend: () => !isExpired(clock, sendByMs),
    encode() {
      if (isExpired(clock, sendByMs)) {
        fail(new ExpiredError());
        return undefined;
      }
      wasSent = true;
      return data;
    },
    matches: (reply) => answers(reply, sent, binding.mac, subMac),
    onReply: (reply) => (reply.kind === "res" ? ended.resolve() : ended.reject(refusedCommand(host, reply))),
    onFailure: fail,
  };
  const stop = (): void => link.requests.withdraw(request, ended.resolve);
  throwIfAborted(signal);
  signal.addEventListener("abort", stop);
  link.submit(request);
  await ended.promise.finally(() => signal.removeEventListener("abort", stop));
  throwIfAborted(signal);
}
