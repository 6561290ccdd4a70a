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
  type LinkMeter,
  type SendOptions,
} from "@hvac/core";
import type { Binding } from "../../protocol/index.js";
import { offline, refusedCommand, silentHost, wrongDevice } from "../errors.js";
import { ModuleHandle } from "../module/handle.js";
import type { Request } from "../module/request-scheduler.js";
import { durationOfTries } from "../module/resend.js";
import type { Settings } from "../options.js";
import { profileOf, type GreeSession } from "../session.js";
import { answers, encodeCalls } from "../unit/batch.js";
import { profileNamed } from "../unit/product.js";

/** A unit that answers the bind or the scan, but gives no state. Such a unit may still obey commands (G17). */
export interface UnreadUnit {
  readonly session: GreeSession;
  /** False if it answers the scan but will not bind (G26). The stored key is then used. */
  readonly binds: boolean;
}

/**
 * Whether `set` may switch this unit off without a state. Not a product that is unknown or read-only, and not a heat
 * pump: only its state shows whether it takes commands, and it could not be switched on again.
 */
export function maySwitchOff({ session }: UnreadUnit): boolean {
  const profile = profileNamed(profileOf(session));
  return !profile || (!profile.needsPowerOff && profile.fields.some(({ role, write }) => role === "power" && write));
}

export interface SwitchOptions extends SendOptions {
  readonly silent: boolean;
  readonly signal: AbortSignal;
}

/** Switches off an `UnreadUnit`, to which the client has no connection. It sends `Pow` and nothing else. */
export class UnreadSwitchOff {
  readonly #settings: Settings;
  readonly #meter: LinkMeter;
  #latest: { stop: AbortController; ended: Promise<void> } | undefined;

  constructor(settings: Settings, meter: LinkMeter) {
    this.#settings = settings;
    this.#meter = meter;
  }

  /**
   * Always rejects, with `UnconfirmedError` at best, since nothing can be read back. `names` are all the changes that
   * the caller asked for, so that the error can say that the others were not sent.
   */
  async send(unit: UnreadUnit, names: readonly string[], options: SendOptions & { silent: boolean }): Promise<never> {
    const { signal } = options;
    throwIfAborted(signal);
    const stop = new AbortController();
    const abort = (): void => stop.abort();
    signal?.addEventListener("abort", abort);
    const sending = this.#start(unit, 0, options, stop);
    try {
      await sending;
    } catch (thrown) {
      throw stop.signal.reason instanceof HvacError ? stop.signal.reason : thrown;
    } finally {
      signal?.removeEventListener("abort", abort);
    }
    const { host } = this.#settings;
    const rest = names.length > 1 ? " Nothing else of the change was sent." : "";
    throw new UnconfirmedError(`${host} acknowledged the command to switch off, but gives no state to show it.${rest}`);
  }

  /** Tries to switch on a heat pump that a change of mode left off. The debt stays until a read shows it on. */
  restore(unit: UnreadUnit, stop: AbortController): void {
    this.#start(unit, 1, { silent: false }, stop).catch(() => undefined);
  }

  #start(unit: UnreadUnit, Pow: 0 | 1, options: Omit<SwitchOptions, "signal">, stop: AbortController): Promise<void> {
    this.supersede();
    const sending = switchTo(unit, Pow, this.#settings, this.#meter, { ...options, signal: stop.signal });
    this.#latest = { stop, ended: Promise.allSettled([sending, this.#latest?.ended]).then(() => undefined) };
    return sending;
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
async function switchTo(
  unit: UnreadUnit,
  Pow: 0 | 1,
  settings: Settings,
  meter: LinkMeter,
  options: SwitchOptions,
): Promise<void> {
  const { address, port } = unit.session;
  const handle = new ModuleHandle(settings, meter, { address, port });
  try {
    await sendPower(handle, await findAgain(handle, unit, options.signal), Pow, options);
  } finally {
    await handle.release();
  }
}

/** Checks that the same unit is still at the address, since another may have taken it, and gives its binding. */
async function findAgain(handle: ModuleHandle, unit: UnreadUnit, signal: AbortSignal): Promise<Binding> {
  const { clock, resendMs, uid, host } = handle.settings;
  const { mac, key: keyText, cipher } = unit.session;
  const timeoutMs = durationOfTries(3, resendMs);
  const scope = deadline(clock, timeoutMs, signal);
  try {
    await handle.opened;
    if (unit.binds) return (await handle.bind({ mac, mustMatchMac: true, cipher }, scope.signal)).binding;
    const device = await handle.scan(timeoutMs, signal);
    if (!device) throw silentHost(handle.label);
    if (device.mac !== mac) throw wrongDevice(handle.label, mac, device.mac);
    return { mac, key: handle.useKey(keyText), cipher, uid };
  } catch (thrown) {
    throwIfAborted(signal);
    throw thrown instanceof WrongDeviceError ? thrown : offline(host, asHvacError(thrown));
  } finally {
    scope.end();
  }
}

/** Sends `Pow` alone, without a connection. Resolves when the unit acknowledges it. */
export async function sendPower(
  handle: ModuleHandle,
  binding: Binding,
  Pow: 0 | 1,
  options: SwitchOptions,
): Promise<void> {
  const { clock, subMac, host } = handle.settings;
  const { silent, signal, sendByMs } = options;
  const { data, sent } = encodeCalls(binding, [{ write: { columns: { Pow }, checks: [] }, silent }], subMac);
  const ended = deferred();
  let wasSent = false;
  const fail = (cause: HvacError): void => {
    const message = `${host} did not answer the command to switch ${Pow ? "on" : "off"}, which it may still have obeyed`;
    ended.reject(wasSent && !(cause instanceof NoReplyError) ? new UnconfirmedError(message, { cause }) : cause);
  };
  const request: Request = {
    kind: "command",
    requester: handle,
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
  const stop = (): void => handle.withdraw(request, ended.resolve);
  throwIfAborted(signal);
  signal.addEventListener("abort", stop);
  handle.submit(request);
  await ended.promise.finally(() => signal.removeEventListener("abort", stop));
  throwIfAborted(signal);
}
