import { asHvacError, deferred, type HvacError, type Timer } from "@hvac/core";
import { refuseGateway } from "../module/gateway.js";
import { ModuleHandle } from "../module/handle.js";
import { knownKindOf, type GreeSession } from "../session.js";
import type { CycleRoute } from "../unit/power-cycle.js";
import type { Reading } from "../unit/state.js";
import type { Unit } from "../unit/unit.js";
import { Extras } from "./extras.js";
import { readFresh } from "./fresh-read.js";
import { probe, readTraits } from "./identify.js";
import { Poller } from "./poller.js";
import type { Reader } from "./reader.js";
import { sendPower } from "./unread-unit.js";

/**
 * One stretch of being connected, from a unit's first state to its loss. It polls, reads the optional columns, and
 * gives what it reads to the `Unit`. The supervisor calls either `open` and `run`, or `discard`.
 */
export class Connection implements CycleRoute {
  readonly handle: ModuleHandle;
  readonly #reader: Reader;
  readonly #unit: Unit;
  readonly #session: GreeSession;
  readonly #firstReading: Reading;
  readonly #poller: Poller;
  readonly #extras: Extras;
  readonly #extrasRead = deferred();
  readonly #ended = deferred();
  #onEnded: ((error: HvacError) => void) | undefined;
  #probeTimer: Timer | undefined;
  #identifying: AbortController | undefined;
  #over = false;

  constructor(handle: ModuleHandle, reader: Reader, unit: Unit, session: GreeSession, firstReading: Reading) {
    this.handle = handle;
    this.#reader = reader;
    this.#unit = unit;
    this.#session = session;
    this.#firstReading = firstReading;
    const onLost = (error: HvacError): void => this.end(error);
    this.#poller = new Poller(reader, handle.settings, unit, onLost);
    this.#extras = new Extras(reader, unit, onLost);
  }

  /** Resolves once the optional columns have been tried. */
  get extrasRead(): Promise<void> {
    return this.#extrasRead.promise;
  }

  /** Gives the unit its first state and starts polling. `onEnded` is called once, before pending requests fail. */
  open(onEnded: (error: HvacError) => void): void {
    this.#onEnded = onEnded;
    this.#unit.adopt(this.#session, this.#firstReading, this.handle.label);
    this.#poller.start();
  }

  /** Lets commands go and reads the optional columns. Resolves when the connection has ended and its socket is free. */
  run(): Promise<void> {
    this.#begin().catch((thrown: unknown) => this.end(asHvacError(thrown)));
    return this.#ended.promise;
  }

  /** Frees a connection that was never opened. */
  discard(): Promise<void> {
    return this.handle.release();
  }

  end(error: HvacError): void {
    if (this.isOver()) return;
    this.#over = true;
    this.#identifying?.abort(error);
    this.#probeTimer?.cancel();
    this.#extras.stop();
    this.#poller.stop(error);
    this.#extrasRead.reject(error);
    this.#unit.commands.detach(error);
    this.#onEnded?.(error);
    // Only now, so that a listener who sees the pending values disappear already sees the unit as offline.
    this.#unit.publish();
    void this.handle.release(error).finally(this.#ended.resolve);
  }

  isOver(): boolean {
    return this.#over;
  }

  /** Resolves when the next poll has been answered. */
  refresh(): Promise<void> {
    return this.#poller.refresh();
  }

  readBack(commandAnswered: boolean): void {
    this.#poller.readBack(commandAnswered);
  }

  read(columns: readonly string[]): Promise<Reading> {
    return this.#reader.read(columns, "read");
  }

  /** Reads these columns and the regular ones, and accepts no late answer to an earlier request. */
  readFresh(columns: readonly string[]): Promise<Reading[]> {
    return readFresh(this.#reader, this.#unit.product, columns, this.handle.settings.host);
  }

  /** It needs no new bind: the command is encrypted with this unit's own key, so no other unit can obey it. */
  async switchOnUnread(signal: AbortSignal): Promise<void> {
    const { settings, meter, binding } = this.handle;
    const { address, port } = this.#session;
    const handle = new ModuleHandle(settings, meter, { address, port });
    try {
      await handle.opened;
      await sendPower(handle, binding, 1, { silent: false, signal });
    } finally {
      await handle.release();
    }
  }

  async #begin(): Promise<void> {
    if (this.isOver()) return;
    await this.#learnTraits();
    if (this.isOver()) return;
    // Commands wait until here, because what they must send depends on the product and on how it takes a setpoint.
    this.#unit.commands.attach(this);
    this.#unit.powerCycle.attach(this);
    await this.#readOptional();
    this.#extrasRead.resolve();
  }

  async #learnTraits(): Promise<void> {
    const { session = this.#session, isAirConditioner } = this.#unit;
    if (!isAirConditioner || session.traits) return;
    await this.#identify((signal) => readTraits(this.handle, this.#reader, session, signal));
  }

  async #identify(ask: (signal: AbortSignal) => Promise<GreeSession>): Promise<void> {
    const { signal } = (this.#identifying = new AbortController());
    const session = await ask(signal);
    await refuseGateway(this.handle, session, signal);
    this.#identifying = undefined;
    if (this.isOver()) return;
    const before = this.#unit.product.name;
    this.#unit.noteIdentity(session);
    if (this.#unit.product.name !== before) this.#poller.readBack(true);
  }

  /** Keeps asking an unknown unit what it is, and reads an air conditioner's optional columns. */
  async #readOptional(): Promise<void> {
    const { session = this.#session } = this.#unit;
    if (!knownKindOf(session)) {
      const { pollingIntervalMs, extrasIntervalMs } = this.handle.settings;
      let againMs = pollingIntervalMs;
      await this.#identify(async (signal) => {
        const probed = await probe(this.handle, this.#reader, session, true, signal);
        if (probed.isAnswered) againMs = extrasIntervalMs;
        return probed.session;
      });
      if (!knownKindOf(this.#unit.session ?? session)) this.#probeAgain(againMs);
      else await this.#learnTraits();
    }
    if (this.#unit.isAirConditioner && !this.isOver()) await this.#extras.start();
  }

  #probeAgain(delayMs: number): void {
    if (this.isOver()) return;
    this.#probeTimer = this.handle.settings.clock.after(delayMs, () => {
      this.#readOptional().catch((thrown: unknown) => this.end(asHvacError(thrown)));
    });
  }
}
