import { sleep, throwIfAborted } from "./abort.js";
import type { Clock, Timer } from "./clock.js";
import { deadline } from "./deadline.js";
import { deferred, type Deferred } from "./deferred.js";
import { AbortedError, ExpiredError, HvacError, NoReplyError } from "./errors.js";
import { LinkMeter, type LinkStats } from "./link-stats.js";
import { isExpired } from "./outcomes.js";

/** One try at a request. */
export interface Attempt {
  /** How many requests ended before this one. The same for each of its tries. */
  readonly sequence: number;
  /** Call this each time the request goes on the wire. The timeout runs from the last call. */
  readonly sent: () => void;
  /** Call this if the request could not be sent, which uses up the try. Never call it from inside `send`. */
  readonly failed: () => void;
}

/** Puts a request on the wire, now or later. It may return a function that cancels whatever is not yet sent. */
export type Send = (attempt: Attempt) => (() => void) | undefined;

/** How a reply ends a request. */
export type Verdict<Result> = { readonly result: Result } | { readonly refusal: HvacError };

/** A request, with the rules for sending it and for recognising its reply. */
export interface QueuedRequest<Reply, Result> {
  /** The address of the device whose statistics this request counts in. Without one it is not counted. */
  readonly peer?: number;
  /** Requests with the same key share one exchange, unless an urgent request lies between them. */
  readonly key?: string;
  /** An urgent request, such as a write, goes before every waiting request that is not urgent. */
  readonly urgent?: boolean;
  readonly retries: number;
  /** No try starts after this time. If none was sent, the request rejects with an `ExpiredError`. */
  readonly sendByMs?: number | undefined;
  /** Called if it was sent and ends without an answer, for whatever reason, before the next request starts. */
  readonly onUnanswered?: (() => void) | undefined;
  readonly send: Send;
  /** Sees each reply once the request has been sent. `undefined` means that it is not the answer. */
  readonly match: (reply: Reply) => Verdict<Result> | undefined;
  /** Makes the error for when the tries are used up. In the statistics, only a `NoReplyError` counts as a failure. */
  readonly exhausted: (timesSent: number) => HvacError;
}

export interface RequestQueueOptions {
  /** What error messages call the line. */
  readonly name: string;
  readonly clock: Clock;
  readonly timeoutMs: number;
  /** How many requests may wait. Urgent ones are counted apart, so that a flood of reads cannot shut out a write. */
  readonly limit: number;
  /** Gives the reason why the line cannot be used just now, such as a closed port, or `undefined` if it can. */
  readonly obstacle: () => HvacError | undefined;
}

/** A question that is broadcast to every device on the line. */
export interface GatherOptions<Reply> {
  /** How long to listen for replies, counted from the first send. */
  readonly windowMs: number;
  readonly signal: AbortSignal | undefined;
  readonly send: Send;
  /** Sees each reply. True ends the wait. */
  readonly collect: (reply: Reply) => boolean;
}

interface Job<Reply> {
  readonly request: QueuedRequest<Reply, unknown>;
  readonly callers: Set<Deferred<unknown>>;
  retries: number;
  tries: number;
  timesSent: number;
  firstSentMs: number;
  isAnswered?: boolean;
  timer?: Timer;
  stopSending?: () => void;
}

interface Broadcast<Reply> {
  readonly hear: (reply: Reply) => void;
  readonly fail: (error: HvacError) => void;
}

const ASK_AGAIN_MS = 750;

/** Requests on a line that takes one at a time: order, merging, timeouts, retries, aborts and statistics. */
export class RequestQueue<Reply> {
  /** Counts for the whole line. */
  readonly meter = new LinkMeter();
  readonly #options: RequestQueueOptions;
  readonly #peerMeters = new Map<number, LinkMeter>();
  readonly #broadcasts = new Set<Broadcast<Reply>>();
  readonly #urgent: Job<Reply>[] = [];
  readonly #ordinary: Job<Reply>[] = [];
  #active: Job<Reply> | undefined;
  #sequence = 0;

  constructor(options: RequestQueueOptions) {
    this.#options = options;
  }

  /** The counts for the requests to one device. */
  statsFor(peer: number): LinkStats {
    return (this.#peerMeters.get(peer) ?? new LinkMeter()).stats;
  }

  /** Queues a request and resolves with its result. Rejects with the code `QUEUE_FULL` if too many are waiting. */
  async request<Result>(request: QueuedRequest<Reply, Result>, signal?: AbortSignal): Promise<Result> {
    throwIfAborted(signal);
    const unavailableReason = this.#options.obstacle();
    if (unavailableReason) throw unavailableReason;
    const job = this.#findDuplicate(request) ?? this.#enqueue(request);
    const caller = deferred<unknown>();
    job.callers.add(caller);
    job.retries = Math.max(job.retries, request.retries);
    const abort = (): void => {
      caller.reject(new AbortedError(signal));
      if (job.callers.delete(caller) && !job.callers.size) this.#abandon(job);
    };
    signal?.addEventListener("abort", abort);
    try {
      this.#startNext();
      return (await caller.promise) as Result;
    } finally {
      signal?.removeEventListener("abort", abort);
    }
  }

  /** Broadcasts a question about once a second, and collects the replies. Other requests use the line in between. */
  async gather({ windowMs, signal, send, collect }: GatherOptions<Reply>): Promise<void> {
    const { clock } = this.#options;
    const wait = deadline(clock, undefined, signal);
    const state: { window?: Timer; satisfied?: boolean; failure?: HvacError } = {};
    const openWindow = (): void => void (state.window ??= clock.after(windowMs, wait.end));
    const broadcast: Broadcast<Reply> = {
      hear: (reply) => {
        if (state.window && !wait.signal.aborted && (state.satisfied = collect(reply))) wait.end();
      },
      fail: (error) => {
        state.failure = error;
        wait.end();
      },
    };
    const question: QueuedRequest<Reply, undefined> = {
      retries: 0,
      send: (attempt) => {
        const sent = (): void => {
          attempt.sent();
          openWindow();
        };
        return send({ ...attempt, sent });
      },
      match: () => (state.satisfied ? { result: undefined } : undefined),
      exhausted: () => new NoReplyError("The broadcast question timed out, which frees the line for other requests"),
    };
    this.#broadcasts.add(broadcast);
    try {
      for (;;) {
        await this.request(question, wait.signal).catch((error: unknown) => {
          if (!(error instanceof NoReplyError)) throw error;
        });
        // Start the listening window even if the line was too busy to send on, or this loop might never end.
        openWindow();
        await sleep(clock, ASK_AGAIN_MS, wait.signal);
      }
    } catch (error) {
      throwIfAborted(signal);
      if (state.failure) throw state.failure;
      if (!(error instanceof AbortedError)) throw error;
    } finally {
      this.#broadcasts.delete(broadcast);
      state.window?.cancel();
      wait.end();
    }
  }

  /** Hands over a reply. True if it ended the request in flight. */
  offer(reply: Reply): boolean {
    const job = this.#active?.timesSent ? this.#active : undefined;
    for (const broadcast of [...this.#broadcasts]) broadcast.hear(reply);
    const verdict = job && job === this.#active && job.request.match(reply);
    if (!verdict) return false;
    job.isAnswered = true;
    this.#finish(job, verdict);
    return true;
  }

  /** Rejects every request, waiting or in flight, so that none is sent late once the line is back. */
  failAll(error: HvacError): void {
    const jobs = [...(this.#active ? [this.#active] : []), ...this.#urgent.splice(0), ...this.#ordinary.splice(0)];
    this.#freeLine();
    for (const { callers } of jobs) for (const caller of callers) caller.reject(error);
    for (const broadcast of this.#broadcasts) broadcast.fail(error);
  }

  #findDuplicate({ key }: QueuedRequest<Reply, unknown>): Job<Reply> | undefined {
    if (key === undefined) return undefined;
    // The request in flight cannot be shared while urgent ones wait. The new caller expects to see the effect of those
    // writes, and the reply in flight dates from before them.
    const mayJoinActive = this.#active?.request.key === key && this.#active.callers.size > 0 && !this.#urgent.length;
    if (mayJoinActive) return this.#active;
    return this.#ordinary.find((job) => job.request.key === key);
  }

  #enqueue(request: QueuedRequest<Reply, unknown>): Job<Reply> {
    const { name, limit } = this.#options;
    const lane = request.urgent ? this.#urgent : this.#ordinary;
    if (lane.length >= limit)
      throw new HvacError("QUEUE_FULL", `${limit} requests are already waiting for ${name}; wait for some to end.`);
    const job: Job<Reply> = { request, callers: new Set(), retries: 0, tries: 0, timesSent: 0, firstSentMs: 0 };
    lane.push(job);
    return job;
  }

  #abandon(job: Job<Reply>): void {
    const lane = job.request.urgent ? this.#urgent : this.#ordinary;
    if (lane.includes(job)) lane.splice(lane.indexOf(job), 1);
    if (job !== this.#active) return;
    job.stopSending?.();
    // A request that was already sent keeps the line until its reply or its timeout. Otherwise its reply could be
    // mistaken for the reply to the next request.
    if (job.timer) return;
    this.#freeLine();
    // Start the next request a moment later, because the same signal may be about to abort that one too.
    queueMicrotask(() => this.#startNext());
  }

  #startNext(): void {
    if (this.#active) return;
    this.#active = this.#urgent.shift() ?? this.#ordinary.shift();
    if (this.#active) this.#try(this.#active);
  }

  #try(job: Job<Reply>): void {
    const { clock, timeoutMs, obstacle } = this.#options;
    const unavailableReason = obstacle();
    if (unavailableReason) return this.failAll(unavailableReason);
    if (isExpired(clock, job.request.sendByMs))
      return this.#finish(job, { refusal: job.timesSent ? job.request.exhausted(job.timesSent) : new ExpiredError() });
    job.tries++;
    const failed = (): void => this.#retry(job);
    const sent = (): void => {
      if (job.timesSent++) for (const meter of this.#metersOf(job)) meter.resent();
      else job.firstSentMs = clock.nowMs();
      job.timer?.cancel();
      job.timer = clock.after(timeoutMs, failed);
    };
    job.stopSending = job.request.send({ sequence: this.#sequence, sent, failed });
  }

  #retry(job: Job<Reply>): void {
    this.#stopTry(job);
    const error = this.#options.obstacle();
    if (error) this.failAll(error);
    else if (job.callers.size && job.tries <= job.retries) this.#try(job);
    else this.#finish(job, { refusal: job.request.exhausted(job.timesSent) });
  }

  #finish(job: Job<Reply>, verdict: Verdict<unknown>): void {
    const isSilent = "refusal" in verdict && verdict.refusal instanceof NoReplyError;
    const isExpiredUnsent = "refusal" in verdict && verdict.refusal instanceof ExpiredError;
    for (const meter of isExpiredUnsent ? [] : this.#metersOf(job)) {
      if (!isSilent) meter.answered(this.#options.clock.nowMs() - job.firstSentMs);
      else if (job.callers.size) meter.failed();
    }
    this.#freeLine();
    for (const caller of job.callers) {
      if ("refusal" in verdict) caller.reject(verdict.refusal);
      else caller.resolve(verdict.result);
    }
    this.#startNext();
  }

  #stopTry(job: Job<Reply>): void {
    job.timer?.cancel();
    job.stopSending?.();
    job.timer = job.stopSending = undefined;
  }

  #freeLine(): void {
    const job = this.#active;
    if (!job) return;
    this.#stopTry(job);
    this.#active = undefined;
    this.#sequence++;
    if (job.timesSent && !job.isAnswered) job.request.onUnanswered?.();
  }

  #metersOf({ request: { peer } }: Job<Reply>): LinkMeter[] {
    if (peer === undefined) return [];
    const meter = this.#peerMeters.get(peer) ?? new LinkMeter();
    this.#peerMeters.set(peer, meter);
    return [this.meter, meter];
  }
}
