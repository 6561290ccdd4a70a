import {
  asHvacError,
  abortable,
  AbortedError,
  Backoff,
  ClosedError,
  deferred,
  sleep,
  WrongDeviceError,
  type Deferred,
  type HvacError,
} from "@hvac/core";
import type { Connection } from "./connection.js";
import { connectOnce, type Attempt, type Contact } from "./connector.js";
import type { Settings } from "./options.js";
import type { UnreadUnit } from "./unread-unit.js";

/**
 * ```text
 * idle → scanning → binding → connected ⇄ reconnecting
 * ```
 * A known key skips "scanning". A failed `connect()` goes back to "idle", and a failed `start()` on to
 * "reconnecting", which lasts through every later attempt. `close()` leads from anywhere to "closed", for good.
 */
export type ConnectionState = "idle" | "scanning" | "binding" | "connected" | "reconnecting" | "closed";

export interface SupervisorHost {
  attempt(): Pick<Attempt, "meter" | "session" | "mac">;
  /** Takes in the first state. */
  adopt(contact: Contact): Connection;
  onState(state: ConnectionState, error: HvacError | undefined): void;
  /** `unread` has been set or cleared. */
  onUnread(): void;
}

const kindOf = (error: HvacError | undefined): string | undefined =>
  error instanceof WrongDeviceError ? `${error.code} ${String(error.found)}` : error?.code;

/** The connection state machine: attempts, backoff and closing. */
export class Supervisor {
  state: ConnectionState = "idle";
  lastError: HvacError | undefined;
  connection: Connection | undefined;
  /** Set while the latest attempt has found the unit, and has got no state from it. */
  unread: UnreadUnit | undefined;
  readonly #settings: Settings;
  readonly #host: SupervisorHost;
  readonly #backoff: Backoff;
  #kind: Attempt["kind"] = "first";
  #run: { stop: AbortController; done: Deferred<void> } | undefined;
  #outcome: Deferred<void> | undefined;
  #waiters = 0;

  constructor(settings: Settings, random: (() => number) | undefined, host: SupervisorHost) {
    this.#settings = settings;
    this.#host = host;
    this.#backoff = new Backoff({ maxMs: settings.reconnectMaxMs, random });
  }

  /** Waits for the outcome of the running or next attempt. */
  async connect(signal: AbortSignal | undefined): Promise<void> {
    // An attempt that its callers gave up must end before the next starts.
    while (this.#run?.stop.signal.aborted) await this.#run.done.promise;
    this.throwIfClosed();
    if (signal?.aborted) throw new AbortedError(signal);
    if (this.state === "connected") return;
    const { promise } = (this.#outcome ??= deferred());
    this.#waiters++;
    this.#ensureRunning();
    try {
      await abortable(promise, signal);
    } finally {
      if (--this.#waiters === 0 && this.#kind === "first") await this.#stop();
    }
  }

  start(): void {
    this.throwIfClosed();
    if (this.#kind === "first") this.#kind = "supervised";
    this.#ensureRunning();
  }

  async close(): Promise<void> {
    const stopped = this.#stop();
    const error = new ClosedError("The GREE client");
    this.unread = undefined;
    this.#enter("closed");
    this.connection?.end(error);
    await stopped;
    this.#settle(error);
  }

  throwIfClosed(): void {
    if (this.state === "closed") throw new ClosedError("The GREE client");
  }

  /** The connection has ended. */
  lost(error: HvacError): void {
    this.connection = undefined;
    this.#enter("reconnecting", error);
  }

  async #stop(): Promise<void> {
    const run = this.#run;
    run?.stop.abort();
    await run?.done.promise;
  }

  #ensureRunning(): void {
    if (this.#run) return;
    const run = (this.#run = { stop: new AbortController(), done: deferred() });
    void this.#loop(run.stop.signal).then((error) => {
      this.#run = undefined;
      // A start() may have come while an abandoned connect() was ending.
      if (this.#kind !== "first" && this.state !== "closed") this.#ensureRunning();
      else {
        if (error) this.#settle(error);
        this.#enter("idle", error);
      }
      run.done.resolve();
    });
  }

  /** Ends when stopped, or with the error of a `connect()` that nobody supervises. Never rejects. */
  async #loop(signal: AbortSignal): Promise<HvacError | undefined> {
    const isStopped = (): boolean => signal.aborted;
    while (!isStopped()) {
      try {
        await this.#serve(await this.#attempt(signal), signal);
      } catch (thrown) {
        if (isStopped()) break;
        const error = asHvacError(thrown);
        if (this.#kind === "first") return error;
        this.#settle(error);
        this.#enter("reconnecting", error);
        await sleep(this.#settings.clock, this.#backoff.nextDelayMs(), signal).catch(() => undefined);
      }
    }
    return undefined;
  }

  async #attempt(signal: AbortSignal): Promise<Contact> {
    const onPhase = (phase: ConnectionState): void => {
      if (this.state !== "reconnecting") this.#enter(phase);
    };
    let found: UnreadUnit | undefined;
    const onUnread = (unit: UnreadUnit): void => this.#setUnread((found = unit));
    const attempt = { settings: this.#settings, kind: this.#kind, onPhase, onUnread, ...this.#host.attempt() };
    try {
      return await connectOnce(attempt, signal);
    } catch (thrown) {
      this.#setUnread(thrown instanceof WrongDeviceError ? undefined : found);
      throw thrown;
    }
  }

  #setUnread(unit: UnreadUnit | undefined): void {
    if (this.state === "closed") return;
    const isNews = unit?.session.mac !== this.unread?.session.mac;
    this.unread = unit;
    if (isNews) this.#host.onUnread();
  }

  async #serve(contact: Contact, signal: AbortSignal): Promise<void> {
    if (signal.aborted) return contact.link.leave(contact.member);
    this.unread = undefined;
    this.#kind = "again";
    this.#backoff.reset();
    const connection = (this.connection = this.#host.adopt(contact));
    // A listener may have closed the client on hearing the first state.
    if (this.state === "closed") connection.end(new ClosedError("The GREE client"));
    else this.#settle(undefined);
    this.#enter("connected");
    await connection.run();
  }

  #settle(error: HvacError | undefined): void {
    if (error) this.#outcome?.reject(error);
    else this.#outcome?.resolve();
    this.#outcome = undefined;
  }

  /** While reconnecting, only a new kind of failure is news. */
  #enter(state: ConnectionState, error?: HvacError): void {
    if (this.state === "closed") return;
    const isNews = state !== this.state || (error && (state === "idle" || kindOf(error) !== kindOf(this.lastError)));
    this.state = state;
    if (error || state === "connected") this.lastError = error;
    if (isNews) this.#host.onState(state, error);
  }
}
