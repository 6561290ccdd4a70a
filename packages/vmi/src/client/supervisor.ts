import { AbortedError, Backoff, deadline, describeFault, sleep, type Deadline, type HvacError } from "@hvac/core";
import { asBleError } from "./failures.js";
import type { Settings } from "./options.js";

/** The state stays "connected" while `releaseLink` has let the link go, and through failures shorter than `lostMs`. */
export type ConnectionState = "idle" | "connecting" | "connected" | "reconnecting" | "closed";

export interface Supervised {
  poll(signal: AbortSignal): Promise<void>;
  onState(state: ConnectionState): void;
  onFailure(error: HvacError): void;
}

/** Polls, backs off while that fails, and judges whether the unit is available. */
export class Supervisor {
  state: ConnectionState = "idle";
  lastError: HvacError | undefined;
  readonly #settings: Settings;
  readonly #backoff: Backoff;
  readonly #unit: Supervised;
  #run: Deadline | undefined;
  #pause: Deadline | undefined;
  #isPersistent = false;

  constructor(settings: Settings, random: (() => number) | undefined, unit: Supervised) {
    this.#settings = settings;
    this.#backoff = new Backoff({ random });
    this.#unit = unit;
  }

  /** Starts polling. Unless `isPersistent`, it gives up if the first attempt fails. */
  start(isPersistent: boolean): void {
    this.#isPersistent ||= isPersistent;
    if (this.#run) return;
    this.#run = deadline(this.#settings.clock, undefined, undefined);
    void this.#loop(this.#run.signal);
  }

  /** Stops the first attempt once every caller of `connect()` has given up, unless `start()` was called too. */
  abandon(): void {
    if (!this.#isPersistent && this.state === "connecting") this.stop("idle");
  }

  stop(state: "idle" | "closed"): void {
    this.#run?.end();
    this.#run = undefined;
    this.#enter(state);
  }

  /** Polls now if the last poll succeeded. A wait that follows a failure is not shortened. */
  pollSoon(): void {
    this.#pause?.end();
  }

  async #loop(signal: AbortSignal): Promise<void> {
    const { clock, pollingIntervalMs, lostMs, logger, device } = this.#settings;
    let failingSinceMs: number | undefined;
    this.#enter("connecting");
    while (!signal.aborted) {
      const startMs = clock.nowMs();
      const error = await this.#unit.poll(signal).then(
        () => undefined,
        (thrown: unknown) => {
          if (!signal.aborted) logger.debug(`Reading ${device} failed: ${describeFault(thrown)}`);
          return asBleError(thrown);
        },
      );
      if (this.#run?.signal !== signal) return;
      if (error) {
        failingSinceMs ??= startMs;
        if (this.state !== "connected" || clock.nowMs() - failingSinceMs >= lostMs) this.#fail(error);
        await this.#wait(this.#backoff.nextDelayMs(), signal);
      } else {
        failingSinceMs = this.lastError = undefined;
        this.#isPersistent = true;
        this.#backoff.reset();
        const pause = (this.#pause = deadline(clock, undefined, signal));
        this.#enter("connected");
        await this.#wait(pollingIntervalMs, pause.signal);
        pause.end();
      }
    }
  }

  #fail(error: HvacError): void {
    this.lastError = error;
    if (this.#isPersistent) this.#enter("reconnecting");
    else this.stop("idle");
    this.#unit.onFailure(error);
  }

  async #wait(delayMs: number, signal: AbortSignal): Promise<void> {
    await sleep(this.#settings.clock, delayMs, signal).catch((thrown: unknown) => {
      if (!(thrown instanceof AbortedError)) throw thrown;
    });
  }

  #enter(state: ConnectionState): void {
    if (state === this.state) return;
    this.state = state;
    this.#unit.onState(state);
  }
}
