import { NoReplyError, type HvacError, type LinkMeter, type Timer } from "@hvac/core";
import type { Reply } from "../protocol/index.js";
import type { Channel } from "./channel.js";
import { unanswered } from "./failures.js";
import type { Settings } from "./options.js";
import { durationOfTries, resendSchedule, seconds } from "./timing.js";

/** A `command` or `read` has the whole deadline, a `brief` read three tries and an `optional` one two. */
export type RequestKind = "command" | "read" | "brief" | "optional";

/** Whoever makes requests: its timings apply, and its meter counts them. */
export interface Requester {
  readonly settings: Settings;
  readonly meter: LinkMeter;
}

export interface Request {
  readonly kind: RequestKind;
  readonly owner: Requester;
  /** Called each time its turn comes, so that it has the newest key and values. `undefined` withdraws it. */
  readonly encode: () => Uint8Array | undefined;
  /** Whether it switches a unit off, and so takes the wire from any other request. */
  readonly isUrgent?: () => boolean;
  /** Asked right before each resend. False ends the request with a `NoReplyError`. */
  readonly mayResend?: () => boolean;
  /** There are no request ids, so content decides. */
  readonly matches: (reply: Reply, resent: boolean) => boolean;
  onReply(reply: Reply, sentAtMs: number): void;
  onFailure(error: HvacError): void;
}

interface InFlight {
  readonly request: Request;
  readonly sentAtMs: number;
  readonly timer: Timer;
  resent: boolean;
  socketError?: HvacError;
}

const RANK = { urgent: 0, urgentOverdue: 1, probe: 2, command: 3, read: 4, overdue: 5, optional: 6 };

/** Keeps one request in flight on a module, and resends it. */
export class RequestQueue {
  readonly #channel: Channel;
  #waiting: Request[] = [];
  /** When each was first sent, since an answer may still be to that copy. */
  readonly #gaveWay = new WeakMap<Request, number>();
  #inFlight: InFlight | undefined;
  #pause: Timer | undefined;
  #inCallback = false;
  // A whole deadline passed in silence. Reads then go first and briefly, to learn soon which units are gone.
  #silent = false;
  #unanswered = false;

  constructor(channel: Channel) {
    this.#channel = channel;
  }

  /** Whether the last request that mattered got no answer, as when the key has changed. */
  get unanswered(): boolean {
    return this.#unanswered;
  }

  heard(): void {
    this.#silent = this.#unanswered = false;
  }

  add(request: Request): void {
    this.#waiting.push(request);
    this.reconsider();
  }

  /** Call when a waiting request has become urgent. */
  reconsider(): void {
    if (this.#inFlight) this.#giveWay(this.#inFlight, this.#inFlight.resent);
    this.#next();
  }

  /** Ends a request with no outcome. What `notify` adds is in the queue before the next request is chosen. */
  withdraw(request: Request, notify: () => void): void {
    this.#waiting = this.#waiting.filter((other) => other !== request);
    if (this.#inFlight?.request === request) this.#settle(this.#inFlight, notify);
    else notify();
  }

  /** Fails all of one owner's requests. */
  cancel(owner: Requester, error: HvacError): void {
    const cancelled = this.#waiting.filter((request) => request.owner === owner);
    this.#waiting = this.#waiting.filter((request) => request.owner !== owner);
    for (const request of cancelled) request.onFailure(error);
    const current = this.#inFlight;
    if (current?.request.owner === owner) this.#settle(current, () => current.request.onFailure(error));
    this.#resume();
  }

  onReply(reply: Reply): void {
    const current = this.#inFlight;
    if (!current?.request.matches(reply, current.resent)) return;
    const { settings, meter } = current.request.owner;
    meter.answered(settings.clock.nowMs() - current.sentAtMs);
    this.heard();
    const sentAtMs = this.#gaveWay.get(current.request) ?? current.sentAtMs;
    this.#settle(current, () => current.request.onReply(reply, sentAtMs));
  }

  /** One refusal ends nothing: a unit that is restarting may answer the next resend. */
  onError(error: HvacError): void {
    if (this.#inFlight) this.#inFlight.socketError = error;
  }

  /** The lowest goes first. A read that went unanswered before must not hold up the read-back of another unit. */
  #rank(request: Request): number {
    const { kind } = request;
    if (request.isUrgent?.()) return this.#gaveWay.has(request) ? RANK.urgentOverdue : RANK.urgent;
    if (kind === "command" || kind === "optional") return RANK[kind];
    if (this.#silent) return RANK.probe;
    return this.#gaveWay.has(request) ? RANK.overdue : RANK.read;
  }

  #timeoutMs({ kind, owner: { settings } }: Request): number {
    const { resendMs, requestTimeoutMs } = settings;
    if (kind === "command" || (kind === "read" && !this.#silent)) return requestTimeoutMs;
    return Math.min(requestTimeoutMs, durationOfTries(2, resendMs) + (kind === "optional" ? 0 : resendMs));
  }

  #resume(): void {
    this.#pause?.cancel();
    this.#pause = undefined;
    this.#next();
  }

  #next(): void {
    while (!this.#inFlight && !this.#pause && !this.#inCallback && this.#waiting.length > 0) {
      const request = this.#waiting.reduce((best, other) => (this.#rank(other) < this.#rank(best) ? other : best));
      this.#waiting.splice(this.#waiting.indexOf(request), 1);
      this.#inCallback = true;
      const data = request.encode();
      this.#inCallback = false;
      if (data) this.#send(request, data);
    }
  }

  #send(request: Request, data: Uint8Array): void {
    const { settings, meter } = request.owner;
    const timeoutMs = this.#timeoutMs(request);
    const resend = (): void => {
      if (request.mayResend?.() === false) {
        this.#settle(current, () => request.onFailure(unanswered(this.#channel.label)));
        return;
      }
      if (this.#giveWay(current, true)) {
        this.#next();
        return;
      }
      current.resent = true;
      meter.resent();
      this.#channel.send(data);
    };
    const timer = resendSchedule(settings.clock, settings.resendMs, resend, timeoutMs, () =>
      this.#timeOut(current, timeoutMs),
    );
    const current: InFlight = { request, sentAtMs: settings.clock.nowMs(), timer, resent: false };
    this.#inFlight = current;
    this.#channel.send(data);
  }

  /**
   * Puts the request in flight back in the queue, if it must make room. An overdue read does so for any command.
   * Everything does so for switching off, but another switching off only once it is overdue.
   */
  #giveWay({ request, timer, sentAtMs }: InFlight, isOverdue: boolean): boolean {
    const mustYieldTo = (other: Request): boolean =>
      this.#rank(other) === RANK.urgent
        ? isOverdue || !request.isUrgent?.()
        : isOverdue && other.kind === "command" && this.#rank(request) > RANK.command;
    if (!this.#waiting.some(mustYieldTo)) return false;
    timer.cancel();
    this.#inFlight = undefined;
    if (!this.#gaveWay.has(request)) this.#gaveWay.set(request, sentAtMs);
    this.#waiting.unshift(request);
    return true;
  }

  #timeOut(current: InFlight, timeoutMs: number): void {
    const { request, socketError: cause } = current;
    // Many units ignore an optional request, which says nothing about the link.
    if (request.kind !== "optional") {
      request.owner.meter.failed();
      this.#unanswered = true;
      this.#silent ||= request.kind !== "brief";
    }
    const { subMac } = request.owner.settings;
    const who = subMac ? `The unit ${subMac} at ${this.#channel.label}` : this.#channel.label;
    const what = request.kind === "command" ? "the command, which it may still have applied" : "a read";
    const advice = cause?.message ?? "Check its power and Wi-Fi";
    const error = new NoReplyError(`${who} did not answer ${what} (waited ${seconds(timeoutMs)}). ${advice}`, {
      cause,
    });
    // The reader hears of this through promises. Let it declare the unit gone before a waiting command goes out.
    this.#pause = request.owner.settings.clock.after(0, () => this.#resume());
    this.#settle(current, () => request.onFailure(error));
  }

  /** Chooses the next request only after `notify`, which may queue a read-back. */
  #settle({ timer }: InFlight, notify: () => void): void {
    timer.cancel();
    this.#inFlight = undefined;
    this.#inCallback = true;
    try {
      notify();
    } finally {
      this.#inCallback = false;
    }
    this.#next();
  }
}
