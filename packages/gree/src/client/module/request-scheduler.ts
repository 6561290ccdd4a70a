import { NoReplyError, type Clock, type HvacError, type LinkMeter, type Timer } from "@hvac/core";
import type { Reply } from "../../protocol/index.js";
import { unanswered } from "../errors.js";
import type { Settings } from "../options.js";
import { durationOfTries, ResendSchedule, seconds } from "./resend.js";
import type { ModuleSocket } from "./socket.js";

/**
 * Decides how long a request waits for its answer. A `command` or `read` gets all of `requestTimeoutMs`. A `brief` read
 * gets three tries. An `optional` one, which a unit may well ignore, gets two.
 */
export type RequestKind = "command" | "read" | "brief" | "optional";

/** The client that a request comes from: a `ModuleHandle`. Its settings time the request, and its meter counts it. */
export interface Requester {
  readonly settings: Settings;
  readonly meter: LinkMeter;
}

export interface Request {
  readonly kind: RequestKind;
  readonly requester: Requester;
  /**
   * Gives the datagram. It is called when the request is about to be sent, so that it uses the newest key and values.
   * Returning `undefined` withdraws the request.
   */
  readonly encode: () => Uint8Array | undefined;
  /** Whether it switches a unit off. Such a request interrupts whichever one is in flight. */
  readonly isUrgent?: () => boolean;
  /** Asked right before each resend. False ends the request with a `NoReplyError`. */
  readonly mayResend?: () => boolean;
  /** Whether a reply answers this request. The protocol has no request ids, so only the content can tell. */
  readonly matches: (reply: Reply, resent: boolean) => boolean;
  onReply(reply: Reply, sentAtMs: number): void;
  onFailure(error: HvacError): void;
}

interface InFlight {
  readonly request: Request;
  readonly data: Uint8Array;
  readonly sentAtMs: number;
  readonly timeoutMs: number;
  resent: boolean;
  socketError?: HvacError;
}

/**
 * The order in which waiting requests go, lowest first. "Overdue" ones were sent before and had to give way. A "probe"
 * is a read while the module is silent.
 */
const RANK = { urgent: 0, urgentOverdue: 1, probe: 2, command: 3, read: 4, overdue: 5, optional: 6 };

/** Decides which request a module gets next, keeps only one in flight, and resends it until it is answered. */
export class RequestScheduler {
  /** The pause that the module needs between any two requests, whichever clients they come from. */
  gapMs = 0;
  readonly #socket: ModuleSocket;
  readonly #resends: ResendSchedule;
  #waiting: Request[] = [];
  /**
   * The requests that were put back to make room for another, with when each was first sent. A later answer may be to
   * that first copy.
   */
  readonly #gaveWay = new WeakMap<Request, number>();
  #inFlight: InFlight | undefined;
  #pause: Timer | undefined;
  #inCallback = false;
  #lastTrafficAtMs = -Infinity;
  // Set when a request has gone unanswered for its full timeout. Reads then go before commands and get short timeouts,
  // so that each client soon learns whether its unit is gone.
  #silent = false;
  #unanswered = false;

  constructor(socket: ModuleSocket, clock: Clock) {
    this.#socket = socket;
    this.#resends = new ResendSchedule(clock, this.#resend, this.#timeOut);
  }

  /** Whether the last request that mattered got no answer, as when the key has changed. */
  get unanswered(): boolean {
    return this.#unanswered;
  }

  /** Call when the module has answered anything, a handshake included. */
  noteAnswer(atMs: number): void {
    this.#lastTrafficAtMs = atMs;
    this.#silent = this.#unanswered = false;
  }

  add(request: Request): void {
    if (this.#isFree && this.#waiting.length === 0 && this.gapMs === 0) {
      this.#send(request);
      this.#next();
      return;
    }
    this.#waiting.push(request);
    this.reconsider();
  }

  /** Call when a waiting request has become urgent. */
  reconsider(): void {
    if (this.#inFlight) this.#giveWay(this.#inFlight, this.#inFlight.resent);
    this.#next();
  }

  /**
   * Ends a request without calling its `onReply` or `onFailure`. `notify` runs before the next request is chosen, so a
   * request that it adds can be that next one.
   */
  withdraw(request: Request, notify: () => void): void {
    this.#waiting = this.#waiting.filter((other) => other !== request);
    if (this.#inFlight?.request === request) this.#settle(this.#inFlight, notify);
    else notify();
  }

  /** Fails all of one client's requests. */
  cancel(requester: Requester, error: HvacError): void {
    const cancelled = this.#waiting.filter((request) => request.requester === requester);
    this.#waiting = this.#waiting.filter((request) => request.requester !== requester);
    for (const request of cancelled) request.onFailure(error);
    const current = this.#inFlight;
    if (current?.request.requester === requester) this.#settle(current, () => current.request.onFailure(error));
    this.#resume();
  }

  onReply(reply: Reply): void {
    const current = this.#inFlight;
    if (!current?.request.matches(reply, current.resent)) return;
    const { settings, meter } = current.request.requester;
    const nowMs = settings.clock.nowMs();
    meter.answered(nowMs - current.sentAtMs);
    this.noteAnswer(nowMs);
    const sentAtMs = this.#gaveWay.get(current.request) ?? current.sentAtMs;
    // As `#settle`, but without making a closure for each poll.
    this.#beginSettling(current);
    try {
      current.request.onReply(reply, sentAtMs);
    } finally {
      this.#inCallback = false;
    }
    this.#next();
  }

  /**
   * Keeps a socket error for the timeout message, without failing the request: a unit that is restarting may refuse one
   * datagram and answer the next.
   */
  onError(error: HvacError): void {
    if (this.#inFlight) this.#inFlight.socketError = error;
  }

  /**
   * A read that has given way ranks below other reads, so that a dead unit on a gateway does not delay another unit's
   * read-back.
   */
  #rank(request: Request): number {
    const { kind } = request;
    if (request.isUrgent?.()) return this.#gaveWay.has(request) ? RANK.urgentOverdue : RANK.urgent;
    if (kind === "command" || kind === "optional") return RANK[kind];
    if (this.#silent) return RANK.probe;
    return this.#gaveWay.has(request) ? RANK.overdue : RANK.read;
  }

  #timeoutMs({ kind, requester: { settings } }: Request): number {
    const { resendMs, requestTimeoutMs } = settings;
    if (kind === "command" || (kind === "read" && !this.#silent)) return requestTimeoutMs;
    return Math.min(requestTimeoutMs, durationOfTries(2, resendMs) + (kind === "optional" ? 0 : resendMs));
  }

  #resume(): void {
    this.#pause?.cancel();
    this.#pause = undefined;
    this.#next();
  }

  get #isFree(): boolean {
    return !this.#inFlight && !this.#pause && !this.#inCallback;
  }

  #next(): void {
    while (this.#isFree && this.#waiting.length > 0) {
      const request = this.#mostPressing();
      const { clock } = request.requester.settings;
      const waitMs = this.gapMs && this.#lastTrafficAtMs + this.gapMs - clock.nowMs();
      if (waitMs > 0) {
        this.#pause = clock.after(waitMs, this.#resume.bind(this));
        return;
      }
      this.#waiting.splice(this.#waiting.indexOf(request), 1);
      this.#send(request);
    }
  }

  #mostPressing(): Request {
    return this.#waiting.reduce((best, other) => (this.#rank(other) < this.#rank(best) ? other : best));
  }

  #send(request: Request): void {
    this.#inCallback = true;
    const data = request.encode();
    this.#inCallback = false;
    if (!data) return;
    const { clock, resendMs } = request.requester.settings;
    const timeoutMs = this.#timeoutMs(request);
    this.#resends.start(resendMs, timeoutMs);
    const sentAtMs = (this.#lastTrafficAtMs = clock.nowMs());
    this.#inFlight = { request, data, sentAtMs, timeoutMs, resent: false };
    // The optional columns include the unit's clock, so their reply is never the same twice.
    this.#socket.expectsRepeats = request.kind === "read" || request.kind === "brief";
    // A socket error only goes into the timeout's message, so for a read it is enough to hear of it at a resend.
    if (request.kind !== "command" && resendMs < timeoutMs) this.#socket.sendUnchecked(data);
    else this.#socket.send(data);
  }

  readonly #resend = (): void => {
    const current = this.#inFlight;
    if (!current) return;
    const { request } = current;
    if (request.mayResend?.() === false) {
      this.#settle(current, () => request.onFailure(unanswered(this.#socket.label)));
      return;
    }
    if (this.#giveWay(current, true)) {
      this.#next();
      return;
    }
    current.resent = true;
    request.requester.meter.resent();
    this.#lastTrafficAtMs = request.requester.settings.clock.nowMs();
    this.#socket.send(current.data);
  };

  /**
   * Puts the request in flight back in the queue if a waiting one must go first, and returns whether it did. A read
   * that is overdue gives way to any command. Every request gives way to a switch-off at once, except another
   * switch-off, which gives way only when it is overdue.
   */
  #giveWay({ request, sentAtMs }: InFlight, isOverdue: boolean): boolean {
    const mustYieldTo = (other: Request): boolean =>
      this.#rank(other) === RANK.urgent
        ? isOverdue || !request.isUrgent?.()
        : isOverdue && other.kind === "command" && this.#rank(request) > RANK.command;
    if (!this.#waiting.some(mustYieldTo)) return false;
    this.#resends.cancel();
    this.#inFlight = undefined;
    if (!this.#gaveWay.has(request)) this.#gaveWay.set(request, sentAtMs);
    this.#waiting.unshift(request);
    return true;
  }

  readonly #timeOut = (): void => {
    const current = this.#inFlight;
    if (!current) return;
    const { request, timeoutMs, socketError: cause } = current;
    // Many units ignore optional requests, so silence there says nothing about the connection.
    if (request.kind !== "optional") {
      request.requester.meter.failed();
      this.#unanswered = true;
      this.#silent ||= request.kind !== "brief";
    }
    const { subMac } = request.requester.settings;
    const who = subMac ? `The unit ${subMac} at ${this.#socket.label}` : this.#socket.label;
    const what = request.kind === "command" ? "the command, which it may still have applied" : "a read";
    const advice = cause?.message ?? "Check its power and Wi-Fi";
    const error = new NoReplyError(`${who} did not answer ${what} (waited ${seconds(timeoutMs)}). ${advice}`, {
      cause,
    });
    // Pause for one turn of the event loop. The poller learns of this failure through promises, and must be able to end
    // the connection before a waiting command is sent.
    this.#pause = request.requester.settings.clock.after(0, () => this.#resume());
    this.#settle(current, () => request.onFailure(error));
  };

  /** Ends the request in flight. The next one is chosen only after `notify`, which may queue a read-back. */
  #settle(current: InFlight, notify: () => void): void {
    this.#beginSettling(current);
    try {
      notify();
    } finally {
      this.#inCallback = false;
    }
    this.#next();
  }

  #beginSettling({ request }: InFlight): void {
    this.#resends.cancel();
    this.#gaveWay.delete(request);
    this.#inFlight = undefined;
    this.#inCallback = true;
  }
}
