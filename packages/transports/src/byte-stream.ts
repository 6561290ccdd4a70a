import {
  abortable,
  Backoff,
  ClosedError,
  deferred,
  Emitter,
  HvacError,
  plainReason,
  silentLogger,
  systemClock,
} from "@hvac/core";
import type { CallOptions, Clock, Deferred, Logger, Timer } from "@hvac/core";

export interface ByteStreamEvents {
  data: [data: Uint8Array];
  /** Also after each reopening. */
  open: [];
  /** It was lost, or an attempt to open it failed. Not emitted for `close()`. */
  down: [error: HvacError];
}

/** One opened line, until it is lost or closed. */
export interface Line {
  write(data: Uint8Array): void;
  /** For a line that can hold bytes back. See `ByteStream.discardUnsent`. */
  discardUnsent?(): void;
  close(): Promise<void>;
}

/** How a line reports to its `ByteStream`. */
export interface LineHandlers {
  readonly onData: (data: Uint8Array) => void;
  readonly onLost: (error: HvacError) => void;
  /** Fires when the line is no longer wanted. */
  readonly signal: AbortSignal;
}

export interface StreamEnvironment {
  /** Times the attempts to reopen. Default: the system's clock. */
  clock?: Clock;
  /** Hears of listeners that throw. Default: silent. */
  logger?: Logger;
}

/** What it takes to build a `ByteStream` over a new kind of line. */
export interface ByteStreamOptions extends StreamEnvironment {
  /** What messages call the line: a path, or a host and port. */
  name: string;
  /** See `ByteStream.latencyMs`. */
  latencyMs: number;
  /** Makes one attempt to open the line. */
  dial: (handlers: LineHandlers) => Promise<Line>;
}

/** A serial line, local or remote, that reopens itself after a loss. It does nothing until `open()` or `start()`. */
export class ByteStream extends Emitter<ByteStreamEvents> {
  /** For messages: a path, or a host and port. */
  readonly name: string;
  /** The longest time for which an adapter or a network may delay received bytes. Clients add it to their timeouts. */
  readonly latencyMs: number;
  readonly #dial: ByteStreamOptions["dial"];
  readonly #clock: Clock;
  readonly #backoff = new Backoff({ initialMs: 250, maxMs: 5000 });
  #line: Line | undefined;
  #attempt: AbortController | undefined;
  #outcome: Deferred<void> = deferred();
  /** Settles once the last line is free again: a serial port cannot be opened twice. */
  #released: Promise<unknown> = Promise.resolve();
  #retry: Timer | undefined;
  #persistent = false;
  #lastError: HvacError | undefined;

  constructor({ name, latencyMs, dial, clock = systemClock, logger = silentLogger }: ByteStreamOptions) {
    super(logger);
    this.name = name;
    this.latencyMs = latencyMs;
    this.#dial = dial;
    this.#clock = clock;
  }

  get isOpen(): boolean {
    return this.#line !== undefined;
  }

  /** Why it is not open. `undefined` while it is, and before the first failure. */
  get lastError(): HvacError | undefined {
    return this.#lastError;
  }

  /** Makes one attempt. If that fails nothing is left running; if it succeeds, later losses are repaired. */
  async open({ signal }: CallOptions = {}): Promise<void> {
    if (this.#line) return;
    const { promise } = this.#outcome;
    this.#connect();
    await abortable(promise, signal);
  }

  /** Returns at once, and tries to open until `close()`. */
  start(): void {
    this.#persistent = true;
    this.#connect();
  }

  /** Never throws. Bytes written while it is not open are dropped, so that nothing stale is sent later. */
  write(data: Uint8Array): void {
    this.#line?.write(data);
  }

  /**
   * Makes sure that nothing written so far leaves this machine later. A TCP connection is reset and dialled again,
   * which also replaces one that is dead. The stream stays open meanwhile, and is `down` only if the dialling fails.
   */
  discardUnsent(): void {
    this.#line?.discardUnsent?.();
  }

  /** Frees the line and stops trying. It can be opened again afterwards. */
  async close(): Promise<void> {
    this.#persistent = false;
    this.#lastError = undefined;
    this.#release(new ClosedError(this.name));
    await this.#released;
  }

  #connect(): void {
    if (this.#attempt) return;
    this.#retry?.cancel();
    const attempt = (this.#attempt = new AbortController());
    this.#released = this.#released.then(() => this.#runLine(attempt.signal));
  }

  /** Opens a line, keeps it until `signal` fires, and then closes it. */
  async #runLine(signal: AbortSignal): Promise<void> {
    const isWanted = (): boolean => !signal.aborted;
    if (!isWanted()) return;
    const ended = new Promise((resolve) => signal.addEventListener("abort", resolve));
    const onLost = (error: HvacError): void => {
      if (isWanted()) this.#fail(error);
    };
    const onData = (data: Uint8Array): void => {
      if (!isWanted()) return;
      // Reset the backoff on data and not on opening, since a busy serial server accepts a connection and drops it at
      // once.
      this.#backoff.reset();
      this.emit("data", data);
    };
    try {
      const line = await this.#dial({ onData, onLost, signal });
      if (isWanted()) this.#adopt(line);
      await ended;
      await line.close();
    } catch (thrown) {
      onLost(
        thrown instanceof HvacError
          ? thrown
          : new HvacError("PORT_FAILED", `${this.name} failed: ${plainReason(thrown)}`),
      );
    }
  }

  #adopt(line: Line): void {
    this.#line = line;
    this.#persistent = true;
    this.#lastError = undefined;
    this.#outcome.resolve();
    this.#outcome = deferred();
    this.emit("open");
  }

  #fail(error: HvacError): void {
    this.#lastError = error;
    this.#release(error);
    if (this.#persistent) this.#retry = this.#clock.after(this.#backoff.nextDelayMs(), () => this.#connect());
    this.emit("down", error);
  }

  #release(reason: HvacError): void {
    this.#retry?.cancel();
    this.#attempt?.abort();
    this.#attempt = this.#line = undefined;
    this.#outcome.reject(reason);
    this.#outcome = deferred();
  }
}
