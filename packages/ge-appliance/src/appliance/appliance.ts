import { isDeepStrictEqual } from "node:util";
import {
  abortable,
  AbortedError,
  afterApplying,
  ClosedError,
  deadline,
  deferred,
  Emitter,
  SerialQueue,
  throwIfAborted,
} from "@hvac/core";
import type { CallOptions, DeviceClient, HvacError, LinkStats, SendOptions } from "@hvac/core";
import { planChanges, resolveProperties, settingKey } from "../erds/index.js";
import type { ErdValues, GeIdentity, GeKind, GeProperty, GeState } from "../erds/index.js";
import type { GeApplianceEvents, GeApplianceOptions, SetResult } from "./appliance-types.js";
import { followerFor } from "./choose-follower.js";
import type { GeProgress } from "./discovery.js";
import { offline } from "./failures.js";
import type { CommonSettings, ErdAccess, Follower } from "./follower.js";
import type { GePhase } from "./phases.js";
import { expectedValues } from "./remembered.js";
import type { GeSourceOptions } from "./source.js";
import { connectionStateOf, emptyView, nextView, type GeConnectionState } from "./view.js";
import { applyChanges, checkErd, writeRaw } from "./writes.js";

/** One GE appliance on a GEA2 bus, a GEA3 line or an `ErdSource`. It does nothing until `start()` or `connect()`. */
export class GeAppliance extends Emitter<GeApplianceEvents> {
  readonly #settings: CommonSettings;
  readonly #follower: Follower;
  readonly #writes = new SerialQueue();
  #view = emptyView();
  #connectionState: GeConnectionState = "idle";
  #erds: ReadonlyMap<number, Uint8Array> = new Map();
  /** Set by `start()` or a successful `connect()`. Until then, the last `connect()` to fail stops the follower. */
  #keepsTrying = false;
  #pendingConnects = 0;

  /** Throws an `InputError` for bad options. */
  constructor(options: GeApplianceOptions);
  constructor(fromSource: GeSourceOptions);
  constructor(options: GeApplianceOptions | GeSourceOptions) {
    const { settings, follower } = followerFor(options);
    super(settings.logger);
    this.#settings = settings;
    this.#follower = follower;
    // The getters are updated first, so that a listener who reads them sees what the event is about.
    const relay = <Name extends keyof GeApplianceEvents>(name: Name) => {
      return (...args: GeApplianceEvents[Name]): void => {
        this.#update();
        this.emit(name, ...args);
      };
    };
    follower.on("phase", relay("phase"));
    follower.on("failure", relay("failure"));
    follower.on("erd", relay("erd"));
    follower.on("progress", relay("progress"));
    follower.on("stored", relay("stored"));
    follower.on("update", () => this.#update());
  }

  /** `connected` exactly while it is `available`. `phase` tells more finely what it is doing. */
  get connectionState(): GeConnectionState {
    return this.#connectionState;
  }

  /** The step of connecting, discovering or following the appliance that it is at. */
  get phase(): GePhase {
    return this.#follower.phase;
  }

  /** True once the ERDs behind its properties have been read, until the port fails or the appliance is lost. */
  get available(): boolean {
    return this.#view.available;
  }

  /** Why it is not available. */
  get lastError(): HvacError | undefined {
    return this.#follower.lastError;
  }

  /** The bus address of the board in use, or `null` while there is none. 0 is a valid address. */
  get address(): number | null {
    return this.#follower.lock?.board.address ?? null;
  }

  /** `null` until it is first available. Like `properties` and `state`, it is kept through an outage. */
  get identity(): GeIdentity | null {
    return this.#view.identity;
  }

  /** The same as `identity`, under the name that every vendor's client has for it. */
  get info(): GeIdentity | null {
    return this.identity;
  }

  /** What sort of appliance it is; `other` until it is first available. */
  get kind(): GeKind {
    return this.#view.kind;
  }

  /** What it reports and lets you change. It is the same array for as long as nothing in it changes. */
  get properties(): readonly GeProperty[] {
    return this.#view.properties;
  }

  /** The value of each property, as the appliance last reported it. */
  get state(): Readonly<GeState> {
    return this.#view.state;
  }

  /** The raw values, never a credential. It starts empty at each reconnection. */
  get erds(): ReadonlyMap<number, Uint8Array> {
    return this.#erds;
  }

  /** `null` unless the full discovery is running. */
  get progress(): GeProgress | null {
    return this.#view.progress;
  }

  /** Counts and times of the requests to this appliance. */
  get stats(): LinkStats {
    return this.#follower.stats;
  }

  /** Returns at once, and keeps trying until `close()`. */
  start(): void {
    this.#checkOpen();
    this.#keepsTrying = true;
    this.#follower.start();
  }

  /** Resolves once it is available, and from then on acts like `start()`. A failure leaves nothing running. */
  async connect({ signal }: CallOptions = {}): Promise<void> {
    this.#checkOpen();
    throwIfAborted(signal);
    const usable = this.#until(() => this.available, signal);
    this.#pendingConnects++;
    try {
      this.#follower.start();
      await usable;
      this.#keepsTrying = true;
    } finally {
      if (--this.#pendingConnects === 0 && !this.#keepsTrying) await this.#follower.end("stop");
    }
  }

  /**
   * Resolves once the list of ERDs is complete; after a warm start, their values then take 100 ms each to come.
   * Rejects with the next `failure`, though the appliance keeps trying.
   */
  async discovered({ signal }: CallOptions = {}): Promise<void> {
    this.#checkOpen();
    if (this.phase === "idle") throw offline(this.#settings, this.lastError);
    await this.#until(() => this.#follower.lock?.listed ?? false, signal);
  }

  /**
   * Changes properties, and resolves only when the appliance shows the values. Calls run one at a time.
   * If it fails part-way, the error's `applied` lists what the appliance did take.
   */
  set(changes: Record<string, unknown>, input?: CallOptions): Promise<SetResult>;
  set(changes: Record<string, unknown>, options: SendOptions): Promise<SetResult>;
  async set(changes: Record<string, unknown>, { signal, sendByMs }: SendOptions = {}): Promise<SetResult> {
    const applied: string[] = [];
    try {
      return await this.#inTurn(signal, (board, limit) =>
        applyChanges(board, changes, { signal: limit, sendByMs }, applied),
      );
    } catch (thrown) {
      throw applied.length ? afterApplying(applied, thrown) : thrown;
    }
  }

  /** Throws the `InputError` that `set` would, and sends nothing. While it is not available, nothing is checked. */
  check(changes: Record<string, unknown>): void {
    if (this.available) planChanges(changes, this.#expected(), this.#settings);
  }

  /** The other properties that `set` changes along with this one, as a target humidity ends continuous running. */
  sideEffects(name: string): string[] {
    const switchedOff = resolveProperties(this.#expected(), this.#settings).get(name)?.row.switchesOff;
    return switchedOff === undefined ? [] : [switchedOff];
  }

  /**
   * A key for the setting that a property stands for in `mode`, by default the present one. Properties with the same
   * key are one setting, as `temperature` and `coolingTemperature` are while cooling.
   */
  settingOf(name: string, mode?: string): string {
    const row = resolveProperties(this.#expected(), { protocol: this.#settings.protocol, mode }).get(name)?.row;
    return row ? settingKey(row) : name;
  }

  /** Reads these properties afresh, and resolves once `state` has the answers. */
  async refresh(names: readonly string[], { signal }: CallOptions = {}): Promise<void> {
    await this.#call(this.#board(), signal, async (board, limit) => {
      const properties = resolveProperties(expectedValues(board), this.#settings);
      for (const erd of new Set(names.flatMap((name) => properties.get(name)?.row.erd ?? [])))
        await board.read(erd, limit);
    });
  }

  /** Reads an ERD afresh, and polls it from then on. Credentials are refused. */
  async readErd(erd: number, { signal }: CallOptions = {}): Promise<Uint8Array> {
    checkErd(erd);
    return this.#call(this.#board(), signal, (board, limit) => board.read(erd, limit));
  }

  /** Writes a whole ERD and gives what it reads back as, which need not be `data`: a request ERD resets itself. */
  writeErd(erd: number, data: Uint8Array, input?: CallOptions): Promise<Uint8Array>;
  writeErd(erd: number, data: Uint8Array, options: SendOptions): Promise<Uint8Array>;
  async writeErd(erd: number, data: Uint8Array, { signal, sendByMs }: SendOptions = {}): Promise<Uint8Array> {
    checkErd(erd);
    return this.#inTurn(signal, (board, limit) => writeRaw(board, erd, data, { signal: limit, sendByMs }));
  }

  /** Frees every timer, and the stream unless another appliance uses it. */
  close(): Promise<void> {
    return this.#follower.end("close");
  }

  #checkOpen(): void {
    if (this.phase === "closed") throw new ClosedError("The appliance");
  }

  #expected(): ErdValues {
    const { lock } = this.#follower;
    return lock ? expectedValues(lock.board) : this.#erds;
  }

  #board(): ErdAccess {
    this.#checkOpen();
    const { lock } = this.#follower;
    if (!lock?.usable) throw offline(this.#settings, this.lastError);
    return lock.board;
  }

  async #inTurn<T>(
    signal: AbortSignal | undefined,
    work: (board: ErdAccess, limit: AbortSignal) => Promise<T>,
  ): Promise<T> {
    // The board is chosen before the wait. An outage releases it, so a waiting call then fails and is not sent late.
    const board = this.#board();
    const result = this.#writes.run(() => this.#call(board, signal, work));
    return abortable(result, signal);
  }

  /** Runs `work` until the caller aborts or the board is released. In the second case the error says why it was. */
  async #call<T>(
    board: ErdAccess,
    signal: AbortSignal | undefined,
    work: (board: ErdAccess, limit: AbortSignal) => Promise<T>,
  ): Promise<T> {
    throwIfAborted(signal);
    const limit = deadline(this.#settings.clock, undefined, board.released);
    signal?.addEventListener("abort", limit.end);
    try {
      throwIfAborted(limit.signal);
      return await work(board, limit.signal);
    } catch (error) {
      if (!(error instanceof AbortedError) || signal?.aborted) throw error;
      this.#checkOpen();
      throw this.lastError?.code === "WRONG_DEVICE" ? this.lastError : offline(this.#settings, this.lastError);
    } finally {
      signal?.removeEventListener("abort", limit.end);
      limit.end();
    }
  }

  async #until(isReached: () => boolean, signal: AbortSignal | undefined): Promise<void> {
    const { promise, resolve, reject } = deferred();
    const check = (): void => {
      if (isReached()) resolve();
      else if (this.phase === "closed") reject(new ClosedError("The appliance"));
    };
    const stops = [this.#follower.on("update", check), this.#follower.on("failure", reject)];
    check();
    await abortable(promise, signal).finally(() => stops.forEach((stop) => stop()));
  }

  /** Brings the getters up to date, and then announces what differs. */
  #update(): void {
    const { lock } = this.#follower;
    if (lock) this.#erds = lock.board.values;
    const view = nextView(this.#view, lock, this.#settings);
    const hasChanged = !isDeepStrictEqual(view, this.#view);
    if (hasChanged) this.#view = view;
    const state = connectionStateOf(this.phase, view);
    if (state !== this.#connectionState) this.emit("connectionState", (this.#connectionState = state), this.lastError);
    if (hasChanged) this.emit("change");
  }
}

// The compiler checks this as it would an `implements` clause, which would change the class's released declaration.
GeAppliance satisfies new (options: GeApplianceOptions) => DeviceClient;
