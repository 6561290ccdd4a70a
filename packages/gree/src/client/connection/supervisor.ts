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
  type LinkMeter,
} from "@hvac/core";
import { normalizeMac } from "../../protocol/index.js";
import type { ConnectionState, Emit } from "../events.js";
import type { GreeClientOptions, Settings } from "../options.js";
import { infoOf, type GreeInfo } from "../session.js";
import type { Unit } from "../unit/unit.js";
import { connectOnce, type Attempt } from "./connect.js";
import type { Connection } from "./connection.js";
import type { UnreadUnit } from "./unread-unit.js";

const failureKind = (error: HvacError | undefined): string | undefined =>
  error instanceof WrongDeviceError ? `${error.code} ${String(error.found)}` : error?.code;

/** Keeps the client connected: it makes attempts, pauses between them, runs each `Connection` and closes it. */
export class Supervisor {
  state: ConnectionState = "idle";
  lastError: HvacError | undefined;
  connection: Connection | undefined;
  /** Set while the latest attempt has found the unit, and has got no state from it. */
  unread: UnreadUnit | undefined;
  readonly #settings: Settings;
  readonly #meter: LinkMeter;
  readonly #unit: Unit;
  readonly #emit: Emit;
  readonly #expectedMac: GreeClientOptions["expectedMac"];
  readonly #backoff: Backoff;
  #kind: Attempt["kind"] = "connect";
  #run: { stop: AbortController; done: Deferred<void> } | undefined;
  #outcome: Deferred<void> | undefined;
  #waiters = 0;

  constructor(
    settings: Settings,
    meter: LinkMeter,
    unit: Unit,
    emit: Emit,
    { random, expectedMac }: Pick<GreeClientOptions, "random" | "expectedMac">,
  ) {
    this.#settings = settings;
    this.#meter = meter;
    this.#unit = unit;
    this.#emit = emit;
    this.#expectedMac = expectedMac;
    this.#backoff = new Backoff({ maxMs: settings.reconnectMaxMs, random });
  }

  /** `unread`, as callers see it. */
  get unreadInfo(): GreeInfo | null {
    return this.unread ? infoOf(this.unread.session, null) : null;
  }

  /** Waits for the outcome of the running or next attempt. */
  async connect(signal: AbortSignal | undefined): Promise<void> {
    // If all callers of an earlier attempt have aborted, wait for it to end before starting another.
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
      if (--this.#waiters === 0 && this.#kind === "connect") await this.#stop();
    }
  }

  start(): void {
    this.throwIfClosed();
    if (this.#kind === "connect") this.#kind = "start";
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
      if (this.#kind !== "connect" && this.state !== "closed") this.#ensureRunning();
      else {
        if (error) this.#settle(error);
        this.#enter("idle", error);
      }
      run.done.resolve();
    });
  }

  /**
   * Connects and reconnects until stopped. If a `connect()` fails and `start()` was never called, returns its error
   * instead of trying again. Never rejects.
   */
  async #loop(signal: AbortSignal): Promise<HvacError | undefined> {
    const isStopped = (): boolean => signal.aborted;
    while (!isStopped()) {
      try {
        await this.#serve(await this.#attempt(signal), signal);
      } catch (thrown) {
        if (isStopped()) break;
        const error = asHvacError(thrown);
        if (this.#kind === "connect") return error;
        this.#settle(error);
        this.#enter("reconnecting", error);
        await sleep(this.#settings.clock, this.#backoff.nextDelayMs(), signal).catch(() => undefined);
      }
    }
    return undefined;
  }

  async #attempt(signal: AbortSignal): Promise<Connection> {
    const onPhase = (phase: ConnectionState): void => {
      if (this.state !== "reconnecting") this.#enter(phase);
    };
    let found: UnreadUnit | undefined;
    const onUnread = (unit: UnreadUnit): void => this.#setUnread((found = unit));
    const expectedMac = this.#settings.mac ?? this.#expectedMac?.();
    const mac = expectedMac && normalizeMac(expectedMac);
    const known = this.#unit.session;
    const attempt: Attempt = {
      settings: this.#settings,
      meter: this.#meter,
      unit: this.#unit,
      kind: this.#kind,
      mac,
      // The key and address of another module are of no use.
      session: !mac || known?.mac === mac ? known : undefined,
      onPhase,
      onUnread,
    };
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
    if (isNews) this.#emit("unreadUnit", this.unreadInfo);
  }

  async #serve(connection: Connection, signal: AbortSignal): Promise<void> {
    if (signal.aborted) return connection.discard();
    this.unread = undefined;
    this.#kind = "reconnect";
    this.#backoff.reset();
    connection.open((error) => {
      this.connection = undefined;
      this.#enter("reconnecting", error);
    });
    this.connection = connection;
    // A listener may have closed the client on hearing the first state.
    if (this.state === "closed") connection.end(new ClosedError("The GREE client"));
    else this.#settle(undefined);
    this.#enter("connected");
    await connection.run();
  }

  /** Gives the outcome to everyone who is waiting in `connect()`. */
  #settle(error: HvacError | undefined): void {
    if (error) this.#outcome?.reject(error);
    else this.#outcome?.resolve();
    this.#outcome = undefined;
  }

  /**
   * Changes the state and tells listeners. While reconnecting, `connectionState` is emitted again only for a new kind
   * of failure.
   */
  #enter(state: ConnectionState, error?: HvacError): void {
    if (this.state === "closed") return;
    const isNews =
      state !== this.state || (error && (state === "idle" || failureKind(error) !== failureKind(this.lastError)));
    const availabilityChanged = (state === "connected") !== (this.state === "connected");
    this.state = state;
    if (error || state === "connected") this.lastError = error;
    if (isNews) {
      const { logger, host } = this.#settings;
      logger.debug(`${host} is ${state}${error ? `: ${error.message}` : ""}`);
      this.#emit("connectionState", state, error);
    }
    if (availabilityChanged) this.#emit("change");
    if (error) this.#emit("failure", error);
  }
}
