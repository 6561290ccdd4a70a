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
  /** Call each time it goes on the wire. The timeout runs from the last call. */
  readonly sent: () => void;
  /** Call, but never from inside `send`, if it could not be sent. That uses up the try. */
  readonly failed: () => void;
}

/** Sends, now or later. May return a function that stops whatever is not yet sent. */
export type Send = (attempt: Attempt) => (() => void) | undefined;

/** How a reply ends a request. */
export type Verdict<Result> = { readonly result: Result } | { readonly refusal: HvacError };

export interface QueuedRequest<Reply, Result> {
  /** Whose statistics it counts in. Without one it is not counted. */
  readonly peer?: number;
  /** Requests with the same key share one exchange, unless an urgent request lies between them. */
  readonly key?: string;
  /** Goes before all that are not. */
  readonly urgent?: boolean;
  readonly retries: number;
  /** No try starts after this time. If none was sent, the request rejects with an `ExpiredError`. */
  readonly sendByMs?: number | undefined;
  /** Called if it was sent and ends without an answer, for whatever reason, before the next request starts. */
  readonly onUnanswered?: (() => void) | undefined;
  readonly send: Send;
  /** Sees each reply once the request has been sent. `undefined` means that it is not the answer. */
  readonly match: (reply: Reply) => Verdict<Result> | undefined;
  /** The error for when the tries are used up. Any but a `NoReplyError` counts as an answer. */
  readonly exhausted: (timesSent: number) => HvacError;
}

export interface RequestQueueOptions {
  /** For messages. */
  readonly name: string;
  readonly clock: Clock;
  readonly timeoutMs: number;
  /** How many may wait. Urgent requests are counted apart, so that the others cannot shut them out. */
  readonly limit: number;
  /** Why nothing can be sent just now, if so. */
  readonly obstacle: () => HvacError | undefined;
}

export interface GatherOptions<Reply> {
  /** Runs from the first send. */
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

interface Gathering<Reply> {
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
  readonly #gatherings = new Set<Gathering<Reply>>();
  readonly #urgent: Job<Reply>[] = [];
  readonly #ordinary: Job<Reply>[] = [];
  #active: Job<Reply> | undefined;
  #sequence = 0;

  constructor(options: RequestQueueOptions) {
    this.#options = options;
  }

  statsFor(peer: number): LinkStats {
    return (this.#peerMeters.get(peer) ?? new LinkMeter()).stats;
  }

  async request<Result>(request: QueuedRequest<Reply, Result>, signal?: AbortSignal): Promise<Result> {
    throwIfAborted(signal);
    const obstacle = this.#options.obstacle();
    if (obstacle) throw obstacle;
    const job = this.#twinOf(request) ?? this.#enqueue(request);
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

  /** Asks everyone, about once a second, and listens. Other requests get the line between the questions. */
  async gather({ windowMs, signal, send, collect }: GatherOptions<Reply>): Promise<void> {
    const { clock } = this.#options;
    const wait = deadline(clock, undefined, signal);
    const state: { window?: Timer; satisfied?: boolean; failure?: HvacError } = {};
    const openWindow = (): void => void (state.window ??= clock.after(windowMs, wait.end));
    const gathering: Gathering<Reply> = {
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
      exhausted: () => new NoReplyError("The question's turn is over"),
    };
    this.#gatherings.add(gathering);
    try {
      for (;;) {
        await this.request(question, wait.signal).catch((error: unknown) => {
          if (!(error instanceof NoReplyError)) throw error;
        });
        // A line too busy to ask on must not make the wait endless.
        openWindow();
        await sleep(clock, ASK_AGAIN_MS, wait.signal);
      }
    } catch (error) {
      throwIfAborted(signal);
      if (state.failure) throw state.failure;
      if (!(error instanceof AbortedError)) throw error;
    } finally {
      this.#gatherings.delete(gathering);
      state.window?.cancel();
      wait.end();
    }
  }

  /** Hands over a reply. True if it ended the request in flight. */
  offer(reply: Reply): boolean {
    const job = this.#active?.timesSent ? this.#active : undefined;
    for (const gathering of [...this.#gatherings]) gathering.hear(reply);
    const verdict = job && job === this.#active && job.request.match(reply);
    if (!verdict) return false;
    job.isAnswered = true;
    this.#finish(job, verdict);
    return true;
  }

  /** Rejects everything, so that nothing is sent late. */
  failAll(error: HvacError): void {
    const jobs = [...(this.#active ? [this.#active] : []), ...this.#urgent.splice(0), ...this.#ordinary.splice(0)];
    this.#release();
    for (const { callers } of jobs) for (const caller of callers) caller.reject(error);
    for (const gathering of this.#gatherings) gathering.fail(error);
  }

  #twinOf({ key }: QueuedRequest<Reply, unknown>): Job<Reply> | undefined {
    if (key === undefined) return undefined;
    // What is in flight would answer from before the urgent requests that are waiting.
    if (this.#active?.request.key === key && this.#active.callers.size && !this.#urgent.length) return this.#active;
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
    // One that was sent keeps the line until its answer or timeout, or that answer would be taken for the next one's.
    if (job.timer) return;
    this.#release();
    // Not at once: the same signal may be about to abort the next in line.
    queueMicrotask(() => this.#startNext());
  }

  #startNext(): void {
    if (this.#active) return;
    this.#active = this.#urgent.shift() ?? this.#ordinary.shift();
    if (this.#active) this.#try(this.#active);
  }

  #try(job: Job<Reply>): void {
    const { clock, timeoutMs, obstacle } = this.#options;
    const error = obstacle();
    if (error) return this.failAll(error);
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
    this.#halt(job);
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
    this.#release();
    for (const caller of job.callers) {
      if ("refusal" in verdict) caller.reject(verdict.refusal);
      else caller.resolve(verdict.result);
    }
    this.#startNext();
  }

  #halt(job: Job<Reply>): void {
    job.timer?.cancel();
    job.stopSending?.();
    job.timer = job.stopSending = undefined;
  }

  #release(): void {
    const job = this.#active;
    if (!job) return;
    this.#halt(job);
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
